#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <string>
#include <vector>

#include "synthgraph/analysis/detail/decision_tree.hpp"
#include "synthgraph/core/table.hpp"
#include "synthgraph/random/detail/permutation.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph::detail {

/// Consecutive rows.
struct row_run {
  std::size_t first = 0;
  std::size_t count = 0;

  /// At most so many of them, at random but always the same.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<row_number> some(std::size_t most) const {
    const permutation shuffled{count, default_engine{first}};
    std::vector<row_number> chosen(std::min(most, count));
    for (std::size_t i = 0; i < chosen.size(); ++i)
      chosen[i] = static_cast<row_number>(first + shuffled(i));
    return chosen;
  }
};

/// The rows of several tables, one below the other, in the columns that all have.
struct stacked_tables {
  table rows{};
  row_run real{};
  row_run generated{};
  row_run held_out{};
};

/// Appends another table's values on this column's scale. Categories go by name.
template <compiled_on_use = void>
void append_aligned(column& own, const column& other) {
  require_same_sort(own, other);
  if (own.type != column_type::categorical) {
    const std::vector<double> values = values_as_in(own, other);
    own.values.insert(own.values.end(), values.begin(), values.end());
    return;
  }
  std::map<std::string, std::size_t> numbers;
  for (std::size_t i = 0; i < own.categories.size(); ++i)
    numbers.emplace(own.categories[i], i);
  std::vector<double> renumbered;
  for (const std::string& name : other.categories) {
    const auto [place, is_new] = numbers.emplace(name, own.categories.size());
    if (is_new) own.categories.push_back(name);
    renumbered.push_back(static_cast<double>(place->second));
  }
  for (const double value : other.values)
    own.values.push_back(std::isnan(value) ? value
                                           : renumbered[static_cast<std::size_t>(value)]);
}

template <compiled_on_use = void>
stacked_tables stack_tables(const table& real, const table& generated,
                            const table* held_out) {
  std::vector<const table*> tables{&real, &generated};
  if (held_out != nullptr) tables.push_back(held_out);
  std::vector<row_run> runs(3);
  std::size_t total = 0;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    tables[i]->validate();
    require(tables[i]->row_count() > 0, "a table has 0 rows, but each needs at least 1");
    runs[i] = {total, tables[i]->row_count()};
    total += runs[i].count;
  }
  require(total <= std::numeric_limits<row_number>::max(), "the tables have ", total,
          " rows in all, but must have fewer than 2^32");
  stacked_tables all{{}, runs[0], runs[1], runs[2]};
  for (const column& c : real.columns) {
    const auto lacks_it = [&](const table* rows) {
      return rows->find(c.name) == nullptr;
    };
    if (std::ranges::any_of(tables, lacks_it)) continue;
    column& own = all.rows.columns.emplace_back(c);
    for (std::size_t i = 1; i < tables.size(); ++i)
      append_aligned(own, *tables[i]->find(c.name));
  }
  require(!all.rows.columns.empty(), "the tables have no column name in common");
  return all;
}

}  // namespace synthgraph::detail
