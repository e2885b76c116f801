#pragma once

#include <concepts>
#include <cstdint>
#include <map>

#include <vector>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graph_traits.hpp>

#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/interop/detail/boost_view.hpp"

// Boost.Graph's containers as input and output, and the compact graph in Boost.Graph's algorithms.
namespace synthgraph {
namespace detail {

template <class Graph>
concept boost_graph = !has_graph_members<Graph> && requires(const Graph& g) {
  typename Graph::vertex_descriptor;
  num_vertices(g);
  source(*edges(g).first, g);
};

template <boost_graph Graph>
using boost_vertex = typename boost::graph_traits<Graph>::vertex_descriptor;

template <class Graph>
concept growable_boost_graph = boost_graph<Graph> && std::constructible_from<Graph, std::size_t> &&
                               requires(Graph& g, boost_vertex<Graph> v) { add_edge(v, v, g); };

/// Boost's containers cannot be moved, so this one is built in the place where it is returned.
template <growable_boost_graph Graph>
Graph to_boost(const edge_list64& listed) {
  Graph g(static_cast<std::size_t>(listed.vertices));
  const std::vector<boost_vertex<Graph>> by_id(vertices(g).first, vertices(g).second);
  const bool both_ways = boost::is_directed(g) && !listed.is_directed;
  for (const auto& [u, v] : listed.edges) {
    require_edge_within(u, v, listed.vertices);
    add_edge(by_id[u], by_id[v], g);
    if (both_ways && u != v) add_edge(by_id[v], by_id[u], g);
  }
  return g;
}

}  // namespace detail

/// Vertices are numbered in the order of `vertices(g)`.
template <detail::boost_graph Graph>
struct graph_adapter<Graph> {
  static std::uint64_t vertex_count(const Graph& g) { return num_vertices(g); }
  static bool directed(const Graph& g) { return boost::is_directed(g); }

  template <std::invocable<std::uint64_t, std::uint64_t> Visit>
  static void for_each_edge(const Graph& g, const Visit& visit) {
    using descriptor = detail::boost_vertex<Graph>;
    std::map<descriptor, std::uint64_t> numbers;
    if constexpr (!std::integral<descriptor>)
      for (auto [v, end] = vertices(g); v != end; ++v) numbers.emplace(*v, numbers.size());
    const auto number = [&](const descriptor& v) -> std::uint64_t {
      if constexpr (std::integral<descriptor>) {
        return static_cast<std::uint64_t>(v);
      } else {
        return numbers.at(v);
      }
    };
    for (auto [v, end] = vertices(g); v != end; ++v) {
      bool loop_seen = false;  // An undirected loop is in its vertex's list twice.
      for (auto [e, last] = out_edges(*v, g); e != last; ++e) {
        const std::uint64_t from = number(*v);
        const std::uint64_t to = number(target(*e, g));
        if (from == to) loop_seen = !loop_seen;
        if (directed(g) || from < to || (from == to && loop_seen)) visit(from, to);
      }
    }
  }
};

/// An undirected graph in a directed container gets each edge in both directions.
template <detail::growable_boost_graph Graph>
struct graph_builder<Graph> : edge_list64 {
  Graph build() { return detail::to_boost<Graph>(*this); }
};

/// The compact graph passes for an undirected one in Boost.Graph's algorithms. Searches and
/// `topological_sort` follow a directed graph's edges as they are; the algorithms that ask which kind they
/// have (`strong_components`, betweenness) need this view. The graph must outlive it.
template <vertex_id Id>
class directed_view {
 public:
  explicit directed_view(const basic_graph<Id>& g) : graph_(&g) {
    detail::require(g.directed(), "directed_view needs a directed graph");
  }
  explicit directed_view(basic_graph<Id>&&) = delete;

  [[nodiscard]] const basic_graph<Id>& base() const { return *graph_; }

 private:
  const basic_graph<Id>* graph_;
};

}  // namespace synthgraph
