#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/auc.hpp"
#include "synthgraph/analysis/detail/timed_events.hpp"

namespace synthgraph {

/// How well five streaming detectors find a log's labelled events: the area under the ROC
/// curve, where 0.5 is chance. The bursts are chi-squared scores of the count in the
/// present five-thousandth of the log against the mean so far, as in MIDAS.
struct detector_scores {
  /// Of the event's pair.
  double pair_burst = 0;
  /// Of its source.
  double source_burst = 0;
  /// Of its target.
  double target_burst = 0;
  /// The fewer events its pair has had, the more suspect it is.
  double rare_pair = 0;
  /// The more events its source has had, the more suspect it is.
  double busy_source = 0;

  /// Each member with its name.
  static constexpr std::array<std::pair<std::string_view, double detector_scores::*>, 5>
  members() {
    return {{{"pair_burst", &detector_scores::pair_burst},
             {"source_burst", &detector_scores::source_burst},
             {"target_burst", &detector_scores::target_burst},
             {"rare_pair", &detector_scores::rare_pair},
             {"busy_source", &detector_scores::busy_source}}};
  }
};

namespace detail {

/// The chance that a labelled event outscores a normal one. A tie counts half.
inline double area_under_curve(std::span<const timed_event> events,
                               std::span<const double> scores) {
  std::array<std::vector<double>, 2> by_label;
  for (std::size_t i = 0; i < events.size(); ++i)
    by_label[events[i].label() ? 1 : 0].push_back(scores[i]);
  return chance_to_exceed(std::move(by_label[1]), std::move(by_label[0]));
}

/// For each event, how many its key has had so far, and the burst score of that.
struct running_counts {
  std::vector<double> totals;
  std::vector<double> bursts;

  running_counts(std::span<const vertex> keys, std::span<const double> steps) {
    struct tally {
      double total = 0;
      double now = 0;
      double step = 0;
    };
    std::vector<tally> tallies(std::size_t{std::ranges::max(keys)} + 1);
    for (std::size_t i = 0; i < keys.size(); ++i) {
      tally& own = tallies[keys[i]];
      const double step = steps[i];
      own = {own.total + 1, own.step == step ? own.now + 1 : 1, step};
      const double excess = own.now - own.total / step;
      totals.push_back(own.total);
      bursts.push_back(excess * excess * (step * step) /
                       (own.total * std::max(step - 1, 1.0)));
    }
  }
};

inline std::optional<detector_scores> run_detectors(const ordered_log& log) {
  constexpr double steps_in_a_log = 5000;
  const auto labelled = std::ranges::count_if(log.events, &event::label);
  if (labelled == 0 || labelled == std::ssize(log.events)) return std::nullopt;
  const auto seconds = [&](const timed_event& e) {
    return static_cast<double>(e.tick) * log.clock.tick_length;
  };
  const double step_length = std::max(seconds(log.events.back()) / steps_in_a_log, 1.0);
  std::vector<double> steps;
  std::vector<vertex> sources;
  std::vector<vertex> targets;
  for (const timed_event& e : log.events) {
    steps.push_back(std::floor(seconds(e) / step_length) + 1);
    sources.push_back(e.source);
    targets.push_back(e.target);
  }
  const auto auc = [&](const std::vector<double>& scores) {
    return area_under_curve(log.events, scores);
  };
  const running_counts of_pair{log.pair_of, steps};
  const running_counts of_source{sources, steps};
  return detector_scores{auc(of_pair.bursts), auc(of_source.bursts),
                         auc(running_counts{targets, steps}.bursts),
                         1 - auc(of_pair.totals), auc(of_source.totals)};
}

}  // namespace detail

/// Nothing unless the log has both normal and labelled events. Throws `parameter_error`
/// if it is not valid or has no events.
inline std::optional<detector_scores> detector_aucs(const event_log& log) {
  return detail::run_detectors(detail::ordered_log{log});
}

}  // namespace synthgraph
