#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <vector>

// Eigen's would take seconds to compile, and its sums depend on the instruction set.
namespace synthgraph::detail {

/// The rows of the Cholesky factor of a matrix with ones on its diagonal; empty unless it
/// is positive definite.
template <std::invocable<std::size_t, std::size_t> Entry>
std::vector<std::vector<double>> cholesky(std::size_t size, const Entry& entry) {
  std::vector<std::vector<double>> factor(size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < i; ++j)
      factor[i].push_back(
          (entry(i, j) - std::inner_product(factor[i].begin(), factor[i].end(),
                                            factor[j].begin(), 0.0)) /
          factor[j][j]);
    const double rest = 1 - std::inner_product(factor[i].begin(), factor[i].end(),
                                               factor[i].begin(), 0.0);
    if (!(rest > 1e-9)) return {};
    factor[i].push_back(std::sqrt(rest));
  }
  return factor;
}

/// Replaces the right side by the solution, for the matrix that has this factor.
inline void solve_factored(const std::vector<std::vector<double>>& factor,
                           std::vector<double>& side) {
  for (std::size_t i = 0; i < side.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) side[i] -= factor[i][j] * side[j];
    side[i] /= factor[i][i];
  }
  for (std::size_t i = side.size(); i-- > 0;) {
    side[i] /= factor[i][i];
    for (std::size_t j = 0; j < i; ++j) side[j] -= factor[i][j] * side[i];
  }
}

}  // namespace synthgraph::detail
