#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// Integers with more digits than a double keeps.
namespace synthgraph::detail {

__extension__ using long_integer = __int128;

/// Then 2^53 steps of 64 bits span any range, and no sum overflows.
inline constexpr std::size_t most_long_digits = 30;

/// Digits, perhaps after a minus sign.
inline std::optional<long_integer> parse_long_integer(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  if (text.empty() || text.size() > most_long_digits) return std::nullopt;
  long_integer value = 0;
  for (const char digit : text) {
    if (digit < '0' || digit > '9') return std::nullopt;
    value = 10 * value + (digit - '0');
  }
  return negative ? -value : value;
}

/// With leading zeros up to `digits`.
inline std::string long_integer_text(long_integer value, std::size_t digits = 0) {
  std::string text;
  for (long_integer rest = value < 0 ? -value : value; rest > 0; rest /= 10)
    text.push_back(static_cast<char>('0' + static_cast<int>(rest % 10)));
  text.resize(std::max({text.size(), digits, std::size_t{1}}), '0');
  if (value < 0) text.push_back('-');
  return {text.rbegin(), text.rend()};
}

}  // namespace synthgraph::detail
