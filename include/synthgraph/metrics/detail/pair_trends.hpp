#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/analysis/detail/levels.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/metrics/detail/stacked_tables.hpp"
#include "synthgraph/metrics/table_distances.hpp"

// How differently two columns go together in the real and in the generated rows.
namespace synthgraph::detail {

struct trend_column {
  /// For all the stacked rows.
  std::vector<std::uint8_t> bins{};
  std::size_t bin_count = 0;
  /// Of the real and the generated rows. Empty for categories.
  std::array<std::vector<double>, 2> deviations{};
};

/// Categories that are too many for a bin each share them.
template <compiled_on_use = void>
trend_column trend_column_of(const column& c, const stacked_tables& all) {
  constexpr double even_bins = 10;
  const std::vector<level> levels = distinct_levels(c);
  std::vector<std::uint8_t> bin_of_level = bins_of(levels);
  trend_column made;
  if (c.type != column_type::categorical) {
    const std::size_t first = levels[0].is_missing() ? 1 : 0;
    for (std::size_t i = first; i < levels.size(); ++i) {
      const double span = levels.back().low - levels[first].low;
      const double share = span > 0 ? (levels[i].low - levels[first].low) / span : 0;
      bin_of_level[i] =
          static_cast<std::uint8_t>(std::max(std::ceil(even_bins * share), 1.0));
    }
    const auto deviations_in = [&](row_run run) {
      const double* const start = c.values.data() + run.first;
      return unit_deviations({start, start + run.count});
    };
    made.deviations = {deviations_in(all.real), deviations_in(all.generated)};
  }
  made.bin_count = bin_of_level.back() + 1U;
  made.bins.reserve(c.values.size());
  for (const double value : c.values)
    made.bins.push_back(bin_of_level[level_at(levels, value)]);
  return made;
}

template <compiled_on_use = void>
double pair_distance(const trend_column& a, const trend_column& b,
                     const stacked_tables& all) {
  if (!a.deviations[0].empty() && !b.deviations[0].empty())
    return correlation_gap(a.deviations, b.deviations) / 2;
  std::vector<double> gaps(a.bin_count * b.bin_count);
  const auto add = [&](row_run run, double sign) {
    const double share = sign / static_cast<double>(run.count);
    for (std::size_t row = run.first; row < run.first + run.count; ++row)
      gaps[a.bins[row] * b.bin_count + b.bins[row]] += share;
  };
  add(all.real, 1);
  add(all.generated, -1);
  double sum = 0;
  for (const double gap : gaps) sum += std::abs(gap);
  return sum / 2;
}

template <compiled_on_use = void>
double trend_distance(const stacked_tables& all, const run_options& run) {
  const std::size_t width = all.rows.columns.size();
  if (width < 2) return 0;
  std::vector<trend_column> columns;
  columns.reserve(width);
  for (const column& c : all.rows.columns) columns.push_back(trend_column_of(c, all));
  std::vector<double> sums(width);
  parallel_for(width, run, "comparing pairs of columns",
               [&](std::uint64_t i, unsigned /*worker*/) {
                 for (std::size_t j = 0; j < i; ++j)
                   sums[i] += pair_distance(columns[i], columns[j], all);
               });
  return 2 * std::accumulate(sums.begin(), sums.end(), 0.0) /
         static_cast<double>(width * (width - 1));
}

}  // namespace synthgraph::detail
