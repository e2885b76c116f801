#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace synthgraph::detail {

inline double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

inline double normal_density(double z) {
  return std::exp(-z * z / 2) / std::sqrt(2 * std::numbers::pi);
}

/// Of a share up to one half.
inline double lower_normal_quantile(double share) {
  // Newton's method doubles its digits with each step, so the next one would change
  // nothing.
  constexpr double last_step = 1e-7;
  constexpr double least_tail = 1e-15;
  const double tail = std::max(share, least_tail);
  double z = 0;
  for (double step = 1; std::abs(step) > last_step; z += step)
    step = (tail - normal_cdf(z)) / normal_density(z);
  return z;
}

}  // namespace synthgraph::detail
