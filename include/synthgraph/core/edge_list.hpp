#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/core/edge.hpp"

namespace synthgraph {

/// Edges as they came, in order, with any loops and repeats. It is both a graph and a
/// sink.
template <vertex_id Id>
struct basic_edge_list {
  /// Every id must be below this.
  std::uint64_t vertices = 0;
  /// Whether each edge leads only from its source to its target.
  bool is_directed = false;
  /// In the order in which they came.
  std::vector<basic_edge<Id>> edges{};

  /// As `graph_like` asks.
  [[nodiscard]] std::uint64_t vertex_count() const { return vertices; }
  /// As `graph_like` asks.
  [[nodiscard]] bool directed() const { return is_directed; }

  /// In their order, loops and repeats included.
  template <std::invocable<Id, Id> Visit>
  void for_each_edge(const Visit& visit) const {
    for (const auto& [source, target] : edges) visit(source, target);
  }

  /// Drops any edges and makes room. Throws `parameter_error` if the ids or the memory do
  /// not suffice.
  void begin(const graph_shape& shape) {
    detail::require_ids_fit<Id>(shape.vertices);
    vertices = shape.vertices;
    is_directed = shape.directed;
    edges.clear();
    // With the compact graph that is usually made from it.
    detail::require_memory(
        4.0 * sizeof(Id) * static_cast<double>(shape.edges.value_or(0)),
        "holding this graph", "generate_into() streams it to a sink");
    detail::reserve_large(edges, shape.edges.value_or(0));
  }

  /// Appends the edges, without any other members that they have.
  template <edge_like Edge>
  void write(std::span<const Edge> block) {
    if constexpr (std::same_as<Edge, basic_edge<Id>>) {
      edges.insert(edges.end(), block.begin(), block.end());
    } else {
      for (const Edge& next : block) {
        detail::require_edge_within(next.source, next.target, vertices);
        edges.push_back({static_cast<Id>(next.source), static_cast<Id>(next.target)});
      }
    }
  }

  /// True if the same edges come in the same order, among the same vertices.
  friend bool operator==(const basic_edge_list&, const basic_edge_list&) = default;
};

/// With the usual ids.
using edge_list = basic_edge_list<std::uint32_t>;
/// For graphs with 2^32 vertices or more.
using edge_list64 = basic_edge_list<std::uint64_t>;

}  // namespace synthgraph
