#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/analysis/detail/ranked_graph.hpp"

namespace synthgraph {
namespace detail {

/// The triangles on each numbered edge, in O(M^1.5).
inline std::vector<vertex> triangles_by_edge(const ranked_graph& g, const run_options& run) {
  return sum_over_vertices<vertex, triangle_finder>(
      g, g.edge_count(), run, "counting triangles",
      [&](vertex u, std::vector<vertex>& totals, triangle_finder& finder) {
        for (const auto& [first, second, far_edge] : finder.above(g, u)) {
          ++totals[g.first_edge(u) + first];
          ++totals[g.first_edge(u) + second];
          ++totals[far_edge];
        }
      });
}

/// By original vertex id.
inline std::vector<std::uint64_t> triangles_by_vertex(const ranked_graph& g,
                                                      const std::vector<vertex>& by_edge) {
  std::vector<std::uint64_t> result(g.vertex_count());
  g.for_each_numbered_edge([&](vertex u, vertex v, std::uint64_t number) {
    result[g.original(u)] += by_edge[number];
    result[g.original(v)] += by_edge[number];
  });
  for (std::uint64_t& count : result) count /= 2;
  return result;
}

inline std::vector<double> clustering_from(const graph& g, const std::vector<std::uint64_t>& triangles) {
  std::vector<double> clustering(triangles.size());
  for (vertex v = 0; v < clustering.size(); ++v)
    if (const std::uint64_t degree = g.degree(v); degree > 1)
      clustering[v] = static_cast<double>(2 * triangles[v]) / static_cast<double>(degree * (degree - 1));
  return clustering;
}

inline double mean(const std::vector<double>& values) {
  return values.empty()
             ? 0
             : std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace detail

/// The number of triangles through each vertex.
template <graph_like Graph>
std::vector<std::uint64_t> triangle_counts(const Graph& g, const run_options& run = {}) {
  const detail::ranked_graph ranked{*detail::simple_graph{g}};
  return detail::triangles_by_vertex(ranked, detail::triangles_by_edge(ranked, run));
}

/// For each vertex, the share of its pairs of neighbours that are adjacent; 0 below degree 2.
template <graph_like Graph>
std::vector<double> local_clustering(const Graph& g, const run_options& run = {}) {
  const detail::simple_graph simple{g};
  return detail::clustering_from(*simple, triangle_counts(*simple, run));
}

/// The mean of `local_clustering` over all vertices.
template <graph_like Graph>
double mean_clustering(const Graph& g, const run_options& run = {}) {
  return detail::mean(local_clustering(g, run));
}

}  // namespace synthgraph
