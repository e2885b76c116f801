#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/core/edge.hpp"

namespace synthgraph {

/// Edges as they came, in order, with any loops and repeats. It is both a graph and a sink.
template <vertex_id Id>
struct basic_edge_list {
  std::uint64_t vertices = 0;
  bool is_directed = false;
  std::vector<basic_edge<Id>> edges{};

  [[nodiscard]] std::uint64_t vertex_count() const { return vertices; }
  [[nodiscard]] bool directed() const { return is_directed; }

  template <std::invocable<Id, Id> Visit>
  void for_each_edge(const Visit& visit) const {
    for (const auto& [source, target] : edges) visit(source, target);
  }

  void begin(const graph_shape& shape) {
    detail::require_ids_fit<Id>(shape.vertices);
    vertices = shape.vertices;
    is_directed = shape.directed;
    edges.clear();
    // With the compact graph that is usually made from it.
    detail::require_memory(4.0 * sizeof(Id) * static_cast<double>(shape.edges.value_or(0)),
                           "holding this graph", "generate_into() streams it to a sink");
    detail::reserve_large(edges, shape.edges.value_or(0));
  }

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

  friend bool operator==(const basic_edge_list&, const basic_edge_list&) = default;
};

using edge_list = basic_edge_list<std::uint32_t>;
using edge_list64 = basic_edge_list<std::uint64_t>;

}  // namespace synthgraph
