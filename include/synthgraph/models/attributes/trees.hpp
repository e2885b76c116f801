#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <random>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/models/attributes/trees/fit_trees.hpp"
#include "synthgraph/models/attributes/trees/given_levels.hpp"
#include "synthgraph/models/attributes/trees/sampler.hpp"

namespace synthgraph {

/// Draws each column from decision trees over the columns before it. It fits in about a
/// second, and keeps ties of any shape between columns. A leaf holds two counts.
class sequential_trees {
 public:
  /// Fits, the same at any thread count. Throws `parameter_error` unless the table is
  /// valid, has a row, and has the columns that are to be given.
  template <compiled_on_use = void>
  explicit sequential_trees(const table& rows, const tree_options& options = {},
                            const run_options& run = {})
      : schema_(detail::schema_of(rows)) {
    rows.validate();
    constexpr std::size_t most_rows = std::numeric_limits<detail::row_number>::max();
    detail::require(rows.row_count() >= 1 && rows.row_count() <= most_rows,
                    "the table has ", rows.row_count(),
                    " rows, but fitting needs from 1 to ", most_rows);
    detail::require(options.least_leaf >= 1, "least_leaf is 0, but must be at least 1");
    for (const std::string& name : options.given)
      detail::require_column(rows, name, "to be given");
    state_ = detail::fit_trees(rows, options, run);
  }

  /// For model files.
  sequential_trees(table schema, detail::trees_state state)
      : schema_(std::move(schema)), state_(std::move(state)) {}
  /// For model files.
  [[nodiscard]] const detail::trees_state& state() const { return state_; }

  /// The columns, without rows.
  [[nodiscard]] const table& schema() const { return schema_; }

  /// Rows within each column's range. Each has the model's law, and together they keep
  /// its shares more closely than independent rows would.
  template <std::uniform_random_bit_generator Engine>
  [[nodiscard]] table sample(std::size_t count, Engine& engine) const {
    return draw(count, {}, default_engine{random_bits(engine)});
  }

  /// A row for each of `given`, with its values, and the other columns drawn to suit
  /// them. Throws `parameter_error` unless its columns are those of
  /// `tree_options::given`, or the first few of them, and hold only categories that the
  /// model has seen.
  template <std::uniform_random_bit_generator Engine>
  [[nodiscard]] table complete(const table& given, Engine& engine) const {
    return draw(given.row_count(), detail::given_columns(given, schema_, state_),
                default_engine{random_bits(engine)});
  }

 private:
  template <compiled_on_use = void>
  [[nodiscard]] table draw(std::size_t count, std::vector<detail::given_column> given,
                           default_engine engine) const {
    // The batches' bins and scores then stay in the cache.
    constexpr std::size_t rows_at_once = 16'384;
    table rows = schema_;
    for (column& c : rows.columns) c.values.resize(count);
    for (std::size_t first = 0; first < count; first += rows_at_once) {
      std::vector<std::vector<std::size_t>> batches(state_.chains.size());
      for (std::size_t row = first; row < std::min(first + rows_at_once, count); ++row)
        batches[uniform_below(engine, batches.size())].push_back(row);
      for (std::size_t i = 0; i < batches.size(); ++i) {
        const std::span<const detail::column_law> chain = state_.chains[i];
        detail::batch_sampler<> batch{state_, batches[i], engine};
        for (std::size_t step = 0; step < given.size(); ++step)
          batch.accept(chain[step].place, given[step].level_of);
        for (const detail::column_law& law : chain.subspan(given.size()))
          batch.draw(law, rows.columns[law.place].values);
      }
    }
    for (std::size_t step = 0; step < given.size(); ++step)
      rows.columns[state_.chains[0][step].place].values = std::move(given[step].values);
    return rows;
  }

  table schema_;
  detail::trees_state state_;
};

}  // namespace synthgraph
