#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/models/grammar/detail/finishing.hpp"
#include "synthgraph/models/grammar/options.hpp"

namespace synthgraph::detail {

/// Some edges that one step added, by the number of the first end.
struct edge_run {
  std::size_t first_end = 0;
  std::uint64_t edges = 0;
};

/// Applies rules with the paper's random rewiring of broken edges.
/// Returns the edges of the largest rule that starts a component: those between the
/// topmost clusters.
template <std::uniform_random_bit_generator Engine>
edge_run wire_at_random(const std::vector<grammar_rule>& rules,
                        const std::vector<vertex>& order, expansion& made, Engine& engine,
                        const run_options& run) {
  edge_run top;
  const auto wire = [&](std::size_t step, std::span<const vertex> broken,
                        std::span<const vertex_range> /*places*/,
                        std::vector<vertex>& targets) {
    const grammar_rule& rule = rules[order[step]];
    if (broken.empty() && rule.edge_count() > top.edges)
      top = {made.ends.size(), rule.edge_count()};
    for (vertex v = 0; v < rule.vertices.size(); ++v)
      targets.insert(targets.end(), rule.vertices[v].boundary, v);
    synthgraph::shuffle(targets, engine);
  };
  expand(rules, order, made, wire, run);
  return top;
}

/// Copies share the edges between their topmost clusters, which makes them one graph and
/// keeps each degree.
template <std::uniform_random_bit_generator Engine>
void join_copies(const std::vector<edge_run>& tops, expansion& made, Engine& engine) {
  for (std::size_t end = 0; end < 2 * tops[0].edges; end += 2) {
    for (std::size_t left = tops.size(); left > 1; --left) {
      const std::size_t first = tops[left - 1].first_end + end;
      const std::size_t second = tops[uniform_below(engine, left)].first_end + end;
      std::swap(made.ends[first], made.ends[second]);
      std::swap(made.reach[first], made.reach[second]);
    }
  }
}

/// One simple graph from as many derivations as the scale, rounded up, asks for.
template <std::uniform_random_bit_generator Engine>
graph wire_simple_graph(const std::vector<grammar_rule>& rules,
                        const std::vector<std::vector<vertex>>& trees,
                        const grammar_options& options, Engine& engine,
                        const run_options& run) {
  expansion made;
  std::vector<edge_run> tops;
  tops.reserve(trees.size());
  for (const std::vector<vertex>& tree : trees)
    tops.push_back(wire_at_random(rules, tree, made, engine, run));
  join_copies(tops, made, engine);
  trading_graph g{made.vertices, {}, made.edges()};
  rewire_repeats_in_place(g, made.reach, engine, run);
  trade_away_repeats(g, engine, run);
  const rewiring_budget budget =
      budgets::grammar_triangles(g.end_count()).unless_set(options.rewiring);
  if (rules[0].vertices[0].terminals > 0)
    rewire_toward_triangles(g, made, budget, engine, run);
  const double kept = options.scale / static_cast<double>(trees.size());
  if (const auto vertices =
          static_cast<vertex>(std::max(std::round(kept * made.vertices), 1.0));
      vertices < made.vertices) {
    g = trading_graph{
        vertices, {}, trim_to_size(g, vertices, kept * g.end_count() / 2, engine)};
    trade_away_repeats(g, engine, run);
  }
  return simple_with_all_edges(g, engine, run);
}

}  // namespace synthgraph::detail
