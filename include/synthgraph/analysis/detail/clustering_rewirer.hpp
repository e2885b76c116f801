#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "synthgraph/core/detail/swap_graph.hpp"
#include "synthgraph/random/detail/edge_trades.hpp"

namespace synthgraph::detail {

/// The mean clustering wanted for each group of vertices, and how much each group counts (at most 1).
struct clustering_goal {
  std::vector<vertex> group_of;
  std::vector<double> clustering;
  std::vector<double> weight;
};

/// The triangles through each vertex; a repeated edge counts as often as it occurs, and a loop not at all.
inline std::vector<std::int64_t> multigraph_triangles(const swap_graph& g) {
  std::vector<std::int64_t> triangles(g.vertex_count());
  g.for_each_edge([&](vertex u, vertex v) {
    if (u != v)
      for_each_common(g.neighbours(u), g.neighbours(v),
                      [&](vertex w, std::int64_t copies) { triangles[w] += w != u && w != v ? copies : 0; });
  });
  return triangles;
}

/// Makes the trades that bring the groups' clustering closer to a goal, in weighted L1 distance.
/// A trade is judged from four intersections of neighbour lists, in integers, so that nothing drifts.
class clustering_rewirer {
 public:
  clustering_rewirer(swap_graph& g, const clustering_goal& goal)
      : graph_(&g),
        triangles_(multigraph_triangles(g)),
        members_(g.vertex_count()),
        excess_(goal.clustering.size()),
        change_(excess_.size()),
        marks_(g.vertex_count()) {
    constexpr double unit = 0x1p46;
    std::vector<double> sizes(excess_.size());
    for (const vertex group : goal.group_of) ++sizes[group];
    for (std::size_t group = 0; group < sizes.size(); ++group)
      if (sizes[group] > 0)
        excess_[group] = -std::llround(unit * goal.weight[group] * goal.clustering[group]);
    for (const std::int64_t wanted : excess_) scale_ -= static_cast<double>(wanted);
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      const vertex group = goal.group_of[v];
      const double pairs = g.degree(v) * (g.degree(v) - 1.0) / 2;
      members_[v] = {pairs > 0 ? std::llround(unit * goal.weight[group] / (pairs * sizes[group])) : 0, group};
      excess_[group] += members_[v].worth * triangles_[v];
    }
  }

  [[nodiscard]] const std::vector<std::int64_t>& triangles() const { return triangles_; }
  [[nodiscard]] bool wants_more(vertex v) const { return excess_[members_[v].group] < 0; }

  /// The paper's D: the distance from the goal, relative to the goal.
  [[nodiscard]] double distance() const {
    double sum = 0;
    for (const std::int64_t excess : excess_) sum += static_cast<double>(std::abs(excess));
    return sum / std::max(scale_, 1.0);
  }

  /// Makes the trade if it helps. With `simple`, one that would make a loop or a repeat is refused.
  bool try_trade(trade_proposals::trade proposed, bool simple) {
    const auto [first, second] = proposed;
    swap_graph& g = *graph_;
    if (simple ? !g.makes_new_edges(first, second) : !g.changes_anything(first, second)) return false;
    corners_ = {g.at(first), g.across(first), g.at(second), g.across(second)};
    changes_.clear();
    count_outer_triangles();
    if (!simple) count_inner_triangles();  // In a simple graph the four corners hold none, before or after.
    if (gain() <= 0) return false;
    for (const auto& [v, count] : changes_) {
      triangles_[v] += count;
      excess_[members_[v].group] += members_[v].worth * count;
    }
    g.trade(first, second);
    return true;
  }

 private:
  struct member {
    std::int64_t worth;  // Of one triangle through the vertex, to its group's weighted mean.
    vertex group;
  };
  struct triangle_change {
    vertex at;
    std::int64_t count;
  };

  /// A corner whose neighbours carry its bit in `marks_`.
  struct marked_corner {
    vertex at;
    std::uint8_t bit;
  };
  /// The vertex is joined to one of the marked corners more than once.
  static constexpr std::uint8_t repeated_bit = 4;
  /// Looking one vertex up in a long list takes about as long as scanning this many.
  static constexpr std::uint64_t scans_for_a_search = 48;

