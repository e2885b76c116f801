#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/analysis/detail/decision_tree.hpp"
#include "synthgraph/core/table.hpp"

// A column's values, gathered into the levels and bins that trees tell apart.
namespace synthgraph::detail {

/// One value, a run of rare values, or with NaN throughout the missing ones.
struct level {
  double low = missing_value;
  double high = missing_value;
  double mean = missing_value;
  std::uint32_t rows = 0;

  [[nodiscard]] bool is_missing() const { return std::isnan(low); }
};

/// A level for each value, in their order, after one for any that are missing.
template <compiled_on_use = void>
std::vector<level> distinct_levels(const column& c) {
  std::vector<double> values = present_values(c);
  std::sort(values.begin(), values.end());
  std::vector<level> levels;
  if (values.size() < c.values.size())
    levels.push_back(
        {.rows = static_cast<std::uint32_t>(c.values.size() - values.size())});
  for (const double value : values) {
    if (levels.empty() || levels.back().low != value)
      levels.push_back({value, value, value});
    ++levels.back().rows;
  }
  return levels;
}

/// Categories keep a level each, and so do numbers that are few and repeat, as codes do.
/// Other numbers are pooled into runs of at least `least_run` rows, unless a value that
/// is frequent in itself ends the run.
template <compiled_on_use = void>
std::vector<level> levels_of(const column& c, std::uint64_t least_run) {
  std::vector<level> distinct = distinct_levels(c);
  const std::uint64_t rows = c.values.size();
  const bool repeat =
      distinct.size() <= std::min<std::uint64_t>(most_bins, rows / least_run);
  if (c.type == column_type::categorical || repeat) return distinct;
  // Rarer values would be too many to give each a tree.
  constexpr std::uint64_t most_frequent_values = 1024;
  const std::uint64_t frequent = std::max(least_run, rows / most_frequent_values);
  std::vector<level> levels;
  std::uint64_t below = 0;
  std::uint64_t wanted = 0;
  for (const level& next : distinct) {
    const bool stands_alone = next.is_missing() || next.rows >= frequent;
    if (stands_alone || levels.empty() || levels.back().rows >= wanted) {
      levels.push_back(next);
      // Runs shorten towards both ends, where a few rows may span most of the range.
      constexpr std::uint64_t runs_in_a_tail = 4;
      const std::uint64_t in_tail = std::min(below, rows - below) / runs_in_a_tail;
      wanted =
          stands_alone
              ? 0
              : std::max(least_run, std::min<std::uint64_t>(rows / most_bins, in_tail));
    } else {
      level& run = levels.back();
      run.high = next.high;
      run.rows += next.rows;
      run.mean =
          std::lerp(run.mean, next.mean, static_cast<double>(next.rows) / run.rows);
    }
    below += next.rows;
  }
  return levels;
}

/// Of levels in the order of their values: the one that has the value, or else the next
/// above it, or the last. A missing value gets the first.
template <compiled_on_use = void>
std::uint32_t level_at(std::span<const level> levels, double value) {
  if (std::isnan(value)) return 0;
  const auto found =
      std::partition_point(levels.begin(), levels.end() - 1,
                           [&](const level& one) { return !(one.high >= value); });
  return static_cast<std::uint32_t>(found - levels.begin());
}

struct levelled_column {
  std::vector<level> levels{};
  /// For each row.
  std::vector<std::uint32_t> level_of{};
};

template <compiled_on_use = void>
levelled_column levelled(const column& c, std::uint64_t least_run) {
  levelled_column found{levels_of(c, least_run)};
  found.level_of.reserve(c.values.size());
  for (const double value : c.values)
    found.level_of.push_back(level_at(found.levels, value));
  return found;
}

/// The bin of each level. If they are too many, neighbours share bins of about equally
/// many rows. Stored trees depend on this.
template <compiled_on_use = void>
std::vector<std::uint8_t> bins_of(std::span<const level> levels) {
  std::uint64_t rows_left = 0;
  for (const level& one : levels) rows_left += one.rows;
  std::vector<std::uint8_t> bins;
  bins.reserve(levels.size());
  std::size_t bin = 0;
  std::uint64_t held = 0;
  for (const level& next : levels) {
    const std::size_t bins_left = most_bins - 1 - bin;
    const bool has_room_for_each = levels.size() - bins.size() <= bins_left;
    const bool would_overflow = (held + next.rows / 2) * bins_left >= rows_left;
    const bool follows_missing = bins.size() == 1 && levels[0].is_missing();
    if (held > 0 && (has_room_for_each || would_overflow || follows_missing)) {
      ++bin;
      held = 0;
    }
    bins.push_back(static_cast<std::uint8_t>(bin));
    held += next.rows;
    rows_left -= next.rows;
  }
  return bins;
}

}  // namespace synthgraph::detail
