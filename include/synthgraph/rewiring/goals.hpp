#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/rewiring/budgets.hpp"
#include "synthgraph/rewiring/triangle_tracker.hpp"

// What judges a move.
namespace synthgraph::detail {

/// A mean clustering coefficient for a whole simple graph, whose degrees change. The
/// graph must start without triangles. Figures are sums over the vertices.
template <has_neighbour_lists Graph>
class mean_clustering_goal {
 public:
  mean_clustering_goal(const Graph& g, double clustering)
      : graph_(&g),
        tracker_(g, std::vector<std::int64_t>(g.vertex_count())),
        wanted_(clustering * g.vertex_count()) {}

  [[nodiscard]] double wanted() const { return wanted_; }
  [[nodiscard]] double reached() const { return reached_; }
  [[nodiscard]] double distance() const { return std::abs(reached_ - wanted_); }

  /// What the move would add to `reached()`.
  double effect_of(edge_change move) {
    double total = 0;
    for (const auto [v, count] : tracker_.consider(move)) {
      const std::int64_t degree = graph_->degree(v);
      if (v == move.u || v == move.v) {
        const std::int64_t triangles = tracker_.triangles()[v];
        total += coefficient(triangles + count, degree + move.step) -
                 coefficient(triangles, degree);
      } else {
        total += coefficient(count, degree);
      }
    }
    return total;
  }

  /// Comes just before the graph itself is changed.
  void record(edge_change move) {
    reached_ += effect_of(move);
    tracker_.accept();
  }

 private:
  static double coefficient(std::int64_t triangles, std::int64_t degree) {
    if (degree < 2) return 0;
    return static_cast<double>(2 * triangles) /
           static_cast<double>(degree * (degree - 1));
  }

  const Graph* graph_;
  triangle_tracker<Graph> tracker_;
  double wanted_;
  double reached_ = 0;
};

/// The mean clustering wanted for each group of vertices, and how much each group counts
/// (at most 1).
struct clustering_targets {
  std::vector<vertex> group_of;
  std::vector<double> clustering;
  std::vector<double> weight;
};

/// A clustering for each group of vertices, whose degrees stay. The distance is weighted
/// L1, in integers.
class group_clustering_goal {
 public:
  template <compiled_on_use = void>
  group_clustering_goal(trading_graph& g, const clustering_targets& targets)
      : graph_(&g),
        tracker_(g, multigraph_triangles(g)),
        members_(large_vector<member>(g.vertex_count())),
        excess_(targets.clustering.size()),
        change_(excess_.size()) {
    // Fine enough for one triangle at a hub, and coarse enough that no sum overflows.
    constexpr double unit = 0x1p46;
    std::vector<double> sizes(excess_.size());
    for (const vertex group : targets.group_of) ++sizes[group];
    for (std::size_t group = 0; group < sizes.size(); ++group)
      if (sizes[group] > 0)
        excess_[group] =
            -std::llround(unit * targets.weight[group] * targets.clustering[group]);
    for (const std::int64_t lacking : excess_) {
      scale_ -= static_cast<double>(lacking);
      slack_.push_back(-budgets::close_enough * static_cast<double>(lacking));
    }
    const double slack_of_an_end =
        budgets::close_enough * scale_ / std::max<vertex>(g.end_count(), 1);
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      const vertex group = targets.group_of[v];
      const double pairs = g.degree(v) * (g.degree(v) - 1.0) / 2;
      const double worth =
          pairs > 0 ? unit * targets.weight[group] / (pairs * sizes[group]) : 0;
      members_[v] = {std::llround(worth), group};
      excess_[group] += members_[v].worth * triangles()[v];
      slack_[group] += slack_of_an_end * static_cast<double>(g.ends_at(v).size());
    }
  }

  [[nodiscard]] const std::vector<std::int64_t>& triangles() const {
    return tracker_.triangles();
  }
  [[nodiscard]] bool wants_more(vertex v) const { return excess_[members_[v].group] < 0; }

  /// Whether the vertex's group is close to its goal, or has too little to gain for the
  /// work that its ends would take.
  [[nodiscard]] bool is_settled(vertex v) const {
    const vertex group = members_[v].group;
    return static_cast<double>(std::abs(excess_[group])) <= slack_[group];
  }

  /// Nakajima and Shudo's D: the distance from the goal, relative to the goal.
  [[nodiscard]] double distance() const {
    double sum = 0;
    for (const std::int64_t excess : excess_)
      sum += static_cast<double>(std::abs(excess));
    return sum / std::max(scale_, 1.0);
  }

  /// What one thread needs to judge trades.
  struct alignas(64) scratch {
    triangle_tracker<trading_graph> tracker;
    std::vector<std::int64_t> change;
  };
  [[nodiscard]] scratch new_scratch() const { return {{*graph_, {}}, change_}; }

  void prefetch_member(vertex v) const { prefetch(&members_[v]); }

  /// Whether the trade would help, and keep the graph simple. Threads may ask at once.
  template <compiled_on_use = void>
  [[nodiscard]] bool is_helped_by(trade_corners move, scratch& own) const {
    return graph_->makes_new_edges(move) &&
           gain(own.tracker.consider(move, true), own.change) > 0;
  }

  /// Makes the trade if it helps. With `simple`, one that would make a loop or a repeat
  /// is refused.
  template <compiled_on_use = void>
  bool try_trade(trade move, bool simple) {
    if (!graph_->allows(move, simple)) return false;
    const std::span<const triangle_change> changes = tracker_.consider(move, simple);
    if (gain(changes, change_) <= 0) return false;
    for (const auto& [v, count] : changes)
      excess_[members_[v].group] += members_[v].worth * count;
    tracker_.accept();
    graph_->make(move);
    return true;
  }

 private:
  struct member {
    /// Of one triangle through the vertex, to its group's weighted mean.
    std::int64_t worth;
    vertex group;
  };

  std::int64_t gain(std::span<const triangle_change> changes,
                    std::vector<std::int64_t>& by_group) const {
    for (const auto& [v, count] : changes)
      by_group[members_[v].group] += members_[v].worth * count;
    std::int64_t total = 0;
    for (const auto& [v, count] : changes) {
      const vertex group = members_[v].group;
      total += std::abs(excess_[group]) - std::abs(excess_[group] + by_group[group]);
      by_group[group] = 0;
    }
    return total;
  }

  trading_graph* graph_;
  triangle_tracker<trading_graph> tracker_;
  std::vector<member> members_;
  std::vector<std::int64_t> excess_;  // By group.
  std::vector<std::int64_t> change_;  // By group, and 0 between trades.
  std::vector<double> slack_;         // By group.
  double scale_ = 0;
};

}  // namespace synthgraph::detail
