#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/core/compiled_on_use.hpp"
#include "synthgraph/core/graph.hpp"

namespace synthgraph {
namespace detail {

/// The vertices in the order in which depth-first searches leave them.
template <compiled_on_use = void>
std::vector<vertex> finishing_order(const graph& g) {
  std::vector<vertex> order;
  std::vector<bool> reached(g.vertex_count());
  std::vector<std::pair<vertex, vertex>> path;  // A vertex, and its edges that are done.
  for (vertex root = 0; root < g.vertex_count(); ++root) {
    if (!reached[root]) path.emplace_back(root, 0);
    while (!path.empty()) {
      const auto [v, done] = path.back();
      reached[v] = true;
      if (done == g.degree(v)) {
        order.push_back(v);
        path.pop_back();
        continue;
      }
      ++path.back().second;
      const vertex next = g.neighbours(v)[done];
      if (!reached[next]) path.emplace_back(next, 0);
    }
  }
  return order;
}

}  // namespace detail

/// The parts within which each vertex can reach each other, by Kosaraju's two searches in
/// linear time. Unlike connected components, they are numbered in a topological order.
template <compiled_on_use = void>
components strongly_connected_components(const graph& g) {
  components found{std::vector<vertex>(g.vertex_count(), detail::no_vertex), {}};
  const std::vector<vertex> order = detail::finishing_order(g);
  std::vector<vertex> queue;
  for (std::size_t place = order.size(); place-- > 0;) {
    if (found.of_vertex[order[place]] != detail::no_vertex) continue;
    const auto number = static_cast<vertex>(found.sizes.size());
    found.of_vertex[order[place]] = number;
    queue.assign(1, order[place]);
    for (std::size_t head = 0; head < queue.size(); ++head) {
      for (const vertex v : g.in_neighbours(queue[head])) {
        if (found.of_vertex[v] != detail::no_vertex) continue;
        found.of_vertex[v] = number;
        queue.push_back(v);
      }
    }
    found.sizes.push_back(static_cast<vertex>(queue.size()));
  }
  return found;
}

/// The share of the vertices in the largest of those parts; 0 without vertices.
template <compiled_on_use = void>
double strong_share(const graph& g) {
  if (g.vertex_count() == 0) return 0;
  const vertex largest = std::ranges::max(strongly_connected_components(g).sizes);
  return static_cast<double>(largest) / g.vertex_count();
}

/// Whether no path returns to its start. An undirected edge is such a path.
template <compiled_on_use = void>
bool is_acyclic(const graph& g) {
  std::vector<vertex> waiting(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v)
    for (const vertex w : g.neighbours(v)) ++waiting[w];
  std::vector<vertex> free;
  for (vertex v = 0; v < g.vertex_count(); ++v)
    if (waiting[v] == 0) free.push_back(v);
  for (std::size_t next = 0; next < free.size(); ++next)
    for (const vertex w : g.neighbours(free[next]))
      if (--waiting[w] == 0) free.push_back(w);
  return free.size() == g.vertex_count();
}

/// The share of the edges whose reverse is an edge too; 0 without edges.
template <compiled_on_use = void>
double reciprocity(const graph& g) {
  double returned = 0;
  g.for_each_edge([&](vertex u, vertex v) { returned += g.has_edge(v, u) ? 1 : 0; });
  return returned / std::max(static_cast<double>(g.edge_count()), 1.0);
}

}  // namespace synthgraph
