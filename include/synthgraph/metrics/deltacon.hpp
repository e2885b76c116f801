#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph {

/// When `deltacon_distance` approximates.
struct deltacon_options {
  /// Up to this many vertices, each is a source of its own.
  std::uint64_t exact_up_to = 1000;
  /// Above it, the vertices are hashed into this many groups, which can only lower the
  /// distance.
  std::uint64_t groups = 32;
};

namespace detail {

/// Solves (I + e^2 D - e A) s = seeds with e = 1 / (1 + largest degree), by conjugate
/// gradients.
template <compiled_on_use = void>
std::vector<double> propagate_belief(const graph& g, std::vector<double> seeds) {
  vertex largest = 0;
  for (vertex v = 0; v < g.vertex_count(); ++v) largest = std::max(largest, g.degree(v));
  const double e = 1 / (1.0 + largest);
  const auto dot = [](const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  std::vector<double>& residual = seeds;
  std::vector<double> belief(seeds.size());
  std::vector<double> direction = residual;
  std::vector<double> image(seeds.size());
  double error = dot(residual, residual);
  const double goal =
      1e-24 * error;  // The distance takes square roots, which magnify small errors.
  // Only a guard: the matrix is so close to the identity that tens of steps do.
  constexpr int most_steps = 1000;
  for (int step = 0; step < most_steps && error > goal; ++step) {
    image = direction;
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      double around = 0;
      for (const vertex w : g.neighbours(v)) around += direction[w];
      image[v] += e * (e * g.degree(v) * direction[v] - around);
    }
    const double length = error / dot(direction, image);
    for (std::size_t v = 0; v < seeds.size(); ++v) {
      belief[v] += length * direction[v];
      residual[v] -= length * image[v];
    }
    const double before = std::exchange(error, dot(residual, residual));
    for (std::size_t v = 0; v < seeds.size(); ++v)
      direction[v] = residual[v] + error / before * direction[v];
  }
  return belief;
}

template <compiled_on_use = void>
double affinity_distance(const graph& a, const graph& b, const deltacon_options& options,
                         const run_options& run) {
  require(options.groups >= 1, "groups is 0, but must be at least 1");
  const vertex size = std::max(a.vertex_count(), b.vertex_count());
  const bool exact = size <= options.exact_up_to;
  std::vector<double> sums(exact ? size : options.groups);
  parallel_for(sums.size(), run, "propagating beliefs",
               [&](std::uint64_t group, unsigned /*worker*/) {
                 std::vector<double> seeds(size);
                 for (vertex v = 0; v < size; ++v)
                   seeds[v] = (exact ? v : mix(v) % options.groups) == group ? 1 : 0;
                 const std::vector<double> first = propagate_belief(a, seeds);
                 const std::vector<double> second = propagate_belief(b, seeds);
                 for (vertex v = 0; v < size; ++v)
                   sums[group] += std::pow(std::sqrt(std::max(first[v], 0.0)) -
                                               std::sqrt(std::max(second[v], 0.0)),
                                           2);
               });
  return std::sqrt(std::accumulate(sums.begin(), sums.end(), 0.0));
}

}  // namespace detail

/// Koutra, Vogelstein and Faloutsos's distance d between the graphs' vertex affinities;
/// their similarity is 1 / (1 + d). It compares vertex i with vertex i, and pads the
/// smaller graph with isolated vertices.
template <graph_like Real, graph_like Generated>
double deltacon_distance(const Real& real, const Generated& generated,
                         const deltacon_options& options = {},
                         const run_options& run = {}) {
  return detail::affinity_distance(*detail::simple_graph{real},
                                   *detail::simple_graph{generated}, options, run);
}

}  // namespace synthgraph
