#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>
#include <utility>
#include <vector>

#include "synthgraph/random/uniform.hpp"
#include "synthgraph/rewiring/budgets.hpp"
#include "synthgraph/rewiring/matched_ends.hpp"

// A walk over all simple graphs with the same degrees. Each step is as likely as its
// reverse, and a refused step counts too, so the walk ends on each graph equally often.
namespace synthgraph::detail {

enum class edge_kind : std::uint8_t {
  undirected,
  bipartite,  // Each edge has its source on the first side.
  directed,   // As bipartite: of n vertices, v is the source v and the target n + v.
};

template <std::uniform_random_bit_generator Engine>
class even_walk {
 public:
  /// With two sides, only the sources' ends are traded. They are the first half.
  even_walk(matched_ends& g, edge_kind kind, Engine& engine)
      : graph_(&g),
        engine_(&engine),
        choices_(kind == edge_kind::undirected ? 2 * g.edge_count() : g.edge_count()),
        as_target_(kind == edge_kind::directed ? g.vertex_count() / 2 : 0) {
    if (choices_ == 0) return;
    for (vertex& end : drawn_ahead_) end = uniform_below(engine, choices_);
  }

  /// One for each edge. A tiny graph gets more, since it is cheap to make its law exact.
  [[nodiscard]] vertex steps_in_a_round() const {
    constexpr vertex least_steps = 100;
    const vertex edges = graph_->edge_count();
    return edges < 2 ? 0 : std::max(edges, least_steps);
  }

  /// The trade that it made, if any.
  std::optional<trade> step() {
    // Only a few degree sequences need the turning of triangles at all.
    constexpr unsigned steps_for_a_turn = 8;
    if (as_target_ > 0 && uniform_below(*engine_, steps_for_a_turn) == 0) {
      turn_a_triangle();
      return std::nullopt;
    }
    const trade move{any_end(), any_end()};
    if (!is_free(graph_->at(move.first), graph_->across(move.second)) ||
        !is_free(graph_->at(move.second), graph_->across(move.first)))
      return std::nullopt;
    make(move);
    return move;
  }

  /// From now on, the steps can be taken back.
  void mark() { since_mark_.emplace(); }

  void take_back_last() {
    graph_->make(since_mark_->back());
    since_mark_->pop_back();
  }

  void return_to_mark() {
    while (!since_mark_->empty()) take_back_last();
  }

 private:
  vertex any_end() {
    vertex& slot = drawn_ahead_[taken_++ % drawn_ahead_.size()];
    const vertex end = std::exchange(slot, uniform_below(*engine_, choices_));
    graph_->prefetch_end(slot);
    return end;
  }

  [[nodiscard]] bool is_free(vertex source, vertex target) const {
    return source + as_target_ != target && !graph_->has_edge(source, target);
  }

  void make(trade move) {
    graph_->make(move);
    if (since_mark_) since_mark_->push_back(move);
  }

  /// No trades between simple graphs lead from the cycle u, v, w to its reverse.
  void turn_a_triangle() {
    const matched_ends& g = *graph_;
    const auto has_arc = [&](vertex from, vertex to) {
      return g.has_edge(from, as_target_ + to);
    };
    const vertex first = any_end();
    const vertex u = g.at(first);
    const vertex v = g.across(first) - as_target_;
    const auto degree = static_cast<vertex>(g.neighbours(v).size());
    if (degree == 0) return;
    const vertex second = g.first_end(v) + uniform_below(*engine_, degree);
    const vertex w = g.across(second) - as_target_;
    if (!has_arc(w, u) || has_arc(v, u) || has_arc(w, v) || has_arc(u, w)) return;
    vertex third = g.first_end(w);
    while (g.across(third) != as_target_ + u) ++third;
    make({first, second});
    make({second, third});
  }

  matched_ends* graph_;
  Engine* engine_;
  vertex choices_;
  /// What a directed graph adds to a vertex that is a target; otherwise 0.
  vertex as_target_;
  /// So that they are in the cache when their turn comes.
  std::array<vertex, 8> drawn_ahead_{};
  std::size_t taken_ = 0;
  std::optional<std::vector<trade>> since_mark_;
};

/// A trial tells how many steps are refused, and so how many rounds it takes. To stop
/// after so many trades would favour the graphs that allow more of them.
template <std::uniform_random_bit_generator Engine>
rewiring_budget shuffle_evenly(matched_ends& g, edge_kind kind, Engine& engine,
                               const run_options& run) {
  even_walk walk{g, kind, engine};
  const auto steps = [&] { return walk.steps_in_a_round(); };
  double trades = 0;
  rewire(budgets::trial_shuffle, run, steps, [&](attempt /*now*/) {
    if (walk.step()) ++trades;
  });
  const rewiring_budget budget =
      budgets::even_shuffle(trades / static_cast<double>(budgets::trial_shuffle.rounds) /
                            std::max(steps(), 1U));
  rewire(budget, run, steps, [&](attempt /*now*/) { walk.step(); });
  return budget;
}

}  // namespace synthgraph::detail
