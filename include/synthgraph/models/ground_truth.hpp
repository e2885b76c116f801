#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/table.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph {

/// Takes a row for each of the next few vertices, without their ids.
using vertex_rows = std::function<void(table)>;

/// A model that knows something of each vertex, such as its community or its place.
/// `describe_vertices(streams, take)` gives `take` all vertices in order, in one table or
/// several, as they are in the graph of those streams.
template <class Model>
concept has_ground_truth =
    requires(const Model& model, const detail::streams_archetype& streams,
             const vertex_rows& take) { model.describe_vertices(streams, take); };

/// Streams the ground truth of the graph that `generate` makes from the same seed to
/// `sink(const table&)`: a row for each vertex, with the column "id" first.
template <std::invocable<const table&> Sink, has_ground_truth Model,
          repeatable_source Random>
void ground_truth_into(Sink&& sink, const Model& model, Random&& random) {
  double next_id = 0;
  model.describe_vertices(detail::streams_from(random), [&](table rows) {
    column ids{"id", column_type::integer, std::vector<double>(rows.row_count())};
    std::iota(ids.values.begin(), ids.values.end(), next_id);
    next_id += static_cast<double>(rows.row_count());
    rows.columns.insert(rows.columns.begin(), std::move(ids));
    sink(std::as_const(rows));
  });
}

/// The same, held.
template <has_ground_truth Model, repeatable_source Random>
table ground_truth(const Model& model, Random&& random) {
  table all;
  ground_truth_into([&](const table& rows) { detail::append_rows(all, rows); }, model,
                    detail::streams_from(random));
  return all;
}

}  // namespace synthgraph
