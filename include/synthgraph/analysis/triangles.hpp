#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/analysis/detail/ranked_graph.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"

namespace synthgraph {
namespace detail {

/// The triangles on each numbered edge, in O(M^1.5).
template <compiled_on_use = void>
std::vector<vertex> triangles_by_edge(const ranked_graph& g, const run_options& run) {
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
template <compiled_on_use = void>
std::vector<std::uint64_t> triangles_by_vertex(const ranked_graph& g,
                                               const std::vector<vertex>& by_edge) {
  std::vector<std::uint64_t> result(g.vertex_count());
  g.for_each_numbered_edge([&](vertex u, vertex v, std::uint64_t number) {
    result[g.original(u)] += by_edge[number];
    result[g.original(v)] += by_edge[number];
  });
  for (std::uint64_t& count : result) count /= 2;
  return result;
}

template <compiled_on_use = void>
std::vector<double> clustering_from(const graph& g,
                                    const std::vector<std::uint64_t>& triangles) {
  std::vector<double> clustering(triangles.size());
  for (vertex v = 0; v < clustering.size(); ++v)
    if (const std::uint64_t degree = g.degree(v); degree > 1)
      clustering[v] = static_cast<double>(2 * triangles[v]) /
                      static_cast<double>(degree * (degree - 1));
  return clustering;
}

template <std::invocable<vertex> ValueOf>
std::vector<double> mean_by_degree(const graph& g, const std::vector<vertex>& among,
                                   const ValueOf& value_of) {
  std::vector<double> sums;
  std::vector<double> counts;
  for (const vertex v : among) {
    sums.resize(std::max<std::size_t>(sums.size(), g.degree(v) + 1));
    counts.resize(sums.size());
    sums[g.degree(v)] += value_of(v);
    ++counts[g.degree(v)];
  }
  for (std::size_t degree = 0; degree < sums.size(); ++degree)
    sums[degree] /= std::max(counts[degree], 1.0);
  return sums;
}

template <compiled_on_use = void>
double mean(const std::vector<double>& values) {
  return values.empty() ? 0
                        : std::accumulate(values.begin(), values.end(), 0.0) /
                              static_cast<double>(values.size());
}

}  // namespace detail

/// The number of triangles through each vertex.
template <graph_like Graph>
std::vector<std::uint64_t> triangle_counts(const Graph& g, const run_options& run = {}) {
  const detail::ranked_graph ranked{*detail::simple_graph{g}};
  return detail::triangles_by_vertex(ranked, detail::triangles_by_edge(ranked, run));
}

/// For each vertex, the share of its pairs of neighbours that are adjacent; 0 below
/// degree 2.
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

namespace detail {

/// The mean for each degree from 0, and 0 where there is no such vertex.
template <compiled_on_use = void>
std::vector<double> clustering_of_each_degree(const graph& g) {
  const std::vector<double> clustering = local_clustering(g, {.threads = 1});
  return mean_by_degree(g, indices(g.vertex_count()),
                        [&](vertex v) { return clustering[v]; });
}

}  // namespace detail
}  // namespace synthgraph
