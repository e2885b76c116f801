#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/run_options.hpp"
#include "synthgraph/models/grammar/detail/vertex_range.hpp"
#include "synthgraph/models/grammar/rule.hpp"

namespace synthgraph::detail {

/// A derived multigraph. Edge i has the ends 2i and 2i + 1. What comes from one
/// nonterminal is a range of vertices.
struct expansion {
  vertex vertices = 0;
  std::vector<vertex> ends;
  /// For each end, the vertices that it could have reached with another rewiring.
  std::vector<vertex_range> reach;
  /// For each vertex, the triangles that its rule asks for.
  std::vector<std::uint64_t> triangles;

  template <compiled_on_use = void>
  [[nodiscard]] std::vector<edge> edges() const {
    std::vector<edge> all(ends.size() / 2);
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = {ends[2 * i], ends[2 * i + 1]};
    return all;
  }
};

/// The vertices that each step leads to, after checking that the whole will fit.
template <compiled_on_use = void>
std::vector<std::uint64_t> sizes_of_steps(const std::vector<grammar_rule>& rules,
                                          const std::vector<vertex>& order,
                                          const expansion& made) {
  std::vector<std::uint64_t> sizes(order.size());
  std::uint64_t edges = made.ends.size() / 2;
  for (std::size_t step = order.size(), child = order.size(); step-- > 0;) {
    for (const rule_vertex v : rules[order[step]].vertices)
      sizes[step] += v.nonterminal ? sizes[--child] : 1;
    edges += rules[order[step]].edge_count();
  }
  require_ids_fit<vertex>(made.vertices + sizes[0]);
  require(edges < no_vertex / 2, "the graph would have ", edges,
          " edges, but a grammar can make at most ", no_vertex / 2 - 1);
  return sizes;
}

/// Applies rules, given in breadth-first order, and appends the result to `made`.
/// `wire(step, broken, places, targets)` says which of the rule's vertices, as an index,
/// takes each broken end; `places` are the ranges that those vertices will become. A
/// step's own edges get the next free numbers.
template <std::invocable<std::size_t, std::span<const vertex>,
                         std::span<const vertex_range>, std::vector<vertex>&>
              Wire>
void expand(const std::vector<grammar_rule>& rules, const std::vector<vertex>& order,
            expansion& made, const Wire& wire, const run_options& run) {
  const std::vector<std::uint64_t> sizes = sizes_of_steps(rules, order, made);
  struct nonterminal {
    vertex first;
    std::vector<vertex> broken{};
  };
  std::vector<nonterminal> pending{{made.vertices}};
  made.vertices += static_cast<vertex>(sizes[0]);
  made.triangles.resize(made.vertices);
  std::vector<vertex_range> places;
  std::vector<std::size_t> step_of;
  std::vector<vertex> targets;
  for (std::size_t step = 0; step < order.size(); ++step) {
    checkpoint_at_times(run, {"applying rules", step, order.size()});
    const grammar_rule& rule = rules[order[step]];
    const nonterminal replaced = std::move(pending[step]);
    places.clear();
    step_of.clear();
    for (const rule_vertex v : rule.vertices) {
      const vertex first = places.empty() ? replaced.first : places.back().last;
      if (v.nonterminal) {
        step_of.push_back(pending.size());
        places.push_back({first, first + static_cast<vertex>(sizes[pending.size()])});
        pending.emplace_back(nonterminal{first})
            .broken.reserve(rules[order[step_of.back()]].size());
      } else {
        step_of.push_back(0);
        places.push_back({first, first + 1});
        made.triangles[first] = v.triangles;
      }
    }
    const auto attach = [&](vertex end, vertex target) {
      if (step_of[target] == 0) {
        made.ends[end] = places[target].first;
      } else {
        pending[step_of[target]].broken.push_back(end);
      }
    };
    targets.clear();
    wire(step, replaced.broken, places, targets);
    for (std::size_t i = 0; i < targets.size(); ++i)
      attach(replaced.broken[i], targets[i]);
    for (const auto& [first, second, multiplicity] : rule.edges) {
      for (std::uint64_t copy = 0; copy < 2 * std::uint64_t{multiplicity}; ++copy) {
        const vertex target = copy % 2 == 0 ? first : second;
        made.reach.push_back(places[target]);
        made.ends.push_back(0);
        attach(static_cast<vertex>(made.ends.size() - 1), target);
      }
    }
  }
}

}  // namespace synthgraph::detail
