#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/models/grammar/detail/extraction.hpp"
#include "synthgraph/models/grammar/grammar.hpp"

namespace synthgraph {

/// The choices that make a grammar give one particular graph.
struct derivation {
  /// The rule for each nonterminal, in the order in which they appear.
  std::vector<vertex> rules;
  /// For each broken edge in turn, the vertex of the rule that takes it.
  std::vector<vertex> wiring;
  /// The id of each derived vertex in the original graph.
  std::vector<vertex> ids;
};

namespace detail {

template <compiled_on_use = void>
graph apply_derivation(const grammar& model, const derivation& recorded,
                       const run_options& run) {
  const auto expect = [](bool fits) {
    require(fits, "the derivation does not belong to this grammar");
  };
  std::size_t open = 1;
  for (const vertex rule : recorded.rules) {
    expect(open > 0 && rule < model.rules().size());
    open +=
        model.rules()[rule].vertices.size() - model.rules()[rule].terminal_count() - 1;
  }
  expect(open == 0);
  std::span<const vertex> wiring{recorded.wiring};
  expansion made;
  const auto wire = [&](std::size_t /*step*/, std::span<const vertex> broken,
                        std::span<const vertex_range> places,
                        std::vector<vertex>& targets) {
    expect(broken.size() <= wiring.size());
    targets.assign(wiring.data(), wiring.data() + broken.size());
    wiring = wiring.subspan(broken.size());
    expect(targets.empty() || std::ranges::max(targets) < places.size());
  };
  expand(model.rules(), recorded.rules, made, wire, run);
  expect(made.vertices == recorded.ids.size());
  for (vertex& end : made.ends) end = recorded.ids[end];
  return {made.vertices, made.edges()};
}

}  // namespace detail

/// Applies a derivation's choices in place of random ones.
inline graph replay(const grammar& model, const derivation& recorded,
                    const run_options& run = {});

/// Not for use: see `compiled_on_use`.
template <compiled_on_use = void>
struct replay_body {
  /// As declared above.
  friend graph replay(const grammar& model, const derivation& recorded,
                      const run_options& run) {
    return detail::apply_derivation(model, recorded, run);
  }
};
static_assert(detail::defines_its_friend<replay_body<>>);

namespace detail {

/// Runs the contractions backwards, and notes where each broken edge must go to end where
/// it really does.
template <compiled_on_use = void>
derivation derive(const std::vector<grammar_rule>& rules,
                  const std::vector<extraction_step>& steps, vertex vertices,
                  const run_options& run) {
  std::vector<const extraction_step*> step_at(steps.size() * 2 +
                                              std::size_t{2} * vertices);
  for (const extraction_step& step : steps) step_at[step.node] = &step;
  derivation recorded{{}, {}, std::vector<vertex>(vertices)};
  std::vector<const extraction_step*> order{&steps.back()};
  std::vector<vertex> real_ends;
  for (std::size_t next = 0; next < order.size(); ++next) {
    recorded.rules.push_back(order[next]->rule);
    for (const edge e : order[next]->edges)
      real_ends.insert(real_ends.end(), {e.source, e.target});
    for (const vertex child : order[next]->children)
      if (child >= vertices) order.push_back(step_at[child]);
  }
  std::vector<vertex> place_of(vertices);
  std::vector<vertex> stack{steps.back().node};
  for (vertex place = 0; !stack.empty();) {
    const vertex node = stack.back();
    stack.pop_back();
    if (node < vertices) {
      place_of[node] = place;
      recorded.ids[place] = node;
      ++place;
    } else {
      const std::vector<vertex>& children = step_at[node]->children;
      stack.insert(stack.end(), children.rbegin(), children.rend());
    }
  }
  expansion made;
  const auto wire = [&](std::size_t /*step*/, std::span<const vertex> broken,
                        std::span<const vertex_range> places,
                        std::vector<vertex>& targets) {
    for (const vertex end : broken)
      targets.push_back(
          static_cast<vertex>(std::ranges::upper_bound(places, place_of[real_ends[end]],
                                                       {}, &vertex_range::last) -
                              places.begin()));
    recorded.wiring.insert(recorded.wiring.end(), targets.begin(), targets.end());
  };
  expand(rules, recorded.rules, made, wire, run);
  return recorded;
}

}  // namespace detail
}  // namespace synthgraph
