#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/levels.hpp"
#include "synthgraph/models/attributes/detail/normal_scores.hpp"
#include "synthgraph/models/attributes/detail/value_range.hpp"

// How one column follows from those that are drawn before it.
//
// Its level is found by halving: "is it in the upper half of the rows?", then "in the
// upper half of that?", and so on. Each question has its own tree, so the coarse ones can
// heed many columns, while the fine ones, which have few rows, heed none and copy
// nothing.
namespace synthgraph::detail {

/// Each column gives the trees two features: its own bin, and its forecast's.
inline std::uint32_t value_feature(std::size_t place) {
  return static_cast<std::uint32_t>(2 * place);
}
inline std::uint32_t forecast_feature(std::size_t place) {
  return value_feature(place) + 1;
}

/// A weighted sum of earlier columns' normal scores, in bins. With it, one fork can
/// follow a slope across many columns.
struct linear_forecast {
  std::vector<std::uint32_t> places{};
  std::vector<float> weights{};
  float offset = 0;

  /// `scores[place][row]`.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<float> sums(const std::vector<std::vector<float>>& scores,
                                        std::size_t rows) const {
    std::vector<float> all(rows, offset);
    for (std::size_t term = 0; term < places.size(); ++term) {
      const float weight = weights[term];
      const std::vector<float>& own = scores[places[term]];
      for (std::size_t row = 0; row < rows; ++row) all[row] += weight * own[row];
    }
    return all;
  }

  template <compiled_on_use = void>
  [[nodiscard]] std::vector<std::uint8_t> bins(
      const std::vector<std::vector<float>>& scores, std::size_t rows) const {
    const std::vector<float> all = sums(scores, rows);
    std::vector<std::uint8_t> found(rows);
    for (std::size_t row = 0; row < rows; ++row)
      found[row] =
          static_cast<std::uint8_t>(std::clamp(all[row], 0.0F, float{most_bins - 1}));
    return found;
  }
};

/// Asks whether a level from `first` to before `end` is at least `middle`.
struct question {
  std::uint32_t first = 0;
  std::uint32_t middle = 0;
  std::uint32_t end = 0;
};

/// A column's levels, and all that follows from their rows alone. Stored trees depend on
/// how it does.
class level_scale {
 public:
  level_scale() = default;

  /// There must be at least one.
  template <compiled_on_use = void>
  explicit level_scale(std::vector<level> levels)
      : levels_(std::move(levels)), bins_(bins_of(levels_)), rows_before_(1) {
    for (const level& one : levels_)
      rows_before_.push_back(rows_before_.back() + one.rows);
    const auto rows = static_cast<double>(rows_before_.back());
    double before = 0;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      const double after =
          density_at_share(static_cast<double>(rows_before_[i + 1]) / rows);
      scores_.push_back(static_cast<float>((before - after) * rows / levels_[i].rows));
      before = after;
    }
    ask(0, static_cast<std::uint32_t>(levels_.size()));
  }

  [[nodiscard]] const std::vector<level>& levels() const { return levels_; }
  /// In preorder: each is followed by those within its lower part, and then its upper.
  [[nodiscard]] const std::vector<question>& questions() const { return questions_; }
  [[nodiscard]] std::uint64_t rows_before(std::size_t number) const {
    return rows_before_[number];
  }

  /// The bin and the expected normal score of each row, from its level.
  template <compiled_on_use = void>
  void describe(std::span<const std::uint32_t> level_of, std::vector<std::uint8_t>& bins,
                std::vector<float>& scores) const {
    bins.resize(level_of.size());
    scores.resize(level_of.size());
    for (std::size_t row = 0; row < level_of.size(); ++row) {
      bins[row] = bins_[level_of[row]];
      scores[row] = scores_[level_of[row]];
    }
  }

 private:
  /// Missing values are parted off first.
  [[nodiscard]] std::uint32_t middle_of(std::uint32_t first, std::uint32_t end) const {
    if (levels_[first].is_missing()) return first + 1;
    const std::uint64_t twice_half = rows_before_[first] + rows_before_[end];
    std::uint32_t middle = first + 1;
    while (middle + 1 < end &&
           rows_before_[middle] + rows_before_[middle + 1] < twice_half)
      ++middle;
    return middle;
  }

  template <compiled_on_use = void>
  void ask(std::uint32_t first, std::uint32_t end) {
    if (end - first < 2) return;
    const std::uint32_t middle = middle_of(first, end);
    questions_.push_back({first, middle, end});
    ask(first, middle);
    ask(middle, end);
  }

  std::vector<level> levels_;
  std::vector<std::uint8_t> bins_;
  std::vector<std::uint64_t> rows_before_;
  std::vector<float> scores_;
  std::vector<question> questions_;
};

/// What a column's values may be.
struct column_values {
  value_range range{};
  level_scale scale{};
};

struct column_law {
  /// In the table.
  std::uint32_t place = 0;
  linear_forecast forecast{};
  /// One for each question.
  std::vector<decision_tree> trees{};
};

/// All columns, in an order in which to draw them.
using law_chain = std::vector<column_law>;

struct trees_state {
  /// In the table's order.
  std::vector<column_values> columns{};
  /// A row comes from one of these. Each order has its own flaws, which mixing dilutes.
  std::vector<law_chain> chains{};
};

}  // namespace synthgraph::detail
