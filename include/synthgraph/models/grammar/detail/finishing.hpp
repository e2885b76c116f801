#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/grammar/detail/expansion.hpp"
#include "synthgraph/rewiring/goals.hpp"
#include "synthgraph/rewiring/repairs.hpp"

// From a derived multigraph to a simple graph of the wanted size.
namespace synthgraph::detail {

// Two ends that passed through the same nonterminal may be traded: the rewiring could
// have given either result.

/// A vertex that an end could have reached. Near ones share more nonterminals with its
/// present vertex, so each scale of distance gets the same chance.
template <std::uniform_random_bit_generator Engine>
vertex vertex_within_reach(vertex present, vertex_range reach, Engine& engine) {
  if (!reach.holds(present)) return present;
  const std::uint64_t radius =
      std::uint64_t{2} << uniform_below(
          engine, static_cast<unsigned>(std::bit_width(reach.last - reach.first)));
  const auto low = static_cast<vertex>(
      present - std::min<std::uint64_t>(present - reach.first, radius));
  return low + uniform_below(
                   engine,
                   static_cast<vertex>(
                       std::min<std::uint64_t>(present + radius + 1, reach.last) - low));
}

/// An end at `other` that may be traded with `end`, from a few tries; `end` itself if
/// none is found.
template <std::uniform_random_bit_generator Engine>
vertex end_to_trade(const trading_graph& g, const std::vector<vertex_range>& reach,
                    vertex end, vertex other, Engine& engine) {
  // Most ends of a vertex within reach may be traded, so a few draws find one if there is
  // any.
  constexpr int draws = 4;
  if (other == g.at(end) || !reach[end].holds(other) || g.degree(other) == 0) return end;
  for (int draw = 0; draw < draws; ++draw) {
    const vertex second = pick(g.ends_at(other), engine);
    if (reach[second].holds(g.at(end))) return second;
  }
  return end;
}

/// Trading repeats away on the spot makes dense clusters cliques again, rather than
/// sending their edges elsewhere.
template <std::uniform_random_bit_generator Engine>
void rewire_repeats_in_place(trading_graph& g, const std::vector<vertex_range>& reach,
                             Engine& engine, const run_options& run) {
  const auto is_mended = [&](vertex end) {
    if (!g.is_surplus(end)) return true;
    for (int tries = 0; tries < budgets::tries_nearby; ++tries) {
      const vertex first = end + uniform_below(engine, 2U);
      const vertex other = vertex_within_reach(g.at(first), reach[first], engine);
      if (g.make_if_new({first, end_to_trade(g, reach, first, other, engine)}))
        return true;
    }
    return false;
  };
  std::vector<vertex> doubtful;
  std::vector<vertex> left_over;
  for (vertex end = 0; end < g.end_count(); end += 2) left_over.push_back(end);
  const auto one_for_each_left_over = [&] {
    doubtful = std::exchange(left_over, {});
    return doubtful.size();
  };
  rewire(budgets::removing_repeats_nearby, run, one_for_each_left_over, [&](attempt now) {
    if (!is_mended(doubtful[now.number])) left_over.push_back(doubtful[now.number]);
  });
}

/// Brings each vertex closer to the triangles that its rule asks for. A round has an
/// attempt for each end.
template <std::uniform_random_bit_generator Engine>
void rewire_toward_triangles(trading_graph& g, const expansion& made,
                             rewiring_budget budget, Engine& engine,
                             const run_options& run) {
  if (budget.rounds == 0) return;
  clustering_targets targets{indices(g.vertex_count()), {}, {}};
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    const double degree = g.degree(v);
    const double ordered_pairs = std::max(degree * (degree - 1), 1.0);
    targets.clustering.push_back(
        std::min(2 * static_cast<double>(made.triangles[v]) / ordered_pairs, 1.0));
    targets.weight.push_back(degree / std::max<double>(g.end_count(), 1));
  }
  group_clustering_goal goal{g, targets};
  const auto two_steps_from = [&](vertex v) {
    return pick(g.neighbours(pick(g.neighbours(v), engine)), engine);
  };
  const auto one_for_each_end = [&] { return g.end_count(); };
  rewire(budget, run, one_for_each_end, [&](attempt now) {
    const vertex end = now.number;
    const vertex other = now.round % 2 == 0
                             ? vertex_within_reach(g.at(end), made.reach[end], engine)
                             : two_steps_from(g.across(end));
    goal.try_trade({end, end_to_trade(g, made.reach, end, other, engine)}, true);
  });
}

/// Keeps `vertices` consecutive vertices, counted around the end, from where their edges
/// come closest to `edges`. The ends that lose their other side are paired at random.
template <std::uniform_random_bit_generator Engine>
std::vector<edge> trim_to_size(const graph& g, vertex vertices, double edges,
                               Engine& engine) {
  const vertex all = g.vertex_count();
  double volume = 0;
  for (vertex v = 0; v < vertices; ++v) volume += g.degree(v);
  vertex start = 0;
  double least_error = std::abs(volume - 2 * edges);
  for (vertex first = 1; first < all; ++first) {
    volume += static_cast<double>(g.degree(
                  static_cast<vertex>((std::uint64_t{first} + vertices - 1) % all))) -
              g.degree(first - 1);
    if (std::abs(volume - 2 * edges) < least_error) {
      start = first;
      least_error = std::abs(volume - 2 * edges);
    }
  }
  std::vector<edge> kept;
  std::vector<vertex> loose;
  const auto renamed = [&](vertex v) {
    return v >= start ? v - start : v + (all - start);
  };
  g.for_each_edge([&](vertex source, vertex target) {
    const auto [u, v] = std::minmax({renamed(source), renamed(target)});
    if (v < vertices) kept.push_back({u, v});
    if (u < vertices && v >= vertices) loose.push_back(u);
  });
  synthgraph::shuffle(loose, engine);
  for (std::size_t i = 1; i < loose.size(); i += 2)
    kept.push_back({loose[i - 1], loose[i]});
  return kept;
}

}  // namespace synthgraph::detail
