#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/models/grammar/rule.hpp"

namespace synthgraph::detail {

inline std::string rule_as_dot(const grammar_rule& rule, std::size_t number) {
  const auto name_of = [&](std::size_t v) { return concat("r", number, "_", v); };
  std::string dot =
      concat("  subgraph cluster_", number, " {\n    label=\"size ", rule.size(),
             ", seen ", counted(rule.frequency, "time"), "\";\n");
  const std::vector<std::uint64_t> degrees = rule.degrees();
  for (std::size_t v = 0; v < degrees.size(); ++v) {
    const rule_vertex own = rule.vertices[v];
    dot += concat("    ", name_of(v));
    dot += own.nonterminal ? concat(" [shape=box, label=\"", degrees[v], "\"")
                           : " [label=\"\"";
    if (own.boundary > 0) dot += concat(", xlabel=\"", own.boundary, "\"");
    dot += "];\n";
  }
  for (const auto& [first, second, multiplicity] : rule.edges) {
    dot += concat("    ", name_of(first), " -- ", name_of(second));
    if (multiplicity > 1) dot += concat(" [label=\"x", multiplicity, "\", penwidth=2]");
    dot += ";\n";
  }
  return dot + "  }\n";
}

/// The most frequent `count`, in Graphviz's DOT language.
inline std::string rules_as_dot(const std::vector<grammar_rule>& rules,
                                std::uint64_t count) {
  const std::vector<std::size_t> order = sorted_indices(
      rules.size(), [&](std::size_t rule) { return ~rules[rule].frequency; });
  std::string dot = "graph rules {\n  node [shape=circle, width=0.3, height=0.3];\n";
  for (std::size_t i = 0; i < std::min<std::uint64_t>(count, rules.size()); ++i)
    dot += rule_as_dot(rules[order[i]], i);
  return dot + "}\n";
}

}  // namespace synthgraph::detail
