#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/detail/weighted_graph.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/event.hpp"
#include "synthgraph/core/parallel.hpp"

namespace synthgraph {

/// What happens in each snapshot.
struct snapshot_activity {
  /// All events, by snapshot from 0. The other lists are as long.
  std::vector<double> events;
  /// The labelled ones among them.
  std::vector<double> anomalous_events;
  /// The distinct sources that have an event.
  std::vector<double> sources;
  /// The distinct targets that have an event.
  std::vector<double> targets;
};

/// In linear time. Throws `parameter_error` unless the log is valid.
inline snapshot_activity activity_by_snapshot(const event_log& log) {
  log.validate();
  // Four counts, and the working copies.
  constexpr double bytes_for_a_snapshot = 6 * sizeof(double);
  detail::require_memory(bytes_for_a_snapshot * static_cast<double>(log.snapshot_count()),
                         "a timeline of so many snapshots", "use longer snapshots");
  const std::vector<double> zeros(log.snapshot_count());
  snapshot_activity activity{zeros, zeros, zeros, zeros};
  std::vector<vertex> snapshots(log.events.size());
  std::ranges::transform(log.events, snapshots.begin(), &event::snapshot);
  const detail::grouping in_snapshot{snapshots, static_cast<vertex>(zeros.size())};
  std::vector<vertex> last_seen(log.vertex_count(), detail::no_vertex);
  for (vertex t = 0; t < zeros.size(); ++t) {
    for (const vertex i : in_snapshot[t]) {
      const event& e = log.events[i];
      ++activity.events[t];
      activity.anomalous_events[t] += e.label() ? 1 : 0;
      activity.sources[t] += std::exchange(last_seen[e.source], t) != t ? 1 : 0;
      activity.targets[t] += std::exchange(last_seen[e.target], t) != t ? 1 : 0;
    }
  }
  return activity;
}

/// The number of events at each vertex.
inline std::vector<std::uint64_t> event_counts(const event_log& log) {
  log.validate();
  std::vector<std::uint64_t> counts(log.vertex_count());
  for (const event& e : log.events) {
    ++counts[e.source];
    ++counts[e.target];
  }
  return counts;
}

/// Only the labelled events, without their attributes.
inline event_log anomaly_subgraph(event_log log) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < log.ticks.size(); ++i)
    if (log.events.at(i).label()) log.ticks[kept++] = log.ticks[i];
  log.ticks.resize(kept);
  std::erase_if(log.events, [](const event& e) { return !e.label(); });
  log.attributes = {};
  return log;
}

namespace detail {

template <compiled_on_use = void>
std::vector<double> bipartite_clustering_of(const graph& g,
                                            const std::vector<vertex>& vertices,
                                            const run_options& run) {
  std::vector<double> result(vertices.size());
  std::vector<sparse_sums> scratch(worker_count(vertices.size(), run),
                                   sparse_sums{g.vertex_count()});
  // Small, since one vertex beside a hub can take long.
  constexpr std::uint64_t grain = 16;
  parallel_each(
      vertices.size(), grain, run, "bipartite clustering",
      [&](std::size_t i, unsigned worker) {
        const vertex u = vertices[i];
        sparse_sums& shared = scratch[worker];
        for (const vertex between : g.neighbours(u))
          for (const vertex v : g.neighbours(between))
            if (v != u) shared.add(v, 1);
        double sum = 0;
        for (const vertex v : shared.keys())
          sum += shared[v] / (static_cast<double>(g.degree(u)) + g.degree(v) - shared[v]);
        result[i] =
            sum / static_cast<double>(std::max<std::size_t>(shared.keys().size(), 1));
        shared.clear();
      });
  return result;
}

}  // namespace detail

/// Latapy's coefficient: for each vertex, the mean Jaccard overlap of its neighbours with
/// those of each vertex two steps away. It takes time in proportion to the sum of the
/// squared degrees.
template <graph_like Graph>
std::vector<double> bipartite_clustering(const Graph& g, const run_options& run = {}) {
  const detail::simple_graph simple{g};
  return detail::bipartite_clustering_of(*simple, detail::indices(simple->vertex_count()),
                                         run);
}

}  // namespace synthgraph
