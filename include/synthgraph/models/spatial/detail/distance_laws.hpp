#pragma once

#include <cmath>
#include <numbers>

#include "synthgraph/core/detail/special_functions.hpp"

// The chance that two uniform points are at most r apart.
namespace synthgraph::detail {

inline double chance_in_square(double r) {
  constexpr double pi = std::numbers::pi;
  const double square = r * r;
  if (r <= 1) return square * (pi - r * 8 / 3 + square / 2);
  if (square >= 2) return 1;
  return 1.0 / 3 + square * (pi - 2 - square / 2 - 4 * std::acos(1 / r)) +
         (2 * square + 1) * std::sqrt(square - 1) * 4 / 3;
}

inline double chance_in_cube(double r) {
  constexpr double pi = std::numbers::pi;
  if (r <= 1) return r * r * r * (pi * 4 / 3 - r * (pi * 3 / 2 - r * (8.0 / 5 - r / 6)));
  // The heights of the points are z apart with the density 2 (1 - z).
  return integrate_unit(
      [&](double z) { return 2 * (1 - z) * chance_in_square(std::sqrt(r * r - z * z)); });
}

}  // namespace synthgraph::detail
