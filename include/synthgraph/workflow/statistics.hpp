#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/analysis/events.hpp"
#include "synthgraph/analysis/power_law.hpp"
#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/core/document.hpp"
#include "synthgraph/core/table.hpp"
#include "synthgraph/metrics/property_distances.hpp"

namespace synthgraph {

namespace detail {

template <std::unsigned_integral Count>
Count largest_of(const std::vector<Count>& values) {
  return values.empty() ? 0 : *std::max_element(values.begin(), values.end());
}

inline document figures_of(const likelihood_ratio& test) {
  return document::object{{"log_ratio", test.log_ratio}, {"p_value", test.p_value}};
}

inline document figures_of(const std::optional<power_law_fit>& tail) {
  if (!tail) return "too little data";
  document found;
  found["exponent"] = tail->exponent;
  found["x_min"] = tail->x_min;
  found["tail_size"] = tail->tail_size;
  found["ks_distance"] = tail->ks_distance;
  if (tail->p_value) found["p_value"] = *tail->p_value;
  found["against_lognormal"] = figures_of(tail->against_lognormal);
  found["against_exponential"] = figures_of(tail->against_exponential);
  return found;
}

}  // namespace detail

/// What `synthgraph stats` prints of a graph: its counts, components, triangles and the
/// power law of its degrees. The seed serves the power law's bootstrap.
inline document statistics(const graph& original, seed from = {},
                           const power_law_options& tail = {},
                           const run_options& run = {}) {
  const detail::simple_graph g{original};
  const std::vector<std::uint64_t> degree = degrees(*g);
  const std::vector<std::uint64_t> triangles = triangle_counts(*g, run);
  const std::vector<vertex> parts = connected_components(*g).sizes;
  const auto power_law_of = [&](std::vector<std::uint64_t> values) {
    return detail::figures_of(fit_power_law(std::move(values), from, tail, run));
  };
  document found;
  found["vertices"] = original.vertex_count();
  found["edges"] = original.edge_count();
  found["directed"] = original.directed();
  found["mean_degree"] =
      2 * static_cast<double>(g->edge_count()) / std::max<vertex>(g->vertex_count(), 1);
  found["max_degree"] = detail::largest_of(degree);
  if (original.directed()) {
    found["max_out_degree"] = detail::largest_of(out_degrees(original));
    found["max_in_degree"] = detail::largest_of(in_degrees(original));
    const direction_profile arcs = profile_direction(original);
    found["reciprocity"] = arcs.reciprocity;
    found["strong_share"] = arcs.strong_share;
    found["in_out_correlation"] = arcs.in_out_correlation;
    found["acyclic"] = is_acyclic(original);
  }
  found["isolated_vertices"] =
      static_cast<std::uint64_t>(std::count(degree.begin(), degree.end(), 0U));
  found["components"] = parts.size();
  found["largest_component"] = detail::largest_of(parts);
  found["triangles"] =
      std::accumulate(triangles.begin(), triangles.end(), std::uint64_t{0}) / 3;
  found["clustering"] = detail::mean(detail::clustering_from(*g, triangles));
  found["power_law"] = power_law_of(degree);
  if (original.directed()) {
    found["out_power_law"] = power_law_of(out_degrees(original));
    found["in_power_law"] = power_law_of(in_degrees(original));
  }
  return found;
}

/// The counts of a log's events, snapshots, vertices and distinct pairs.
inline document statistics(const event_log& log) {
  const snapshot_activity activity = activity_by_snapshot(log);
  document found;
  found["events"] = log.events.size();
  found["anomalous_events"] = anomaly_subgraph(log).events.size();
  found["snapshots"] = log.snapshot_count();
  found["sources"] = log.sources;
  found["targets"] = log.targets;
  found["vertices"] = log.vertex_count();
  found["edges"] = graph{log}.edge_count();
  found["mean_active_sources"] = detail::mean(activity.sources);
  found["mean_active_targets"] = detail::mean(activity.targets);
  return found;
}

/// Each column's type and missing values, and its mean or its number of categories. Dates
/// and times are in seconds.
inline document statistics(const table& rows) {
  document found;
  found["rows"] = rows.row_count();
  for (const column& c : rows.columns) {
    const std::vector<double> present = detail::present_values(c);
    document& own = found["columns"][c.name];
    own["type"] = column_type_names.at(static_cast<std::size_t>(c.type));
    own["missing"] = c.values.size() - present.size();
    if (c.type == column_type::categorical) {
      own["categories"] = c.categories.size();
    } else {
      own["mean"] = detail::value_scale{{}}.value_of(detail::value_scale{c.spelling},
                                                     detail::mean(present));
    }
  }
  return found;
}

/// The figures of the graph, and of its weights, its classes and its columns.
inline document statistics(const property_graph& g, seed from = {},
                           const power_law_options& tail = {},
                           const run_options& run = {}) {
  document found = statistics(g.structure(), from, tail, run);
  if (const std::optional<weight_profile> own = profile_weights(g))
    found["weights"] =
        document::object{{"least", std::ranges::min(own->weights)},
                         {"mean", detail::mean(own->weights)},
                         {"greatest", std::ranges::max(own->weights)},
                         {"max_strength", std::ranges::max(own->strengths)},
                         {"by_degree", own->by_degree},
                         {"by_partners", own->by_partners}};
  if (const column* const c = find_classes(g.vertex_rows)) {
    const class_profile own = profile_classes(g, *c, run);
    found["classes"] =
        document::object{{"column", c->name},
                         {"count", own.shares.size()},
                         {"homophily", own.homophily},
                         {"propagation_accuracy", own.propagation_accuracy}};
  }
  if (!g.vertex_rows.columns.empty())
    found["vertex_columns"] = statistics(g.vertex_rows)["columns"];
  if (!g.edge_rows.columns.empty())
    found["edge_columns"] = statistics(g.edge_rows)["columns"];
  return found;
}

}  // namespace synthgraph
