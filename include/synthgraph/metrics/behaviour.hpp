#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/pair_patterns.hpp"
#include "synthgraph/analysis/detectors.hpp"
#include "synthgraph/analysis/ks_distance.hpp"

namespace synthgraph {

/// Whether a link predictor or an anomaly detector would behave on a generated log as on
/// the real one. Each error is from 0 to 1.
struct behaviour_scores {
  /// Each with its name. Kolmogorov-Smirnov distances: `source_events`, `target_events`,
  /// and of the sources `gaps`, `lifetimes` and `arrivals`. Differences of shares:
  /// `same_target_again`, and `late_pair_seen_early` for the last 15% of the events.
  /// Relative errors of counts: `pairs` and `butterflies`. If both logs have shared
  /// sides, also `reciprocity` and `triangles`.
  std::vector<std::pair<std::string_view, double>> errors{};
  /// Of those errors.
  double mean = 0;
  /// The share of the generated sources whose first six distinct gaps are a real
  /// source's. A copy keeps them, whatever its ids.
  double copied_rhythms = 0;
  /// On the real and on the generated log, if both have both labels.
  std::optional<std::array<detector_scores, 2>> detectors{};
  /// The widest difference between those; 0 without them.
  double worst_auc_gap = 0;
};

namespace detail {

/// Times count in snapshots, so that logs of different resolutions can be compared.
struct log_behaviour {
  static constexpr std::size_t rhythm_length = 6;
  static constexpr std::array<std::string_view, 5> sample_names{
      "source_events", "target_events", "gaps", "lifetimes", "arrivals"};

  std::array<std::vector<double>, sample_names.size()> samples{};
  double same_target_again = 0;
  double late_pair_seen_early = 0;
  bool shared = false;
  pair_patterns patterns{};
  /// In order.
  std::vector<std::array<double, rhythm_length>> rhythms{};
  std::optional<detector_scores> detectors{};
};

/// Sets the samples, the rhythms and `same_target_again`.
inline void follow_vertices(const ordered_log& log, std::uint64_t vertices,
                            log_behaviour& found) {
  struct history {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    vertex events = 0;
    vertex target = no_vertex;
    std::size_t rhythm_size = 0;
    std::array<double, log_behaviour::rhythm_length> rhythm{};
  };
  auto& [source_events, target_events, gaps, lifetimes, arrivals] = found.samples;
  const auto in_snapshots = [&](std::uint64_t ticks) {
    return static_cast<double>(ticks) / log.clock.snapshot_ticks;
  };
  std::vector<history> all(vertices);
  for (const timed_event& e : log.events) {
    ++all[e.target].events;
    history& own = all[e.source];
    if (std::exchange(own.target, e.target) == e.target) ++found.same_target_again;
    const double gap = in_snapshots(e.tick - std::exchange(own.last, e.tick));
    if (own.events++ == 0) {
      own.first = e.tick;
      continue;
    }
    gaps.push_back(gap);
    // The places that are still empty hold 0, so a gap of 0 is never new.
    if (own.rhythm_size < own.rhythm.size() && std::ranges::count(own.rhythm, gap) == 0)
      own.rhythm.at(own.rhythm_size++) = gap;
  }
  found.same_target_again /= std::max(static_cast<double>(gaps.size()), 1.0);
  for (const history& own : all) {
    if (own.events == 0) continue;
    if (own.target == no_vertex) {
      target_events.push_back(own.events);
      continue;
    }
    source_events.push_back(own.events);
    lifetimes.push_back(in_snapshots(own.last - own.first));
    arrivals.push_back(in_snapshots(own.first));
    if (own.rhythm_size == own.rhythm.size()) found.rhythms.push_back(own.rhythm);
  }
  std::sort(found.rhythms.begin(), found.rhythms.end());
}

inline double late_pair_seen_early(const ordered_log& log) {
  // The usual split in temporal link prediction.
  constexpr double early_share = 0.85;
  const auto early =
      static_cast<std::size_t>(early_share * static_cast<double>(log.events.size()));
  std::vector<bool> seen(log.pairs.size());
  for (std::size_t i = 0; i < early; ++i) seen[log.pair_of[i]] = true;
  double count = 0;
  for (std::size_t i = early; i < log.events.size(); ++i)
    count += seen[log.pair_of[i]] ? 1 : 0;
  return count / static_cast<double>(log.events.size() - early);
}

inline log_behaviour behaviour_of(const event_log& log, const run_options& run) {
  const ordered_log ordered{log};
  log_behaviour found{.late_pair_seen_early = late_pair_seen_early(ordered),
                      .shared = log.style.shared,
                      .patterns = patterns_of(ordered.pairs, log.sources, log.targets,
                                              log.style.shared, run),
                      .detectors = run_detectors(ordered)};
  follow_vertices(ordered, log.vertex_count(), found);
  return found;
}

/// Symmetric and at most 1, so that one wild count cannot drown the others.
inline double count_error(double real, double made) {
  return std::abs(real - made) / std::max({real, made, 1.0});
}

/// A log in which no source acts twice has no gaps.
inline double sample_error(const std::vector<double>& real,
                           const std::vector<double>& made) {
  if (real.empty() || made.empty()) return real.size() == made.size() ? 0 : 1;
  return ks_distance(real, made);
}

inline behaviour_scores score_behaviour(const log_behaviour& real,
                                        const log_behaviour& made) {
  behaviour_scores scores;
  auto& errors = scores.errors;
  for (std::size_t i = 0; i < real.samples.size(); ++i)
    errors.emplace_back(log_behaviour::sample_names.at(i),
                        sample_error(real.samples.at(i), made.samples.at(i)));
  errors.emplace_back("same_target_again",
                      std::abs(real.same_target_again - made.same_target_again));
  errors.emplace_back("late_pair_seen_early",
                      std::abs(real.late_pair_seen_early - made.late_pair_seen_early));
  const pair_patterns& a = real.patterns;
  const pair_patterns& b = made.patterns;
  errors.emplace_back("pairs", count_error(a.pairs, b.pairs));
  errors.emplace_back("butterflies", count_error(a.butterflies, b.butterflies));
  if (real.shared && made.shared) {
    errors.emplace_back(
        "reciprocity", std::abs(a.returned_pairs / a.pairs - b.returned_pairs / b.pairs));
    errors.emplace_back("triangles", count_error(a.triangles, b.triangles));
  }
  for (const auto& [name, error] : errors) scores.mean += error;
  scores.mean /= static_cast<double>(errors.size());
  for (const auto& rhythm : made.rhythms)
    if (std::binary_search(real.rhythms.begin(), real.rhythms.end(), rhythm))
      ++scores.copied_rhythms;
  scores.copied_rhythms /= std::max(static_cast<double>(made.rhythms.size()), 1.0);
  if (!real.detectors || !made.detectors) return scores;
  scores.detectors = {*real.detectors, *made.detectors};
  for (const auto& [name, member] : detector_scores::members())
    scores.worst_auc_gap =
        std::max(scores.worst_auc_gap,
                 std::abs(*real.detectors.*member - *made.detectors.*member));
  return scores;
}

}  // namespace detail

/// Read both logs `with_ticks` and with one snapshot length. Throws `parameter_error` if
/// one is not valid or has no events.
inline behaviour_scores behaviour_errors(const event_log& real,
                                         const event_log& generated,
                                         const run_options& run = {}) {
  return detail::score_behaviour(detail::behaviour_of(real, run),
                                 detail::behaviour_of(generated, run));
}

}  // namespace synthgraph
