#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/graph.hpp"

namespace synthgraph {
namespace detail {

/// Batagelj and Zaversnik's peeling, in linear time. The vertices stay sorted by the
/// degree that is left to them, and one that loses an edge moves to the front of its run.
template <compiled_on_use = void>
std::vector<vertex> peel_cores(const graph& g) {
  std::vector<vertex> left(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v) left[v] = g.degree(v);
  std::vector<vertex> sorted =
      sorted_indices(g.vertex_count(), [&](vertex v) { return left[v]; });
  std::vector<vertex> place_of(g.vertex_count());
  std::vector<vertex> run_start(g.vertex_count());
  for (vertex place = g.vertex_count(); place-- > 0;) {
    place_of[sorted[place]] = place;
    run_start[left[sorted[place]]] = place;
  }
  for (vertex place = 0; place < g.vertex_count(); ++place) {
    const vertex peeled = sorted[place];
    for (const vertex v : g.neighbours(peeled)) {
      if (left[v] <= left[peeled]) continue;
      const vertex front = run_start[left[v]];
      const vertex displaced = sorted[front];
      std::swap(sorted[front], sorted[place_of[v]]);
      std::swap(place_of[displaced], place_of[v]);
      ++run_start[left[v]];
      --left[v];
      const bool starts_a_run = front == 0 || left[sorted[front - 1]] != left[v];
      if (starts_a_run) run_start[left[v]] = front;
    }
  }
  return left;
}

}  // namespace detail

/// For each vertex, the largest k for which it lies in a subgraph whose degrees are all
/// at least k. The largest of them is the graph's degeneracy.
template <graph_like Graph>
std::vector<vertex> core_numbers(const Graph& g) {
  return detail::peel_cores(*detail::simple_graph{g});
}

}  // namespace synthgraph
