#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/analysis/detail/decision_tree.hpp"
#include "synthgraph/core/detail/dates.hpp"
#include "synthgraph/core/table.hpp"

// From a condition's text to the values that meet it.
namespace synthgraph::detail {

inline std::optional<double> date_value(const column& c, const std::string& text) {
  const std::optional<written_date> date =
      date_parser{c.type == column_type::time_of_day ? on_day_zero(text) : text}.parse();
  const std::optional<double> seconds =
      date ? date->time(c.spelling.has_day_first()) : std::nullopt;
  if (!seconds) return std::nullopt;
  return value_scale{c.spelling}.value_of(value_scale{{}}, *seconds);
}

/// With or without its unit.
inline std::optional<double> number_value(const column& c, std::string text) {
  const std::string_view prefix = trim(c.spelling.prefix);
  const std::string_view suffix = trim(c.spelling.suffix);
  if (contains(text, prefix)) text.erase(text.find(prefix), prefix.size());
  if (text.ends_with(suffix)) text.resize(text.size() - suffix.size());
  const std::string digits{trim(text)};
  if (c.spelling.origin.empty()) return parse_number<double>(digits);
  if (!parse_long_integer(digits)) return std::nullopt;
  return value_scale{c.spelling}.value_of(value_scale{{.origin = digits}}, 0);
}

/// An empty text is the missing value. Throws `parameter_error` if the column cannot hold
/// it.
template <compiled_on_use = void>
double value_of_text(const column& c, const std::string& text) {
  if (text.empty()) return missing_value;
  if (c.type == column_type::categorical) {
    const auto found = std::ranges::find(c.categories, canonical_spelling(text));
    require(found != c.categories.end(), "no row has ", c.name, '=', text,
            ": that is not among the column's categories, such as ",
            excerpt(c.categories.empty() ? "" : c.categories[0]));
    return static_cast<double>(found - c.categories.begin());
  }
  const bool is_date = is_date_or_time(c.type);
  const double value =
      (is_date ? date_value(c, text) : number_value(c, text)).value_or(missing_value);
  require(std::isfinite(value) &&
              (c.type == column_type::numeric || value == std::floor(value)),
          "no row has ", c.name, '=', text, ": the column, of type ",
          column_type_names.at(static_cast<std::size_t>(c.type)),
          ", cannot hold that value");
  return value;
}

/// A column, the value that it must have, and the values that count as that.
struct value_test {
  std::size_t place = 0;
  double value = 0;
  double low = value;
  double high = value;

  [[nodiscard]] bool is_widened() const { return low < high; }

  [[nodiscard]] bool passes(const table& rows, std::size_t row) const {
    const double own = rows.columns[place].values[row];
    return std::isnan(value) ? std::isnan(own) : own >= low && own <= high;
  }

  /// In a column of many different numbers, one that is not frequent is hardly ever
  /// drawn. Its neighbours then stand in for it: about one row in a hundred.
  template <compiled_on_use = void>
  void widen(const table& sample) {
    const column& c = sample.columns[place];
    std::vector<double> values = present_values(c);
    if (c.type == column_type::categorical || std::isnan(value) || values.empty()) return;
    std::sort(values.begin(), values.end());
    const auto [first, end] = std::equal_range(values.begin(), values.end(), value);
    // On each side. Nearer neighbours would be too few to fit trees to.
    constexpr std::ptrdiff_t one_row_in = 200;
    const std::ptrdiff_t reach = std::ssize(values) / one_row_in;
    const bool is_out_of_range = first == values.end() || end == values.begin();
    const bool is_frequent = end - first > reach / 2;
    if (is_out_of_range || is_frequent) return;
    const double below = *(first - std::min(reach, first - values.begin()));
    const double above = *(end - 1 + std::min(reach, values.end() - end));
    const auto different = std::unique(values.begin(), values.end()) - values.begin();
    if (static_cast<std::size_t>(different) <= most_bins) return;
    low = below;
    high = above;
  }
};

}  // namespace synthgraph::detail
