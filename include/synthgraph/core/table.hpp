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

enum class column_type : std::uint8_t { numeric, integer, categorical };

inline constexpr double missing_value = std::numeric_limits<double>::quiet_NaN();

struct column {
  std::string name{};
  column_type type = column_type::numeric;
  /// NaN is a missing value. A categorical column holds positions in `categories`.
  std::vector<double> values{};
  std::vector<std::string> categories{};
};

/// Rows of attributes, stored by column.
struct table {
  std::vector<column> columns{};

  [[nodiscard]] std::size_t row_count() const { return columns.empty() ? 0 : columns[0].values.size(); }

  /// Null if there is none of that name.
  [[nodiscard]] const column* find(std::string_view name) const {
    const auto found = std::ranges::find(columns, name, &column::name);
    return found == columns.end() ? nullptr : &*found;
  }

  /// Throws unless the columns are equally long and each value suits its column.
  void validate() const {
    for (const column& c : columns) {
      detail::require(c.values.size() == row_count(), "the column '", c.name, "' has ", c.values.size(),
                      " values, but the first has ", row_count());
      const auto suits = [&](double value) {
        if (std::isnan(value) || c.type == column_type::numeric) return !(std::abs(value) > 1e150);
        return value == std::floor(value) &&
               (c.type == column_type::integer
                    ? std::abs(value) <= 1e150
                    : value >= 0 && value < static_cast<double>(c.categories.size()));
      };
      for (const double value : c.values)
        detail::require(suits(value), "the column '", c.name, "' cannot hold the value ", value);
    }
  }
};

namespace detail {

inline constexpr std::array<std::string_view, 3> column_type_names{"numeric", "integer", "categorical"};

inline std::vector<double> present_values(const column& c) {
  std::vector<double> values = c.values;
  std::erase_if(values, [](double value) { return std::isnan(value); });
  return values;
}

}  // namespace detail
}  // namespace synthgraph
