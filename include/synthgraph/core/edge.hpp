#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include "synthgraph/core/error.hpp"

namespace synthgraph {

/// The types that vertices are numbered in.
template <class Id>
concept vertex_id = std::same_as<Id, std::uint32_t> || std::same_as<Id, std::uint64_t>;

/// The usual id. Its largest value is never a vertex.
using vertex = std::uint32_t;

/// Two vertices. In an undirected graph their order means nothing.
template <vertex_id Id>
struct basic_edge {
  /// Where the edge starts.
  Id source;
  /// Where it ends.
  Id target;

  /// Orders by the source, and then by the target.
  friend auto operator<=>(const basic_edge&, const basic_edge&) = default;
};

/// With the usual ids.
using edge = basic_edge<std::uint32_t>;
/// For graphs with 2^32 vertices or more.
using edge64 = basic_edge<std::uint64_t>;

/// An edge, or a record that has one in it, such as an event with a time and a label.
template <class Edge>
concept edge_like = std::unsigned_integral<decltype(Edge::source)> &&
                    std::unsigned_integral<decltype(Edge::target)>;

#if !defined(__SIZEOF_INT128__)
#error "synthgraph needs 128-bit integers, which GCC and Clang have on 64-bit targets"
#endif

namespace detail {
__extension__ using uint128 = unsigned __int128;
}

/// Part `index` of `count`, from 0. The parts in order are exactly the whole.
struct shard {
  /// Below `count`.
  std::uint64_t index = 0;
  /// The number of parts, at least 1.
  std::uint64_t count = 1;

  /// Of `total` blocks, the first that belongs to this part and the first that does not.
  template <compiled_on_use = void>
  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> range(std::uint64_t total) const {
    detail::require(index < count, "the shard is ", index, "/", count,
                    ", but its index must be below its count");
    const auto start = [&](std::uint64_t part) {
      return static_cast<std::uint64_t>(detail::uint128{total} * part / count);
    };
    return {start(index), start(index + 1)};
  }

  /// True if all members are equal.
  friend bool operator==(const shard&, const shard&) = default;
};

/// What is known about a graph before its first edge. Vertices are numbered from 0.
struct graph_shape {
  /// Their number, isolated ones included.
  std::uint64_t vertices = 0;
  /// Whether each edge leads only from its source to its target.
  bool directed = false;
  /// The exact number of edges that will follow, where it is known in advance.
  std::optional<std::uint64_t> edges{};
  /// For a bipartite graph, the size of the side that holds the lower ids.
  std::optional<std::uint64_t> first_side{};
  /// Where a model could only come near what was asked, a sentence that says so.
  std::string note{};
  /// If only a shard follows: which one, and the number of edges in all shards if that is
  /// known.
  shard part{};
  /// The edges in all shards, if that is known.
  std::optional<std::uint64_t> total_edges{};
  /// Whether an edge may come more than once. Unset: a writer that must say so finds out,
  /// by holding the edges.
  std::optional<bool> repeats{};

  /// `repeats` is a hint about the edges to come, and no part of the shape.
  friend bool operator==(const graph_shape& a, const graph_shape& b) {
    const auto facts = [](const graph_shape& s) {
      return std::tie(s.vertices, s.directed, s.edges, s.first_side, s.note, s.part,
                      s.total_edges);
    };
    return facts(a) == facts(b);
  }
};

namespace detail {

/// The largest id is kept free, so that loops over vertices end and algorithms have a
/// "none".
template <vertex_id Id>
void require_ids_fit(std::uint64_t vertices) {
  require(vertices <= std::numeric_limits<Id>::max(), "vertices is ", vertices, ", but ",
          8 * sizeof(Id), "-bit ids allow at most ", std::numeric_limits<Id>::max());
}

inline constexpr vertex no_vertex = std::numeric_limits<vertex>::max();

inline void require_edge_within(std::uint64_t source, std::uint64_t target,
                                std::uint64_t vertices) {
  if (source >= vertices || target >= vertices)
    refuse("edge (", source, ", ", target, ") needs ids below the vertex count ",
           vertices);
}

}  // namespace detail
}  // namespace synthgraph
