#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "synthgraph/analysis/detail/eigenvalue_counts.hpp"
#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/core/graph.hpp"

namespace synthgraph {
namespace detail {

/// The row of an isolated vertex is zero.
template <compiled_on_use = void>
symmetric_matrix normalised_laplacian(const graph& g) {
  symmetric_matrix matrix{g.vertex_count()};
  std::vector<double> scales(g.vertex_count());
  for (vertex u = 0; u < g.vertex_count(); ++u) {
    if (g.degree(u) == 0) continue;
    matrix.row(u)[u] = 1;
    scales[u] = 1 / std::sqrt(static_cast<double>(g.degree(u)));
  }
  for (vertex u = 0; u < g.vertex_count(); ++u)
    for (const vertex v : g.neighbours(u)) matrix.row(u)[v] = -scales[u] * scales[v];
  return matrix;
}

}  // namespace detail

/// The share of the normalised Laplacian's eigenvalues in each of equal bins over
/// [-1e-5, 2]. It takes time in the cube of the vertices, and memory in their square.
struct spectrum_histogram {
  /// At least 1. The default is GRAN's.
  std::size_t bins = 200;
  /// A stop request ends a call with `cancelled`.
  stop_token stop{};

  /// The eigenvalue 2 of a bipartite component is in the last bin, however it is rounded.
  /// Throws `parameter_error` if the memory does not suffice.
  template <compiled_on_use = void>
  std::vector<double> operator()(const graph& g) const {
    // Just below 0, which keeps the common eigenvalues 0 and 1 off the bins' edges.
    constexpr double lowest = -1e-5;
    constexpr double highest = 2;
    detail::require(bins >= 1, "bins is 0, but must be at least 1");
    if (g.vertex_count() == 0) return {};
    const auto vertices = static_cast<double>(g.vertex_count());
    detail::require_memory(sizeof(double) * vertices * vertices, "a graph's spectrum",
                           "it is meant for small graphs");
    const double width = (highest - lowest) / static_cast<double>(bins);
    std::vector<double> edges(bins - 1);
    for (std::size_t i = 0; i < edges.size(); ++i)
      edges[i] = lowest + static_cast<double>(i + 1) * width;
    std::vector<double> shares =
        detail::normalised_laplacian(g).eigenvalues_below(edges, {.stop = stop});
    shares.push_back(vertices);
    for (std::size_t bin = bins; bin-- > 1;) shares[bin] -= shares[bin - 1];
    for (double& share : shares) share /= vertices;
    return shares;
  }
};

}  // namespace synthgraph
