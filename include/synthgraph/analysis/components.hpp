#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/core/graph.hpp"

namespace synthgraph {

/// The connected parts of a graph.
struct components {
  /// Connected components are numbered in the order of their smallest vertices.
  std::vector<vertex> of_vertex;
  /// The vertices in each component.
  std::vector<vertex> sizes;
};

namespace detail {

/// The components that remain when only the edges that `keep` accepts are followed.
template <std::predicate<vertex, vertex> Keep>
components components_where(const graph& g, const Keep& keep) {
  components found{std::vector<vertex>(g.vertex_count(), no_vertex), {}};
  std::vector<vertex> queue;
  queue.reserve(g.vertex_count());
  for (vertex root = 0; root < g.vertex_count(); ++root) {
    if (found.of_vertex[root] != no_vertex) continue;
    const auto number = static_cast<vertex>(found.sizes.size());
    found.of_vertex[root] = number;
    queue.assign(1, root);
    for (std::size_t head = 0; head < queue.size(); ++head) {
      for (const vertex v : g.neighbours(queue[head])) {
        if (found.of_vertex[v] != no_vertex || !keep(queue[head], v)) continue;
        found.of_vertex[v] = number;
        queue.push_back(v);
      }
    }
    found.sizes.push_back(static_cast<vertex>(queue.size()));
  }
  return found;
}

}  // namespace detail

/// Edge direction is ignored.
template <graph_like Graph>
components connected_components(const Graph& g) {
  return detail::components_where(*detail::simple_graph{g},
                                  [](vertex /*u*/, vertex /*v*/) { return true; });
}

namespace detail {

/// In increasing order. Of two components of equal size, the one with the smaller vertex
/// counts.
template <compiled_on_use = void>
std::vector<vertex> members_of_largest(const components& parts) {
  const auto largest =
      static_cast<vertex>(std::ranges::max_element(parts.sizes) - parts.sizes.begin());
  std::vector<vertex> members;
  for (vertex v = 0; v < parts.of_vertex.size(); ++v)
    if (parts.of_vertex[v] == largest) members.push_back(v);
  return members;
}

template <compiled_on_use = void>
std::vector<vertex> largest_component_vertices(const graph& g) {
  return members_of_largest(connected_components(g));
}

struct subgraph {
  synthgraph::graph graph;
  std::vector<vertex> original;
};

/// The vertices are renumbered in the order given.
template <compiled_on_use = void>
subgraph induced_subgraph(const graph& g, std::vector<vertex> members) {
  std::vector<vertex> renamed(g.vertex_count(), no_vertex);
  for (vertex i = 0; i < members.size(); ++i) renamed[members[i]] = i;
  std::vector<edge> edges;
  for (const vertex u : members)
    for (const vertex v : g.neighbours(u))
      if (u < v && renamed[v] != no_vertex) edges.push_back({renamed[u], renamed[v]});
  return {graph{members.size(), std::move(edges)}, std::move(members)};
}

template <compiled_on_use = void>
subgraph largest_component(const graph& g) {
  return induced_subgraph(g, largest_component_vertices(g));
}

}  // namespace detail
}  // namespace synthgraph
