#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>
#include <utility>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/rewiring/budgets.hpp"
#include "synthgraph/rewiring/proposals.hpp"

// Rewirings that make a graph simple, connected or complete in its edges.
namespace synthgraph::detail {

/// Trades loops and repeats away: within the classes, if there are any and a few tries
/// allow, and across them if not. Some may remain where degrees are too high for a simple
/// graph.
template <std::uniform_random_bit_generator Engine>
void trade_away_repeats(trading_graph& g, Engine& engine, const run_options& run,
                        const std::optional<trade_proposals>& classes = {}) {
  const auto one_for_each_edge = [&] { return g.movable_count(); };
  rewire(budgets::removing_repeats, run, one_for_each_edge, [&](attempt now) {
    const vertex end = 2 * now.number;
    for (int tries = 0; tries < budgets::tries_for_a_repeat && g.is_surplus(end);
         ++tries) {
      const bool within_class = classes && tries < budgets::tries_within_a_class;
      const vertex first = end + uniform_below(engine, 2U);
      const vertex second = within_class ? classes->partner_for(first, engine)
                                         : uniform_below(engine, g.end_count());
      g.make_if_new({first, second});
    }
  });
}

/// What no trade can place, as in a graph that is nearly complete, goes to any pair that
/// is still free.
template <std::uniform_random_bit_generator Engine>
graph simple_with_all_edges(const trading_graph& g, Engine& engine,
                            const run_options& run) {
  graph simple{g};
  const std::uint64_t pairs =
      std::uint64_t{g.vertex_count()} * (g.vertex_count() - 1) / 2;
  const std::uint64_t wanted = std::min<std::uint64_t>(g.movable_count(), pairs);
  const auto any_end = [&] { return g.at(uniform_below(engine, g.end_count())); };
  const auto until_all_are_placed = [&] { return simple.edge_count() < wanted ? 1 : 0; };
  rewire(budgets::placing_last_edges, run, until_all_are_placed, [&](attempt /*now*/) {
    std::vector<edge> edges;
    simple.for_each_edge([&](vertex u, vertex v) { edges.push_back({u, v}); });
    const std::uint64_t draws = budgets::draws_for_a_last_edge * wanted;
    for (std::uint64_t draw = 0; draw < draws && edges.size() < wanted; ++draw) {
      const edge e{any_end(), any_end()};
      if (e.source != e.target && !simple.has_edge(e.source, e.target))
        edges.push_back(e);
    }
    simple = graph{g.vertex_count(), std::move(edges)};
  });
  return simple;
}

/// Joins each component that has a movable edge to that of vertex 0, by trading ends with
/// an edge there. It may fail in a forest.
template <std::uniform_random_bit_generator Engine>
void reconnect(trading_graph& g, Engine& engine, const run_options& run) {
  std::vector<std::vector<vertex>> ends;  // By component.
  const auto one_for_each_loose_part = [&]() -> std::size_t {
    const components parts = connected_components(g);
    ends.assign(parts.sizes.size(), {});
    for (vertex end = 0; end < g.end_count(); ++end)
      ends[parts.of_vertex[g.at(end)]].push_back(end);
    const bool nothing_to_join =
        ends.empty() || ends[0].empty() || ends[0].size() == g.end_count();
    return nothing_to_join ? 0 : ends.size() - 1;
  };
  rewire(budgets::reconnecting, run, one_for_each_loose_part, [&](attempt now) {
    const std::vector<vertex>& loose = ends[now.number + 1];
    if (!loose.empty()) g.make_if_new({pick(loose, engine), pick(ends[0], engine)});
  });
}

/// Reaches `edges` when all the vertices below `cap` are already adjacent to one another.
///
/// For two such vertices u and v (or one with room for two edges), an edge x-y becomes
/// u-x and v-y. One always exists: a non-neighbour x of u is full, so it has more
/// neighbours than v can rule out. The path x-u-v-y replaces the edge, so the graph stays
/// connected.
template <std::semiregular Note, std::uniform_random_bit_generator Engine>
void finish_with_switches(editable_graph<Note>& g, vertex cap, std::uint64_t edges,
                          Engine& engine, const run_options& run) {
  std::vector<vertex> open_ends;
  for (vertex v = 0; v < g.vertex_count(); ++v)
    open_ends.insert(open_ends.end(), cap - g.degree(v), v);
  synthgraph::shuffle(open_ends, engine);

  std::vector<std::uint8_t> near(g.vertex_count());
  // The first of `count` candidates, from a random start, that is neither `end` nor next
  // to it.
  const auto find_stranger = [&](vertex end, vertex count, const auto& candidate) {
    const auto mark = [&](std::uint8_t value) {
      near[end] = value;
      for (const vertex w : g.neighbours(end)) near[w] = value;
    };
    mark(1);
    vertex index = uniform_below(engine, count);
    while (near[candidate(index)] != 0) index = (index + 1) % count;
    mark(0);
    return candidate(index);
  };

  const auto until_all_are_placed = [&] { return edges - g.edge_count(); };
  rewire({"switching edges", 1}, run, until_all_are_placed, [&](attempt now) {
    const vertex u = open_ends[2 * std::size_t{now.number}];
    const vertex v = open_ends[2 * std::size_t{now.number} + 1];
    const vertex x =
        find_stranger(u, g.vertex_count(), [](vertex index) { return index; });
    const vertex y = find_stranger(v, g.degree(x),
                                   [&](vertex index) { return g.neighbours(x)[index]; });
    g.remove_edge(x, y);
    g.add_edge(u, x);
    g.add_edge(v, y);
  });
}

}  // namespace synthgraph::detail
