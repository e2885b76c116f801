#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/metrics/mmd.hpp"
#include "synthgraph/random/detail/batch_math.hpp"

namespace synthgraph::detail {

/// Adds one sample's weighted similarity to each of a batch. The distance of two is their
/// mean mass less their overlap, to which the sample's empty bins add nothing.
struct similarity_step {
  struct filled_bin {
    std::size_t bin;
    double share;
  };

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
    double distances[batch_size];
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
  const std::vector<pooled_sample> pool = pool_samples(first, second);
  std::vector<std::vector<similarity_step::filled_bin>> filled(pool.size());
  std::vector<double> half_masses(pool.size());
  std::vector<double> weights(pool.size());
  std::size_t bin_count = 0;
  for (std::size_t i = 0; i < pool.size(); ++i) {
    const std::vector<double>& shares = pool[i].values;
    bin_count = std::max(bin_count, shares.size());
    for (std::size_t bin = 0; bin < shares.size(); ++bin)
      if (shares[bin] > 0) filled[i].push_back({bin, shares[bin]});
    for (const auto [bin, share] : filled[i]) half_masses[i] += share / 2;
    weights[i] = pool[i].in_first / static_cast<double>(first.size()) -
                 pool[i].in_second / static_cast<double>(second.size());
  }
  const double scale = 0.5 / (sigma * sigma);
  std::vector<double> totals(blocks_of(pool.size(), batch_size));
  parallel_for(totals.size(), run, "comparing", [&](std::uint64_t block, unsigned) {
    const std::size_t start = block * batch_size;
    const std::size_t end = std::min(start + batch_size, pool.size());
    std::vector<double> by_bin(bin_count * batch_size);
    batch own_masses{};
    for (std::size_t j = start; j < end; ++j) {
      for (const auto [bin, share] : filled[j])
        by_bin[bin * batch_size + j - start] = share;
      own_masses[j - start] = half_masses[j];
    }
    batch sums{};
    // A pair with an earlier batch comes only here, and so counts twice.
    for (std::size_t i = 0; i < end; ++i)
      run_wide(similarity_step{filled[i].data(), filled[i].data() + filled[i].size(),
                               half_masses[i], i < start ? 2 * weights[i] : weights[i],
                               scale, by_bin.data(), own_masses.data(), sums.data()});
    for (std::size_t j = start; j < end; ++j)
      totals[block] += weights[j] * sums[j - start];
  });
  return std::accumulate(totals.begin(), totals.end(), 0.0);
}

}  // namespace synthgraph::detail
