#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/analysis/largest_eigenvalue.hpp"
#include "synthgraph/analysis/paths.hpp"
#include "synthgraph/analysis/triangles.hpp"

namespace synthgraph {

/// The twelve structural properties of Nakajima and Shudo. A scalar is held as one value;
/// "by degree" is the mean over the vertices of each degree from 0, and 0 where there are
/// none.
template <std::semiregular Value>
struct twelve_properties {
  /// Their number.
  Value vertices{};
  /// Twice the edges over the vertices.
  Value mean_degree{};
  /// The share of vertices with each degree from 0.
  Value degree_distribution{};
  /// The mean degree of a vertex's neighbours.
  Value neighbour_degree_by_degree{};
  /// The mean of the local clustering coefficients.
  Value clustering{};
  /// The local clustering coefficient.
  Value clustering_by_degree{};
  /// The share of edges whose ends have 0, 1, 2, ... common neighbours.
  Value shared_partners{};
  // These four are of the largest component.
  /// The mean distance between two vertices.
  Value mean_path{};
  /// The share of pairs at each distance from 0.
  Value path_distribution{};
  /// The longest distance.
  Value diameter{};
  /// The ordered pairs whose shortest paths pass through a vertex.
  Value betweenness_by_degree{};
  /// Of the whole graph's adjacency matrix.
  Value largest_eigenvalue{};
  /// False if the path properties come from sampled sources.
  bool exact_paths = true;

  /// Each property's name, and where it is.
  static constexpr auto members() {
    using self = twelve_properties;
    return std::to_array<std::pair<std::string_view, Value self::*>>(
        {{"vertices", &self::vertices},
         {"mean_degree", &self::mean_degree},
         {"degree_distribution", &self::degree_distribution},
         {"neighbour_degree_by_degree", &self::neighbour_degree_by_degree},
         {"clustering", &self::clustering},
         {"clustering_by_degree", &self::clustering_by_degree},
         {"shared_partners", &self::shared_partners},
         {"mean_path", &self::mean_path},
         {"path_distribution", &self::path_distribution},
         {"diameter", &self::diameter},
         {"betweenness_by_degree", &self::betweenness_by_degree},
         {"largest_eigenvalue", &self::largest_eigenvalue}});
  }
};

/// What `measure_properties` finds.
using graph_properties = twelve_properties<std::vector<double>>;

namespace detail {

template <compiled_on_use = void>
graph_properties measure_twelve(const graph& g, const path_options& options,
                                const run_options& run) {
  require(g.vertex_count() > 0,
          "the graph has 0 vertices, but measuring needs at least 1");
  const std::vector<vertex> all = indices(g.vertex_count());
  const ranked_graph ranked{g};
  const std::vector<vertex> partners = triangles_by_edge(ranked, run);
  const std::vector<double> clustering =
      clustering_from(g, triangles_by_vertex(ranked, partners));
  const path_statistics paths = measure_paths(g, options, run);
  const auto neighbour_degree = [&](vertex v) {
    double sum = 0;
    for (const vertex w : g.neighbours(v)) sum += g.degree(w);
    return sum / std::max<vertex>(g.degree(v), 1);
  };
  return {.vertices = {static_cast<double>(g.vertex_count())},
          .mean_degree = {2 * static_cast<double>(g.edge_count()) / g.vertex_count()},
          .degree_distribution = degree_distribution(g),
          .neighbour_degree_by_degree = mean_by_degree(g, all, neighbour_degree),
          .clustering = {mean(clustering)},
          .clustering_by_degree =
              mean_by_degree(g, all, [&](vertex v) { return clustering[v]; }),
          .shared_partners = shares(partners),
          .mean_path = {paths.mean_length},
          .path_distribution = paths.length_distribution,
          .diameter = {static_cast<double>(paths.diameter)},
          .betweenness_by_degree =
              mean_by_degree(g, largest_component_vertices(g),
                             [&](vertex v) { return paths.betweenness[v]; }),
          .largest_eigenvalue = {top_adjacency_eigenvalue(g, run)},
          .exact_paths = paths.exact};
}

}  // namespace detail

/// Of the graph taken as simple and undirected. Throws `parameter_error` if it has no
/// vertices.
template <graph_like Graph>
graph_properties measure_properties(const Graph& g, const path_options& options = {},
                                    const run_options& run = {}) {
  return detail::measure_twelve(*detail::simple_graph{g}, options, run);
}

}  // namespace synthgraph
