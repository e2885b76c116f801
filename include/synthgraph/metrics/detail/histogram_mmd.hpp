#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <vector>

#include "synthgraph/core/detail/wide_vector.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/random/detail/batch_math.hpp"

namespace synthgraph::detail {

struct filled_bin {
  std::size_t bin;
  double share;

  friend auto operator<=>(const filled_bin&, const filled_bin&) = default;
};

/// A distinct histogram, and its share of the first set less that of the second.
struct weighted_histogram {
  std::vector<filled_bin> filled{};
  double half_mass = 0;
  double weight = 0;
};

/// As `pool_samples`, without the empty bins.
template <compiled_on_use = void>
std::vector<weighted_histogram> pool_histograms(
    const std::vector<std::vector<double>>& first,
    const std::vector<std::vector<double>>& second) {
  std::map<std::vector<filled_bin>, std::array<double, 2>> counts;
  std::vector<filled_bin> filled;
  for (const std::size_t set : {0U, 1U}) {
    for (const std::vector<double>& shares : set == 0 ? first : second) {
      filled.clear();
      for (std::size_t bin = 0; bin < shares.size(); ++bin)
        if (shares[bin] > 0) filled.push_back({bin, shares[bin]});
      ++counts[filled][set];
    }
  }
  std::vector<weighted_histogram> pool;
  pool.reserve(counts.size());
  for (const auto& [bins, in_sets] : counts) {
    weighted_histogram& one = pool.emplace_back(weighted_histogram{bins});
    for (const auto [bin, share] : bins) one.half_mass += share / 2;
    one.weight = in_sets[0] / static_cast<double>(first.size()) -
                 in_sets[1] / static_cast<double>(second.size());
  }
  return pool;
}

/// Adds one sample's weighted similarity to each of a batch. The distance of two is their
/// mean mass less their overlap, to which the sample's empty bins add nothing.
struct similarity_step {
  const filled_bin* first;
  const filled_bin* last;
  double half_mass;
  double weight;
  /// Of the squared distance.
  double scale;
  /// The batch's shares, bin by bin.
  const double* by_bin;
  const double* half_masses;
  double* sums;

  [[gnu::always_inline]] void operator()() const {
    SYNTHGRAPH_UNFUSED
    // Within `plain_exp`'s range, and long after any similarity has ceased to count.
    constexpr double farthest = 600;
    alignas(64) double distances[batch_size];
    for (std::size_t j = 0; j < batch_size; ++j)
      distances[j] = half_mass + half_masses[j];
    for (const filled_bin* own = first; own != last; ++own) {
      const double share = own->share;
      const double* const others = by_bin + own->bin * batch_size;
      for (std::size_t j = 0; j < batch_size; ++j)
        distances[j] -= others[j] < share ? others[j] : share;
    }
    for (std::size_t j = 0; j < batch_size; ++j) {
      const double exponent = scale * distances[j] * distances[j];
      sums[j] += weight * plain_exp(exponent < farthest ? -exponent : -farthest);
    }
  }
};

/// The biased `mmd2` under `total_variation_kernel`, for vectors without negative values.
/// It passes over empty bins, and takes many pairs in each instruction.
template <compiled_on_use = void>
double histogram_mmd2(const std::vector<std::vector<double>>& first,
                      const std::vector<std::vector<double>>& second, double sigma,
                      const run_options& run) {
  const std::vector<weighted_histogram> pool = pool_histograms(first, second);
  std::size_t bin_count = 0;
  for (const weighted_histogram& one : pool)
    if (!one.filled.empty()) bin_count = std::max(bin_count, one.filled.back().bin + 1);
  const double scale = 0.5 / (sigma * sigma);
  std::vector<double> totals(blocks_of(pool.size(), batch_size));
  parallel_for(totals.size(), run, "comparing", [&](std::uint64_t block, unsigned) {
    const std::size_t start = block * batch_size;
    const std::size_t count = std::min(batch_size, pool.size() - start);
    wide_vector by_bin(bin_count * batch_size);
    wide_vector half_masses(batch_size);
    for (std::size_t j = 0; j < count; ++j) {
      for (const auto [bin, share] : pool[start + j].filled)
        by_bin[bin * batch_size + j] = share;
      half_masses[j] = pool[start + j].half_mass;
    }
    wide_vector sums(batch_size);
    for (std::size_t i = 0; i < start + count; ++i) {
      const auto& [filled, half_mass, weight] = pool[i];
      // A pair with an earlier batch comes only here, and so counts twice.
      const double times = i < start ? 2 : 1;
      run_wide(similarity_step{filled.data(), filled.data() + filled.size(), half_mass,
                               times * weight, scale, by_bin.data(), half_masses.data(),
                               sums.data()});
    }
    for (std::size_t j = 0; j < count; ++j)
      totals[block] += pool[start + j].weight * sums[j];
  });
  return std::accumulate(totals.begin(), totals.end(), 0.0);
}

}  // namespace synthgraph::detail
