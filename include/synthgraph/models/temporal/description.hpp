#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/models/description.hpp"
#include "synthgraph/models/temporal/codec.hpp"
#include "synthgraph/models/temporal/detail/anomaly_changes.hpp"
#include "synthgraph/models/temporal/fit.hpp"
#include "synthgraph/models/temporal/presets.hpp"

namespace synthgraph::detail {

class temporal_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "temporal",
            .sentence =
                "A log of events between two kinds of vertex, with labelled anomalies",
            .example = "--edges 100000 --anomaly-share 0.01",
            .makes = data_kind::events,
            .contenders = {{"temporal",
                            "the timeline and each vertex's habits",
                            {},
                            {data_kind::events}}},
            .scaling = "Multiplies the vertices and the events, over the same time",
            .shards = true,
            .has_presets = true,
            .version = codec::version};
  }

  void declare(field_list& fields) override {
    const std::string inherited = "the preset's or model's";
    fields.add("--preset NAME", preset_, "Where to start")
        .one_of(preset_names)
        .only(!fields.fitted(), "without a fit");
    fields.add("--sources U", p_.sources.vertices, "The number of sources")
        .usually(inherited);
    fields.add("--targets V", p_.targets.vertices, "The number of targets")
        .usually(inherited);
    fields.add("--edges M", p_.edges, "The number of events, anomalous ones included")
        .usually(inherited);
    fields.add("--snapshots T", p_.snapshots, "The number of time steps")
        .usually(inherited);
    first_anomaly_.declare(fields, "anomaly-");
    fields
        .add("--anomaly SPEC", more_anomalies_,
             "An anomaly in place of the preset's or model's, such as "
             "share=0.01,source-attackers=3,start=10; may be repeated")
        .with_commas_inside();
    fields
        .add("--keep-anomalies", keep_anomalies_,
             "Add each --anomaly to the preset's or model's")
        .only(!more_anomalies_.empty(), "with --anomaly");
    fields
        .add("--as-published", p_.as_published,
             "Use Cauchy cycles, gamma weights and no memory of partners")
        .only(p_.habits.has_value(), "to a fitted model that has habits");
  }

  void declare_fit(field_list& fields) override {
    fields.add("--cycle-length N", fitting_.cycle_length, "The snapshots in a cycle")
        .usually("the strongest period");
    fields
        .add("--snapshot-length L", p_.snapshot_length,
             "A snapshot's length, in seconds or the times' own unit")
        .above(0);
    fields.add("--as-published", fitting_.as_published,
               "Keep only the paper's parameters");
  }

  void fit_log(const event_log& real, fit_context& context) override {
    const double snapshot_length = p_.snapshot_length;
    p_ = fit_temporal(real, fitting_, context.run);
    p_.snapshot_length = snapshot_length;
  }

  void start(const settings& given) override {
    preset_ = find_setting(given, "preset").value_or(preset_);
    p_ = social_media_preset();
    if (preset_ == "articles") p_ = articles_preset();
    if (preset_ == "network-traffic") p_ = network_traffic_preset();
  }

  void scale(double factor) override { p_ = p_.scaled(factor); }

  void settle(const model_description& before, const settings& /*given*/,
              std::vector<std::string>& /*notes*/) override {
    for (anomaly& a : p_.anomalies)
      a = resized(a, dynamic_cast<const temporal_description&>(before).p_, p_);
    if (first_anomaly_.any()) {
      if (p_.anomalies.empty()) p_.anomalies.push_back(plain_anomaly(p_));
      p_.anomalies[0] = first_anomaly_.applied_to(p_.anomalies[0]);
    } else if (!more_anomalies_.empty() && !keep_anomalies_) {
      p_.anomalies.clear();
    }
    if (first_anomaly_.asks_for_none()) p_.anomalies.clear();
    for (const std::string& text : more_anomalies_)
      p_.anomalies.push_back(anomaly_changes::parse(text).applied_to(plain_anomaly(p_)));
    first_anomaly_ = {};
    more_anomalies_.clear();
    keep_anomalies_ = false;
  }

  [[nodiscard]] any_generator make() const override {
    any_generator made = any_generator::of(temporal_graph{p_});
    made.snapshot_length = p_.snapshot_length;
    return made;
  }

  [[nodiscard]] document facts() const override {
    const auto length = static_cast<double>(p_.cycle_length);
    const double middle = (p_.cycle.peak.low + p_.cycle.peak.high) / 2;
    std::uint64_t anomalous = 0;
    for (const anomaly& a : p_.anomalies) anomalous += edge_count(a, p_);
    return document::object{{"sources", p_.sources.vertices},
                            {"targets", p_.targets.vertices},
                            {"edges", p_.edges},
                            {"snapshots", p_.snapshots},
                            {"cycle_length", p_.cycle_length},
                            {"peak", std::fmod(middle + length, length)},
                            {"anomalous_edges", anomalous},
                            {"remembers_partners", p_.habits && !p_.as_published},
                            {"anomalies", codec::spelled(p_.anomalies)}};
  }

  void save(document& out) const override { codec::write(p_, out); }
  void load(const document_reader& in) override { p_ = codec::read(in); }

 private:
  using codec = model_codec<temporal_parameters>;

  static constexpr std::array<std::string_view, 3> preset_names{
      "social-media", "articles", "network-traffic"};

  temporal_parameters p_;
  temporal_fit_options fitting_;
  std::string preset_ = "social-media";
  anomaly_changes first_anomaly_;
  std::vector<std::string> more_anomalies_;
  bool keep_anomalies_ = false;
};

described<temporal_description> models_at(catalogue_place<4>);

}  // namespace synthgraph::detail