  /// Those with one vertex beyond the corners. The two corners with fewer neighbours mark them, and the other
  /// two look for the marks.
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
    std::uint8_t* const marks = marks_.data();
    for (const vertex w : graph_->neighbours(a)) marks[w] = 0;
    for (const vertex w : graph_->neighbours(c)) marks[w] = 0;
  }

  void mark_neighbours(marked_corner corner) {
    std::uint8_t* const marks = marks_.data();  // A store of a byte would make the compiler load this again.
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
    if (graph_->degree(v) >
        scans_for_a_search * (std::uint64_t{graph_->degree(from.at)} + graph_->degree(to.at))) {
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
    for_each_common(graph_->neighbours(u), graph_->neighbours(v), [&](vertex w, std::int64_t copies) {
      if (std::ranges::find(corners_, w) != corners_.end()) return;
      changes_.push_back({w, sign * copies});
      total += sign * copies;
    });
    if (total != 0) changes_.insert(changes_.end(), {{u, total}, {v, total}});
  }

  void count_inner_triangles() {
    const auto [a, b, c, d] = corners_;
    // Without a-c or b-d, every edge among four different corners joins those two pairs, so they hold none.
    const bool different = a != b && a != d && c != b && c != d;
    if (different && graph_->multiplicity(a, c) == 0 && graph_->multiplicity(b, d) == 0) return;
    std::array<vertex, 4> distinct = corners_;
    std::ranges::sort(distinct);
    const auto count =
        static_cast<std::size_t>(std::unique(distinct.begin(), distinct.end()) - distinct.begin());
    std::array<std::array<std::int64_t, 4>, 4> before{};
    std::array<std::array<std::int64_t, 4>, 4> after{};
    for (std::size_t k = 1; k < count; ++k) {
      for (std::size_t j = 0; j < k; ++j) {
        const auto is = [&](vertex u, vertex v) {
          return std::min(u, v) == distinct[j] && std::max(u, v) == distinct[k] ? 1 : 0;
        };
        before[j][k] = graph_->multiplicity(distinct[j], distinct[k]);
        after[j][k] = before[j][k] - is(a, b) - is(c, d) + is(c, b) + is(a, d);
        for (std::size_t i = 0; i < j; ++i)
          if (const std::int64_t more =
                  after[i][j] * after[i][k] * after[j][k] - before[i][j] * before[i][k] * before[j][k];
              more != 0)
            changes_.insert(changes_.end(), {{distinct[i], more}, {distinct[j], more}, {distinct[k], more}});
      }
    }
  }

  std::int64_t gain() {
    for (const auto& [v, count] : changes_) change_[members_[v].group] += members_[v].worth * count;
    std::int64_t total = 0;
    for (const auto& [v, count] : changes_) {
      const vertex group = members_[v].group;
      total += std::abs(excess_[group]) - std::abs(excess_[group] + std::exchange(change_[group], 0));
    }
    return total;
  }

  swap_graph* graph_;
  std::vector<std::int64_t> triangles_;
  std::vector<member> members_;
  std::vector<std::int64_t> excess_;  // By group.
  std::vector<std::int64_t> change_;
  std::vector<triangle_change> changes_;
  std::vector<std::uint8_t> marks_;  // By vertex, and 0 between trades.
  std::array<vertex, 4> corners_{};
  double scale_ = 0;
};

/// Rewires a simple graph for up to `rounds` attempts for each movable edge, and stops once the distance is
/// below `close_enough`. A random trade almost never closes a triangle, so where more are wanted it aims at
/// one.
template <std::uniform_random_bit_generator Engine>
void rewire_aimed(const swap_graph& g, clustering_rewirer& rewirer, const trade_proposals& proposals,
                  std::uint64_t rounds, double close_enough, Engine& engine, const run_options& run) {
  for (std::uint64_t round = 0; round < rounds && rewirer.distance() > close_enough; ++round) {
    for (vertex edge_end = 0; edge_end < g.end_count(); edge_end += 2) {
      if (edge_end % 16384 == 0) run.checkpoint({"rewiring", round, rounds});
      const vertex end = edge_end + uniform_below(engine, 2U);
      const bool aim = rewirer.wants_more(g.at(end)) || uniform_below(engine, 2U) == 0;
      rewirer.try_trade(aim ? proposals.closing(end, engine)
                            : trade_proposals::trade{end, proposals.partner_for(end, engine)},
                        true);
    }
  }
}

}  // namespace synthgraph::detail
