#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/error.hpp"

namespace synthgraph {

/// What a column's values may be, besides missing.
enum class column_type : std::uint8_t {
  numeric,      ///< Any finite number.
  integer,      ///< A whole number.
  categorical,  ///< A position in `column::categories`.
};

/// The names of the types in files and flags, in their order.
inline constexpr std::array<std::string_view, 3> column_type_names{"numeric", "integer",
                                                                   "categorical"};

/// Stands in an empty cell. Test for it with `std::isnan`.
inline constexpr double missing_value = std::numeric_limits<double>::quiet_NaN();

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
      // The square of anything larger would overflow in a variance.
      constexpr double largest = 1e150;
      const auto suits = [&](double value) {
        if (std::isnan(value)) return true;
        if (c.type != column_type::numeric && value != std::floor(value)) return false;
        if (c.type != column_type::categorical) return std::abs(value) <= largest;
        return value >= 0 && value < static_cast<double>(c.categories.size());
      };
      for (const double value : c.values)
        detail::require(suits(value), "the column '", c.name, "' cannot hold the value ",
                        value);
    }
  }
};

namespace detail {

template <compiled_on_use = void>
std::vector<double> present_values(const column& c) {
  std::vector<double> values = c.values;
  std::erase_if(values, [](double value) { return std::isnan(value); });
  return values;
}

}  // namespace detail
}  // namespace synthgraph
