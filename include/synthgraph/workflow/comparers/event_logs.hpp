#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/metrics/behaviour.hpp"
#include "synthgraph/workflow/comparison.hpp"

namespace synthgraph {

/// The G2A2 paper's two similarities, and what detectors and link predictors would see.
struct log_scores {
  /// Of the whole logs.
  event_scores events{};
  /// Of the labelled events. Unset unless both logs have some.
  std::optional<event_scores> anomalies{};
  /// Of the whole logs.
  behaviour_scores behaviour{};
};

/// By `event_distances` and `behaviour_errors`. The distance is the mean of the former's
/// eight Kolmogorov-Smirnov distances.
template <>
class comparer<event_log> {
 public:
  /// Keeps a summary of the log. Throws `parameter_error` if it has no events.
  explicit comparer(const event_log& real, const compare_options& options = {},
                    run_options run = {})
      : options_(options.events),
        distance_only_(options.distance_only),
        run_(std::move(run)),
        real_(measure(real)) {}

  /// Throws `parameter_error` if the log has no events.
  comparison<log_scores> operator()(const event_log& generated) const {
    const measured made = measure(generated);
    comparison<log_scores> found;
    found.portraits = {real_.shown, made.shown};
    found.scores.events = detail::score_logs(real_.whole, made.whole);
    found.figures = figures_of(found.scores.events);
    found.headline = "mean_ks";
    for (const auto& [name, member] : event_scores::members())
      found.distance += (found.scores.events.*member).ks;
    found.distance /= static_cast<double>(event_scores::members().size());
    found.figures["mean_ks"] = found.distance;
    if (distance_only_) return found;
    found.scores.behaviour = detail::score_behaviour(real_.behaviour, made.behaviour);
    found.figures.merge(figures_of(found.scores.behaviour));
    if (real_.anomalies && made.anomalies) {
      found.scores.anomalies = detail::score_logs(*real_.anomalies, *made.anomalies);
      found.figures["anomalies"] = figures_of(*found.scores.anomalies);
    }
    return found;
  }

 private:
  struct measured {
    detail::log_summary whole;
    detail::log_behaviour behaviour{};
    std::optional<detail::log_summary> anomalies{};
    std::shared_ptr<const detail::portrait> shown{};
  };

  static document figures_of(const event_scores& scores) {
    document figures;
    for (const auto& [name, member] : event_scores::members()) {
      const auto [ks, l1, squared_mmd] = scores.*member;
      figures[name] = document::object{{"ks", ks}, {"l1", l1}, {"mmd2", squared_mmd}};
    }
    return figures;
  }

  static document figures_of(const behaviour_scores& scores) {
    document figures;
    figures["behaviour"]["mean"] = scores.mean;
    for (const auto& [name, error] : scores.errors) figures["behaviour"][name] = error;
    figures["copied_rhythms"] = scores.copied_rhythms;
    if (!scores.detectors) return figures;
    figures["worst_auc_gap"] = scores.worst_auc_gap;
    const auto& [real, made] = *scores.detectors;
    for (const auto& [name, member] : detector_scores::members())
      figures["auc"][name] =
          document::object{{"real", real.*member}, {"generated", made.*member}};
    return figures;
  }

  static detail::curve degrees_of(std::vector<std::uint64_t> side) {
    std::erase(side, 0U);
    return detail::curve::of(detail::shares(side));
  }

  static detail::portrait portray(const event_log& log,
                                  const detail::log_summary& whole) {
    detail::curve activity = detail::curve::of(whole.activity.events);
    for (std::size_t t = 0; t < activity.x.size(); ++t)
      if (whole.activity.anomalous_events[t] > 0)
        activity.marked.push_back(activity.x[t]);
    std::vector<double> cycle = whole.cycle;
    for (double& share : cycle) share /= static_cast<double>(log.events.size());
    const std::vector<std::uint64_t> counts = event_counts(log);
    const auto first_target = counts.begin() + log.sources;
    return {
        .charts = {{"Activity over time", "snapshot (ticks mark anomalies)", "events"},
                   {"The cycle", "snapshot within the cycle", "share of events"},
                   {"Source degrees", "events", "share of sources", true, true},
                   {"Target degrees", "events", "share of targets", true, true}},
        .curves = {activity, detail::curve::of(cycle),
                   degrees_of({counts.begin(), first_target}),
                   degrees_of({first_target, counts.end()})},
        .picture = graph{log},
        .caption = "Who ever met whom. "};
  }

  [[nodiscard]] measured measure(const event_log& log) const {
    measured own{detail::summarise_log(log, options_, run_)};
    if (distance_only_) return own;
    own.behaviour = detail::behaviour_of(log, run_);
    const event_log labelled = anomaly_subgraph(log);
    if (!labelled.events.empty())
      own.anomalies = detail::summarise_log(labelled, options_, run_);
    own.shown = std::make_shared<detail::portrait>(portray(log, own.whole));
    return own;
  }

  event_score_options options_;
  bool distance_only_;
  run_options run_;
  measured real_;
};

}  // namespace synthgraph
