#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "synthgraph/analysis/communities.hpp"
#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/cores.hpp"
#include "synthgraph/analysis/detail/search_depths.hpp"
#include "synthgraph/analysis/orbits.hpp"

// Ten properties that graph algorithms feel: how far a search goes, how deep the cores
// are, how much a community detector finds, and how many small patterns a query meets.
namespace synthgraph {

/// The properties, in the order of `shape_properties::values`. The last three change
/// with a graph's size.
inline constexpr std::array<std::string_view, 10> shape_property_names{
    "giant_share", "degeneracy", "assortativity", "clustering", "triangles",
    "cycles4",     "cliques4",   "modularity",    "mean_path",  "search_depth"};

/// Of a simple undirected graph, without its isolated vertices.
struct shape_properties {
  /// Those that have an edge.
  std::uint64_t vertices = 0;
  /// As `shape_property_names` lists them. Patterns are induced, and are counted through
  /// the mean vertex. The search depth is the mean of the farthest distances.
  std::array<double, 10> values{};
};

/// How far two graphs are apart in each property.
struct shape_scores {
  /// The gap over the larger value, so at most 1; for assortativity the gap itself. The
  /// last three are unset if one graph has 1.5 times the other's vertices, or more.
  std::array<std::optional<double>, 10> errors{};
  /// Of those that are set.
  double mean = 0;
};

namespace detail {

/// Pearson's r of the degrees at an edge's two ends, and 0 if all are equal.
template <compiled_on_use = void>
double degree_assortativity(const graph& g) {
  const double ends = 2 * static_cast<double>(g.edge_count());
  double centre = 0;
  for (vertex v = 0; v < g.vertex_count(); ++v) centre += std::pow(g.degree(v), 2);
  centre /= ends;
  double products = 0;
  double squares = 0;
  g.for_each_edge([&](vertex u, vertex v) {
    const double first = g.degree(u) - centre;
    const double second = g.degree(v) - centre;
    products += 2 * first * second;
    squares += first * first + second * second;
  });
  return squares > 0 ? products / squares : 0;
}

template <compiled_on_use = void>
shape_properties shape_of(const graph& g, const std::vector<orbit_vector>& orbits,
                          const run_options& run) {
  if (g.edge_count() == 0) return {};
  double vertices = 0;
  double clustering = 0;
  double triangles = 0;
  double cycles = 0;
  double cliques = 0;
  for (const orbit_vector& at : orbits) {
    const auto degree = static_cast<double>(at[0]);
    const auto own_triangles = static_cast<double>(at[3]);
    if (degree > 0) ++vertices;
    if (degree > 1) clustering += 2 * own_triangles / (degree * (degree - 1));
    triangles += own_triangles;
    cycles += static_cast<double>(at[8]);
    cliques += static_cast<double>(at[14]);
  }
  const graph giant = largest_component(g).graph;
  const search_depths searches = sample_search_depths(giant, run);
  return {static_cast<std::uint64_t>(vertices),
          {giant.vertex_count() / vertices,
           static_cast<double>(std::ranges::max(peel_cores(g))), degree_assortativity(g),
           clustering / vertices, triangles / vertices, cycles / vertices,
           cliques / vertices, modularity(g, find_communities(g, seed{})),
           searches.mean_distance, searches.mean_farthest}};
}

/// The sorted degrees around each vertex that has enough neighbours to be told by them.
template <compiled_on_use = void>
std::vector<std::vector<vertex>> telling_neighbourhoods(const graph& g) {
  // Shorter lists of degrees agree by chance.
  constexpr vertex least_degree = 8;
  std::vector<std::vector<vertex>> all;
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    if (g.degree(v) < least_degree) continue;
    std::vector<vertex>& degrees = all.emplace_back();
    for (const vertex w : g.neighbours(v)) degrees.push_back(g.degree(w));
    std::ranges::sort(degrees);
  }
  std::ranges::sort(all);
  return all;
}

}  // namespace detail

/// Exact, except that modularity is that of one run of Leiden's method, and distances
/// come from 256 sources in the largest component. All is 0 for a graph without edges.
template <graph_like Graph>
shape_properties measure_shape(const Graph& g, const run_options& run = {}) {
  const detail::simple_graph simple{g};
  return detail::shape_of(*simple, detail::count_orbits(*simple, run), run);
}

/// The error of each property, and their mean.
inline shape_scores shape_errors(const shape_properties& real,
                                 const shape_properties& generated) {
  constexpr std::size_t size_free = 7;
  constexpr double like_size = 1.5;
  // So that two figures near 0 do not count as far apart.
  constexpr double least_value = 0.05;
  const auto [fewer, more] = std::minmax(real.vertices, generated.vertices);
  const bool sizes_agree =
      static_cast<double>(more) < like_size * static_cast<double>(fewer);
  const std::size_t compared = sizes_agree ? real.values.size() : size_free;
  shape_scores scores;
  for (std::size_t i = 0; i < compared; ++i) {
    const double x = real.values[i];
    const double y = generated.values[i];
    double error = std::abs(x - y);
    if (shape_property_names[i] != "assortativity")
      error /= std::max({std::abs(x), std::abs(y), least_value});
    scores.errors[i] = error;
    scores.mean += error / static_cast<double>(compared);
  }
  return scores;
}

/// The same, from the graphs.
template <graph_like Real, graph_like Generated>
shape_scores shape_errors(const Real& real, const Generated& generated,
                          const run_options& run = {}) {
  return shape_errors(measure_shape(real, run), measure_shape(generated, run));
}

/// Of the generated vertices of degree 8 or more, the share whose neighbours have exactly
/// the degrees of some real vertex's. A copy has 1 whatever its ids, and so may any graph
/// that is nearly regular. It is 0 if there is no such vertex.
template <graph_like Real, graph_like Generated>
double copied_neighbourhoods(const Real& real, const Generated& generated) {
  const auto known = detail::telling_neighbourhoods(*detail::simple_graph{real});
  const auto made = detail::telling_neighbourhoods(*detail::simple_graph{generated});
  double copied = 0;
  for (const std::vector<vertex>& degrees : made)
    if (std::ranges::binary_search(known, degrees)) ++copied;
  return made.empty() ? 0 : copied / static_cast<double>(made.size());
}

}  // namespace synthgraph
