#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

#include "synthgraph/core/compiled_on_use.hpp"

namespace synthgraph {

/// Three views of how two distributions differ.
struct distribution_distances {
  /// The widest gap between the cumulative distributions, from 0 to 1.
  double ks = 0;
  /// The sum of the differences between the shares in each bin, from 0 to 2.
  double l1 = 0;
  /// The squared maximum mean discrepancy under a Gaussian kernel over the bins, from 0
  /// to 2.
  double mmd2 = 0;
};

/// Compares two histograms, each scaled to sum to 1 and the shorter padded with zeros.
/// `sigma` is in bins.
inline distribution_distances histogram_distances(std::vector<double> real,
                                                  std::vector<double> generated,
                                                  double sigma) {
  const std::size_t bins = std::max(real.size(), generated.size());
  for (std::vector<double>* histogram : {&real, &generated}) {
    const double total = std::accumulate(histogram->begin(), histogram->end(), 0.0);
    for (double& share : *histogram) share /= total > 0 ? total : 1;
    histogram->resize(bins);
  }
  // Beyond this the kernel is below 1e-13.
  constexpr double reach_in_sigmas = 8;
  std::vector<double> kernel;
  for (double gap = 0; gap <= reach_in_sigmas * sigma && kernel.size() < bins; ++gap)
    kernel.push_back(gap == 0 ? 1 : 2 * std::exp(-gap * gap / (2 * sigma * sigma)));
  distribution_distances found;
  double running = 0;
  for (std::size_t i = 0; i < bins; ++i) {
    real[i] -= generated[i];
    const double difference = real[i];
    running += difference;
    found.ks = std::max(found.ks, std::abs(running));
    found.l1 += std::abs(difference);
    for (std::size_t gap = 0; gap < std::min(kernel.size(), i + 1); ++gap)
      found.mmd2 += kernel[gap] * difference * real[i - gap];
  }
  found.mmd2 = std::max(found.mmd2, 0.0);
  return found;
}

namespace detail {

/// Counts values in equal bins from `low` to `high`; those outside go to the nearest bin.
template <compiled_on_use = void>
std::vector<double> histogram(const std::vector<double>& values, double low, double high,
                              std::size_t bins) {
  std::vector<double> counts(bins);
  const double scale = static_cast<double>(bins) / (high - low);
  for (const double value : values)
    ++counts[static_cast<std::size_t>(
        std::clamp((value - low) * scale, 0.0, static_cast<double>(bins - 1)))];
  return counts;
}

}  // namespace detail
}  // namespace synthgraph
