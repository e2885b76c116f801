#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/common_neighbours.hpp"
#include "synthgraph/rewiring/moves.hpp"

namespace synthgraph::detail {

/// The triangles through each vertex; a repeated edge counts as often as it occurs, and a
/// loop not at all.
template <compiled_on_use = void>
std::vector<std::int64_t> multigraph_triangles(const trading_graph& g) {
  std::vector<std::int64_t> triangles(g.vertex_count());
  g.for_each_edge([&](vertex u, vertex v) {
    if (u != v)
      for_each_common(g.neighbours(u), g.neighbours(v),
                      [&](vertex w, std::int64_t copies) {
                        triangles[w] += w != u && w != v ? copies : 0;
                      });
  });
  return triangles;
}

struct triangle_change {
  vertex at;
  std::int64_t count;
};

template <class Graph>
concept has_neighbour_lists = requires(const Graph& g, vertex v) {
  { g.neighbours(v) } -> std::same_as<std::span<const vertex>>;
};

/// Keeps the triangles through each vertex while a graph is edited. It says what a move
/// would do to them, so that a goal can judge it, and `accept` follows if the move is
/// then made. All is in integers, so nothing drifts.
template <has_neighbour_lists Graph>
class triangle_tracker {
 public:
  triangle_tracker(const Graph& g, std::vector<std::int64_t> triangles)
      : graph_(&g), triangles_(std::move(triangles)), marks_(g.vertex_count()) {}

  [[nodiscard]] const std::vector<std::int64_t>& triangles() const { return triangles_; }

  /// In a simple graph: each common neighbour, and then the edge's two ends.
  std::span<const triangle_change> consider(edge_change move) {
    changes_.clear();
    mark_neighbours({move.u, 1});
    for (const vertex w : graph_->neighbours(move.v))
      if (marks_[w] != 0) changes_.push_back({w, move.step});
    unmark_neighbours(move.u);
    const std::int64_t on_the_edge = move.step * std::ssize(changes_);
    changes_.push_back({move.u, on_the_edge});
    changes_.push_back({move.v, on_the_edge});
    return changes_;
  }

  /// A vertex may come several times. `simple` promises that the trade makes two new
  /// edges.
  std::span<const triangle_change> consider(trade move, bool simple) {
    return consider(graph_->corners_of(move), simple);
  }

  std::span<const triangle_change> consider(trade_corners move, bool simple) {
    corners_ = {move.a, move.b, move.c, move.d};
    changes_.clear();
    count_outer_triangles();
    // In a simple graph the four corners hold none, before or after.
    if (!simple) count_inner_triangles();
    return changes_;
  }

  /// Takes in the move that was considered last.
  void accept() {
    for (const auto& [v, count] : changes_) triangles_[v] += count;
  }

 private:
  /// A corner whose neighbours carry its bit in `marks_`.
  struct marked_corner {
    vertex at;
    std::uint8_t bit;
  };
  /// The vertex is joined to one of the marked corners more than once.
  static constexpr std::uint8_t repeated_bit = 4;
  /// Looking one vertex up in a long list takes about as long as scanning this many.
  static constexpr std::uint64_t scans_for_a_search = 48;

  /// Those with one vertex beyond the corners. The two corners with fewer neighbours mark
  /// them, and the other two look for the marks.
  void count_outer_triangles() {
    auto [a, b, c, d] = corners_;
    if (std::uint64_t{graph_->degree(a)} + graph_->degree(c) >
        std::uint64_t{graph_->degree(b)} + graph_->degree(d)) {
      std::swap(a, b);
      std::swap(c, d);
    }
    const marked_corner first{a, 1};
    const marked_corner second{c, 2};
    mark_neighbours(first);
    mark_neighbours(second);
    for (const vertex corner : corners_) marks_[corner] = 0;
    count_for_moved_edge(b, first, second);
    count_for_moved_edge(d, second, first);
    unmark_neighbours(a);
    unmark_neighbours(c);
  }

  void unmark_neighbours(vertex v) {
    std::uint8_t* const marks = marks_.data();
    for (const vertex w : graph_->neighbours(v)) marks[w] = 0;
  }

