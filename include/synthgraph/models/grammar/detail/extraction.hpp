#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <map>
#include <queue>
#include <unordered_map>
#include <vector>

#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/models/grammar/detail/canonical_form.hpp"
#include "synthgraph/models/grammar/detail/contraction.hpp"
#include "synthgraph/models/grammar/selection.hpp"

namespace synthgraph::detail {

/// One contraction: the rule, the nodes that were its vertices, and where its edges
/// really ended.
struct extraction_step {
  vertex node;
  vertex rule;
  std::vector<vertex> children;
  std::vector<edge> edges;  // In the rule's order; only if the derivation is wanted.
};

struct extraction_settings {
  vertex most_leaves;
  bool as_published;
  bool keep_edges;
  selection_scope scope;
  std::function<std::array<double, 2>(const rule_candidate&)> score;
  std::uint64_t tie_key;
};

/// Contracts the best subtree again and again until the graph is one nonterminal.
/// A candidate is scored anew only when its own subtree changes, so the whole takes O(M +
/// N log N).
class extractor {
 public:
  std::vector<grammar_rule> rules;
  std::vector<extraction_step> steps;

  /// `triangles` is by vertex, and empty as published.
  template <compiled_on_use = void>
  extractor(const graph& g, const dendrogram& tree,
            const std::vector<std::uint64_t>& triangles, extraction_settings settings,
            const run_options& run)
      : settings_(std::move(settings)),
        state_(g, tree, settings_.most_leaves, triangles),
        canonise_(!settings_.as_published),
        candidates_(state_.node_count()),
        vertices_(g.vertex_count()) {
    forms_.reserve(state_.node_count() - state_.root());
    form_numbers_.reserve(forms_.capacity());
    for (vertex node = state_.root(); node < state_.node_count(); ++node)
      if (state_.fits(node)) consider(node);
    while (!state_.is_leaf(state_.root())) {
      // A few milliseconds of work.
      constexpr std::size_t steps_between_checkpoints = 1024;
      if (steps.size() % steps_between_checkpoints == 0)
        run.checkpoint(
            {"extracting rules", g.vertex_count() - vertices_, g.vertex_count()});
      const vertex chosen = choose();
      if (chosen == no_vertex) {  // Only as published: nothing fits, so the root takes
                                  // all that is left.
        consider(state_.root());
        extract(state_.root());
        break;
      }
      if (settings_.scope != selection_scope::all_subtrees) {
        extract(chosen);
        continue;
      }
      const vertex form = candidates_[chosen].form;
      for (const vertex node : std::vector{forms_[form].nodes})
        if (candidates_[node].form == form) extract(node);
    }
  }

 private:
  struct candidate {
    vertex form = no_vertex;
    double saving = 0;
  };
  struct form_state {
    grammar_rule rule;
    double bits;
    vertex rule_number = no_vertex;
    std::vector<vertex> nodes{};  // All that have had this form.
    std::uint64_t present = 0;
    double saving = 0;
    std::uint64_t version = 0;
  };
  struct entry {
    std::array<double, 2> score;
    std::uint64_t tie;
    vertex node;
    vertex form;
    std::uint64_t version;

    friend bool operator>(const entry& a, const entry& b) {
      return std::pair{a.score, a.tie} > std::pair{b.score, b.tie};
    }
  };
  struct hash_form {
    std::size_t operator()(const std::vector<std::uint64_t>& form) const {
      return std::accumulate(
          form.begin(), form.end(), std::uint64_t{0},
          [](std::uint64_t hash, std::uint64_t word) { return mix(hash + word + 1); });
    }
  };

  /// Sums of these are exact, so equal scores are equal with every compiler.
  static double on_grid(double bits) {
    constexpr double steps_in_a_bit = 4096;
    return std::round(bits * steps_in_a_bit) / steps_in_a_bit;
  }
  /// A graph under contraction has three labels: terminals, nonterminals and edges.
  static double label_bits() { return std::log2(3.0); }

  template <compiled_on_use = void>
  void withdraw(vertex node) {
    const candidate old = std::exchange(candidates_[node], {});
    if (old.form == no_vertex) return;
    --forms_[old.form].present;
    forms_[old.form].saving -= old.saving;
    if (settings_.scope == selection_scope::all_subtrees)
      changed_forms_.push_back(old.form);
  }

  template <compiled_on_use = void>
  void consider(vertex node) {
    withdraw(node);

    state_.find_frontier(node, at_);
    state_.read_rule(at_, plain_);
    const canonical_rule& found = canonise_(plain_);
    const auto [known, added] =
        form_numbers_.try_emplace(found.form, static_cast<vertex>(forms_.size()));
    if (added) forms_.push_back({found.rule, on_grid(description_length(found.rule))});
    const double saving =
        settings_.scope == selection_scope::largest_rule
            ? 0
            : on_grid(-label_bits() * state_.edge_bits_change(node, at_, plain_));
    candidates_[node] = {known->second, saving};
    form_state& form = forms_[known->second];
    form.nodes.push_back(node);
    ++form.present;
    form.saving += saving;
    if (settings_.scope == selection_scope::all_subtrees) {
      changed_forms_.push_back(known->second);
    } else {
      enqueue(node);
    }
  }

