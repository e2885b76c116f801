#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/analysis/events.hpp"
#include "synthgraph/analysis/ks_distance.hpp"
#include "synthgraph/metrics/histogram_distances.hpp"

namespace synthgraph {

/// Vertices without events do not count. Degrees are numbers of events.
struct event_scores {
  /// Of the events at each source.
  distribution_distances source_degree{};
  /// Of the events at each target.
  distribution_distances target_degree{};
  /// Events, active sources and active targets over the snapshots.
  distribution_distances time{};
  /// Of the active sources over the snapshots.
  distribution_distances source_time{};
  /// Of the active targets over the snapshots.
  distribution_distances target_time{};
  /// Events by their place in the cycle, such as the hour of the day.
  distribution_distances cycle{};
  /// Of the sources' bipartite clustering.
  distribution_distances source_clustering{};
  /// Of the targets' bipartite clustering.
  distribution_distances target_clustering{};

  /// Each distribution's name, and where it is.
  static constexpr auto members() {
    using self = event_scores;
    return std::to_array<std::pair<std::string_view, distribution_distances self::*>>(
        {{"source_degree", &self::source_degree},
         {"target_degree", &self::target_degree},
         {"time", &self::time},
         {"source_time", &self::source_time},
         {"target_time", &self::target_time},
         {"cycle", &self::cycle},
         {"source_clustering", &self::source_clustering},
         {"target_clustering", &self::target_clustering}});
  }
};

/// How `event_distances` measures.
struct event_score_options {
  /// In snapshots, from 1 to a million.
  std::uint64_t cycle_length = 24;
  /// Bipartite clustering is taken from at most this many vertices of each side, evenly
  /// spread.
  std::uint64_t clustering_vertices = 10000;
};

namespace detail {

struct side_summary {
  std::vector<double> log_degrees;
  std::vector<double> clustering;
};

struct log_summary {
  std::array<side_summary, 2> sides;
  snapshot_activity activity;
  std::vector<double> cycle;
};

template <compiled_on_use = void>
log_summary summarise_log(const event_log& log, const event_score_options& options,
                          const run_options& run) {
  require(!log.events.empty(), "a log has 0 events, but comparing needs at least 1");
  require(options.cycle_length >= 1 && options.cycle_length <= 1'000'000 &&
              options.clustering_vertices >= 1,
          "cycle_length is ", options.cycle_length, " and clustering_vertices ",
          options.clustering_vertices,
          ", but each must be at least 1, and the first at most 1e6");
  log_summary summary{
      {}, activity_by_snapshot(log), std::vector<double>(options.cycle_length)};
  for (const event& e : log.events) ++summary.cycle[e.snapshot % options.cycle_length];
  const std::vector<std::uint64_t> counts = event_counts(log);
  const graph pairs{log};
  for (const bool targets : {false, true}) {
    side_summary& side = summary.sides[targets ? 1 : 0];
    std::vector<vertex> active;
    for (vertex v = targets ? log.sources : 0;
         v < (targets ? counts.size() : log.sources); ++v)
      if (counts[v] > 0)
        side.log_degrees.push_back(std::log2(counts[active.emplace_back(v)]));
    std::vector<vertex> sampled(
        std::min<std::size_t>(active.size(), options.clustering_vertices));
    for (std::size_t i = 0; i < sampled.size(); ++i)
      sampled[i] = active[i * active.size() / sampled.size()];
    side.clustering = bipartite_clustering_of(pairs, sampled, run);
    // The last bits follow the order of the ids. Left in, they would break ties and add
    // to the KS distance.
    constexpr double kept_steps = 1e9;
    for (double& value : side.clustering)
      value = std::round(value * kept_steps) / kept_steps;
  }
  return summary;
}

/// KS is exact; the other two are over bins.
template <compiled_on_use = void>
distribution_distances sample_distances(const std::vector<double>& real,
                                        const std::vector<double>& generated, double high,
                                        std::size_t bins, double sigma) {
  distribution_distances found = histogram_distances(
      histogram(real, 0, high, bins), histogram(generated, 0, high, bins), sigma);
  found.ks = ks_distance(real, generated);
  return found;
}

template <compiled_on_use = void>
event_scores score_logs(const log_summary& a, const log_summary& b) {
  // Degrees are compared by their logarithms, under a kernel that forgives a factor of 2.
  constexpr std::size_t doublings = 40;
  constexpr std::size_t bins_for_a_doubling = 4;
  // As GraphRNN compares clustering: a sigma of 0.1, here in bins.
  constexpr std::size_t clustering_bins = 100;
  constexpr double clustering_sigma = 10;
  const auto degrees = [&](std::size_t side) {
    return sample_distances(a.sides[side].log_degrees, b.sides[side].log_degrees,
                            doublings, doublings * bins_for_a_doubling,
                            bins_for_a_doubling);
  };
  const auto clustering = [&](std::size_t side) {
    return sample_distances(a.sides[side].clustering, b.sides[side].clustering, 1,
                            clustering_bins, clustering_sigma);
  };
  return {degrees(0),
          degrees(1),
          histogram_distances(a.activity.events, b.activity.events, 1),
          histogram_distances(a.activity.sources, b.activity.sources, 1),
          histogram_distances(a.activity.targets, b.activity.targets, 1),
          histogram_distances(a.cycle, b.cycle, 1),
          clustering(0),
          clustering(1)};
}

}  // namespace detail

/// The G2A2 paper's graph similarity. For its anomaly similarity, pass each log's
/// `anomaly_subgraph`.
inline event_scores event_distances(const event_log& real, const event_log& generated,
                                    const event_score_options& options = {},
                                    const run_options& run = {});

/// Not for use: see `compiled_on_use`.
template <compiled_on_use = void>
struct event_distances_body {
  /// As declared above.
  friend event_scores event_distances(const event_log& real, const event_log& generated,
                                      const event_score_options& options,
                                      const run_options& run) {
    return detail::score_logs(detail::summarise_log(real, options, run),
                              detail::summarise_log(generated, options, run));
  }
};
static_assert(detail::defines_its_friend<event_distances_body<>>);

}  // namespace synthgraph
