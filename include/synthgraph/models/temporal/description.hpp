#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/models/description.hpp"
#include "synthgraph/models/temporal/codec.hpp"
#include "synthgraph/models/temporal/detail/anomaly_changes.hpp"
#include "synthgraph/models/temporal/dynamics/codec.hpp"
#include "synthgraph/models/temporal/fit.hpp"
#include "synthgraph/models/temporal/presets.hpp"
#include "synthgraph/models/temporal/timed_log.hpp"

namespace synthgraph::detail {

class temporal_description : public model_description {
 public:
  [[nodiscard]] model_summary summary() const override {
    return {.name = "temporal",
            .sentence =
                "A log of events between sources and targets, with labelled anomalies",
            .example = "--edges 100000 --anomaly-share 0.01",
            .makes = data_kind::events,
            .contenders = {{"temporal",
                            "the timeline and each vertex's habits",
                            {{"own-columns", true}},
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
             "kind=scan,stealth=0.5,share=0.01,start=10; may be repeated")
        .with_commas_inside();
    fields
        .add("--keep-anomalies", keep_anomalies_,
             "Add each --anomaly to the preset's or model's")
        .only(!more_anomalies_.empty(), "with --anomaly");
    fields
        .add("--as-published", p_.as_published,
             "Use Cauchy cycles, gamma weights and no memory of partners")
        .only(p_.habits || learned_, "to a model that was not fitted that way");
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
    fields
        .add("--own-columns", own_columns_,
             "Write CSV with the log's own columns and times")
        .only(!fitting_.as_published, "without --as-published");
  }

  void fit_log(const event_log& real, fit_context& context) override {
    const double snapshot_length = p_.snapshot_length;
    // `temporal_graph` gets its habits from a model file too, but cannot write own
    // columns.
    temporal_fit_options by_snapshots = fitting_;
    if (own_columns_) by_snapshots.as_published = true;
    p_ = fit_temporal(real, by_snapshots, context.run);
    p_.snapshot_length = snapshot_length;
    if (fitting_.as_published) return;
    log_dynamics learned = fit_dynamics(real, context.run);
    if (!own_columns_) learned.style.layout.reset();
    p_.sources.vertices = learned.sources;
    p_.targets.vertices = learned.targets;
    p_.snapshots = std::max(p_.snapshots, learned.snapshots());
    incidents_ = !p_.anomalies.empty();
    learned_ = std::make_shared<const log_dynamics>(std::move(learned));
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
    const temporal_parameters& old = dynamic_cast<const temporal_description&>(before).p_;
    if (learned_ && learned_->style.shared) {
      if (p_.targets.vertices == old.targets.vertices)
        p_.targets.vertices = p_.sources.vertices;
      if (p_.sources.vertices == old.sources.vertices)
        p_.sources.vertices = p_.targets.vertices;
    }
    for (anomaly& a : p_.anomalies) a = resized(a, old, p_);
    if (first_anomaly_.any()) {
      if (p_.anomalies.empty()) p_.anomalies.push_back(plain_anomaly(p_));
      p_.anomalies[0] = first_anomaly_.applied_to(p_.anomalies[0], p_);
      incidents_ = false;
    } else if (!more_anomalies_.empty() && !keep_anomalies_) {
      p_.anomalies.clear();
      incidents_ = false;
    }
    if (first_anomaly_.asks_for_none()) p_.anomalies.clear();
    for (const std::string& text : more_anomalies_)
      p_.anomalies.push_back(
          anomaly_changes::parse(text).applied_to(plain_anomaly(p_), p_));
    first_anomaly_ = {};
    more_anomalies_.clear();
    keep_anomalies_ = false;
  }

  [[nodiscard]] any_generator make() const override {
    any_generator made = learned_ && !p_.as_published
                             ? make_timed()
                             : any_generator::of(temporal_graph{p_});
    made.snapshot_length = p_.snapshot_length;
    return made;
  }

  [[nodiscard]] document facts() const override {
    const auto length = static_cast<double>(p_.cycle_length);
    const double middle = (p_.cycle.peak.low + p_.cycle.peak.high) / 2;
    std::uint64_t anomalous = 0;
    for (const anomaly& a : p_.anomalies) anomalous += edge_count(a, p_);
    document all = document::object{
        {"sources", p_.sources.vertices},
        {"targets", p_.targets.vertices},
        {"edges", p_.edges},
        {"snapshots", p_.snapshots},
        {"cycle_length", p_.cycle_length},
        {"peak", std::fmod(middle + length, length)},
        {"anomalous_edges", anomalous},
        {"remembers_partners", (p_.habits || learned_) && !p_.as_published},
        {"anomalies", codec::spelled(p_.anomalies)}};
    if (incidents_ && !p_.as_published) all["incidents"] = learned_->incidents.size();
    return all;
  }

  void save(document& out) const override {
    codec::write(p_, out);
    if (!learned_) return;
    out["incidents"] = incidents_;
    out["dynamics"] = stored_dynamics(*learned_);
  }

  void load(const document_reader& in) override {
    p_ = codec::read(in);
    if (!in.has("dynamics")) return;
    learned_ = std::make_shared<const log_dynamics>(loaded_dynamics(in["dynamics"]));
    incidents_ = in["incidents"].as<bool>() && !p_.anomalies.empty();
  }

 private:
  using codec = model_codec<temporal_parameters>;

  [[nodiscard]] any_generator make_timed() const {
    const auto injected = p_.anomalies.begin() + (incidents_ ? 1 : 0);
    any_generator made =
        any_generator::of(timed_log{{.sources = p_.sources.vertices,
                                     .targets = p_.targets.vertices,
                                     .edges = p_.edges,
                                     .snapshots = p_.snapshots,
                                     .incidents = incidents_,
                                     .anomalies = {injected, p_.anomalies.end()},
                                     .learned = learned_}});
    if (made.style.shared)
      made.shared_vertices = static_cast<vertex>(p_.sources.vertices);
    return made;
  }

  static constexpr std::array<std::string_view, 3> preset_names{
      "social-media", "articles", "network-traffic"};

  temporal_parameters p_;
  std::shared_ptr<const log_dynamics> learned_;
  /// Whether the first anomaly only sums up the learned incidents, which take its place.
  bool incidents_ = false;
  temporal_fit_options fitting_;
  bool own_columns_ = false;
  std::string preset_ = "social-media";
  anomaly_changes first_anomaly_;
  std::vector<std::string> more_anomalies_;
  bool keep_anomalies_ = false;
};

described<temporal_description> models_at(catalogue_place<4>);

}  // namespace synthgraph::detail
