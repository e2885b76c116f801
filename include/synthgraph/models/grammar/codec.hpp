#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/model_codec.hpp"
#include "synthgraph/models/grammar/detail/growth/stored.hpp"
#include "synthgraph/models/grammar/grammar.hpp"

namespace synthgraph::detail {

template <>
struct model_codec<grammar> {
  static constexpr std::string_view kind = "grammar";
  static constexpr std::uint64_t version = 2;

  static void write(const grammar& model, document& out) {
    document::list rules;
    for (const grammar_rule& rule : model.rules()) {
      document::list vertices;
      document::list edges;
      for (const rule_vertex v : rule.vertices)
        vertices.emplace_back(document::list{v.nonterminal ? 1U : 0U, v.boundary,
                                             v.terminals, v.triangles});
      for (const rule_edge e : rule.edges)
        edges.emplace_back(document::list{e.first, e.second, e.multiplicity});
      document& stored = rules.emplace_back();
      stored["frequency"] = rule.frequency;
      stored["vertices"] = std::move(vertices);
      stored["edges"] = std::move(edges);
    }
    out["rules"] = std::move(rules);
    if (const growth_plan* const plan = grammar_growth::of(model))
      write_growth(*plan, out["growth"]);
  }

  static grammar read(const document_reader& in) {
    std::vector<grammar_rule> rules;
    for (const document_reader& item : in["rules"].items()) {
      grammar_rule& rule = rules.emplace_back(
          grammar_rule{.frequency = item["frequency"].as<std::uint64_t>()});
      for (const document_reader& v : item["vertices"].items()) {
        const auto values = v.list<std::uint64_t>();
        v.expect(values.size() == 4 && values[0] <= 1 &&
                     std::max(values[1], values[2]) < no_vertex,
                 "[0 or 1, boundary, terminals, triangles]");
        rule.vertices.push_back({values[0] == 1, static_cast<vertex>(values[1]),
                                 static_cast<vertex>(values[2]), values[3]});
      }
      for (const document_reader& e : item["edges"].items()) {
        const auto values = e.list<std::uint32_t>();
        e.expect(values.size() == 3, "[first, second, multiplicity]");
        rule.edges.push_back({values[0], values[1], values[2]});
      }
    }
    grammar model{std::move(rules)};
    if (in.has("growth")) grammar_growth::give(model, read_growth(in["growth"]));
    return model;
  }
};

}  // namespace synthgraph::detail
