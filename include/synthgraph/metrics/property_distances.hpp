#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/analysis/classes.hpp"
#include "synthgraph/analysis/detail/rank_correlation.hpp"
#include "synthgraph/analysis/direction.hpp"
#include "synthgraph/analysis/ks_distance.hpp"
#include "synthgraph/core/detail/common_neighbours.hpp"
#include "synthgraph/core/property_graph.hpp"

namespace synthgraph {

/// What the direction of a graph's edges adds to its shape.
struct direction_profile {
  /// Of each vertex.
  std::vector<double> in_degrees{};
  /// Likewise.
  std::vector<double> out_degrees{};
  /// As the function of that name.
  double reciprocity = 0;
  /// Likewise.
  double strong_share = 0;
  /// Spearman's, of the two degrees.
  double in_out_correlation = 0;
};

/// How weights lie on the edges. Edges without one are left out.
struct weight_profile {
  /// Of each edge.
  std::vector<double> weights{};
  /// For each vertex, the sum over its edges in both directions.
  std::vector<double> strengths{};
  /// Spearman's correlation of an edge's weight with the product of its ends' degrees.
  double by_degree = 0;
  /// And with the number of neighbours that its ends share.
  double by_partners = 0;
};

/// How classes lie on the edges. Classes go by their names, or their numbers as text.
struct class_profile {
  /// Of the vertices.
  std::map<std::string, double> shares{};
  /// Of the edges, by the classes of their ends in alphabetical order.
  std::map<std::pair<std::string, std::string>, double> mixing{};
  /// As the function of that name.
  double homophily = 0;
  /// Likewise.
  double propagation_accuracy = 0;
};

/// Takes O(M log M).
template <compiled_on_use = void>
direction_profile profile_direction(const graph& g) {
  direction_profile found{.reciprocity = reciprocity(g), .strong_share = strong_share(g)};
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    found.in_degrees.push_back(static_cast<double>(g.in_neighbours(v).size()));
    found.out_degrees.push_back(g.degree(v));
  }
  found.in_out_correlation =
      detail::rank_correlation(found.in_degrees, found.out_degrees);
  return found;
}

/// Unset unless some edge has a weight.
template <compiled_on_use = void>
std::optional<weight_profile> profile_weights(const property_graph& g) {
  g.validate();
  if (g.weights() == nullptr) return std::nullopt;
  const std::vector<double>& all = g.weights()->values;
  const detail::simple_graph simple{g.structure()};
  const auto degree = [&](vertex v) {
    return static_cast<double>(g.degree(v) + g.in_neighbours(v).size());
  };
  weight_profile found{.strengths = std::vector<double>(g.vertex_count())};
  std::vector<double> products;
  std::vector<double> partners;
  std::size_t place = 0;
  g.for_each_edge([&](vertex u, vertex v) {
    const double weight = all[place++];
    if (std::isnan(weight)) return;
    found.weights.push_back(weight);
    found.strengths[u] += weight;
    found.strengths[v] += weight;
    products.push_back(degree(u) * degree(v));
    partners.push_back(
        detail::count_common(simple->neighbours(u), simple->neighbours(v)));
  });
  if (found.weights.empty()) return std::nullopt;
  found.by_degree = detail::rank_correlation(found.weights, products);
  found.by_partners = detail::rank_correlation(found.weights, partners);
  return found;
}

/// Of one column of its vertex table, with the graph taken as undirected.
template <compiled_on_use = void>
class_profile profile_classes(const graph& g, const column& c,
                              const run_options& run = {}) {
  const vertex_classes classes = classes_in(c);
  const detail::simple_graph simple{g};
  class_profile found{.propagation_accuracy =
                          propagation_accuracy(*simple, classes, run)};
  found.homophily = homophily(*simple, classes);
  std::vector<std::string> names;
  for (const double value : classes.values.values) {
    const bool is_named = c.type == column_type::categorical && !std::isnan(value);
    names.push_back(is_named ? c.categories.at(static_cast<std::size_t>(value))
                             : detail::concat(value));
  }
  for (const vertex one : classes.of_vertex)
    found.shares[names[one]] += 1.0 / g.vertex_count();
  simple->for_each_edge([&](vertex u, vertex v) {
    const auto ends =
        std::minmax(names[classes.of_vertex[u]], names[classes.of_vertex[v]]);
    found.mixing[ends] += 1 / static_cast<double>(simple->edge_count());
  });
  return found;
}

/// Errors by their names. Each is 0 at best.
using named_errors = std::vector<std::pair<std::string_view, double>>;

/// The Kolmogorov-Smirnov distances of both degrees, and the gaps in the other figures.
template <compiled_on_use = void>
named_errors profile_errors(const direction_profile& a, const direction_profile& b) {
  return {{"in_degree_ks", ks_distance(a.in_degrees, b.in_degrees)},
          {"out_degree_ks", ks_distance(a.out_degrees, b.out_degrees)},
          {"reciprocity", std::abs(a.reciprocity - b.reciprocity)},
          {"strong_share", std::abs(a.strong_share - b.strong_share)},
          {"in_out_correlation", std::abs(a.in_out_correlation - b.in_out_correlation)}};
}

/// Likewise for the weights and the strengths.
template <compiled_on_use = void>
named_errors profile_errors(const weight_profile& a, const weight_profile& b) {
  return {{"weight_ks", ks_distance(a.weights, b.weights)},
          {"strength_ks", ks_distance(a.strengths, b.strengths)},
          {"by_degree", std::abs(a.by_degree - b.by_degree)},
          {"by_partners", std::abs(a.by_partners - b.by_partners)}};
}

namespace detail {

template <std::totally_ordered Key>
double total_variation(std::map<Key, double> a, const std::map<Key, double>& b) {
  for (const auto& [key, share] : b) a[key] -= share;
  double sum = 0;
  for (const auto& [key, gap] : a) sum += std::abs(gap);
  return sum / 2;
}

}  // namespace detail

/// The total variation of the shares and of the mixing, and the gap in the accuracy.
template <compiled_on_use = void>
named_errors profile_errors(const class_profile& a, const class_profile& b) {
  return {{"shares", detail::total_variation(a.shares, b.shares)},
          {"mixing", detail::total_variation(a.mixing, b.mixing)},
          {"propagation_accuracy",
           std::abs(a.propagation_accuracy - b.propagation_accuracy)}};
}

}  // namespace synthgraph