  void mark_neighbours(marked_corner corner) {
    std::uint8_t* const marks =
        marks_.data();  // A store of a byte would make the compiler load this again.
    vertex previous = no_vertex;
    for (const vertex w : graph_->neighbours(corner.at)) {
      marks[w] |= w == previous ? repeated_bit : corner.bit;
      previous = w;
    }
  }

  [[nodiscard]] std::int64_t edges_from(marked_corner corner, vertex w) const {
    if ((marks_[w] & repeated_bit) != 0) return graph_->multiplicity(corner.at, w);
    return (marks_[w] & corner.bit) != 0 ? 1 : 0;
  }

  /// The edge from `v` leaves one marked corner for the other.
  void count_for_moved_edge(vertex v, marked_corner from, marked_corner to) {
    if (graph_->degree(v) > scans_for_a_search * (std::uint64_t{graph_->degree(from.at)} +
                                                  graph_->degree(to.at))) {
      count_by_search(from.at, v, -1);
      count_by_search(to.at, v, 1);
      return;
    }
    const std::uint8_t* const marks = marks_.data();
    std::int64_t all_lost = 0;
    std::int64_t all_gained = 0;
    for (const vertex w : graph_->neighbours(v)) {
      if (marks[w] == 0) [[likely]]
        continue;
      const std::int64_t lost = from.at == v ? 0 : edges_from(from, w);
      const std::int64_t gained = to.at == v ? 0 : edges_from(to, w);
      if (gained != lost) changes_.push_back({w, gained - lost});
      all_lost += lost;
      all_gained += gained;
    }
    if (all_lost > 0) changes_.push_back({from.at, -all_lost});
    if (all_gained > 0) changes_.push_back({to.at, all_gained});
    if (all_gained != all_lost) changes_.push_back({v, all_gained - all_lost});
  }

  void count_by_search(vertex u, vertex v, std::int64_t sign) {
    if (u == v) return;
    std::int64_t total = 0;
    for_each_common(graph_->neighbours(u), graph_->neighbours(v),
                    [&](vertex w, std::int64_t copies) {
                      if (std::ranges::find(corners_, w) != corners_.end()) return;
                      changes_.push_back({w, sign * copies});
                      total += sign * copies;
                    });
    if (total != 0) changes_.insert(changes_.end(), {{u, total}, {v, total}});
  }

  void count_inner_triangles() {
    const auto [a, b, c, d] = corners_;
    // Without a-c or b-d, every edge among four different corners joins those two pairs,
    // so they hold none.
    const bool different = a != b && a != d && c != b && c != d;
    if (different && graph_->multiplicity(a, c) == 0 && graph_->multiplicity(b, d) == 0)
      return;
    std::array<vertex, 4> distinct = corners_;
    std::ranges::sort(distinct);
    const auto count = static_cast<std::size_t>(
        std::unique(distinct.begin(), distinct.end()) - distinct.begin());
    std::array<std::array<std::int64_t, 4>, 4> before{};
    std::array<std::array<std::int64_t, 4>, 4> after{};
    for (std::size_t k = 1; k < count; ++k) {
      for (std::size_t j = 0; j < k; ++j) {
        const auto is = [&](vertex u, vertex v) {
          return std::min(u, v) == distinct[j] && std::max(u, v) == distinct[k] ? 1 : 0;
        };
        before[j][k] = graph_->multiplicity(distinct[j], distinct[k]);
        after[j][k] = before[j][k] - is(a, b) - is(c, d) + is(c, b) + is(a, d);
        for (std::size_t i = 0; i < j; ++i) {
          const std::int64_t had = before[i][j] * before[i][k] * before[j][k];
          const std::int64_t more = after[i][j] * after[i][k] * after[j][k] - had;
          if (more == 0) continue;
          for (const std::size_t corner : {i, j, k})
            changes_.push_back({distinct[corner], more});
        }
      }
    }
  }

  const Graph* graph_;
  std::vector<std::int64_t> triangles_;
  std::vector<triangle_change> changes_;
  std::vector<std::uint8_t> marks_;  // By vertex, and 0 between moves.
  std::array<vertex, 4> corners_{};
};

}  // namespace synthgraph::detail
