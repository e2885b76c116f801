#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "synthgraph/core/table.hpp"

namespace synthgraph::detail {

/// What a numeric column's samples must keep: its range, and its number of decimals.
struct value_range {
  double low = 0;
  double high = 0;
  /// Values are multiples of 1 / steps; 0 if they are not rounded.
  double steps = 0;

  template <compiled_on_use = void>
  static value_range of(const std::vector<double>& present, double finest_steps = 1e6) {
    if (present.empty()) return {};
    const auto [low, high] = std::ranges::minmax(present);
    for (const double steps : {1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10})
      if (steps <= finest_steps && std::ranges::all_of(present, [&](double value) {
            return std::round(value * steps) / steps == value;
          }))
        return {low, high, steps};
    return {low, high, 0};
  }

  [[nodiscard]] double keep(double value) const {
    if (steps > 0) value = std::round(value * steps) / steps;
    return value >= low ? std::min(value, high) + 0.0
                        : low;  // Adding zero turns -0 into 0.
  }
};

}  // namespace synthgraph::detail
