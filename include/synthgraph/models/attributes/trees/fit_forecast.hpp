#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/models/attributes/detail/cholesky.hpp"
#include "synthgraph/models/attributes/trees/column_law.hpp"

// Least squares on the columns' normal scores.
namespace synthgraph::detail {

class score_correlations {
 public:
  /// `scores[place][row]`, each with the mean 0.
  template <compiled_on_use = void>
  score_correlations(const std::vector<std::vector<float>>& scores,
                     const run_options& run)
      : scores_(&scores), products_(scores.size()) {
    parallel_for(
        scores.size(), run, "fitting", [&](std::uint64_t place, unsigned /*worker*/) {
          for (std::size_t other = 0; other <= place; ++other)
            products_[place].push_back(std::inner_product(
                scores[place].begin(), scores[place].end(), scores[other].begin(), 0.0));
        });
  }

  /// Those of the earlier columns that vary; of too many, the most correlated.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<std::uint32_t> predictors_of(
      std::size_t place, std::span<const std::uint32_t> earlier) const {
    // With all of them, the time would grow with the square of the columns.
    constexpr std::size_t most_predictors = 48;
    const auto weakness = [&](std::size_t i) {
      return -std::abs(between(place, earlier[i]));
    };
    std::vector<std::uint32_t> chosen;
    for (const std::size_t i : sorted_indices(earlier.size(), weakness))
      if (length(earlier[i]) > 0 && chosen.size() < most_predictors)
        chosen.push_back(earlier[i]);
    return chosen;
  }

  /// Its bins span the sums of the real rows.
  template <compiled_on_use = void>
  [[nodiscard]] linear_forecast forecast(std::size_t place,
                                         std::vector<std::uint32_t> from) const {
    const std::size_t rows = (*scores_)[place].size();
    // A ridge, which matters only where the rows are few or two columns are equal.
    const double shrinking =
        1 + static_cast<double>(from.size()) / static_cast<double>(rows);
    const auto factor = cholesky(from.size(), [&](std::size_t i, std::size_t j) {
      return between(from[i], from[j]) / shrinking;
    });
    if (factor.empty()) return {};
    std::vector<double> weights(from.size());
    for (std::size_t i = 0; i < from.size(); ++i) weights[i] = between(place, from[i]);
    solve_factored(factor, weights);
    linear_forecast made{.places = std::move(from)};
    for (std::size_t i = 0; i < weights.size(); ++i)
      made.weights.push_back(
          static_cast<float>(length(place) * weights[i] / length(made.places[i])));
    const auto [low, high] = std::ranges::minmax(made.sums(*scores_, rows));
    // Scores have a spread of about 1, so less than this is rounding.
    constexpr float least_spread = 1e-4F;
    if (high - low < least_spread) return {};
    const float stretch = float{most_bins} / (high - low);
    for (float& weight : made.weights) weight *= stretch;
    made.offset = -low * stretch;
    return made;
  }

 private:
  [[nodiscard]] double length(std::size_t place) const {
    return std::sqrt(products_[place][place]);
  }

  [[nodiscard]] double between(std::size_t a, std::size_t b) const {
    const double lengths = length(a) * length(b);
    return lengths > 0 ? products_[std::max(a, b)][std::min(a, b)] / lengths : 0;
  }

  const std::vector<std::vector<float>>* scores_;
  std::vector<std::vector<double>> products_;
};

}  // namespace synthgraph::detail
