#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "synthgraph/core/detail/model_codec.hpp"
#include "synthgraph/models/dag/parameters.hpp"

namespace synthgraph::detail {

template <>
struct model_codec<dag_parameters> {
  static constexpr std::string_view kind = "dag";
  static constexpr std::uint64_t version = 2;

  static void write(const dag_parameters& p, document& out) {
    validate(p);
    out["vertices"] = p.vertices;
    if (p.edges) out["edges"] = *p.edges;
    out["exponent"] = p.exponent;
    out["regimes"] = document::list{};
    for (const dag_regime& regime : p.regimes)
      out["regimes"].add(document::object{{"first_rank", regime.first_rank},
                                          {"exponent", regime.exponent}});
    out["variant"] = dag_variant_names.at(static_cast<std::size_t>(p.variant));
    out["reversed"] = p.reversed;
    out["shuffled"] = p.shuffled;
    if (!p.end_weights.empty()) out["end_weights"] = document::of(p.end_weights);
  }

  static dag_parameters read(const document_reader& in) {
    dag_parameters p{.vertices = in["vertices"].as<std::uint64_t>(),
                     .exponent = in["exponent"].as<double>(),
                     .variant = in["variant"].choice<dag_variant>(dag_variant_names),
                     .reversed = in["reversed"].as<bool>(),
                     .shuffled = in["shuffled"].as<bool>()};
    if (in.has("edges")) p.edges = in["edges"].as<std::uint64_t>();
    if (in.has("end_weights")) p.end_weights = in["end_weights"].list<double>();
    for (const document_reader& regime : in["regimes"].items())
      p.regimes.push_back(
          {regime["first_rank"].as<std::uint64_t>(), regime["exponent"].as<double>()});
    validate(p);
    return p;
  }
};

}  // namespace synthgraph::detail
