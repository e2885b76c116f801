#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/cell_column.hpp"

// Numbers that a double alone would not write back: with a unit, or with too many digits.
namespace synthgraph::detail {

inline bool is_currency(std::string_view word) {
  return is_one_of(
      word, {"$",      "US$",    "A$",     "C$",     "R$",  "\u20ac", "\u00a3", "\u00a5",
             "\u20b9", "\u20a9", "\u20bd", "\u20ba", "USD", "EUR",    "GBP",    "JPY",
             "CNY",    "INR",    "CHF",    "CAD",    "AUD", "Rs",     "Rs."});
}

/// A short word or sign, such as "%", "kg", "km/h" or "months".
inline bool is_unit(std::string_view word) {
  constexpr std::size_t longest = 12;
  const auto may_be_in_it = [](char c) {
    return is_letter(c) || !is_ascii(c) || contains("%$/", {&c, 1});
  };
  return word.size() <= longest && std::ranges::all_of(word, may_be_in_it);
}

struct affixed_number {
  std::string_view prefix;
  std::string number;
  std::string_view suffix;
};

/// A minus sign may stand on either side of a currency sign.
inline std::optional<affixed_number> split_affixes(std::string_view text) {
  const auto first =
      static_cast<std::size_t>(std::ranges::find_if(text, is_digit) - text.begin());
  if (first == text.size()) return std::nullopt;
  const std::size_t end = text.find_last_of("0123456789") + 1;
  affixed_number parts{text.substr(0, first),
                       std::string{text.substr(first, end - first)}, text.substr(end)};
  if (parts.prefix.starts_with('-')) {
    parts.prefix.remove_prefix(1);
    parts.number.insert(0, 1, '-');
  } else if (parts.prefix.ends_with('-')) {
    parts.prefix.remove_suffix(1);
    parts.number.insert(0, 1, '-');
  }
  const bool is_known = (parts.prefix.empty() || is_currency(trim(parts.prefix))) &&
                        is_unit(trim(parts.suffix));
  if (!is_known || (parts.prefix.empty() && parts.suffix.empty()) ||
      !looks_numeric(parts.number))
    return std::nullopt;
  return parts;
}

struct bare_numbers {
  cell_column::cell_list cells{};
  column_spelling spelling{};
};

/// The cells without their unit, if all that are not blank have one and the same. If only
/// most have, a note says which has not.
inline std::optional<bare_numbers> without_unit(source& in, const std::string& name,
                                                const cell_column::cell_list& cells) {
  bare_numbers bare;
  std::optional<column_spelling> unit;
  agreement with_unit;
  for (const cell_column::cell& cell : cells) {
    bare.cells.push_back({"", cell.line});
    if (is_blank_number(cell.text)) continue;
    const std::string text = canonical_spelling(cell.text);
    std::optional<affixed_number> parts = split_affixes(text);
    if (parts && !unit)
      unit = {.prefix = std::string{parts->prefix}, .suffix = std::string{parts->suffix}};
    const bool has_it =
        parts && unit && parts->prefix == unit->prefix && parts->suffix == unit->suffix;
    if (!with_unit.hear(cell, has_it)) return std::nullopt;
    if (has_it) bare.cells.back().text = std::move(parts->number);
  }
  if (!with_unit.is_complete(in, name, "numbers with one unit") || !unit)
    return std::nullopt;
  bare.spelling = *unit;
  return bare;
}

/// The decimals that every cell shows, as prices do.
inline std::uint32_t decimals_of_all(const cell_column::cell_list& cells, char mark) {
  std::size_t fewest = column_spelling::most_decimals;
  for (const auto& [text, line] : cells)
    if (!text.empty())
      fewest =
          std::min(fewest, text.size() - 1 - std::min(text.find(mark), text.size() - 1));
  return static_cast<std::uint32_t>(fewest);
}

inline bool has_too_many_digits(const cell_column::cell& cell) {
  return cell.text.size() > most_long_digits && all_digits(cell.text);
}

/// Integers of which some are beyond 2^53.
class long_integers {
 public:
  /// `values` are those of the cells, rounded. Nothing unless they are such integers.
  static std::optional<long_integers> in(const cell_column::cell_list& cells,
                                         const std::vector<double>& values, char mark) {
    if (std::ranges::none_of(values,
                             [](double value) { return std::abs(value) >= 0x1p53; }))
      return std::nullopt;
    long_integers found;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (std::isnan(values[i])) continue;
      const std::optional<long_integer> number = parse_long_integer(
          without_zero_decimals(plain_number(cells[i].text, mark).value_or("")));
      if (!number) return std::nullopt;
      found.numbers_.push_back(*number);
    }
    found.find_step();
    return found;
  }

  /// False if they span more than 2^53 of their own steps, and so are rounded.
  [[nodiscard]] bool are_exact() const { return are_exact_; }

  /// Replaces the values by their steps from the least.
  void count(std::vector<double>& values, column_spelling& spelling) const {
    spelling.origin = long_integer_text(least_);
    spelling.step = static_cast<std::uint64_t>(step_);
    std::size_t next = 0;
    for (double& value : values) {
      if (std::isnan(value)) continue;
      const long_integer steps = (numbers_[next++] - least_) / step_;
      value = static_cast<double>(steps);
    }
  }

 private:
  void find_step() {
    least_ = *std::min_element(numbers_.begin(), numbers_.end());
    const long_integer span =
        *std::max_element(numbers_.begin(), numbers_.end()) - least_;
    for (const long_integer number : numbers_)
      for (long_integer rest = number - least_; rest != 0;)
        step_ = std::exchange(rest, step_ % rest);
    if (step_ == 0 || step_ > std::numeric_limits<std::uint64_t>::max()) step_ = 1;
    for (; span / step_ > long_integer{1} << 53U; step_ *= 10) are_exact_ = false;
  }

  std::vector<long_integer> numbers_;
  long_integer least_ = 0;
  long_integer step_ = 0;
  bool are_exact_ = true;
};

}  // namespace synthgraph::detail
