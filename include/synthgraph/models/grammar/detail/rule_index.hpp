#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "synthgraph/models/grammar/rule.hpp"

namespace synthgraph::detail {

template <compiled_on_use = void>
void validate(const grammar_rule& rule, std::size_t number) {
  require(!rule.vertices.empty(), "rule ", number, " has no vertices");
  require(rule.frequency >= 1 && rule.frequency < no_vertex, "rule ", number,
          " has the frequency ", rule.frequency, ", but it must be from 1 to ",
          no_vertex - 1);
  for (const auto& [first, second, multiplicity] : rule.edges)
    require(first != second && std::max(first, second) < rule.vertices.size() &&
                multiplicity >= 1,
            "rule ", number, " has the edge (", first, ", ", second, ") ", multiplicity,
            " times, but an edge must join two of its ", rule.vertices.size(),
            " vertices at least once");
}

/// What a nonterminal is replaced by: its size, terminals and triangles.
using nonterminal_label = std::array<std::uint64_t, 3>;

inline nonterminal_label left_side(const grammar_rule& rule) {
  nonterminal_label label{};
  for (const rule_vertex v : rule.vertices)
    label = {label[0] + v.boundary, label[1] + v.terminals, label[2] + v.triangles};
  return label;
}

/// A grammar's nonterminals, numbered from 0 as kinds. Every derivation starts from kind
/// 0, the largest of size 0.
struct rule_index {
  std::vector<std::uint64_t> sizes{0};
  std::vector<std::vector<vertex>> rules_of_kind{{}};
  std::vector<vertex> kind_of_rule;
  std::vector<std::vector<vertex>>
      slots;            // For each rule, the kinds of its nonterminals in order.
  double vertices = 0;  // With each rule used as often as it was seen.
  double edges = 0;
  double steps = 0;

  /// Throws unless the rules are well formed and every nonterminal can be expanded to the
  /// end. Without `labelled`, only sizes tell nonterminals apart.
  template <compiled_on_use = void>
  rule_index(const std::vector<grammar_rule>& rules, bool labelled) {
    const auto key = [labelled](const nonterminal_label& label) {
      return labelled ? label : nonterminal_label{label[0]};
    };
    nonterminal_label start{};
    for (const grammar_rule& rule : rules)
      if (rule.size() == 0) start = std::max(start, left_side(rule));
    std::map<nonterminal_label, vertex> kinds{{key(start), 0}};
    const auto kind_of = [&](const nonterminal_label& label) {
      const auto [entry, added] =
          kinds.try_emplace(key(label), static_cast<vertex>(sizes.size()));
      if (added) {
        sizes.push_back(label[0]);
        rules_of_kind.emplace_back();
      }
      return entry->second;
    };
    for (const grammar_rule& rule : rules) {
      validate(rule, slots.size());
      const vertex kind = kind_of_rule.emplace_back(kind_of(left_side(rule)));
      rules_of_kind[kind].push_back(static_cast<vertex>(slots.size()));
      slots.emplace_back();
      const std::vector<std::uint64_t> degrees = rule.degrees();
      for (std::size_t v = 0; v < degrees.size(); ++v)
        if (rule.vertices[v].nonterminal)
          slots.back().push_back(kind_of(
              {degrees[v], rule.vertices[v].terminals, rule.vertices[v].triangles}));
      const auto times = static_cast<double>(rule.frequency);
      vertices += times * static_cast<double>(rule.terminal_count());
      edges += times * static_cast<double>(rule.edge_count());
      steps += times;
    }
    require_termination();
  }

  /// Throws unless each kind is made exactly as often as it is replaced, as in every
  /// fitted grammar.
  template <compiled_on_use = void>
  void require_balance(const std::vector<grammar_rule>& rules) const {
    std::vector<std::int64_t> surplus(sizes.size());
    surplus[0] = 1;
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
      surplus[kind_of_rule[rule]] -= static_cast<std::int64_t>(rules[rule].frequency);
      for (const vertex kind : slots[rule])
        surplus[kind] += static_cast<std::int64_t>(rules[rule].frequency);
    }
    for (std::size_t kind = 0; kind < sizes.size(); ++kind)
      require(surplus[kind] == 0, "the frequencies do not balance: the rules make ",
              std::abs(surplus[kind]), surplus[kind] > 0 ? " more" : " fewer",
              " nonterminals of size ", sizes[kind],
              " than they replace; such a grammar can only be sampled as published");
  }

 private:
  template <compiled_on_use = void>
  void require_termination() const {
    std::vector<std::vector<vertex>> needed_by(sizes.size());
    std::vector<std::size_t> unfinished(slots.size());
    std::vector<vertex> finished;
    for (vertex rule = 0; rule < slots.size(); ++rule) {
      for (const vertex kind : slots[rule]) needed_by[kind].push_back(rule);
      unfinished[rule] = slots[rule].size();
      if (slots[rule].empty()) finished.push_back(rule);
    }
    std::vector<bool> ends(sizes.size());
    for (std::size_t next = 0; next < finished.size(); ++next) {
      const vertex kind = kind_of_rule[finished[next]];
      ends[kind] = true;
      for (const vertex rule : std::exchange(needed_by[kind], {}))
        if (--unfinished[rule] == 0) finished.push_back(rule);
    }
    for (std::size_t kind = 0; kind < sizes.size(); ++kind)
      require(!rules_of_kind[kind].empty(), "no rule replaces a nonterminal of size ",
              sizes[kind]);
    for (std::size_t kind = sizes.size(); kind-- > 0;)
      require(ends[kind],
              "the grammar cannot terminate: no sequence of rules turns a nonterminal of "
              "size ",
              sizes[kind], " into terminals");
  }
};

}  // namespace synthgraph::detail
