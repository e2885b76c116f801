#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/grammar/derivation.hpp"

namespace synthgraph {

/// How `fit_grammar` extracts its rules.
struct grammar_fit_options {
  /// The paper's mu: the most vertices in a rule.
  std::uint64_t max_rule_size = 4;
  /// As in the authors' code: a cluster with more parts than that stays whole, and ends
  /// up in one oversized start rule; vertices have no labels; and rules that differ only
  /// in their boundary degrees are merged.
  bool as_published = false;
  /// The most vertices among which a link chooses, from 2 to 4,096. Smaller groups come
  /// closer to the graph, and copy more of its edges. Unset: 48, or 16 if its distances
  /// are long, as in a road network.
  std::optional<std::uint64_t> group_size{};
};

/// A grammar, with the way from it back to its graph.
struct derived_grammar {
  /// The same as `fit_grammar` gives.
  synthgraph::grammar grammar;
  /// For `replay`.
  synthgraph::derivation derivation;
};

namespace detail {

/// Larger rules are not searched for a canonical form, so they would never merge.
inline constexpr std::uint64_t largest_rule_size = 64;
/// Each link reads a whole group.
inline constexpr std::uint64_t largest_group_size = 4096;

template <compiled_on_use = void>
derived_grammar extract_grammar(const graph& g, const dendrogram& tree,
                                const std::vector<std::uint64_t>& triangles,
                                extraction_settings settings, const run_options& run) {
  const bool with_derivation = settings.keep_edges;
  extractor found{g, tree, triangles, std::move(settings), run};
  const std::vector<vertex> order =
      sorted_indices(static_cast<vertex>(found.rules.size()),
                     [&](vertex rule) { return ~found.rules[rule].frequency; });
  std::vector<grammar_rule> rules;
  std::vector<vertex> renumbered(order.size());
  for (const vertex rule : order) {
    renumbered[rule] = static_cast<vertex>(rules.size());
    rules.push_back(std::move(found.rules[rule]));
  }
  for (extraction_step& step : found.steps) step.rule = renumbered[step.rule];
  derivation recorded =
      with_derivation ? derive(rules, found.steps, g.vertex_count(), run) : derivation{};
  return {grammar{std::move(rules)}, std::move(recorded)};
}

template <clustering_method Method, rule_selection Selection, stream_source Streams>
derived_grammar learn_grammar(const graph& g, const Streams& streams,
                              const grammar_fit_options& options, const run_options& run,
                              const Method& method, const Selection& selection,
                              bool with_derivation) {
  require(g.vertex_count() >= 1 && g.vertex_count() < no_vertex / 2, "the graph has ",
          g.vertex_count(), " vertices, but a grammar needs from 1 to 2^31 - 2");
  require(options.max_rule_size >= 2 && options.max_rule_size <= largest_rule_size,
          "max_rule_size is ", options.max_rule_size, ", but must be from 2 to ",
          largest_rule_size);
  const std::uint64_t group_size = options.group_size.value_or(2);
  require(group_size >= 2 && group_size <= largest_group_size, "group_size is ",
          group_size, ", but must be from 2 to ", largest_group_size);
  const auto most = static_cast<vertex>(options.max_rule_size);
  const dendrogram tree =
      build_dendrogram(g, method, options.as_published ? no_vertex : most, streams, run);
  auto engine = streams.stream(0);
  const extraction_settings settings{
      most,      options.as_published, with_derivation, Selection::scope,
      selection, random_bits(engine)};
  if (options.as_published) return extract_grammar(g, tree, {}, settings, run);
  const triangle_census census{g, run};
  derived_grammar fitted = extract_grammar(g, tree, census.by_vertex, settings, run);
  grammar_growth::give(fitted.grammar,
                       learn_growth(g, tree, census, options.group_size, run));
  return fitted;
}

}  // namespace detail

/// Learns a grammar from one graph, taken as simple and undirected. With the default
/// policies it takes near-linear time.
template <clustering_method Method = leiden, rule_selection Selection = greedy_level_dl,
          graph_like Graph, random_source Random>
grammar fit_grammar(const Graph& real, Random&& random,
                    const grammar_fit_options& options = {}, const run_options& run = {},
                    const Method& method = {}, const Selection& selection = {}) {
  return detail::learn_grammar(*detail::simple_graph{real}, detail::streams_from(random),
                               options, run, method, selection, false)
      .grammar;
}

/// The same, with the derivation that `replay` turns back into the graph.
template <clustering_method Method = leiden, rule_selection Selection = greedy_level_dl,
          graph_like Graph, random_source Random>
derived_grammar fit_grammar_with_derivation(const Graph& real, Random&& random,
                                            const grammar_fit_options& options = {},
                                            const run_options& run = {},
                                            const Method& method = {},
                                            const Selection& selection = {}) {
  return detail::learn_grammar(*detail::simple_graph{real}, detail::streams_from(random),
                               options, run, method, selection, true);
}

namespace detail {

template <>
struct fitter<grammar> {
  using options = grammar_fit_options;

  template <graph_like Graph, random_source Random>
  static grammar fit(const Graph& real, Random& random, const options& chosen,
                     const run_options& run) {
    return fit_grammar(real, random, chosen, run);
  }
};

}  // namespace detail

}  // namespace synthgraph
