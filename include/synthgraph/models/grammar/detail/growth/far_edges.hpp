#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/models/grammar/detail/growth/edge_worth.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph::detail {

/// The neighbours that v has before that time, in a graph that is numbered by arrival.
inline std::span<const vertex> arrived_before(const graph& g, vertex v, vertex time) {
  return ids_below(g.neighbours(v), time);
}

/// The edges that may lead from one copy of a graph to another. Such an edge breaks each
/// short cycle that it was on, so they are those that are worth least. A vertex's first
/// link is never among them, which keeps each copy connected.
///
/// The graph is numbered by `arrival`, and its first `joined` vertices are its largest
/// component. If that has a cycle, there is at least one such edge.
template <compiled_on_use = void>
graph choose_far_edges(const graph& g, const triangle_census& census,
                       const std::vector<vertex>& arrival, vertex joined,
                       const run_options& run) {
  // Enough to keep paths between copies short. Each blurs a degree, so no more.
  const std::uint64_t most = g.edge_count() / 10;
  // Of the 4-cycles, or a hundredth of the clustering.
  constexpr double worth_to_spare = 0.04;
  struct candidate {
    double worth;
    std::uint64_t chance;
    edge ends;
  };
  const ranked_graph& ranked = census.ranked;
  const std::vector<double> worth = worth_of_edges(census, run);
  std::vector<vertex> first_target(joined);
  for (vertex v = 1; v < joined; ++v) first_target[v] = arrived_before(g, v, v).back();
  std::vector<candidate> candidates;
  candidates.reserve(g.edge_count());
  ranked.for_each_numbered_edge([&](vertex low, vertex high, std::uint64_t number) {
    const auto [earlier, later] =
        std::minmax({arrival[ranked.original(low)], arrival[ranked.original(high)]});
    if (later < joined && earlier != first_target[later])
      candidates.push_back({worth[number], hash_pair(earlier, later), {earlier, later}});
  });
  const auto cost = [](const candidate& c) { return std::pair{c.worth, c.chance}; };
  if (const std::uint64_t kept = std::max<std::uint64_t>(most, 1);
      kept < candidates.size()) {
    std::ranges::nth_element(
        candidates, candidates.begin() + static_cast<std::ptrdiff_t>(kept), {}, cost);
    candidates.resize(kept);
  }
  std::ranges::sort(candidates, {}, cost);
  std::vector<edge> far;
  double spent = 0;
  for (const candidate& next : candidates) {
    spent += next.worth;
    if (!far.empty() && spent > worth_to_spare) break;
    far.push_back(next.ends);
  }
  return {g.vertex_count(), std::move(far)};
}

}  // namespace synthgraph::detail
