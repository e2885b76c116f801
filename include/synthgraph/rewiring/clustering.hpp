#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "synthgraph/core/parallel.hpp"
#include "synthgraph/random/rng_traits.hpp"
#include "synthgraph/rewiring/aimed_proposals.hpp"
#include "synthgraph/rewiring/budgets.hpp"
#include "synthgraph/rewiring/goals.hpp"
#include "synthgraph/rewiring/proposals.hpp"

// Rewirings that keep the degrees, and lose or steer the clustering.
namespace synthgraph::detail {

/// Random trades, until the first edges are forgotten. Without `simple` they may make
/// loops and repeats.
template <std::uniform_random_bit_generator Engine>
void shuffle_edges(trading_graph& g, const trade_proposals& proposals, bool simple,
                   Engine& engine, const run_options& run) {
  const auto one_for_each_edge = [&] { return g.movable_count(); };
  rewire(budgets::shuffling, run, one_for_each_edge, [&](attempt /*now*/) {
    const trade move = proposals.uniform(engine);
    if (g.allows(move, simple)) g.make(move);
  });
}

/// Nakajima and Shudo's Algorithm 6: random trades within the targets' groups, of which
/// the helpful ones stay.
template <std::uniform_random_bit_generator Engine>
void rewire_as_published(trading_graph& g, const clustering_targets& targets,
                         rewiring_budget budget, Engine& engine, const run_options& run) {
  const trade_proposals proposals{g, targets.group_of};
  group_clustering_goal goal{g, targets};
  // A trade leaves each end in its class, so proposals can be drawn ahead. Their cache
  // misses then overlap.
  constexpr vertex drawn_ahead = 32;
  std::vector<trade> coming;
  const auto draw_ahead = [&](vertex attempts_left) {
    coming.resize(std::min(drawn_ahead, attempts_left));
    for (trade& next : coming) next = proposals.uniform(engine);
    for (const auto [first, second] : coming) {
      g.prefetch_edge(first);
      g.prefetch_edge(second);
    }
  };
  const auto one_for_each_edge = [&] { return g.movable_count(); };
  rewire(budget, run, one_for_each_edge, [&](attempt now) {
    if (now.number % drawn_ahead == 0) draw_ahead(g.movable_count() - now.number);
    goal.try_trade(coming[now.number % drawn_ahead], false);
  });
}

/// A trade that would have helped when it was judged.
class judged_trade {
 public:
  /// Finding the ends takes as long as making the trade, so the judging thread does it.
  judged_trade(const trading_graph& g, trade_corners corners)
      : corners_(corners),
        move_{g.end_of({corners.a, corners.b}), g.end_of({corners.c, corners.d})} {}

  /// Makes it if its edges are still there, and it still helps.
  template <compiled_on_use = void>
  void try_again(const trading_graph& g, group_clustering_goal& goal) const {
    if (move_.first == no_vertex || move_.second == no_vertex) return;
    if (g.corners_of(move_) == corners_) goal.try_trade(move_, true);
  }

 private:
  trade_corners corners_;
  trade move_;
};

/// Rewires a simple graph until it is close enough to its goal. Trades stay within the
/// classes, and a round has about one for each movable edge.
///
/// Few trades help, so nearly all the work is to judge them. That is done in parallel,
/// for a batch of vertices at a time, while the graph stands still. Those that would help
/// are then judged again and made, in order, so the threads do not change the result.
template <std::uniform_random_bit_generator Engine>
void rewire_aimed(const trading_graph& g, group_clustering_goal& goal,
                  const std::vector<vertex>& class_of, rewiring_budget budget,
                  Engine& engine, const run_options& run) {
  // A batch takes milliseconds, so threads start cheaply. In a small graph it is a small
  // share, so that what was judged still holds when it is made.
  constexpr vertex vertices_in_a_part = 256;
  constexpr std::uint64_t most_parts_in_a_batch = 64;
  constexpr std::uint64_t least_batches = 16;
  const std::uint64_t parts = blocks_of(g.vertex_count(), vertices_in_a_part);
  const std::uint64_t parts_in_a_batch =
      std::min(parts / least_batches + 1, most_parts_in_a_batch);
  const aimed_proposals proposals{g, goal, class_of};
  std::vector scratch(worker_count(parts_in_a_batch, run), goal.new_scratch());
  std::vector near(scratch.size(), surroundings{g});
  std::vector<std::vector<judged_trade>> helpful(parts_in_a_batch);
  const run_options silent{.threads = run.threads, .stop = run.stop};
  const auto plan = [&] {
    const bool is_far = goal.distance() > budgets::close_enough;
    return is_far ? blocks_of(parts, parts_in_a_batch) : 0;
  };
  const auto try_batch = [&](attempt now) {
    const std::uint64_t chance = random_bits(engine);
    parallel_for(helpful.size(), silent, "", [&](std::uint64_t i, unsigned worker) {
      const std::uint64_t part = now.number * parts_in_a_batch + i;
      default_engine own{hash_pair(chance, i)};
      helpful[i].clear();
      const auto judge = [&](trade_corners move) {
        if (goal.is_helped_by(move, scratch[worker])) helpful[i].emplace_back(g, move);
      };
      proposals.for_vertices(part * vertices_in_a_part, vertices_in_a_part, near[worker],
                             own, judge);
    });
    for (const std::vector<judged_trade>& moves : helpful)
      for (const judged_trade& move : moves) move.try_again(g, goal);
  };
  constexpr std::uint64_t batches_between_checkpoints = 1;
  rewire(budget, run, plan, try_batch, batches_between_checkpoints);
}

}  // namespace synthgraph::detail
