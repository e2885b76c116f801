#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "synthgraph/analysis/detail/power_law_tests.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph {

/// How `fit_power_law` fits and tests.
struct power_law_options {
  /// Unset: the x_min whose fit is closest to the data.
  std::optional<std::uint64_t> x_min{};
  /// The samples behind the p-value, whose standard error is at most 0.5 /
  /// sqrt(bootstrap). 0 gives none.
  std::uint64_t bootstrap = 100;
};

/// Vuong's test of the power law against another law on the same tail.
struct likelihood_ratio {
  /// Positive where the power law is the likelier.
  double log_ratio = 0;
  /// Small where the sign can be trusted.
  double p_value = 1;
};

/// A discrete power law for the values from `x_min` on, and how well it fits them.
struct power_law_fit {
  /// The probability of x falls as x to the minus this.
  double exponent = 0;
  /// Where the tail starts.
  std::uint64_t x_min = 0;
  /// The values in the tail.
  std::uint64_t tail_size = 0;
  /// Between the tail and the law.
  double ks_distance = 0;
  /// The share of true power-law samples that fit worse. Below about 0.1, the data is not
  /// a power law.
  std::optional<double> p_value{};
  /// Against the likeliest log-normal law.
  likelihood_ratio against_lognormal{};
  /// Against the likeliest exponential law.
  likelihood_ratio against_exponential{};
};

namespace detail {

template <std::invocable<double> Rival>
likelihood_ratio compare_likelihoods(std::span<const tally_entry> tail,
                                     const tail_fit& fit, const Rival& rival) {
  const auto ratio = [&](double x) { return fit.law.log_probability(x) - rival(x); };
  const double total = sum_over_tally(tail, ratio);
  const double spread = sum_over_tally(
      tail, [&](double x) { return std::pow(ratio(x) - total / fit.size, 2); });
  return {total, spread > 0 ? std::erfc(std::abs(total) / std::sqrt(2 * spread)) : 1};
}

}  // namespace detail

/// Fits a discrete power law to the tail of some counts, by the method of Clauset,
/// Shalizi and Newman. Zeros are ignored. Returns nothing if there is too little data:
/// fewer than 20 positive values, fewer than 3 distinct ones, or fewer than 10 from a
/// given x_min on.
template <random_source Random>
std::optional<power_law_fit> fit_power_law(std::vector<std::uint64_t> values,
                                           Random&& random,
                                           const power_law_options& options = {},
                                           const run_options& run = {}) {
  detail::require(options.x_min != 0U, "x_min is 0, but must be at least 1");
  std::erase(values, 0U);
  // Any law would fit fewer.
  constexpr std::size_t least_values = 20;
  if (values.size() < least_values) return std::nullopt;
  const std::vector<detail::tally_entry> entries = detail::tally(std::move(values));
  const auto x_min =
      options.x_min ? std::optional{static_cast<double>(*options.x_min)} : std::nullopt;
  const std::optional<detail::tail_fit> fit =
      entries.size() < 3 ? std::nullopt : detail::fit_tail(entries, x_min);
  if (!fit) return std::nullopt;

  const auto tail = std::span{entries}.subspan(fit->first);
  power_law_fit result{.exponent = fit->law.exponent(),
                       .x_min = static_cast<std::uint64_t>(fit->law.x_min()),
                       .tail_size = static_cast<std::uint64_t>(fit->size),
                       .ks_distance = fit->distance,
                       .against_lognormal = detail::compare_likelihoods(
                           tail, *fit, detail::fit_lognormal(tail, fit->law.x_min())),
                       .against_exponential = detail::compare_likelihoods(
                           tail, *fit, detail::fit_exponential(tail, fit->law.x_min()))};
  const auto streams = detail::streams_from(random);
  std::atomic<std::uint64_t> fitted{0};
  std::atomic<std::uint64_t> worse{0};
  parallel_for(options.bootstrap, run, "testing the power law",
               [&](std::uint64_t sample, unsigned /*worker*/) {
                 auto engine = streams.stream(sample);
                 if (const auto again = detail::fit_tail(
                         detail::resample(entries, *fit, engine), x_min)) {
                   ++fitted;
                   worse += again->distance >= fit->distance ? 1 : 0;
                 }
               });
  if (fitted > 0)
    result.p_value = static_cast<double>(worse) / static_cast<double>(fitted);
  return result;
}

}  // namespace synthgraph
