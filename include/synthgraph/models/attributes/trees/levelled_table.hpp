#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/radix_sort.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/models/attributes/trees/column_law.hpp"

namespace synthgraph::detail {

/// A table in the form that trees are fitted to.
template <compiled_on_use = void>
struct levelled_table {
  std::vector<column_values> columns;
  /// For each feature. Those of the forecasts are left empty.
  std::vector<std::vector<std::uint8_t>> bins;
  std::vector<std::vector<float>> scores;
  std::vector<std::vector<row_number>> rows_by_level;

  levelled_table(const table& rows, std::uint64_t least_run, const run_options& run)
      : columns(rows.columns.size()),
        bins(2 * columns.size()),
        scores(columns.size()),
        rows_by_level(columns.size()) {
    std::vector<levelled_column> found(columns.size());
    parallel_for(
        columns.size(), run, "fitting", [&](std::uint64_t place, unsigned /*worker*/) {
          const column& c = rows.columns[place];
          found[place] = levelled(c, least_run);
          // Finer numbers were not rounded by whoever wrote them.
          constexpr double finest_steps = 1e10;
          columns[place].range = value_range::of(present_values(c), finest_steps);
          if (c.type != column_type::categorical) add(place, std::move(found[place]));
        });
    const auto level_count = [&](std::size_t place) {
      return found[place].levels.size();
    };
    for (const std::size_t place : sorted_indices(columns.size(), level_count))
      if (rows.columns[place].type == column_type::categorical)
        add(place, arranged(std::move(found[place])));
  }

 private:
  void add(std::size_t place, levelled_column own) {
    rows_by_level[place] = indices(static_cast<row_number>(own.level_of.size()));
    radix_sort(rows_by_level[place], own.levels.size() - 1,
               [&](row_number row) { return own.level_of[row]; });
    columns[place].scale = level_scale{std::move(own.levels)};
    columns[place].scale.describe(own.level_of, bins[value_feature(place)],
                                  scores[place]);
  }

  /// For each level, its rows' mean score in the column that these means explain best, of
  /// those that have been added.
  [[nodiscard]] std::vector<double> likenesses(const levelled_column& own) const {
    std::vector<double> best(own.levels.size());
    double most_explained = 0;
    for (const std::vector<float>& other : scores) {
      std::vector<double> means(best.size());
      double squares = 0;
      for (std::size_t row = 0; row < other.size(); ++row) {
        const double score = other[row];
        means[own.level_of[row]] += score;
        squares += score * score;
      }
      double explained = 0;
      for (std::size_t i = 0; i < means.size(); ++i) {
        means[i] /= own.levels[i].rows;
        explained += means[i] * means[i] * own.levels[i].rows;
      }
      if (explained <= most_explained * squares || squares == 0) continue;
      most_explained = explained / squares;
      best = std::move(means);
    }
    return best;
  }

  /// Puts like categories side by side, so that the halves of a question differ in a way
  /// that a tree can see: the towns of one country stay together.
  [[nodiscard]] levelled_column arranged(levelled_column own) const {
    const std::vector<double> likeness = likenesses(own);
    const auto key = [&](std::size_t i) {
      return std::pair{!own.levels[i].is_missing(), likeness[i]};
    };
    std::vector<level> levels;
    std::vector<std::uint32_t> renumbered(own.levels.size());
    for (const std::size_t i : sorted_indices(own.levels.size(), key)) {
      renumbered[i] = static_cast<std::uint32_t>(levels.size());
      levels.push_back(own.levels[i]);
    }
    for (std::uint32_t& number : own.level_of) number = renumbered[number];
    return {std::move(levels), std::move(own.level_of)};
  }
};

}  // namespace synthgraph::detail
