#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/analysis/detail/quadruples.hpp"
#include "synthgraph/analysis/triangles.hpp"

namespace synthgraph::detail {

/// Counts in the graph of who ever sent to whom.
struct pair_patterns {
  double pairs = 0;
  /// Two sources that both have the same two targets.
  double butterflies = 0;
  /// These two are 0 unless the sides are shared.
  double returned_pairs = 0;
  double triangles = 0;
};

/// The pairs may repeat, and their targets count from 0.
template <compiled_on_use = void>
pair_patterns patterns_of(std::vector<edge> pairs, vertex sources, vertex targets,
                          bool shared, const run_options& run) {
  const auto sum = [](const std::vector<std::uint64_t>& counts) {
    return std::accumulate(counts.begin(), counts.end(), 0.0);
  };
  pair_patterns found;
  if (shared) found.triangles = sum(triangle_counts(graph{sources, pairs}, run)) / 3;
  for (edge& pair : pairs) pair.target += sources;
  const graph sides{sources + targets, std::move(pairs)};
  found.pairs = static_cast<double>(sides.edge_count());
  found.butterflies = sum(four_cycles(ranked_graph{sides}, run)) / 4;
  for (vertex source = 0; shared && source < sources; ++source)
    for (const vertex target : sides.neighbours(source))
      if (sides.has_edge(target - sources, sources + source)) ++found.returned_pairs;
  return found;
}

}  // namespace synthgraph::detail
