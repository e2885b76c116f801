#pragma once

#include <concepts>
#include <utility>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/sink.hpp"

namespace synthgraph {

/// The sink behind `generate<Graph>`. Specialise it with a `build()` that returns the
/// finished graph.
template <class Graph>
struct graph_builder {};

/// Keeps the order, the loops and the repeats.
template <vertex_id Id>
struct graph_builder<basic_edge_list<Id>> : basic_edge_list<Id> {
  /// Moves the list out.
  basic_edge_list<Id> build() { return std::move(*this); }
};

/// Gathers the edges in a list first.
template <vertex_id Id>
struct graph_builder<basic_graph<Id>> : basic_edge_list<Id> {
  /// Drops the loops and the repeats.
  basic_graph<Id> build() {
    return basic_graph<Id>{static_cast<const basic_edge_list<Id>&>(*this)};
  }
};

/// A type that `generate` and `graph_cast` can return: see `graph_builder`.
template <class Graph>
concept buildable_graph = requires(graph_builder<Graph>& builder) {
  { builder.build() } -> std::same_as<Graph>;
};

/// Converts between graph types: the compact graph, edge lists, Boost.Graph's containers,
/// Eigen matrices.
template <buildable_graph To, graph_like From>
To graph_cast(const From& g) {
  graph_builder<To> builder;
  copy_into<std::uint64_t>(builder, g);
  return builder.build();
}

}  // namespace synthgraph
