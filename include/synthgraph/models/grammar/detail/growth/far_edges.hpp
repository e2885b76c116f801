#pragma once

#include <algorithm>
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
/// The graph is numbered by arrival, and its first `joined` vertices are its largest
/// component. If that has a cycle, there is at least one such edge.
template <compiled_on_use = void>
graph choose_far_edges(const graph& g, vertex joined, const run_options& run) {
  // Enough to keep paths between copies short. Each blurs a degree, so no more.
  const std::uint64_t most = g.edge_count() / 10;
  // Of the 4-cycles, or a hundredth of the clustering.
  constexpr double worth_to_spare = 0.04;
  struct candidate {
    double worth;
    std::uint64_t chance;
    edge ends;
  };
  const ranked_graph ranked{g};
  const std::vector<double> worth = worth_of_edges(ranked, run);
  std::vector<candidate> candidates;
  ranked.for_each_numbered_edge([&](vertex low, vertex high, std::uint64_t number) {
    const auto [earlier, later] =
        std::minmax({ranked.original(low), ranked.original(high)});
    if (later < joined && earlier != arrived_before(g, later, later).back())
      candidates.push_back({worth[number], hash_pair(earlier, later), {earlier, later}});
  });
  std::ranges::sort(candidates, {},
                    [](const candidate& c) { return std::pair{c.worth, c.chance}; });
  std::vector<edge> far;
  double spent = 0;
  for (const candidate& next : candidates) {
    spent += next.worth;
    if (!far.empty() && (spent > worth_to_spare || far.size() >= most)) break;
    far.push_back(next.ends);
  }
  return {g.vertex_count(), std::move(far)};
}

}  // namespace synthgraph::detail
