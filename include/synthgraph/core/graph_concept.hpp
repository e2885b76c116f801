#pragma once

#include <concepts>
#include <cstdint>
#include <ranges>

namespace synthgraph {
namespace detail {

struct edge_visitor_archetype {
  void operator()(std::uint64_t source, std::uint64_t target) const;
};

template <class Graph>
concept has_graph_members = requires(const Graph& g) {
  g.vertex_count();
  g.directed();
  g.for_each_edge(edge_visitor_archetype{});
};

}  // namespace detail

/// How the library reads a graph. A type with the members `vertex_count()`, `directed()`
/// and `for_each_edge(visit)` needs nothing more; for any other, specialise this with the
/// three functions below. `for_each_edge` calls `visit(source, target)` with ids from 0,
/// once for each edge.
template <class Graph>
struct graph_adapter {};

template <detail::has_graph_members Graph>
struct graph_adapter<Graph> {
  /// Calls the member.
  static std::uint64_t vertex_count(const Graph& g) { return g.vertex_count(); }
  /// Calls the member.
  static bool directed(const Graph& g) { return g.directed(); }
  /// Calls the member.
  template <std::invocable<std::uint64_t, std::uint64_t> Visit>
  static void for_each_edge(const Graph& g, const Visit& visit) {
    g.for_each_edge(visit);
  }
};

// One requirement for each concept, so that a compiler names the one that is missing.
namespace detail {

template <class Graph>
concept adapter_has_vertex_count = requires(const Graph& g) {
  { graph_adapter<Graph>::vertex_count(g) } -> std::convertible_to<std::uint64_t>;
};

template <class Graph>
concept adapter_has_directed = requires(const Graph& g) {
  { graph_adapter<Graph>::directed(g) } -> std::convertible_to<bool>;
};

template <class Graph>
concept adapter_has_for_each_edge = requires(const Graph& g) {
  graph_adapter<Graph>::for_each_edge(g, edge_visitor_archetype{});
};

}  // namespace detail

/// Anything that models and metrics accept as a graph: see `graph_adapter`.
template <class Graph>
concept graph_like =
    detail::adapter_has_vertex_count<Graph> && detail::adapter_has_directed<Graph> &&
    detail::adapter_has_for_each_edge<Graph>;

/// A set of graphs, such as a `std::vector<graph>`.
template <class Range>
concept graph_collection = std::ranges::random_access_range<const Range> &&
                           std::ranges::sized_range<const Range> &&
                           graph_like<std::ranges::range_value_t<Range>>;

}  // namespace synthgraph
