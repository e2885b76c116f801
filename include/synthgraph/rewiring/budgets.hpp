#pragma once

#include <algorithm>
#include <cstdint>

#include "synthgraph/rewiring/driver.hpp"

// How much work each rewiring gets. A change to any of these changes the graph that a
// seed gives.
namespace synthgraph::detail::budgets {

/// Twenty trades for each edge: about twice what it takes to forget the degrees' first
/// pairing.
inline constexpr rewiring_budget shuffling{"shuffling edges", 20};

/// Enough to leave the first graph behind, and to see how many trades are refused.
inline constexpr rewiring_budget trial_shuffle{"shuffling edges", 3};

/// The rounds after the trial, from the share of its steps that made a trade.
inline rewiring_budget even_shuffle(double accepted) {
  // Each edge then moves about ten times.
  constexpr double trades_for_an_edge = 5;
  // Where fewer than one step in twenty succeeds, most edges are the same in all graphs.
  constexpr double least_accepted = 0.05;
  const double rounds = trades_for_an_edge / std::max(accepted, least_accepted);
  return {"shuffling edges", static_cast<std::uint64_t>(rounds) + 1};
}

/// The vertices that the searches may visit while a graph is kept connected.
inline std::uint64_t visits_to_stay_connected(std::uint64_t edges) {
  // A graph with a tenth more edges than a tree needs less.
  constexpr std::uint64_t for_an_edge = 2000;
  // A few seconds, in which any graph of a thousand vertices is done.
  constexpr std::uint64_t for_any_graph = 200'000'000;
  return std::max(for_an_edge * edges, for_any_graph);
}

/// One visit to each edge. A loop or repeat that so many trades cannot move is at a
/// vertex that is nearly full.
inline constexpr rewiring_budget removing_repeats{"removing repeats", 1};
inline constexpr int tries_for_a_repeat = 200;
/// The first of those keep the mixing between classes. More would rarely succeed.
inline constexpr int tries_within_a_class = 30;

/// Trades that stay inside a cluster. Each round clears most of what the one before has
/// left.
inline constexpr rewiring_budget removing_repeats_nearby{"removing repeats", 6};
inline constexpr int tries_nearby = 12;

/// Each round places most of the edges that are still missing, even in a graph that is
/// nearly complete.
inline constexpr rewiring_budget placing_last_edges{"placing the last edges", 50};
inline constexpr std::uint64_t draws_for_a_last_edge = 20;

/// A trade between two bridges cuts off another piece, so joining takes a few rounds.
inline constexpr rewiring_budget reconnecting{"reconnecting", 40};

/// Nakajima and Shudo's R_C: random trades for each edge.
inline constexpr rewiring_budget published_clustering{"rewiring", 500};

/// Aimed trades stop at this distance from their goal, which is below the noise between
/// two samples.
inline constexpr double close_enough = 0.005;

/// Aimed trades for each edge of a dK-graph, whose goal is exact and so worth more work
/// than an estimate.
inline constexpr rewiring_budget dk_clustering{"rewiring", 100};

/// Aimed trades for each edge that restoration adds. The late rounds gain little.
inline constexpr rewiring_budget restored_clustering{"rewiring", 30};

/// Trades for each edge end of a graph from replacement rules. Clustering stops improving
/// after about this many.
inline constexpr rewiring_budget grammar_triangles{"rewiring", 24};

/// Visits to each vertex, for trades that mend the mixing of classes. Later ones find
/// few.
inline constexpr rewiring_budget mixing_classes{"mixing classes", 30};

/// Single moves at the end of the Poisson model's growth, one in each round.
inline rewiring_budget polishing(std::uint64_t movable_edges) {
  // In a small graph each edge counts, and gets several tries.
  const std::uint64_t for_small_graphs = 8 * movable_edges;
  // Growth leaves a large one within a small share of its edges of the goal.
  const std::uint64_t for_large_graphs = movable_edges / 4 + 20'000;
  return {"adjusting the clustering", std::min(for_small_graphs, for_large_graphs)};
}

}  // namespace synthgraph::detail::budgets
