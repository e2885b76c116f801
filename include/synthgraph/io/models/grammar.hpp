#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/io/model_file.hpp"
#include "synthgraph/models/grammar/grammar.hpp"

namespace synthgraph {
namespace detail {

template <>
struct model_codec<grammar> {
  static constexpr std::string_view kind = "grammar";
  static constexpr std::uint64_t version = 1;

  static void write(const grammar& model, json& out) {
    json& rules = out["rules"] = json::array();
    for (const grammar_rule& rule : model.rules()) {
      json vertices = json::array();
      json edges = json::array();
      for (const rule_vertex v : rule.vertices)
        vertices.push_back({v.nonterminal ? 1 : 0, v.boundary, v.terminals, v.triangles});
      for (const rule_edge e : rule.edges) edges.push_back({e.first, e.second, e.multiplicity});
      rules.push_back(
          {{"frequency", rule.frequency}, {"vertices", std::move(vertices)}, {"edges", std::move(edges)}});
    }
  }

  static grammar read(const json_field& in) {
    std::vector<grammar_rule> rules;
    for (const json_field& item : in["rules"].items()) {
      grammar_rule& rule =
          rules.emplace_back(grammar_rule{.frequency = item["frequency"].as<std::uint64_t>()});
      for (const json_field& v : item["vertices"].items()) {
        const auto values = v.list<std::uint64_t>();
        v.expect(values.size() == 4 && values[0] <= 1 && std::max(values[1], values[2]) < no_vertex,
                 "[0 or 1, boundary, terminals, triangles]");
        rule.vertices.push_back(
            {values[0] == 1, static_cast<vertex>(values[1]), static_cast<vertex>(values[2]), values[3]});
      }
      for (const json_field& e : item["edges"].items()) {
        const auto values = e.list<std::uint32_t>();
        e.expect(values.size() == 3, "[first, second, multiplicity]");
        rule.edges.push_back({values[0], values[1], values[2]});
      }
    }
    return grammar{std::move(rules)};
  }
};

inline void draw_rule(output_file& out, const grammar_rule& rule, std::size_t number) {
  out.print("  subgraph cluster_", number, " {\n    label=\"size ", rule.size(), ", seen ",
            counted(rule.frequency, "time"), "\";\n");
  const std::vector<std::uint64_t> degrees = rule.degrees();
  for (std::size_t v = 0; v < degrees.size(); ++v) {
    out.print("    r", number, "_", v);
    rule.vertices[v].nonterminal ? out.print(" [shape=box, label=\"", degrees[v], "\"")
                                 : out.print(" [label=\"\"");
    if (rule.vertices[v].boundary > 0) out.print(", xlabel=\"", rule.vertices[v].boundary, "\"");
    out.print("];\n");
  }
  for (const auto& [first, second, multiplicity] : rule.edges) {
    out.print("    r", number, "_", first, " -- r", number, "_", second);
    if (multiplicity > 1) out.print(" [label=\"x", multiplicity, "\", penwidth=2]");
    out.print(";\n");
  }
  out.print("  }\n");
}

}  // namespace detail

/// Draws a grammar's most frequent rules in Graphviz's DOT language. Circles are terminals, boxes are
/// nonterminals with their sizes, and the number beside a vertex is its boundary degree.
inline void draw_rules(const std::filesystem::path& path, const grammar& model, std::uint64_t count = 12) {
  const std::vector<grammar_rule>& rules = model.rules();
  detail::output_file out{path};
  out.print("graph rules {\n  node [shape=circle, width=0.3, height=0.3];\n");
  const std::vector<std::size_t> order =
      detail::sorted_indices(rules.size(), [&](std::size_t rule) { return ~rules[rule].frequency; });
  for (std::size_t i = 0; i < std::min<std::uint64_t>(count, rules.size()); ++i)
    detail::draw_rule(out, rules[order[i]], i);
  out.print("}\n");
  out.commit();
}

}  // namespace synthgraph
