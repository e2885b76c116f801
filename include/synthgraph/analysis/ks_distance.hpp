#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <vector>

#include "synthgraph/core/error.hpp"

namespace synthgraph {

/// The Kolmogorov-Smirnov distance: the widest gap between two samples' cumulative
/// distributions.
template <std::totally_ordered Value>
double ks_distance(std::vector<Value> first, std::vector<Value> second) {
  detail::require(!first.empty() && !second.empty(), "the samples have ", first.size(),
                  " and ", second.size(), " values, but each needs at least 1");
  for (std::vector<Value>* sample : {&first, &second}) {
    if constexpr (std::floating_point<Value>)
      detail::require(
          std::ranges::none_of(*sample, [](Value v) { return std::isnan(v); }),
          "a sample holds NaN");
    std::sort(sample->begin(), sample->end());
  }
  double widest = 0;
  for (std::size_t i = 0, j = 0; i < first.size() && j < second.size();) {
    const Value step = std::min(first[i], second[j]);
    while (i < first.size() && first[i] == step) ++i;
    while (j < second.size() && second[j] == step) ++j;
    widest = std::max(
        widest, std::abs(static_cast<double>(i) / static_cast<double>(first.size()) -
                         static_cast<double>(j) / static_cast<double>(second.size())));
  }
  return widest;
}

}  // namespace synthgraph
