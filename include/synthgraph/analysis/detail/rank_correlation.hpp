#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "synthgraph/core/compiled_on_use.hpp"

namespace synthgraph::detail {

/// Each value's rank less the mean rank. Equal values share the mean of theirs.
template <compiled_on_use = void>
std::vector<double> centred_ranks(std::vector<double> values) {
  std::vector<double> sorted = values;
  std::sort(sorted.begin(), sorted.end());
  for (double& value : values) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
    const std::ptrdiff_t below = first - sorted.begin();
    const std::ptrdiff_t above = sorted.end() - last;
    value = static_cast<double>(below - above) / 2;
  }
  return values;
}

/// Spearman's, of equally many values; 0 if either has only one different value.
template <compiled_on_use = void>
double rank_correlation(const std::vector<double>& a, const std::vector<double>& b) {
  const std::vector<double> x = centred_ranks(a);
  const std::vector<double> y = centred_ranks(b);
  const double spread = std::inner_product(x.begin(), x.end(), x.begin(), 0.0) *
                        std::inner_product(y.begin(), y.end(), y.begin(), 0.0);
  if (spread == 0) return 0;
  return std::inner_product(x.begin(), x.end(), y.begin(), 0.0) / std::sqrt(spread);
}

}  // namespace synthgraph::detail
