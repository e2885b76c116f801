#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/column_spelling.hpp"
#include "synthgraph/core/error.hpp"

namespace synthgraph {

/// What a column's values may be, besides missing.
enum class column_type : std::uint8_t {
  numeric,      ///< Any finite number.
  integer,      ///< A whole number.
  categorical,  ///< A position in `column::categories`.
  date,         ///< A day, with or without its time, counted as `column::spelling` says.
  time_of_day,  ///< Counted likewise.
};

/// The names of the types in files and flags, in their order.
inline constexpr std::array<std::string_view, 5> column_type_names{
    "numeric", "integer", "categorical", "date", "time"};

/// Stands in an empty cell. Test for it with `std::isnan`.
inline constexpr double missing_value = std::numeric_limits<double>::quiet_NaN();

namespace detail {
/// The square of anything larger would overflow in a variance.
inline constexpr double largest_cell = 1e150;
}  // namespace detail

/// One attribute of all rows.
struct column {
  /// What files and other tables know it by.
  std::string name{};
  /// What its values may be.
  column_type type = column_type::numeric;
  /// NaN is a missing value. A categorical column holds positions in `categories`.
  std::vector<double> values{};
  /// The texts that a categorical column's values stand for.
  std::vector<std::string> categories{};
  /// How any other column's values are written.
  column_spelling spelling{};
};

/// Rows of attributes, stored by column.
struct table {
  /// All equally long.
  std::vector<column> columns{};

  /// 0 without columns.
  [[nodiscard]] std::size_t row_count() const {
    return columns.empty() ? 0 : columns[0].values.size();
  }

  /// Null if there is none of that name.
  [[nodiscard]] const column* find(std::string_view name) const {
    const auto found = std::ranges::find(columns, name, &column::name);
    return found == columns.end() ? nullptr : &*found;
  }

  /// Throws unless the columns are equally long and each value suits its column.
  void validate() const {
    for (const column& c : columns) {
      detail::require(c.values.size() == row_count(), "the column '", c.name, "' has ",
                      c.values.size(), " values, but the first has ", row_count());
      detail::require(c.spelling.is_valid(), "the spelling of the column '", c.name,
                      "' is out of bounds");
      const auto suits = [&](double value) {
        if (std::isnan(value)) return true;
        if (c.type != column_type::numeric && value != std::floor(value)) return false;
        if (c.type != column_type::categorical)
          return std::abs(value) <= detail::largest_cell;
        return value >= 0 && value < static_cast<double>(c.categories.size());
      };
      for (const double value : c.values)
        detail::require(suits(value), "the column '", c.name, "' cannot hold the value ",
                        value);
    }
  }
};

namespace detail {

/// As ids do.
inline bool nearly_all_differ(std::size_t different, std::size_t count) {
  // In a tiny table all may differ by chance.
  constexpr std::size_t few = 20;
  return different >= few && 10 * different >= 9 * count;
}

inline bool is_date_or_time(column_type type) {
  return type == column_type::date || type == column_type::time_of_day;
}

template <compiled_on_use = void>
std::vector<double> present_values(const column& c) {
  std::vector<double> values = c.values;
  std::erase_if(values, [](double value) { return std::isnan(value); });
  return values;
}

template <compiled_on_use = void>
void require_column(const table& rows, const std::string& name, const char* use) {
  std::string known;
  for (const column& c : rows.columns)
    known.append(known.empty() ? "" : ", ").append(c.name);
  require(rows.find(name) != nullptr, "there is no column '", name, "' ", use,
          "; the table has ", known);
}

/// The same columns with no rows.
template <compiled_on_use = void>
table schema_of(const table& rows) {
  table schema;
  schema.columns.reserve(rows.columns.size());
  for (const column& c : rows.columns)
    schema.columns.push_back({c.name, c.type, {}, c.categories, c.spelling});
  return schema;
}

/// Adds the rows of a table with the same columns. The first also gives the columns.
template <compiled_on_use = void>
void append_rows(table& all, const table& rows) {
  if (all.columns.empty()) all = schema_of(rows);
  for (std::size_t c = 0; c < rows.columns.size(); ++c) {
    const std::vector<double>& more = rows.columns[c].values;
    all.columns[c].values.insert(all.columns[c].values.end(), more.begin(), more.end());
  }
}

/// The rows with these numbers. One beyond the table has only missing values.
template <compiled_on_use = void>
table rows_at(const table& rows, std::span<const std::size_t> numbers) {
  table chosen = schema_of(rows);
  for (std::size_t c = 0; c < rows.columns.size(); ++c) {
    const std::vector<double>& values = rows.columns[c].values;
    chosen.columns[c].values.reserve(numbers.size());
    for (const std::size_t row : numbers)
      chosen.columns[c].values.push_back(row < values.size() ? values[row]
                                                             : missing_value);
  }
  return chosen;
}

/// The rows whose numbers pass the test.
template <std::predicate<std::size_t> Test>
table rows_where(const table& rows, const Test& passes) {
  std::vector<std::size_t> numbers;
  for (std::size_t row = 0; row < rows.row_count(); ++row)
    if (passes(row)) numbers.push_back(row);
  return rows_at(rows, numbers);
}

template <compiled_on_use = void>
void require_same_sort(const column& a, const column& b) {
  require((a.type == column_type::categorical) == (b.type == column_type::categorical),
          "the column '", a.name,
          "' has numbers in one table and categories in the other");
}

/// The numbers or times of `other`, as `own` would hold them.
template <compiled_on_use = void>
std::vector<double> values_as_in(const column& own, const column& other) {
  const value_scale to{own.spelling};
  const value_scale from{other.spelling};
  std::vector<double> values = other.values;
  for (double& value : values) value = to.value_of(from, value);
  return values;
}

}  // namespace detail
}  // namespace synthgraph
