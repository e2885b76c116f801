#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "synthgraph/core/detail/bisect.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/run_options.hpp"

namespace synthgraph {
namespace detail {

/// The largest eigenvalue of a symmetric tridiagonal matrix with one in [0, high], by
/// bisection: x lies above them all exactly when each pivot of x - T is positive.
template <compiled_on_use = void>
double top_of_tridiagonal(const std::vector<double>& diagonal,
                          const std::vector<double>& beside, double high) {
  // From 2^32 down to the last bit of most results.
  constexpr int halvings = 70;
  const auto is_above_all = [&](double x) {
    double pivot = x - diagonal[0];
    for (std::size_t i = 1; i < diagonal.size() && pivot > 0; ++i)
      pivot = x - diagonal[i] - beside[i - 1] * beside[i - 1] / pivot;
    return pivot > 0;
  };
  return bisect({0, high}, halvings, is_above_all).high;
}

/// Lanczos' method from the constant vector, which cannot be orthogonal to the positive
/// top eigenvector.
template <compiled_on_use = void>
double top_adjacency_eigenvalue(const graph& g, const run_options& run) {
  if (g.edge_count() == 0) return 0;
  constexpr std::uint64_t most_steps =
      300;  // Reached only by chain-like graphs, with an error near 1e-5.
  // Both are just above rounding error: no new direction is left, and the estimate has
  // stopped rising.
  constexpr double exhausted = 1e-10;
  constexpr double calm_change = 1e-13;
  std::vector<double> current(g.vertex_count(), 1 / std::sqrt(g.vertex_count()));
  std::vector<double> other(g.vertex_count());
  std::vector<double> diagonal;
  std::vector<double> beside;
  double estimate = 0;
  for (int calm_steps = 0; calm_steps < 3 && diagonal.size() < most_steps;) {
    run.checkpoint({"finding the largest eigenvalue", diagonal.size(), most_steps});
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      other[v] *= beside.empty() ? 0 : -beside.back();
      for (const vertex w : g.neighbours(v)) other[v] += current[w];
    }
    diagonal.push_back(
        std::inner_product(other.begin(), other.end(), current.begin(), 0.0));
    for (vertex v = 0; v < g.vertex_count(); ++v)
      other[v] -= diagonal.back() * current[v];
    beside.push_back(
        std::sqrt(std::inner_product(other.begin(), other.end(), other.begin(), 0.0)));
    const double before =
        std::exchange(estimate, top_of_tridiagonal(diagonal, beside, g.vertex_count()));
    if (beside.back() < exhausted) break;
    calm_steps = estimate - before < calm_change * estimate ? calm_steps + 1 : 0;
    for (double& value : other) value /= beside.back();
    current.swap(other);
  }
  return estimate;
}

}  // namespace detail

/// The largest eigenvalue of the adjacency matrix.
template <graph_like Graph>
double largest_eigenvalue(const Graph& g, const run_options& run = {}) {
  return detail::top_adjacency_eigenvalue(*detail::simple_graph{g}, run);
}

}  // namespace synthgraph
