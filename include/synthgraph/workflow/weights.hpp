#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/dataset.hpp"
#include "synthgraph/models/any_generator.hpp"
#include "synthgraph/models/properties/weights.hpp"

namespace synthgraph {

/// The same generator of a graph, whose edges have these weights, in place of any that
/// they had. Throws what `random_weights` and `distance_weights` throw.
template <compiled_on_use = void>
any_generator with_weights(any_generator model, const edge_weight_law& law, seed from) {
  table places;
  if (law.kind == weight_kind::distance && model.ground_truth)
    model.ground_truth([&](const table& rows) { detail::append_rows(places, rows); },
                       from);
  const edge_row_source weights = law.kind == weight_kind::distance
                                      ? distance_weights(std::move(places))
                                      : random_weights(law, from);
  const edge_row_source others = std::exchange(model.properties.edge_rows, weights);
  if (!others) return model;
  model.properties.edge_rows = [weights, others](std::span<const edge64> block,
                                                 table& rows) {
    table drawn;
    weights(block, drawn);
    rows = {};
    others(block, rows);
    const column* const old = find_weights(rows);
    const std::size_t place = old != nullptr
                                  ? static_cast<std::size_t>(old - rows.columns.data())
                                  : rows.columns.size();
    rows.columns.resize(std::max(rows.columns.size(), place + 1));
    rows.columns[place] = std::move(drawn.columns[0]);
  };
  return model;
}

/// The graphs, with such weights if there is a law. In a whole collection, the first has
/// the number `first`.
template <compiled_on_use = void>
property_collection with_weights(collection graphs,
                                 const std::optional<edge_weight_law>& law, seed from,
                                 std::uint64_t first = 0) {
  const edge_row_source weights = law ? random_weights(*law, from) : nullptr;
  property_collection all;
  std::vector<edge64> edges;
  for (graph& plain : graphs) {
    // The graph's number goes above the ids, so that no two graphs share their weights.
    const std::uint64_t above = (first + all.graphs.size()) << 32U;
    property_graph& g = all.graphs.emplace_back(property_graph{std::move(plain)});
    if (!weights) continue;
    if (g.directed()) g = {graph{g.structure(), direction::undirected}};
    edges.clear();
    g.for_each_edge([&](vertex u, vertex v) { edges.push_back({above | u, v}); });
    weights(edges, g.edge_rows);
  }
  return all;
}

}  // namespace synthgraph
