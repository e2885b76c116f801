#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/normal_law.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/table.hpp"

namespace synthgraph::detail {

/// The normal density at the quantile of `share`.
inline double density_at_share(double share) {
  if (share <= 0 || share >= 1) return 0;
  return normal_density(lower_normal_quantile(std::min(share, 1 - share)));
}

/// Each value's expected normal score, given its rank; equal values share one.
template <compiled_on_use = void>
std::vector<double> normal_scores(const column& c) {
  const auto key = [&](std::size_t row) {
    return std::isnan(c.values[row]) ? -std::numeric_limits<double>::infinity()
                                     : c.values[row];
  };
  const std::vector<std::size_t> order = sorted_indices(c.values.size(), key);
  const auto size = static_cast<double>(order.size());
  std::vector<double> scores(order.size());
  double before = 0;
  for (std::size_t first = 0, last = 0; first < order.size(); first = last) {
    while (last < order.size() && key(order[last]) == key(order[first])) ++last;
    const double after = density_at_share(static_cast<double>(last) / size);
    const double score =
        (std::exchange(before, after) - after) * size / static_cast<double>(last - first);
    for (std::size_t i = first; i < last; ++i) scores[order[i]] = score;
  }
  return scores;
}

}  // namespace synthgraph::detail
