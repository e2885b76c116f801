#pragma once

#include <algorithm>
#include <random>
#include <vector>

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

/// Rewires a simple graph until it is close enough to its goal. A random trade almost
/// never closes a triangle, so where more are wanted it aims at one.
template <std::uniform_random_bit_generator Engine>
void rewire_aimed(const trading_graph& g, group_clustering_goal& goal,
                  const trade_proposals& proposals, rewiring_budget budget,
                  Engine& engine, const run_options& run) {
  const auto plan = [&] {
    return goal.distance() > budgets::close_enough ? g.movable_count() : 0;
  };
  rewire(budget, run, plan, [&](attempt now) {
    const vertex end = 2 * now.number + uniform_below(engine, 2U);
    const bool aim = goal.wants_more(g.at(end)) || uniform_below(engine, 2U) == 0;
    const trade move = aim ? proposals.closing(end, engine)
                           : trade{end, proposals.partner_for(end, engine)};
    goal.try_trade(move, true);
  });
}

}  // namespace synthgraph::detail
