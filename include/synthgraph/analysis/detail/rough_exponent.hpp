#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <vector>

#include "synthgraph/core/compiled_on_use.hpp"

namespace synthgraph::detail {

/// A power law that is steeper than this is as good as one value.
inline constexpr double steepest_tail = 10;

/// The exponent of the power law whose largest tenth holds the same share of the sum. It
/// is at least 2. Unlike a fit to the tail, it has an answer for any values.
template <compiled_on_use = void>
double rough_exponent(std::vector<std::uint64_t> values) {
  std::sort(values.begin(), values.end(), std::greater{});
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  const std::size_t top = (values.size() + 9) / 10;
  if (top == values.size() || sum == 0) return steepest_tail;
  const double of_sum = std::accumulate(values.data(), values.data() + top, 0.0) / sum;
  const double of_values = static_cast<double>(top) / static_cast<double>(values.size());
  // The largest share s of the values holds s^(1 - skew) of the sum.
  const double skew = 1 - std::log(of_sum) / std::log(of_values);
  return 1 + 1 / std::max(skew, 1 / (steepest_tail - 1));
}

}  // namespace synthgraph::detail
