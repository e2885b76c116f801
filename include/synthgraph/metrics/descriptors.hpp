#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <vector>

#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/analysis/detail/orbit_totals.hpp"
#include "synthgraph/analysis/orbits.hpp"
#include "synthgraph/analysis/triangles.hpp"

namespace synthgraph {

/// Sums a graph up as a vector. Vectors may differ in length; what one lacks counts as
/// zero. It is called from several threads at once.
template <class Descriptor>
concept graph_descriptor = requires(const Descriptor& describe, const graph& g) {
  { describe(g) } -> std::convertible_to<std::vector<double>>;
};

/// The share of vertices with each degree.
struct degree_histogram {
  /// From degree 0 to the largest.
  std::vector<double> operator()(const graph& g) const { return degree_distribution(g); }
};

/// The share of vertices whose clustering coefficient lies in each of equal bins over [0,
/// 1].
struct clustering_histogram {
  /// At least 1. The default is GraphRNN's.
  std::size_t bins = 100;

  /// Up to the last bin that has a vertex.
  template <compiled_on_use = void>
  std::vector<double> operator()(const graph& g) const {
    return of(local_clustering(g, {.threads = 1}));
  }

  /// The same, from each vertex's coefficient.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<double> of(const std::vector<double>& coefficients) const {
    detail::require(bins >= 1, "bins is 0, but must be at least 1");
    const double width = 1 / static_cast<double>(bins);
    std::vector<std::size_t> chosen;
    for (const double value : coefficients) {
      // The edges are the rounded products i * width, as in numpy.histogram, on which
      // published figures rest.
      auto bin = static_cast<std::size_t>(value * static_cast<double>(bins)) + 1;
      while (static_cast<double>(bin) * width > value) --bin;
      chosen.push_back(std::min(bin, bins - 1));
    }
    return detail::shares(chosen);
  }
};

/// The mean of each of the 15 orbit counts over the vertices.
struct mean_orbits {
  /// In the order of `orbit_vector`.
  template <compiled_on_use = void>
  std::vector<double> operator()(const graph& g) const {
    return detail::means_of(
        detail::total_orbits(*detail::simple_graph{g}, {.threads = 1}));
  }
};

}  // namespace synthgraph
