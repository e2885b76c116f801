#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/id_columns.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph {

/// A column of the vertex table, taken as one class for each vertex.
struct vertex_classes {
  /// The column's value for each class, in increasing order. If some vertices have none,
  /// they are the last class, with a missing value.
  column values;
  /// A position in `values`.
  std::vector<vertex> of_vertex;

  /// The number of classes.
  [[nodiscard]] vertex count() const { return static_cast<vertex>(values.values.size()); }
};

/// More different values than this are not taken for classes.
inline constexpr vertex most_classes = 256;

/// Each different value of the column is a class.
template <compiled_on_use = void>
vertex_classes classes_in(const column& c) {
  vertex_classes found{
      {c.name, c.type, detail::present_values(c), c.categories, c.spelling}, {}};
  std::vector<double>& values = found.values.values;
  const bool some_are_missing = values.size() < c.values.size();
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  for (const double value : c.values) {
    const auto place = std::isnan(value)
                           ? values.end()
                           : std::lower_bound(values.begin(), values.end(), value);
    found.of_vertex.push_back(static_cast<vertex>(place - values.begin()));
  }
  if (some_are_missing) values.push_back(missing_value);
  return found;
}

/// The first column of categories or whole numbers that has from 2 to `most_classes`
/// values, and does not just name its rows. Null without one.
template <compiled_on_use = void>
const column* find_classes(const table& rows) {
  for (const column& c : rows.columns) {
    if (c.type != column_type::categorical && c.type != column_type::integer) continue;
    const vertex count = classes_in(c).count();
    const bool some_repeat = count < c.values.size();
    if (count >= 2 && count <= most_classes && some_repeat && !detail::holds_ids(c))
      return &c;
  }
  return nullptr;
}

/// The share of the edges whose ends are of one class; 0 without edges.
template <compiled_on_use = void>
double homophily(const graph& g, const vertex_classes& classes) {
  const detail::simple_graph simple{g};
  double within = 0;
  simple->for_each_edge([&](vertex u, vertex v) {
    if (classes.of_vertex.at(u) == classes.of_vertex.at(v)) ++within;
  });
  return within / std::max(static_cast<double>(simple->edge_count()), 1.0);
}

namespace detail {

/// How far each vertex believes in one class, after each that is not known has taken the
/// mean of its neighbours a few times.
template <compiled_on_use = void>
std::vector<double> belief_in(vertex one, const graph& g, const vertex_classes& classes,
                              const std::vector<bool>& known) {
  // Beliefs have then crossed a small world.
  constexpr int steps = 10;
  std::vector<double> belief(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v)
    if (known[v] && classes.of_vertex[v] == one) belief[v] = 1;
  std::vector<double> next = belief;
  for (int step = 0; step < steps; ++step) {
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      if (known[v] || g.degree(v) == 0) continue;
      double sum = 0;
      for (const vertex w : g.neighbours(v)) sum += belief[w];
      next[v] = sum / g.degree(v);
    }
    std::swap(belief, next);
  }
  return belief;
}

}  // namespace detail

/// How often label propagation finds a vertex's class, when it is told those of a fifth
/// of the vertices. It is the mean of five fixed draws, and takes O(classes * M).
template <compiled_on_use = void>
double propagation_accuracy(const graph& g, const vertex_classes& classes,
                            const run_options& run = {}) {
  constexpr std::uint64_t draws = 5;
  constexpr double known_share = 0.2;
  const detail::simple_graph simple{g};
  const vertex count = g.vertex_count();
  detail::require(classes.of_vertex.size() == count, "there are classes for ",
                  classes.of_vertex.size(), " vertices, but ", count, " vertices");
  std::array<double, draws> shares{};
  parallel_for(draws, run, "propagating", [&](std::uint64_t draw, unsigned /*worker*/) {
    default_engine engine{draw};
    std::vector<bool> known(count);
    for (vertex v = 0; v < count; ++v) known[v] = uniform_unit(engine) < known_share;
    std::vector<double> strongest(count);
    std::vector<vertex> guess(count);
    for (vertex one = 0; one < classes.count(); ++one) {
      const std::vector<double> belief = detail::belief_in(one, *simple, classes, known);
      for (vertex v = 0; v < count; ++v) {
        if (belief[v] > strongest[v]) guess[v] = one;
        strongest[v] = std::max(strongest[v], belief[v]);
      }
    }
    double right = 0;
    double asked = 0;
    for (vertex v = 0; v < count; ++v) {
      if (known[v]) continue;
      ++asked;
      if (guess[v] == classes.of_vertex[v]) ++right;
    }
    shares.at(draw) = right / std::max(asked, 1.0);
  });
  return std::accumulate(shares.begin(), shares.end(), 0.0) / draws;
}

}  // namespace synthgraph
