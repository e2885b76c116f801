#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/models/attributes/trees/column_law.hpp"
#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Draws a batch of rows, a column at a time. The rows go down each tree together, and of
/// those in a leaf the expected number say yes. Each row thus has the model's law, and
/// the batch is closer to it than independent rows would be.
template <compiled_on_use = void>
class batch_sampler {
 public:
  /// `targets` are the batch's rows in the table that is being made.
  batch_sampler(const trees_state& model, std::span<const std::size_t> targets,
                default_engine& engine)
      : model_(&model),
        targets_(targets),
        engine_(&engine),
        bins_(2 * model.columns.size()),
        scores_(model.columns.size()),
        order_(targets.size()),
        level_of_(targets.size()),
        says_yes_(targets.size()) {}

  /// Takes a column as given, by the levels of all the table's rows.
  void accept(std::uint32_t place, std::span<const std::uint32_t> levels) {
    for (std::size_t row = 0; row < targets_.size(); ++row)
      level_of_[row] = levels[targets_[row]];
    remember(place);
  }

  /// Draws the batch's rows of a column.
  void draw(const column_law& law, std::span<double> values) {
    bins_[forecast_feature(law.place)] = law.forecast.bins(scores_, targets_.size());
    std::iota(order_.begin(), order_.end(), row_number{0});
    std::fill(level_of_.begin(), level_of_.end(), 0);
    if (!law.trees.empty()) ask(law, 0, order_);
    const column_values& own = model_->columns[law.place];
    for (std::size_t row = 0; row < targets_.size(); ++row)
      values[targets_[row]] = value_in(own.scale.levels()[level_of_[row]], own.range);
    remember(law.place);
  }

 private:
  void remember(std::uint32_t place) {
    model_->columns[place].scale.describe(level_of_, bins_[value_feature(place)],
                                          scores_[place]);
  }

  /// Only the rows with the rarer answer cost a random number.
  void answer(const tree_node& leaf, std::span<row_number> rows) {
    const double expected = leaf.chance() * static_cast<double>(rows.size());
    const std::size_t yes = std::min(
        static_cast<std::size_t>(expected + uniform_unit(*engine_)), rows.size());
    const bool most_say_yes = 2 * yes > rows.size();
    const std::size_t others = most_say_yes ? rows.size() - yes : yes;
    for (std::size_t i = 0; i < others; ++i) {
      std::swap(rows[i], rows[i + uniform_below(*engine_, rows.size() - i)]);
      says_yes_[rows[i]] = most_say_yes ? 0 : 1;
    }
    for (const row_number row : rows.subspan(others))
      says_yes_[row] = most_say_yes ? 1 : 0;
  }

  void ask(const column_law& law, std::size_t number, std::span<row_number> rows) {
    if (rows.empty()) return;
    for_each_leaf(
        law.trees[number], bins_, rows,
        [&](const tree_node& leaf, std::span<row_number> own) { answer(leaf, own); });
    const auto [lower, upper] =
        divide_rows(rows, [&](row_number row) { return says_yes_[row] != 0; });
    const auto [first, middle, end] =
        model_->columns[law.place].scale.questions()[number];
    for (const row_number row : upper) level_of_[row] = middle;
    if (middle - first > 1) ask(law, number + 1, lower);
    if (end - middle > 1) ask(law, number + (middle - first), upper);
  }

  /// Even on each side of the run's mean, with the chances that keep that mean.
  double value_in(const level& run, const value_range& range) {
    if (!(run.low < run.high)) return run.low;
    const bool above = uniform_unit(*engine_) * (run.high - run.low) < run.mean - run.low;
    const double end = above ? run.high : run.low;
    return range.keep(run.mean + (end - run.mean) * uniform_unit(*engine_));
  }

  const trees_state* model_;
  std::span<const std::size_t> targets_;
  default_engine* engine_;
  std::vector<std::vector<std::uint8_t>> bins_;
  std::vector<std::vector<float>> scores_;
  std::vector<row_number> order_;
  std::vector<std::uint32_t> level_of_;
  std::vector<std::uint8_t> says_yes_;
};

}  // namespace synthgraph::detail
