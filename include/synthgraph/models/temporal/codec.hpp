#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/model_codec.hpp"
#include "synthgraph/models/temporal/detail/validate.hpp"

namespace synthgraph::detail {

template <>
struct model_codec<temporal_parameters> {
  static constexpr std::string_view kind = "temporal";
  static constexpr std::uint64_t version = 1;

  static void write(const temporal_parameters& p, document& out) {
    validate(p);
    out["edges"] = p.edges;
    out["snapshots"] = p.snapshots;
    out["snapshot_length"] = p.snapshot_length;
    out["cycle_length"] = p.cycle_length;
    out["cycle"] = spelled(p.cycle);
    out["sources"] = spelled(p.sources);
    out["targets"] = spelled(p.targets);
    out["as_published"] = p.as_published;
    out["anomalies"] = spelled(p.anomalies);
    if (!p.habits) return;
    out["session_length"] = p.habits->session_length;
    out["timeline"] = document::of(p.habits->timeline);
    out["source_profiles"] = spelled(p.habits->sources);
    out["target_profiles"] = spelled(p.habits->targets);
  }

  static document spelled(const std::vector<anomaly>& anomalies) {
    document::list all;
    for (const anomaly& a : anomalies) {
      document& stored = all.emplace_back();
      stored["share"] = a.share;
      stored["source_attackers"] = a.source_attackers;
      stored["target_attackers"] = a.target_attackers;
      stored["burstiness"] = a.burstiness;
      stored["propagation"] = a.propagation;
      stored["start"] = a.start;
      if (a.duration) stored["duration"] = *a.duration;
      if (a.kind != attack_kind::burst)
        stored["kind"] = attack_kind_names.at(static_cast<std::size_t>(a.kind));
      if (a.stealth > 0) stored["stealth"] = a.stealth;
      if (a.open_duration) stored["open_duration"] = *a.open_duration;
    }
    return all;
  }

  static temporal_parameters read(const document_reader& in) {
    temporal_parameters p{.sources = side(in["sources"]),
                          .targets = side(in["targets"]),
                          .edges = in["edges"].as<std::uint64_t>(),
                          .snapshots = in["snapshots"].as<std::uint64_t>(),
                          .cycle_length = in["cycle_length"].as<std::uint64_t>(),
                          .cycle = cycle(in["cycle"]),
                          .snapshot_length = in["snapshot_length"].as<double>(),
                          .as_published = in["as_published"].as<bool>()};
    for (const document_reader& a : in["anomalies"].items())
      p.anomalies.push_back(attack_in(a));
    if (in.has("timeline"))
      p.habits = {in["timeline"].list<std::uint64_t>(), profiles(in["source_profiles"]),
                  profiles(in["target_profiles"]), in["session_length"].as<double>()};
    validate(p);
    return p;
  }

 private:
  static document spelled(const cauchy_cycle& c) {
    return document::object{{"peak", document::list{c.peak.low, c.peak.high}},
                            {"width", document::list{c.width.low, c.width.high}}};
  }

  static document spelled(const temporal_side& s) {
    return document::object{{"vertices", s.vertices},
                            {"weight_shape", s.weight_shape},
                            {"weight_floor", s.weight_floor},
                            {"activity", s.activity},
                            {"cycle", spelled(s.cycle)}};
  }

  static document spelled(const std::vector<partner_profile>& profiles) {
    document::list all;
    for (const partner_profile& profile : profiles)
      all.emplace_back(document::object{{"vertices", profile.vertices},
                                        {"events", document::of(profile.events)}});
    return all;
  }

  static anomaly attack_in(const document_reader& in) {
    anomaly a{.share = in["share"].as<double>(),
              .source_attackers = in["source_attackers"].as<std::uint64_t>(),
              .target_attackers = in["target_attackers"].as<std::uint64_t>(),
              .burstiness = in["burstiness"].as<double>(),
              .start = in["start"].as<std::uint64_t>(),
              .propagation = in["propagation"].as<double>()};
    if (in.has("duration")) a.duration = in["duration"].as<std::uint64_t>();
    if (in.has("kind")) a.kind = in["kind"].choice<attack_kind>(attack_kind_names);
    if (in.has("stealth")) a.stealth = in["stealth"].as<double>();
    if (in.has("open_duration"))
      a.open_duration = in["open_duration"].as<std::uint64_t>();
    return a;
  }

  static interval range(const document_reader& in) {
    const auto ends = in.list<double>();
    in.expect(ends.size() == 2, "[low, high]");
    return {ends[0], ends[1]};
  }

  static cauchy_cycle cycle(const document_reader& in) {
    return {range(in["peak"]), range(in["width"])};
  }

  static temporal_side side(const document_reader& in) {
    return {in["vertices"].as<std::uint64_t>(), in["weight_shape"].as<double>(),
            in["weight_floor"].as<double>(), in["activity"].as<double>(),
            cycle(in["cycle"])};
  }

  static std::vector<partner_profile> profiles(const document_reader& in) {
    std::vector<partner_profile> all;
    for (const document_reader& item : in.items())
      all.push_back(
          {item["vertices"].as<std::uint64_t>(), item["events"].list<std::uint64_t>()});
    return all;
  }
};

}  // namespace synthgraph::detail
