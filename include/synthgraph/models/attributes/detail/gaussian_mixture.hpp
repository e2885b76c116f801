#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "synthgraph/core/compiled_on_use.hpp"

namespace synthgraph::detail {

struct gaussian_mode {
  double mean = 0;
  double deviation = 0;
  double weight = 0;
};

inline double digamma(double x) {
  double sum = 0;
  for (; x < 6; ++x) sum -= 1 / x;
  return sum + std::log(x) - 1 / (2 * x) -
         (1.0 / 12 - (1.0 / 120 - 1 / (252 * x * x)) / (x * x)) / (x * x);
}

/// Turns log-scores into probabilities.
template <compiled_on_use = void>
void softmax(std::vector<double>& scores) {
  const double top = std::ranges::max(scores);
  double total = 0;
  for (double& score : scores) {
    score = std::exp(score - top);
    total += score;
  }
  for (double& score : scores) score /= total;
}

/// A variational Bayesian mixture of up to `most` Gaussians, for sorted values that are
/// not all equal. The sparse Dirichlet prior empties the modes that the data does not
/// need.
template <compiled_on_use = void>
std::vector<gaussian_mode> fit_gaussian_mixture(const std::vector<double>& sorted,
                                                std::size_t most) {
  // CTGAN's settings.
  constexpr double concentration = 1e-3;
  constexpr double least_weight = 0.005;
  constexpr int steps = 100;
  // So many quantiles show every mode that would be kept.
  constexpr std::size_t most_points = 1000;
  // The prior expects a mode a tenth as wide as the column, and no column narrower than
  // this share of its range.
  constexpr double narrowing = 100;
  constexpr double least_spread = 1e-4;
  constexpr double mean_prior = 1e-3;  // In observations.
  std::vector<double> points(std::min<std::size_t>(sorted.size(), most_points));
  for (std::size_t i = 0; i < points.size(); ++i)
    points[i] = sorted[(2 * i + 1) * sorted.size() / (2 * points.size())];
  const auto size = static_cast<double>(points.size());
  const double centre = std::accumulate(points.begin(), points.end(), 0.0) / size;
  double spread = std::pow((sorted.back() - sorted.front()) * least_spread, 2);
  for (const double x : points) spread += (x - centre) * (x - centre) / size;

  struct posterior {
    double count = 0;
    double sum = 0;
    double squares = 0;
  };
  std::vector<posterior> sums(most);
  const auto observe = [&](std::size_t mode, double x, double share) {
    sums[mode] = {sums[mode].count + share, sums[mode].sum + share * (x - centre),
                  sums[mode].squares + share * (x - centre) * (x - centre)};
  };
  for (std::size_t i = 0; i < points.size(); ++i)
    observe(i * most / points.size(), points[i], 1);
  std::vector<gaussian_mode> modes(most);
  std::vector<double> offsets(most);
  std::vector<double> scores(most);
  for (int step = 0; step < steps; ++step) {
    for (std::size_t k = 0; k < most; ++k) {
      const auto [count, sum, squares] = std::exchange(sums[k], {});
      const double shape = (count + 1) / 2;
      const double rate = (spread / narrowing +
                           std::max(squares - sum * sum / (count + mean_prior), 0.0)) /
                          2;
      modes[k] = {centre + sum / (count + mean_prior), std::sqrt(rate / shape),
                  count / size};
      offsets[k] = digamma(count + concentration) +
                   (digamma(shape) - std::log(rate) - 1 / (count + mean_prior)) / 2;
    }
    for (const double x : points) {
      for (std::size_t k = 0; k < most; ++k)
        scores[k] =
            offsets[k] - std::pow((x - modes[k].mean) / modes[k].deviation, 2) / 2;
      softmax(scores);
      for (std::size_t k = 0; k < most; ++k) observe(k, x, scores[k]);
    }
  }
  std::erase_if(modes,
                [](const gaussian_mode& mode) { return mode.weight < least_weight; });
  return modes;
}

}  // namespace synthgraph::detail
