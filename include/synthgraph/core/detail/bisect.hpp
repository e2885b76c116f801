#pragma once

#include <concepts>
#include <numeric>

namespace synthgraph::detail {

struct bracket {
  double low;
  double high;
};

/// Closes in on the point at which `is_enough` turns from false to true.
template <std::predicate<double> IsEnough>
bracket bisect(bracket around, int halvings, const IsEnough& is_enough) {
  for (int step = 0; step < halvings; ++step) {
    const double middle = std::midpoint(around.low, around.high);
    if (is_enough(middle)) {
      around.high = middle;
    } else {
      around.low = middle;
    }
  }
  return around;
}

}  // namespace synthgraph::detail
