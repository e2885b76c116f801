#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "synthgraph/core/run_options.hpp"
#include "synthgraph/models/grammar/detail/rule_index.hpp"
#include "synthgraph/random/uniform.hpp"

// Which rule replaces which nonterminal, before any edge is wired.
// A derivation is the list of its rules in breadth-first order, so each step's
// nonterminals are the next unclaimed steps.
namespace synthgraph::detail {

/// Uses each rule exactly as often as it was seen, which fixes the numbers of vertices
/// and edges.
///
/// Uses are dealt at random to the nonterminals of their size. Some then form cycles
/// apart from the root; exchanging a use on a cycle with another of its size opens the
/// cycle into the tree.
template <std::uniform_random_bit_generator Engine>
class exact_tree {
 public:
  exact_tree(const std::vector<grammar_rule>& rules, const rule_index& index,
             Engine& engine)
      : index_(&index), engine_(&engine), slots_of_kind_(index.sizes.size()) {
    slots_of_kind_[0].push_back(0);
    for (vertex rule = 0; rule < rules.size(); ++rule) {
      for (std::uint64_t use = 0; use < rules[rule].frequency; ++use) {
        first_slot_.push_back(static_cast<vertex>(owner_.size()));
        for (const vertex kind : index.slots[rule]) {
          slots_of_kind_[kind].push_back(static_cast<vertex>(owner_.size()));
          owner_.push_back(static_cast<vertex>(rule_of_.size()));
        }
        rule_of_.push_back(rule);
      }
    }
    filler_.resize(owner_.size());
    slot_of_.resize(rule_of_.size());
    std::vector<std::vector<vertex>> vacant = slots_of_kind_;
    for (std::vector<vertex>& slots : vacant) synthgraph::shuffle(slots, engine);
    for (vertex use = 0; use < rule_of_.size(); ++use) {
      std::vector<vertex>& slots = vacant[index.kind_of_rule[rule_of_[use]]];
      slot_of_[use] = slots.back();
      filler_[slots.back()] = use;
      slots.pop_back();
    }
  }

  std::vector<vertex> rules_in_order(const run_options& run) && {
    // Each round opens a share of the cycles, so only a grammar that no fit could give
    // needs more.
    constexpr std::uint64_t most_rounds = 2000;
    for (std::uint64_t round = 0; round < most_rounds; ++round) {
      std::vector<vertex> order{filler_[0]};
      for (std::size_t next = 0; next < order.size(); ++next)
        for (std::size_t i = 0; i < index_->slots[rule_of_[order[next]]].size(); ++i)
          order.push_back(filler_[first_slot_[order[next]] + i]);
      run.checkpoint({"choosing rules", order.size(), rule_of_.size()});
      if (order.size() < rule_of_.size()) {
        open_cycles(order);
        continue;
      }
      for (vertex& use : order) use = rule_of_[use];
      return order;
    }
    refuse(
        "some rules cannot be reached from the start, so not all can be used; such a "
        "grammar can only be "
        "sampled as published");
  }

 private:
  void open_cycles(const std::vector<vertex>& rooted) {
    std::vector<vertex> walked_from(rule_of_.size(), no_vertex);
    for (const vertex use : rooted) walked_from[use] = filler_[0];
    std::vector<vertex> chosen;
    for (vertex start = 0; start < rule_of_.size(); ++start) {
      if (walked_from[start] != no_vertex) continue;
      vertex use = start;
      for (; walked_from[use] == no_vertex; use = owner_[slot_of_[use]])
        walked_from[use] = start;
      if (walked_from[use] != start) continue;
      std::vector<vertex> cycle{use};
      while (owner_[slot_of_[cycle.back()]] != use)
        cycle.push_back(owner_[slot_of_[cycle.back()]]);
      chosen.push_back(cycle[uniform_below(*engine_, cycle.size())]);
    }
    for (const vertex use : chosen) {
      const std::vector<vertex>& slots =
          slots_of_kind_[index_->kind_of_rule[rule_of_[use]]];
      const vertex other = filler_[slots[uniform_below(*engine_, slots.size())]];
      std::swap(filler_[slot_of_[use]], filler_[slot_of_[other]]);
      std::swap(slot_of_[use], slot_of_[other]);
    }
  }

  const rule_index* index_;
  Engine* engine_;
  std::vector<std::vector<vertex>> slots_of_kind_;
  std::vector<vertex> owner_{no_vertex};  // By slot; slot 0 is the start.
  std::vector<vertex> filler_;
  std::vector<vertex> rule_of_;  // By use.
  std::vector<vertex> first_slot_;
  std::vector<vertex> slot_of_;
};

/// The paper's process: each rule is drawn by frequency, and the whole is tried again
/// until its size is within 5% of `vertices`. The work is bounded, and then the closest
/// try serves.
template <std::uniform_random_bit_generator Engine>
std::vector<vertex> sampled_tree(const std::vector<grammar_rule>& rules,
                                 const rule_index& index, double vertices, Engine& engine,
                                 const run_options& run) {
  std::vector<std::vector<std::uint64_t>> cumulative(index.sizes.size());
  for (std::size_t kind = 0; kind < cumulative.size(); ++kind)
    for (const vertex rule : index.rules_of_kind[kind])
      cumulative[kind].push_back(rules[rule].frequency + (cumulative[kind].empty()
                                                              ? 0
                                                              : cumulative[kind].back()));
  // A try that passes twice the size is given up, with some slack for tiny graphs. Most
  // end far sooner.
  constexpr double slack = 100;
  constexpr double full_tries = 500;
  constexpr double size_tolerance = 0.05;
  const double most_steps = 2 * vertices + slack;
  const auto budget = static_cast<std::uint64_t>(full_tries * most_steps);
  std::vector<vertex> best;
  double least_error = 0;
  for (std::uint64_t work = 0;
       work < budget && (best.empty() || least_error > size_tolerance * vertices);) {
    run.checkpoint({"sampling rules", work, budget});
    std::vector<vertex> order{0};  // Kinds, each replaced by its rule in turn.
    double made = 0;
    std::size_t next = 0;
    for (; next < order.size() &&
           made + static_cast<double>(order.size() - next) <= most_steps &&
           static_cast<double>(next) <= 4 * most_steps;
         ++next) {
      const std::vector<std::uint64_t>& sums = cumulative[order[next]];
      const auto drawn =
          std::ranges::upper_bound(sums, uniform_below(engine, sums.back()));
      const vertex rule =
          index
              .rules_of_kind[order[next]][static_cast<std::size_t>(drawn - sums.begin())];
      order[next] = rule;
      made += static_cast<double>(rules[rule].vertices.size() - index.slots[rule].size());
      order.insert(order.end(), index.slots[rule].begin(), index.slots[rule].end());
    }
    work += order.size();
    if (next < order.size() ||
        (!best.empty() && std::abs(made - vertices) >= least_error))
      continue;
    least_error = std::abs(made - vertices);
    best = std::move(order);
  }
  require(!best.empty(),
          "the grammar does not terminate in practice: no try ended within ", most_steps,
          " vertices");
  return best;
}

}  // namespace synthgraph::detail
