#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "synthgraph/analysis/ks_distance.hpp"
#include "synthgraph/core/table.hpp"
#include "synthgraph/metrics/histogram_distances.hpp"

namespace synthgraph {

/// How far one column's distribution is from the real one.
struct column_score {
  /// The column's.
  std::string name;
  /// Kolmogorov-Smirnov for numbers, with missing values counted as the lowest; total
  /// variation for categories.
  double distance = 0;
  /// On 100-bin histograms over the real range; for categories, with a kernel that only
  /// tells equal from unequal.
  double mmd2 = 0;
};

/// Over the columns whose names are in both tables.
struct table_scores {
  /// In the real table's order.
  std::vector<column_score> columns{};
  /// Of the columns' distances, from 0 to 1.
  double mean_distance = 0;
  /// The G2A2 paper's attribute similarity: the mean of the columns' MMD^2.
  double mmd2 = 0;
  /// The mean absolute difference between the Pearson correlations of each two numeric
  /// columns.
  double correlation_difference = 0;
  /// The share of generated rows that equal a real row.
  double copied_rows = 0;
};

namespace detail {

/// Two columns on one scale. Categories are numbered together, by name; missing values
/// are minus infinity.
struct aligned_column {
  std::array<std::vector<double>, 2> values;
  std::size_t categories = 0;  // 0 for numbers.
};

template <compiled_on_use = void>
aligned_column align(const column& real, const column& generated) {
  const bool categorical = real.type == column_type::categorical;
  require_same_sort(real, generated);
  aligned_column both{
      {real.values, categorical ? generated.values : values_as_in(real, generated)}};
  std::map<std::string, double> numbers;
  for (std::size_t side = 0; side < 2; ++side) {
    std::vector<double> renumbered;
    renumbered.reserve((side == 0 ? real : generated).categories.size());
    for (const std::string& name : (side == 0 ? real : generated).categories)
      renumbered.push_back(numbers.try_emplace(name, numbers.size() + 1).first->second);
    for (double& value : both.values[side]) {
      if (categorical)
        value = std::isnan(value) ? 0 : renumbered[static_cast<std::size_t>(value)];
      if (std::isnan(value)) value = -std::numeric_limits<double>::infinity();
    }
  }
  both.categories = categorical ? numbers.size() + 1 : 0;
  return both;
}

template <compiled_on_use = void>
column_score score_column(const column& real, const aligned_column& both) {
  const auto& [a, b] = both.values;
  if (const auto count = static_cast<double>(both.categories); count > 0) {
    const distribution_distances found =
        histogram_distances(histogram(a, -0.5, count - 0.5, both.categories),
                            histogram(b, -0.5, count - 0.5, both.categories), 0);
    return {real.name, found.l1 / 2, found.mmd2};
  }
  const std::vector<double> present = present_values(real);
  const double low = present.empty() ? 0 : std::ranges::min(present);
  const double high = std::max(present.empty() ? 0 : std::ranges::max(present),
                               low + std::abs(low) * 1e-9 + 1e-300);
  // The kernel forgives shifts of a tenth of the column's range.
  constexpr std::size_t bins = 100;
  constexpr double sigma = 10;
  const distribution_distances binned = histogram_distances(
      histogram(a, low, high, bins), histogram(b, low, high, bins), sigma);
  return {real.name, ks_distance(a, b), binned.mmd2};
}

/// Of mean 0 and length 1, with 0 for missing values and throughout a constant column.
template <compiled_on_use = void>
std::vector<double> unit_deviations(std::vector<double> values) {
  double origin = 0;
  double sum = 0;
  double count = 0;
  for (const double value : values) {
    if (!std::isfinite(value)) continue;
    if (count++ == 0) origin = value;
    sum += value - origin;
  }
  double squares = 0;
  for (double& value : values) {
    value = std::isfinite(value) ? value - origin - sum / count : 0;
    squares += value * value;
  }
  for (double& value : values) value /= squares > 0 ? std::sqrt(squares) : 1;
  return values;
}

/// Between two tables, from the unit deviations of two columns in each.
template <compiled_on_use = void>
double correlation_gap(const std::array<std::vector<double>, 2>& a,
                       const std::array<std::vector<double>, 2>& b) {
  const auto correlation = [&](std::size_t side) {
    return std::inner_product(a[side].begin(), a[side].end(), b[side].begin(), 0.0);
  };
  return std::abs(correlation(0) - correlation(1));
}

template <compiled_on_use = void>
double correlation_difference(const std::vector<aligned_column>& columns) {
  std::vector<std::array<std::vector<double>, 2>> numeric;
  for (const aligned_column& c : columns)
    if (c.categories == 0)
      numeric.push_back({unit_deviations(c.values[0]), unit_deviations(c.values[1])});
  double sum = 0;
  double pairs = 0;
  for (std::size_t i = 0; i < numeric.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j, ++pairs)
      sum += correlation_gap(numeric[i], numeric[j]);
  }
  return sum / std::max(pairs, 1.0);
}

template <compiled_on_use = void>
double copied_rows(const std::vector<aligned_column>& columns) {
  const auto row = [&](std::size_t side, std::size_t i) {
    std::vector<double> values;
    values.reserve(columns.size());
    for (const aligned_column& c : columns) values.push_back(c.values[side][i]);
    return values;
  };
  std::set<std::vector<double>> real;
  for (std::size_t i = 0; i < columns[0].values[0].size(); ++i) real.insert(row(0, i));
  double copies = 0;
  for (std::size_t i = 0; i < columns[0].values[1].size(); ++i)
    copies += real.contains(row(1, i)) ? 1 : 0;
  return copies / static_cast<double>(columns[0].values[1].size());
}

template <compiled_on_use = void>
table_scores score_tables(const table& real, const table& generated) {
  real.validate();
  generated.validate();
  require(real.row_count() > 0 && generated.row_count() > 0, "the tables have ",
          real.row_count(), " and ", generated.row_count(),
          " rows, but each needs at least 1");
  table_scores scores;
  std::vector<aligned_column> aligned;
  for (const column& c : real.columns)
    if (const column* const other = generated.find(c.name))
      scores.columns.push_back(score_column(c, aligned.emplace_back(align(c, *other))));
  require(!aligned.empty(), "the tables have no column name in common");
  for (const column_score& c : scores.columns) {
    scores.mean_distance += c.distance / static_cast<double>(aligned.size());
    scores.mmd2 += c.mmd2 / static_cast<double>(aligned.size());
  }
  scores.correlation_difference = correlation_difference(aligned);
  scores.copied_rows = copied_rows(aligned);
  return scores;
}

}  // namespace detail

/// Throws `parameter_error` unless both tables are valid, have rows, and share a column's
/// name.
inline table_scores table_distances(const table& real, const table& generated);

/// Not for use: see `compiled_on_use`.
template <compiled_on_use = void>
struct table_distances_body {
  /// As declared above.
  friend table_scores table_distances(const table& real, const table& generated) {
    return detail::score_tables(real, generated);
  }
};
static_assert(detail::defines_its_friend<table_distances_body<>>);

}  // namespace synthgraph
