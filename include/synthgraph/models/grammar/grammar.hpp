#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/grammar/detail/blocks.hpp"
#include "synthgraph/models/grammar/detail/growth/learning.hpp"
#include "synthgraph/models/grammar/detail/rule_tree.hpp"
#include "synthgraph/models/grammar/detail/wiring.hpp"
#include "synthgraph/models/grammar/options.hpp"

namespace synthgraph {
namespace detail {
struct grammar_growth;
}

/// A clustering-based node replacement grammar, and the graphs that it generates.
///
/// A fitted grammar also has a rule for how each vertex links to earlier ones, and by
/// default grows its graphs from those. One that has only replacement rules uses each as
/// often as it was seen. The result is simple, and has the fitted graph's numbers of
/// vertices and edges, times the scale; a tree gets the few more that keep it in one
/// piece. It streams in memory that follows the grammar.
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

  /// The edges of the result; as published, and for a scaled tree, only about.
  [[nodiscard]] double expected_edges() const {
    return options_.scale * shared_->index.edges;
  }

  /// Called by `synthgraph::generate` and its kin: see `staged_generator`.
  template <stream_source Streams>
  [[nodiscard]] detail::grammar_blocks prepare(const Streams& streams,
                                               const run_options& run = {}) const {
    auto engine = streams.stream(0);
    if (options_.as_published) return detail::grammar_blocks{as_published(engine, run)};
    std::shared_ptr<const detail::growth_plan> plan = growth_;
    if (options_.rewiring) plan = nullptr;
    if (options_.scale <= 1) {
      graph whole = plan ? detail::grow_once(*plan, engine, run) : derive(engine, run);
      return detail::grammar_blocks{
          detail::scaled_down(std::move(whole), options_.scale, engine, run)};
    }
    require_ids_for(options_.scale);
    if (!plan) {
      // Rewiring each copy would be far slower than learning to grow one that is rewired.
      const graph sample = derive(engine, run);
      plan = std::make_shared<const detail::growth_plan>(
          detail::learn_growth_alone(sample, streams.family(0), run));
    }
    return detail::grammar_blocks{detail::grown_copies{
        plan, options_.scale, options_.grow_hubs, random_bits(engine)}};
  }

  /// The same graph, on one thread: see `sequential_generator`.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    const detail::grammar_blocks blocks = prepare(streams, run);
    out.begin(blocks.shape());
    std::vector<edge> edges;
    for (std::uint64_t block = 0; block < blocks.block_count(); ++block) {
      run.checkpoint({"generating", block, blocks.block_count()});
      edges.clear();
      blocks.generate_block(block, streams, edges);
      for (const edge e : edges) out.add(e);
    }
  }

 private:
  friend detail::grammar_growth;

  void require_ids_for(double scale) const {
    const double vertices = std::ceil(scale * shared_->index.vertices);
    detail::require_ids_fit<vertex>(
        static_cast<std::uint64_t>(std::min(vertices, 0x1p63)));
  }

  void require_room_to_derive(double copies) const {
    const detail::rule_index& index = shared_->index;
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
  }

  template <std::uniform_random_bit_generator Engine>
  edge_list as_published(Engine& engine, const run_options& run) const {
    require_room_to_derive(std::ceil(options_.scale));
    const detail::rule_index by_size{rules(), false};
    const double size = options_.scale * shared_->index.vertices;
    const auto tree = detail::sampled_tree(rules(), by_size, size, engine, run);
    const detail::expansion made = detail::wire_at_random(rules(), tree, engine, run);
    return {made.vertices, false, made.edges()};
  }

  /// From the replacement rules, at scale 1.
  template <std::uniform_random_bit_generator Engine>
  graph derive(Engine& engine, const run_options& run) const {
    require_room_to_derive(1);
    shared_->index.require_balance(rules());
    const std::vector<vertex> tree =
        detail::exact_tree{rules(), shared_->index, engine}.rules_in_order(run);
    const auto budget = detail::budgets::grammar_triangles.unless_set(options_.rewiring);
    return detail::wire_simple_graph(rules(), tree, budget, engine, run);
  }

  struct contents {
    std::vector<grammar_rule> rules;
    detail::rule_index index;

    explicit contents(std::vector<grammar_rule> given)
        : rules(std::move(given)), index(rules, true) {}
  };

  std::shared_ptr<const contents> shared_;
  std::shared_ptr<const detail::growth_plan> growth_;
  grammar_options options_;
};

namespace detail {

/// For the fit and the model file: a grammar's plan of growth, which may be null.
struct grammar_growth {
  static const growth_plan* of(const grammar& model) { return model.growth_.get(); }

  template <compiled_on_use = void>
  static void give(grammar& model, growth_plan plan) {
    const rule_index& index = model.shared_->index;
    require(static_cast<double>(plan.vertices.size()) == index.vertices &&
                static_cast<double>(plan.links.size()) == index.edges,
            "the rules and the growth differ in their numbers of vertices or edges");
    model.growth_ = std::make_shared<const growth_plan>(std::move(plan));
  }
};

}  // namespace detail

/// In bits: the sum over its replacement rules.
template <compiled_on_use = void>
double description_length(const grammar& model) {
  double bits = 0;
  for (const grammar_rule& rule : model.rules()) bits += description_length(rule);
  return bits;
}

}  // namespace synthgraph
