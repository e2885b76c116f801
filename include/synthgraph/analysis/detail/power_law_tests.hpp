#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <span>
#include <vector>

#include <boost/random/binomial_distribution.hpp>

#include "synthgraph/analysis/detail/zeta_law.hpp"
#include "synthgraph/core/detail/special_functions.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// A sample like the data: as observed below x_min, and from the fitted law above. Counts
/// are drawn a value at a time, so the cost follows the distinct values and not the size
/// of the sample.
template <std::uniform_random_bit_generator Engine>
std::vector<tally_entry> resample(std::span<const tally_entry> entries,
                                  const tail_fit& fit, Engine& engine) {
  std::vector<tally_entry> sample;
  double observed_left = tally_size(entries);
  auto left = static_cast<std::int64_t>(observed_left);
  const auto take = [&](double value, double share) {
    const std::int64_t count =
        boost::random::binomial_distribution<std::int64_t>{left, share}(engine);
    if (count > 0) sample.push_back({value, static_cast<double>(count)});
    left -= count;
  };
  for (const auto& [value, count] : entries.first(fit.first)) {
    take(value, count / observed_left);
    observed_left -= count;
  }
  const double s = fit.law.exponent();
  double x = fit.law.x_min();
  // From this many times the exponent on, the rounded continuous law is as good as the
  // discrete one.
  constexpr double nearly_continuous = 30;
  for (;
       left > 0 && (x < nearly_continuous * s || static_cast<double>(left) * (s - 1) > x);
       ++x)
    take(x, 1 / scaled_zeta(s, x));
  std::vector<std::uint64_t> far(
      static_cast<std::size_t>(left));  // So far out, the continuous law is as good.
  for (std::uint64_t& value : far)
    value = static_cast<std::uint64_t>(std::min(
        (x - 0.5) * std::pow(1 - uniform_unit(engine), 1 / (1 - s)) + 0.5, 0x1p62));
  for (const tally_entry entry : tally(std::move(far))) sample.push_back(entry);
  return sample;
}

/// The log-probabilities of the most likely geometric law from x_min on.
inline auto fit_exponential(std::span<const tally_entry> tail, double x_min) {
  const double excess =
      sum_over_tally(tail, [&](double x) { return x - x_min; }) / tally_size(tail);
  return [=](double x) {
    return -std::log1p(excess) - (x - x_min) * std::log1p(1 / excess);
  };
}

/// A lognormal rounded to whole numbers and cut off below x_min, where its standard score
/// is `cut`.
struct rounded_lognormal {
  double x_min;
  double cut;
  double sigma;

  double operator()(double x) const {
    const double low = cut + std::log((x - 0.5) / (x_min - 0.5)) / sigma;
    const double width = std::log1p(1 / (x - 0.5)) / sigma;
    const double near =
        std::abs(low + width / 2) - width / 2;  // By symmetry, work in the upper tail.
    const double mass =
        width < 1e-6
            ? std::log(width / std::sqrt(2 * std::numbers::pi)) - near * near / 2
            : log_difference(log_normal_tail(near), log_normal_tail(near + width));
    return mass - log_normal_tail(cut);
  }
};

template <compiled_on_use = void>
rounded_lognormal fit_lognormal(std::span<const tally_entry> tail, double x_min) {
  // Beyond these bounds a log-normal tail is a single value, or a power law itself.
  constexpr double least_log_sigma = -12;
  constexpr double most_log_sigma = 8;
  constexpr double furthest_cut = 50;
  // The inner search must be finer than the outer one, which sees its noise.
  constexpr int sigma_bits = 20;
  constexpr int cut_bits = 16;
  const auto best_sigma = [&](double cut) {
    return minimise(
        [&](double log_sigma) {
          return -sum_over_tally(tail,
                                 rounded_lognormal{x_min, cut, std::exp(log_sigma)});
        },
        least_log_sigma, most_log_sigma, sigma_bits);
  };
  const double cut = minimise([&](double z) { return best_sigma(z).value; },
                              -furthest_cut, furthest_cut, cut_bits)
                         .at;
  return {x_min, cut, std::exp(best_sigma(cut).at)};
}

}  // namespace synthgraph::detail