  template <compiled_on_use = void>
  void enqueue(vertex node) {
    const form_state& form = forms_[candidates_[node].form];
    const bool together = settings_.scope == selection_scope::all_subtrees;
    const std::uint64_t copies = together ? form.present : 1;
    const double bits =
        form.bits + on_grid(gamma_bits(static_cast<double>(copies) + 1) - gamma_bits(2));
    std::array<double, 2> score =
        settings_.score({state_.depth(node), bits, form.rule_number != no_vertex});
    score[0] -= together ? form.saving : candidates_[node].saving;
    const std::uint64_t removed = (form.rule.vertices.size() - 1) * copies;
    queues_[removed].push({score, hash_pair(settings_.tie_key, node), node,
                           candidates_[node].form, form.version});
  }

  template <compiled_on_use = void>
  void enqueue_changed_forms() {
    std::ranges::sort(changed_forms_);
    changed_forms_.erase(std::unique(changed_forms_.begin(), changed_forms_.end()),
                         changed_forms_.end());
    for (const vertex number : std::exchange(changed_forms_, {})) {
      form_state& form = forms_[number];
      ++form.version;
      while (!form.nodes.empty() && candidates_[form.nodes.back()].form != number)
        form.nodes.pop_back();
      if (!form.nodes.empty()) enqueue(form.nodes.back());
    }
  }

  /// Queues are kept by the number of vertices that a choice removes, since only that
  /// part of the graph's description length depends on how many are left.
  template <compiled_on_use = void>
  vertex choose() {
    enqueue_changed_forms();
    vertex best = no_vertex;
    double least = 0;
    for (auto next = queues_.end(); next != queues_.begin();) {
      auto& [removed, queue] = *--next;
      while (!queue.empty() && (candidates_[queue.top().node].form != queue.top().form ||
                                forms_[queue.top().form].version != queue.top().version))
        queue.pop();
      if (queue.empty()) {
        next = queues_.erase(next);
        continue;
      }

      const double bits =
          queue.top().score[0] +
          on_grid(multigraph_bits(
              static_cast<double>(vertices_) - static_cast<double>(removed), 1, 0, 3));
      if (best == no_vertex || bits < least) {
        best = queue.top().node;
        least = bits;
      }
      if (settings_.scope == selection_scope::largest_rule) break;
    }
    return best;
  }

  template <compiled_on_use = void>
  vertex count_rule(vertex form_number) {
    form_state& form = forms_[form_number];
    if (form.rule_number != no_vertex) {
      ++rules[form.rule_number].frequency;
      return form.rule_number;
    }
    form.rule_number = static_cast<vertex>(rules.size());
    rules.push_back(form.rule);
    if (settings_.scope == selection_scope::all_subtrees) return form.rule_number;
    ++form.version;  // The other subtrees with this rule may score differently, now that
                     // it is known.
    for (const vertex node : form.nodes)
      if (candidates_[node].form == form_number) enqueue(node);
    return form.rule_number;
  }

  template <compiled_on_use = void>
  void extract(vertex node) {
    const vertex form = candidates_[node].form;
    state_.find_frontier(node, at_);
    for (const vertex inner : at_.inner) withdraw(inner);
    const vertex rule = count_rule(form);
    steps.push_back({node, rule, {}, {}});
    if (settings_.keep_edges) record(steps.back(), at_);
    state_.contract(node, at_, static_cast<vertex>(rules[rule].size()));
    vertices_ -= static_cast<vertex>(at_.leaves.size() - 1);
    while (node != state_.root() && state_.fits(state_.parent(node))) {
      node = state_.parent(node);
      consider(node);
    }
  }

  template <compiled_on_use = void>
  void record(extraction_step& step, const contraction::frontier& at) {
    state_.read_rule(at, plain_);
    const std::vector<vertex>& order = canonise_(plain_).order;
    std::vector<vertex> place(order.size());
    for (vertex i = 0; i < order.size(); ++i) {
      place[order[i]] = i;
      step.children.push_back(at.leaves[order[i]]);
    }
    std::vector<std::pair<edge, edge>> edges;
    state_.for_each_inner_edge(at, [&](vertex i, vertex j, edge ends) {
      const edge real{state_.vertex_at(ends.source), state_.vertex_at(ends.target)};
      if (place[i] < place[j]) {
        edges.emplace_back(edge{place[i], place[j]}, real);
      } else {
        edges.emplace_back(edge{place[j], place[i]}, edge{real.target, real.source});
      }
    });
    std::ranges::sort(edges);
    for (const auto& [in_rule, real] : edges) step.edges.push_back(real);
  }

  extraction_settings settings_;
  contraction state_;
  /// The subtree in hand, and its rule.
  contraction::frontier at_;
  grammar_rule plain_;
  rule_canoniser canonise_;
  std::vector<candidate> candidates_;
  std::vector<form_state> forms_;
  std::unordered_map<std::vector<std::uint64_t>, vertex, hash_form> form_numbers_;
  std::vector<vertex> changed_forms_;
  std::map<std::uint64_t, std::priority_queue<entry, std::vector<entry>, std::greater<>>>
      queues_;
  vertex vertices_;
};

}  // namespace synthgraph::detail
