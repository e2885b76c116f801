#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/detail/clustering_rewirer.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/grammar/detail/expansion.hpp"
#include "synthgraph/random/detail/edge_trades.hpp"

// From a derived multigraph to a simple graph of the wanted size.
namespace synthgraph::detail {

// Two ends that passed through the same nonterminal may be traded: the rewiring could have given either
// result.

/// A vertex that an end could have reached. Near ones share more nonterminals with its present vertex,
/// so each scale of distance gets the same chance.
template <std::uniform_random_bit_generator Engine>
vertex vertex_within_reach(vertex present, vertex_range reach, Engine& engine) {
  if (!reach.holds(present)) return present;
  const std::uint64_t radius = std::uint64_t{2} << uniform_below(
                                   engine, static_cast<unsigned>(std::bit_width(reach.last - reach.first)));
  const auto low = static_cast<vertex>(present - std::min<std::uint64_t>(present - reach.first, radius));
  return low + uniform_below(engine, static_cast<vertex>(
                                         std::min<std::uint64_t>(present + radius + 1, reach.last) - low));
}

/// An end at `other` that may be traded with `end`, from a few tries; `end` itself if none is found.
template <std::uniform_random_bit_generator Engine>
vertex end_to_trade(const swap_graph& g, const std::vector<vertex_range>& reach, vertex end, vertex other,
                    Engine& engine) {
  for (int attempt = 0; attempt < 4 && other != g.at(end) && reach[end].holds(other) && g.degree(other) > 0;
       ++attempt)
    if (const vertex second = pick(g.ends_at(other), engine); reach[second].holds(g.at(end))) return second;
  return end;
}

/// Trading repeats away on the spot makes dense clusters cliques again, rather than sending their edges
/// elsewhere.
template <std::uniform_random_bit_generator Engine>
void rewire_repeats_in_place(swap_graph& g, const std::vector<vertex_range>& reach, Engine& engine,
                             const run_options& run) {
  constexpr int rounds = 6;
  constexpr int tries = 12;
  const auto try_end = [&](vertex first) {
    const vertex second =
        end_to_trade(g, reach, first, vertex_within_reach(g.at(first), reach[first], engine), engine);
    if (!g.makes_new_edges(first, second)) return false;
    g.trade(first, second);
    return true;
  };
  std::vector<vertex> repeats;
  for (vertex end = 0; end < g.end_count(); end += 2) repeats.push_back(end);
  for (int round = 0; round < rounds && !repeats.empty(); ++round) {
    run.checkpoint({"removing repeats", static_cast<std::uint64_t>(round), rounds});
    std::erase_if(repeats, [&](vertex end) {
      if (g.multiplicity(g.at(end), g.across(end)) <= 1) return true;
      for (int attempt = 0; attempt < tries; ++attempt)
        if (try_end(end + uniform_below(engine, 2U))) return true;
      return false;
    });
  }
}

/// Brings each vertex closer to the triangles that its rule asks for, with `rounds` attempts for each end.
template <std::uniform_random_bit_generator Engine>
void rewire_toward_triangles(swap_graph& g, const expansion& made, std::uint64_t rounds, Engine& engine,
                             const run_options& run) {
  if (rounds == 0) return;
  clustering_goal goal{indices(g.vertex_count()), {}, {}};
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    const double degree = g.degree(v);
    goal.clustering.push_back(
        std::min(2 * static_cast<double>(made.triangles[v]) / std::max(degree * (degree - 1), 1.0), 1.0));
    goal.weight.push_back(degree / std::max<double>(g.end_count(), 1));
  }
  clustering_rewirer rewirer{g, goal};
  for (std::uint64_t round = 0; round < rounds; ++round) {
    for (vertex end = 0; end < g.end_count(); ++end) {
      if (end % 16384 == 0) run.checkpoint({"rewiring", round, rounds});
      const vertex other = round % 2 == 0
                               ? vertex_within_reach(g.at(end), made.reach[end], engine)
                               : pick(g.neighbours(pick(g.neighbours(g.across(end)), engine)), engine);
      rewirer.try_trade({end, end_to_trade(g, made.reach, end, other, engine)}, true);
    }
  }
}

/// Keeps `vertices` consecutive vertices, counted around the end, from where their edges come closest to
/// `edges`. The ends that lose their other side are paired at random.
template <std::uniform_random_bit_generator Engine>
std::vector<edge> trim_to_size(const swap_graph& g, vertex vertices, double edges, Engine& engine) {
  const vertex all = g.vertex_count();
  double volume = 0;
  for (vertex v = 0; v < vertices; ++v) volume += g.degree(v);
  vertex start = 0;
  double least_error = std::abs(volume - 2 * edges);
  for (vertex first = 1; first < all; ++first) {
    volume +=
        static_cast<double>(g.degree(static_cast<vertex>((std::uint64_t{first} + vertices - 1) % all))) -
        g.degree(first - 1);
    if (std::abs(volume - 2 * edges) < least_error) start = first, least_error = std::abs(volume - 2 * edges);
  }
  std::vector<edge> kept;
  std::vector<vertex> loose;
  for (const edge e : g.movable_edges()) {
    const auto renamed = [&](vertex v) { return v >= start ? v - start : v + (all - start); };
    const auto [u, v] = std::minmax({renamed(e.source), renamed(e.target)});
    if (v < vertices) kept.push_back({u, v});
    if (u < vertices && v >= vertices) loose.push_back(u);
  }
  synthgraph::shuffle(loose, engine);
  for (std::size_t i = 1; i < loose.size(); i += 2) kept.push_back({loose[i - 1], loose[i]});
  return kept;
}

/// What no trade can place, as in a graph that is nearly complete, goes to any pair that is still free.
template <std::uniform_random_bit_generator Engine>
graph simple_with_all_edges(const swap_graph& g, Engine& engine) {
  graph simple{g};
  const std::uint64_t wanted = std::min<std::uint64_t>(
      g.end_count() / 2, std::uint64_t{g.vertex_count()} * (g.vertex_count() - 1) / 2);
  for (int round = 0; round < 50 && simple.edge_count() < wanted; ++round) {
    std::vector<edge> edges;
    simple.for_each_edge([&](vertex u, vertex v) { edges.push_back({u, v}); });
    for (std::uint64_t attempt = 0; attempt < 20 * wanted && edges.size() < wanted; ++attempt) {
      const edge e{g.at(uniform_below(engine, g.end_count())), g.at(uniform_below(engine, g.end_count()))};
      if (e.source != e.target && !simple.has_edge(e.source, e.target)) edges.push_back(e);
    }
    simple = graph{g.vertex_count(), std::move(edges)};
  }
  return simple;
}

}  // namespace synthgraph::detail
