#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/detail/wide_vector.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/random/detail/batch_math.hpp"

namespace synthgraph::detail {

/// Their distances then stay in registers, and their 200 bins near the first cache.
inline constexpr std::size_t histograms_at_once = 32;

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

/// Some histograms of a pool, bin by bin.
struct histogram_batch {
  wide_vector by_bin;
  std::array<double, histograms_at_once> half_masses{};
  std::array<double, histograms_at_once> weights{};

  histogram_batch(std::span<const weighted_histogram> members, std::size_t bin_count)
      : by_bin(bin_count * histograms_at_once) {
    for (std::size_t j = 0; j < members.size(); ++j) {
      for (const auto [bin, share] : members[j].filled)
        by_bin[bin * histograms_at_once + j] = share;
      half_masses[j] = members[j].half_mass;
      weights[j] = members[j].weight;
    }
  }
};

/// Sums the weighted similarities of some samples to those of a batch.
struct similarity_step {
  const weighted_histogram* samples;
  /// At most `histograms_at_once`.
  std::size_t count;
  const double* by_bin;
  const double* half_masses;
  /// Of the squared distance.
  double scale;
  /// One for each of the batch.
  double* sums;

  /// The distances come first, so that many exponentials can be under way at once.
  [[gnu::always_inline]] void operator()() const {
    SYNTHGRAPH_UNFUSED
    // Within `plain_exp`'s range, and long after any similarity has ceased to count.
    constexpr double farthest = 600;
    alignas(64) double distances[histograms_at_once][histograms_at_once];
    for (std::size_t i = 0; i < count; ++i) measure(samples[i], distances[i]);
    for (std::size_t i = 0; i < count; ++i) {
      const double weight = samples[i].weight;
      for (std::size_t j = 0; j < histograms_at_once; ++j) {
        const double exponent = scale * distances[i][j] * distances[i][j];
        sums[j] += weight * plain_exp(exponent < farthest ? -exponent : -farthest);
      }
    }
  }

  /// The distance of two is their mean mass less their overlap, to which the sample's
  /// empty bins add nothing.
  [[gnu::always_inline]] void measure(const weighted_histogram& sample,
                                      double* distances) const {
    double overlaps[histograms_at_once] = {};
    for (const auto [bin, share] : sample.filled) {
      const double* const others = by_bin + bin * histograms_at_once;
#pragma GCC unroll 16
      for (std::size_t j = 0; j < histograms_at_once; ++j)
        overlaps[j] += others[j] < share ? others[j] : share;
    }
    for (std::size_t j = 0; j < histograms_at_once; ++j)
      distances[j] = sample.half_mass + half_masses[j] - overlaps[j];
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
  const auto members_of = [&](std::uint64_t block) {
    const std::size_t start = block * histograms_at_once;
    return std::span{pool}.subspan(start,
                                   std::min(histograms_at_once, pool.size() - start));
  };
  std::vector<double> totals(blocks_of(pool.size(), histograms_at_once));
  parallel_for(totals.size(), run, "comparing", [&](std::uint64_t block, unsigned) {
    const histogram_batch own{members_of(block), bin_count};
    for (std::uint64_t other = 0; other <= block; ++other) {
      const std::span<const weighted_histogram> samples = members_of(other);
      std::array<double, histograms_at_once> sums{};
      run_wide(similarity_step{samples.data(), samples.size(), own.by_bin.data(),
                               own.half_masses.data(), scale, sums.data()});
      // A pair with an earlier batch comes only here, and so counts twice.
      const double times = other < block ? 2 : 1;
      totals[block] +=
          times * std::inner_product(sums.begin(), sums.end(), own.weights.begin(), 0.0);
    }
  });
  return std::accumulate(totals.begin(), totals.end(), 0.0);
}

}  // namespace synthgraph::detail
