#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "synthgraph/io/model_file.hpp"
#include "synthgraph/models/temporal/detail/validate.hpp"

namespace synthgraph::detail {

template <>
struct model_codec<temporal_parameters> {
  static constexpr std::string_view kind = "temporal";
  static constexpr std::uint64_t version = 1;

  static void write(const temporal_parameters& p, json& out) {
    validate(p);
    out.update({{"edges", p.edges},
                {"snapshots", p.snapshots},
                {"snapshot_length", p.snapshot_length},
                {"cycle_length", p.cycle_length},
                {"cycle", spelled(p.cycle)},
                {"sources", spelled(p.sources)},
                {"targets", spelled(p.targets)},
                {"as_published", p.as_published},
                {"anomalies", json::array()}});
    for (const anomaly& a : p.anomalies) {
      out["anomalies"].push_back({{"share", a.share},
                                  {"source_attackers", a.source_attackers},
                                  {"target_attackers", a.target_attackers},
                                  {"burstiness", a.burstiness},
                                  {"propagation", a.propagation},
                                  {"start", a.start}});
      if (a.duration) out["anomalies"].back()["duration"] = *a.duration;
    }
    if (p.habits)
      out.update({{"session_length", p.habits->session_length},
                  {"timeline", p.habits->timeline},
                  {"source_profiles", spelled(p.habits->sources)},
                  {"target_profiles", spelled(p.habits->targets)}});
  }

  static temporal_parameters read(const json_field& in) {
    temporal_parameters p{.sources = side(in["sources"]),
                          .targets = side(in["targets"]),
                          .edges = in["edges"].as<std::uint64_t>(),
                          .snapshots = in["snapshots"].as<std::uint64_t>(),
                          .cycle_length = in["cycle_length"].as<std::uint64_t>(),
                          .cycle = cycle(in["cycle"]),
                          .snapshot_length = in["snapshot_length"].as<double>(),
                          .as_published = in["as_published"].as<bool>()};
    for (const json_field& a : in["anomalies"].items())
      p.anomalies.push_back(
          {a["share"].as<double>(), a["source_attackers"].as<std::uint64_t>(),
           a["target_attackers"].as<std::uint64_t>(), a["burstiness"].as<double>(),
           a["start"].as<std::uint64_t>(),
           a.has("duration") ? std::optional{a["duration"].as<std::uint64_t>()} : std::nullopt,
           a["propagation"].as<double>()});
    if (in.has("timeline"))
      p.habits = {in["timeline"].list<std::uint64_t>(), profiles(in["source_profiles"]),
                  profiles(in["target_profiles"]), in["session_length"].as<double>()};
    validate(p);
    return p;
  }

 private:
  static json spelled(const cauchy_cycle& c) {
    return {{"peak", {c.peak.low, c.peak.high}}, {"width", {c.width.low, c.width.high}}};
  }

  static json spelled(const temporal_side& s) {
    return {{"vertices", s.vertices},
            {"weight_shape", s.weight_shape},
            {"weight_floor", s.weight_floor},
            {"activity", s.activity},
            {"cycle", spelled(s.cycle)}};
  }

  static json spelled(const std::vector<partner_profile>& all) {
    json list = json::array();
    for (const partner_profile& profile : all)
      list.push_back({{"vertices", profile.vertices}, {"events", profile.events}});
    return list;
  }

  static interval range(const json_field& in) {
    const auto ends = in.list<double>();
    in.expect(ends.size() == 2, "[low, high]");
    return {ends[0], ends[1]};
  }

  static cauchy_cycle cycle(const json_field& in) { return {range(in["peak"]), range(in["width"])}; }

  static temporal_side side(const json_field& in) {
    return {in["vertices"].as<std::uint64_t>(), in["weight_shape"].as<double>(),
            in["weight_floor"].as<double>(), in["activity"].as<double>(), cycle(in["cycle"])};
  }

  static std::vector<partner_profile> profiles(const json_field& in) {
    std::vector<partner_profile> all;
    for (const json_field& item : in.items())
      all.push_back({item["vertices"].as<std::uint64_t>(), item["events"].list<std::uint64_t>()});
    return all;
  }
};

}  // namespace synthgraph::detail
