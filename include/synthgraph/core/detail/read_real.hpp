#pragma once

#include <algorithm>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

// What stands in for `std::from_chars` where that reads only integers, as in libc++ 19.
namespace synthgraph::detail {

template <class Number>
concept read_by_from_chars =
    requires(const char* text, Number& value) { std::from_chars(text, text, value); };

/// Removes and returns the digits at the front.
inline std::string_view take_leading_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

/// Of a text that is empty, or an exponent such as "e-7" and nothing else.
inline std::optional<std::int64_t> read_exponent(std::string_view text) {
  // Far beyond the range of any number, and far from overflow.
  constexpr std::int64_t largest = std::int64_t{1} << 40U;
  if (text.empty()) return 0;
  if (text.front() != 'e' && text.front() != 'E') return std::nullopt;
  text.remove_prefix(1);
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  const std::string_view digits = take_leading_digits(text);
  if (digits.empty() || !text.empty()) return std::nullopt;
  std::int64_t exponent = 0;
  for (const char digit : digits)
    exponent = std::min(largest, 10 * exponent + (digit - '0'));
  return negative ? -exponent : exponent;
}

/// Of a text that the C library reads whole.
template <std::floating_point Number>
std::optional<Number> read_as_in_c(const std::string& text) {
  char* end = nullptr;
  Number value = 0;
  if constexpr (std::same_as<Number, float>) {
    value = std::strtof(text.c_str(), &end);
  } else {
    value = std::strtod(text.c_str(), &end);
  }
  if (end != text.c_str() + text.size()) return std::nullopt;
  return value;
}

/// The value of a text that is one number and nothing else. The C library rounds it, but
/// is given no decimal point, which would depend on the locale.
template <std::floating_point Number>
std::optional<Number> read_real(std::string_view text) {
  std::string plain = text.starts_with('-') ? "-" : "";
  text.remove_prefix(plain.size());
  const bool is_named = text.find_first_of("iInN") == 0;  // As "inf" and "nan" are.
  if (is_named) return read_as_in_c<Number>(plain.append(text));
  const std::string_view whole = take_leading_digits(text);
  if (text.starts_with('.')) text.remove_prefix(1);
  const std::string_view decimals = take_leading_digits(text);
  const std::optional<std::int64_t> exponent = read_exponent(text);
  if (!exponent || (whole.empty() && decimals.empty())) return std::nullopt;
  plain.append(whole).append(decimals);
  const bool is_zero = plain.find_first_not_of("-0") == std::string::npos;
  plain.append("e").append(std::to_string(*exponent - std::ssize(decimals)));
  const std::optional<Number> value = read_as_in_c<Number>(plain);
  const bool is_in_range = value && std::isfinite(*value) && (*value != 0 || is_zero);
  return is_in_range ? value : std::nullopt;
}

}  // namespace synthgraph::detail
