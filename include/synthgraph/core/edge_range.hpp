#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <limits>
#include <ranges>
#include <tuple>

#include "synthgraph/core/edge.hpp"
#include "synthgraph/core/graph_concept.hpp"

namespace synthgraph {

namespace detail {

template <class Pair>
concept pair_of_ids = requires { requires std::tuple_size<Pair>::value == 2; } &&
                      std::integral<std::tuple_element_t<0, Pair>> &&
                      std::integral<std::tuple_element_t<1, Pair>>;

template <class Range>
concept range_of_edges =
    !has_graph_members<Range> && std::ranges::forward_range<const Range> &&
    (edge_like<std::ranges::range_value_t<const Range>> ||
     pair_of_ids<std::ranges::range_value_t<const Range>>);

template <std::integral Id>
std::uint64_t checked_id(Id id) {
  if constexpr (std::signed_integral<Id>)
    require(id >= 0, "an edge has the id ", +id, ", but ids must be at least 0");
  const auto wide = static_cast<std::uint64_t>(id);
  require(wide < std::numeric_limits<std::uint64_t>::max(), "an edge has the id ", wide,
          ", but ids must be below that");
  return wide;
}

}  // namespace detail

/// A range of edges, or of pairs of integers, is an undirected graph whose vertices go up
/// to its largest id. `graph{pairs, direction::directed}` reads it as directed.
template <detail::range_of_edges Range>
struct graph_adapter<Range> {
  /// The largest id plus 1, from a pass over the range.
  static std::uint64_t vertex_count(const Range& edges) {
    std::uint64_t count = 0;
    for_each_edge(edges, [&](std::uint64_t u, std::uint64_t v) {
      count = std::max(count, std::max(u, v) + 1);
    });
    return count;
  }

  /// Never.
  static bool directed(const Range& /*edges*/) { return false; }

  /// In the range's order. Throws `parameter_error` for a negative id.
  template <std::invocable<std::uint64_t, std::uint64_t> Visit>
  static void for_each_edge(const Range& edges, const Visit& visit) {
    for (const auto& next : edges) {
      if constexpr (edge_like<std::ranges::range_value_t<const Range>>) {
        visit(detail::checked_id(next.source), detail::checked_id(next.target));
      } else {
        const auto& [source, target] = next;
        visit(detail::checked_id(source), detail::checked_id(target));
      }
    }
  }
};

}  // namespace synthgraph
