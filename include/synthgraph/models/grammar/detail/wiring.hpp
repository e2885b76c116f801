#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/models/grammar/detail/finishing.hpp"

namespace synthgraph::detail {

/// Applies rules with the paper's random rewiring of broken edges.
template <std::uniform_random_bit_generator Engine>
expansion wire_at_random(const std::vector<grammar_rule>& rules,
                         const std::vector<vertex>& order, Engine& engine,
                         const run_options& run) {
  const auto wire = [&](std::size_t step, std::span<const vertex> /*broken*/,
                        std::span<const vertex_range> /*places*/,
                        std::vector<vertex>& targets) {
    const grammar_rule& rule = rules[order[step]];
    for (vertex v = 0; v < rule.vertices.size(); ++v)
      targets.insert(targets.end(), rule.vertices[v].boundary, v);
    synthgraph::shuffle(targets, engine);
  };
  expansion made;
  expand(rules, order, made, wire, run);
  return made;
}

/// A simple graph from one derivation, rewired toward the triangles that its rules name.
template <std::uniform_random_bit_generator Engine>
graph wire_simple_graph(const std::vector<grammar_rule>& rules,
                        const std::vector<vertex>& order, rewiring_budget budget,
                        Engine& engine, const run_options& run) {
  const expansion made = wire_at_random(rules, order, engine, run);
  trading_graph g{made.vertices, {}, made.edges()};
  rewire_repeats_in_place(g, made.reach, engine, run);
  trade_away_repeats(g, engine, run);
  if (rules[0].vertices[0].terminals > 0)
    rewire_toward_triangles(g, made, budget, engine, run);
  return simple_with_all_edges(g, engine, run);
}

/// A share of a graph whose ids follow its hierarchy, with that share of the edges.
template <std::uniform_random_bit_generator Engine>
graph scaled_down(graph whole, double share, Engine& engine, const run_options& run) {
  const auto vertices =
      static_cast<vertex>(std::max(std::round(share * whole.vertex_count()), 1.0));
  if (vertices == whole.vertex_count()) return whole;
  const double edges = share * static_cast<double>(whole.edge_count());
  trading_graph g{vertices, {}, trim_to_size(whole, vertices, edges, engine)};
  trade_away_repeats(g, engine, run);
  return simple_with_all_edges(g, engine, run);
}

}  // namespace synthgraph::detail
