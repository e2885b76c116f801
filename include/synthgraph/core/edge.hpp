#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <limits>
#include <optional>

#include "synthgraph/core/error.hpp"

namespace synthgraph {

template <class Id>
concept vertex_id = std::same_as<Id, std::uint32_t> || std::same_as<Id, std::uint64_t>;

using vertex = std::uint32_t;

template <vertex_id Id>
struct basic_edge {
  Id source;
  Id target;

  friend auto operator<=>(const basic_edge&, const basic_edge&) = default;
};

using edge = basic_edge<std::uint32_t>;
using edge64 = basic_edge<std::uint64_t>;

/// An edge, or a record that has one in it, such as an event with a time and a label.
template <class Edge>
concept edge_like =
    std::unsigned_integral<decltype(Edge::source)> && std::unsigned_integral<decltype(Edge::target)>;

/// What is known about a graph before its first edge. Vertices are numbered from 0.
struct graph_shape {
  std::uint64_t vertices = 0;
  bool directed = false;
  /// The exact number of edges that will follow, where it is known in advance.
  std::optional<std::uint64_t> edges{};
  /// For a bipartite graph, the size of the side that holds the lower ids.
  std::optional<std::uint64_t> first_side{};

  friend bool operator==(const graph_shape&, const graph_shape&) = default;
};

namespace detail {

__extension__ using uint128 = unsigned __int128;

/// The largest id is kept free, so that loops over vertices end and algorithms have a "none".
template <vertex_id Id>
void require_ids_fit(std::uint64_t vertices) {
  require(vertices <= std::numeric_limits<Id>::max(), "vertices is ", vertices, ", but ", 8 * sizeof(Id),
          "-bit ids allow at most ", std::numeric_limits<Id>::max());
}

inline constexpr vertex no_vertex = std::numeric_limits<vertex>::max();

inline void require_edge_within(std::uint64_t source, std::uint64_t target, std::uint64_t vertices) {
  if (source >= vertices || target >= vertices)
    refuse("edge (", source, ", ", target, ") needs ids below the vertex count ", vertices);
}

}  // namespace detail
}  // namespace synthgraph
