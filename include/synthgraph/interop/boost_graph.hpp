#pragma once

#include <concepts>
#include <cstdint>
#include <iterator>
#include <map>
#include <vector>

#include "synthgraph/core/detail/before_boost.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graph_traits.hpp>

#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/interop/detail/boost_dispatch.hpp"
#include "synthgraph/interop/detail/boost_view.hpp"

// Boost.Graph's containers as input and output, and the compact graph in Boost.Graph's
// algorithms.
namespace synthgraph {
namespace detail {

template <class Graph>
concept boost_graph = !has_graph_members<Graph> && requires(const Graph& g) {
  typename Graph::vertex_descriptor;
  num_vertices(g);
  target(*edges(g).first, g);
};

template <boost_graph Graph>
using boost_vertex = typename boost::graph_traits<Graph>::vertex_descriptor;

template <class Graph>
concept growable_boost_graph =
    boost_graph<Graph> && std::constructible_from<Graph, std::size_t> &&
    requires(Graph& g, boost_vertex<Graph> v) { add_edge(v, v, g); };

/// Boost's containers cannot be moved, so this one is built in the place where it is
/// returned.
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

/// An adaptor such as `filtered_graph` copies the tag of the graph under it, which for
/// the compact graph does not tell.
template <class Graph>
  requires requires { typename boost::graph_traits<Graph>::directed_category; }
bool has_direction(const Graph& g) {
  if constexpr (requires { g.m_g; }) {
    return has_direction(g.m_g);
  } else {
    return boost::is_directed(g);
  }
}

/// Numbers a graph's vertices from 0, with no table if their descriptors are those
/// numbers already.
template <boost_graph Graph>
class boost_numbering {
 public:
  explicit boost_numbering(const Graph& g) {
    if (numbers_itself(g)) return;
    for (auto [v, end] = vertices(g); v != end; ++v)
      numbers_.emplace(*v, numbers_.size());
  }

  std::uint64_t operator()(const boost_vertex<Graph>& v) const {
    if constexpr (std::integral<boost_vertex<Graph>>) {
      if (numbers_.empty()) return static_cast<std::uint64_t>(v);
    }
    return numbers_.at(v);
  }

 private:
  static bool numbers_itself(const Graph& g) {
    if constexpr (std::integral<boost_vertex<Graph>>) {
      boost_vertex<Graph> expected = 0;
      for (auto [v, end] = vertices(g); v != end; ++v)
        if (*v != expected++) return false;
    }
    return std::integral<boost_vertex<Graph>>;
  }

  std::map<boost_vertex<Graph>, std::uint64_t> numbers_;
};

}  // namespace detail

/// Vertices are numbered in the order of `vertices(g)`, so those that a `filtered_graph`
/// hides are left out.
template <detail::boost_graph Graph>
struct graph_adapter<Graph> {
  /// Not `num_vertices`, which counts the hidden ones too.
  static std::uint64_t vertex_count(const Graph& g) {
    const auto [first, last] = vertices(g);
    return static_cast<std::uint64_t>(std::distance(first, last));
  }

  /// By its tag, or for an adaptor by the graph under it.
  static bool directed(const Graph& g) { return detail::has_direction(g); }

  /// Vertex by vertex, with any loops and repeats.
  template <std::invocable<std::uint64_t, std::uint64_t> Visit>
  static void for_each_edge(const Graph& g, const Visit& visit) {
    const detail::boost_numbering<Graph> number{g};
    for (auto [v, end] = vertices(g); v != end; ++v) {
      const std::uint64_t from = number(*v);
      bool loop_seen = false;  // An undirected loop is in its vertex's list twice.
      for (auto [e, last] = out_edges(*v, g); e != last; ++e) {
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
  /// A container with the vertices in the order of their ids.
  Graph build() { return detail::to_boost<Graph>(*this); }
};

/// A directed compact graph under Boost's `directed_tag`. A tag is fixed when a program
/// is compiled, and the compact graph's is `undirected_tag`. Boost's algorithms follow
/// its real direction all the same; this view is for code that demands the tag:
/// `strong_components`, adaptors such as `filtered_graph`, and your own. The graph must
/// outlive it.
template <vertex_id Id>
class directed_view : detail::boost_lookup::anchor {
 public:
  /// Throws `parameter_error` unless the graph is directed.
  explicit directed_view(const basic_graph<Id>& g) : graph_(&g) {
    detail::require(g.directed(), "directed_view needs a directed graph");
  }
  explicit directed_view(basic_graph<Id>&&) = delete;

  /// The graph under the view.
  [[nodiscard]] const basic_graph<Id>& base() const { return *graph_; }

 private:
  const basic_graph<Id>* graph_;
};

}  // namespace synthgraph
