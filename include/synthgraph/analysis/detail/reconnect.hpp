#pragma once

#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/random/detail/edge_trades.hpp"

namespace synthgraph::detail {

/// Joins each component that has a movable edge to that of vertex 0, by trading ends with an edge there.
/// A trade between two bridges cuts off another piece, so it takes a few rounds, and may fail in a forest.
template <std::uniform_random_bit_generator Engine>
void reconnect(swap_graph& g, Engine& engine) {
  for (int round = 0; round < 40; ++round) {
    const components parts = connected_components(g);
    std::vector<std::vector<vertex>> ends(parts.sizes.size());
    for (vertex end = 0; end < g.end_count(); ++end) ends[parts.of_vertex[g.at(end)]].push_back(end);
    if (ends.empty() || ends[0].empty() || ends[0].size() == g.end_count()) return;
    for (std::size_t part = 1; part < ends.size(); ++part) {
      if (ends[part].empty()) continue;
      const vertex first = pick(ends[part], engine);
      const vertex second = pick(ends[0], engine);
      if (g.makes_new_edges(first, second)) g.trade(first, second);
    }
  }
}

}  // namespace synthgraph::detail
