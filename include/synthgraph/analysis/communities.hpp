#pragma once

#include <concepts>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/detail/modularity_search.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph {

/// Splits a graph into clusters, and returns the cluster of each vertex, a number below
/// the vertex count. It is called from several threads at once.
template <class Method>
concept clustering_method =
    requires(const Method& split, const graph& g, default_engine& engine) {
      { split(g, engine) } -> std::same_as<std::vector<vertex>>;
    };

/// Traag, Waltman and van Eck's method for modularity. Its clusters are connected.
struct leiden {
  /// Whole runs, each from the result of the one before. A third gains little.
  unsigned passes = 2;

  /// The cluster of each vertex, as `clustering_method` asks.
  template <std::uniform_random_bit_generator Engine>
  std::vector<vertex> operator()(const graph& g, Engine& engine) const {
    if (passes > 0 && detail::is_indivisible(g))
      return std::vector<vertex>(g.vertex_count());
    detail::modularity_search search{g};
    std::vector<vertex> community = detail::indices(g.vertex_count());
    for (unsigned pass = 0; pass < passes; ++pass)
      search.improve(community, true, engine);
    // A pass can end early on a level that refinement leaves as it is; splitting only
    // raises modularity.
    return detail::components_where(
               g, [&](vertex u, vertex v) { return community[u] == community[v]; })
        .of_vertex;
  }
};

/// Blondel, Guillaume, Lambiotte and Lefebvre's method for modularity.
struct louvain {
  /// The cluster of each vertex, as `clustering_method` asks.
  template <std::uniform_random_bit_generator Engine>
  std::vector<vertex> operator()(const graph& g, Engine& engine) const {
    std::vector<vertex> community = detail::indices(g.vertex_count());
    detail::modularity_search{g}.improve(community, false, engine);
    return community;
  }
};

/// Two halves at random: the baseline that ignores the edges.
struct random_halves {
  /// The cluster of each vertex, as `clustering_method` asks.
  template <std::uniform_random_bit_generator Engine>
  std::vector<vertex> operator()(const graph& g, Engine& engine) const {
    std::vector<vertex> half(g.vertex_count());
    for (vertex v = 0; v < g.vertex_count(); ++v) half[v] = v % 2;
    synthgraph::shuffle(half, engine);
    return half;
  }
};

/// The community of each vertex, numbered from 0.
template <graph_like Graph, random_source Random, clustering_method Method = leiden>
std::vector<vertex> find_communities(const Graph& g, Random&& random,
                                     const Method& method = {}) {
  auto engine = detail::streams_from(random).stream(0);
  std::vector<vertex> community = method(*detail::simple_graph{g}, engine);
  detail::compact_groups(community);
  return community;
}

/// The share of edges inside communities, less what chance would put there.
template <graph_like Graph>
double modularity(const Graph& g, std::vector<vertex> community) {
  const detail::simple_graph simple{g};
  detail::require(community.size() == simple->vertex_count(), "there are ",
                  community.size(), " community numbers, but ", simple->vertex_count(),
                  " vertices");
  const double ends = std::max(2 * static_cast<double>(simple->edge_count()), 1.0);
  std::vector<double> volumes(detail::compact_groups(community));
  double result = 0;
  simple->for_each_edge(
      [&](vertex u, vertex v) { result += community[u] == community[v] ? 2 / ends : 0; });
  for (vertex v = 0; v < community.size(); ++v)
    volumes[community[v]] += simple->degree(v) / ends;
  for (const double volume : volumes) result -= volume * volume;
  return result;
}

}  // namespace synthgraph
