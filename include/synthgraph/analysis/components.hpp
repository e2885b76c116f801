#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/core/graph.hpp"

namespace synthgraph {

struct components {
  /// Components are numbered in the order of their smallest vertices.
  std::vector<vertex> of_vertex;
  std::vector<vertex> sizes;
};

/// Edge direction is ignored.
template <graph_like Graph>
components connected_components(const Graph& g) {
  const detail::simple_graph simple{g};
  components found{std::vector<vertex>(simple->vertex_count(), detail::no_vertex), {}};
  std::vector<vertex> queue;
  for (vertex root = 0; root < simple->vertex_count(); ++root) {
    if (found.of_vertex[root] != detail::no_vertex) continue;
    const auto number = static_cast<vertex>(found.sizes.size());
    found.of_vertex[root] = number;
    queue.assign(1, root);
    for (std::size_t head = 0; head < queue.size(); ++head) {
      for (const vertex v : simple->neighbours(queue[head])) {
        if (found.of_vertex[v] != detail::no_vertex) continue;
        found.of_vertex[v] = number;
        queue.push_back(v);
      }
    }
    found.sizes.push_back(static_cast<vertex>(queue.size()));
  }
  return found;
}

}  // namespace synthgraph
