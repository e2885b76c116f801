#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/grammar/detail/rule_tree.hpp"
#include "synthgraph/models/grammar/detail/wiring.hpp"

namespace synthgraph {

/// A clustering-based node replacement grammar, and the graphs that it generates.
///
/// By default each rule is used as often as it was seen. The result is simple, and has
/// the fitted graph's numbers of vertices and edges, times the scale.
class grammar {
 public:
  /// Throws `parameter_error` for a malformed rule, or a grammar that cannot terminate.
  template <compiled_on_use = void>
  explicit grammar(std::vector<grammar_rule> rules)
      : shared_(std::make_shared<contents>(std::move(rules))) {}

  /// The same rules, generating in another way.
  [[nodiscard]] grammar with(const grammar_options& options) const {
    detail::require(options.scale > 0 && std::isfinite(options.scale), "scale is ",
                    options.scale, ", but must be finite and above 0");
    grammar copy = *this;
    copy.options_ = options;
    return copy;
  }

  /// In a fitted grammar, the most frequent first.
  [[nodiscard]] const std::vector<grammar_rule>& rules() const { return shared_->rules; }

  /// Called by `synthgraph::generate` and its kin: see `sequential_generator`.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    const detail::rule_index& index = shared_->index;
    const double copies = std::ceil(options_.scale);
    // At the peak, when the derivation and the graph that is rewired are both held.
    constexpr double bytes_for_an_edge = 90;
    constexpr double bytes_for_a_vertex = 76;
    constexpr double bytes_for_a_step = 90;
    const double bytes = bytes_for_an_edge * index.edges +
                         bytes_for_a_vertex * index.vertices +
                         bytes_for_a_step * index.steps;
    detail::require_memory(copies * bytes, "this grammar's graph");
    detail::require_ids_fit<vertex>(
        static_cast<std::uint64_t>(copies * std::max(index.vertices, index.steps)));
    auto engine = streams.stream(0);
    if (options_.as_published) {
      detail::expansion made;
      const detail::rule_index by_size{rules(), false};
      const double size = options_.scale * index.vertices;
      const auto tree = detail::sampled_tree(rules(), by_size, size, engine, run);
      detail::wire_at_random(rules(), tree, made, engine, run);
      detail::emit_graph(out, edge_list{made.vertices, false, made.edges()});
      return;
    }
    index.require_balance(rules());
    std::vector<std::vector<vertex>> trees(static_cast<std::size_t>(copies));
    for (std::vector<vertex>& tree : trees)
      tree = detail::exact_tree{rules(), index, engine}.rules_in_order(run);
    const auto edge_ends = static_cast<std::uint64_t>(2 * copies * index.edges);
    detail::emit_graph(out,
                       detail::wire_simple_graph(rules(), trees, options_, engine, run),
                       note_on_rewiring(edge_ends));
  }

 private:
  [[nodiscard]] std::string note_on_rewiring(std::uint64_t edge_ends) const {
    const bool knows_triangles = rules()[0].vertices[0].terminals > 0;
    const bool has_rounds = detail::budgets::grammar_triangles(edge_ends).rounds > 0;
    if (!knows_triangles || options_.rewiring || has_rounds) return {};
    return "at this size the triangles are not restored, unless the rewiring is set";
  }

  struct contents {
    std::vector<grammar_rule> rules;
    detail::rule_index index;

    explicit contents(std::vector<grammar_rule> given)
        : rules(std::move(given)), index(rules, true) {}
  };

  std::shared_ptr<const contents> shared_;
  grammar_options options_;
};

/// In bits: the sum over its rules.
template <compiled_on_use = void>
double description_length(const grammar& model) {
  double bits = 0;
  for (const grammar_rule& rule : model.rules()) bits += description_length(rule);
  return bits;
}

}  // namespace synthgraph
