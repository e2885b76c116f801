#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "synthgraph/core/compiled_on_use.hpp"

namespace synthgraph::detail {

/// Each value's rank less the mean rank. Equal values share the mean of theirs.
template <std::invocable<std::size_t> ValueAt>
std::vector<double> centred_ranks(std::size_t count, const ValueAt& value_at) {
  std::vector<std::pair<decltype(value_at(0)), std::size_t>> sorted(count);
  for (std::size_t i = 0; i < count; ++i) sorted[i] = {value_at(i), i};
  std::sort(sorted.begin(), sorted.end());
  std::vector<double> ranks(count);
  for (std::size_t first = 0, last = 0; first < count; first = last) {
    last = first + 1;
    while (last < count && sorted[last].first == sorted[first].first) ++last;
    const double rank =
        (static_cast<double>(first + last) - static_cast<double>(count)) / 2;
    for (std::size_t i = first; i < last; ++i) ranks[sorted[i].second] = rank;
  }
  return ranks;
}

/// Spearman's, of equally many values; 0 if either has only one different value.
template <compiled_on_use = void>
double rank_correlation(const std::vector<double>& a, const std::vector<double>& b) {
  const auto ranks_of = [](const std::vector<double>& values) {
    return centred_ranks(values.size(), [&](std::size_t i) { return values[i]; });
  };
  const std::vector<double> x = ranks_of(a);
  const std::vector<double> y = ranks_of(b);
  const double spread = std::inner_product(x.begin(), x.end(), x.begin(), 0.0) *
                        std::inner_product(y.begin(), y.end(), y.begin(), 0.0);
  if (spread == 0) return 0;
  return std::inner_product(x.begin(), x.end(), y.begin(), 0.0) / std::sqrt(spread);
}

}  // namespace synthgraph::detail
