#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/error.hpp"

namespace synthgraph {

/// A value for a field, spelled as on the command line: `{"max-degree", 40}`, `{"law",
/// "gamma"}`.
struct setting {
  /// The flag without its leading dashes.
  std::string name;
  /// "true" for a switch that is on.
  std::string value;

  /// Underscores in the name stand for dashes.
  setting(std::string field_name, std::string text)
      : name(std::move(field_name)), value(std::move(text)) {
    std::replace(name.begin(), name.end(), '_', '-');
  }

  /// A truth value, or a number with all its digits.
  template <class Number>
    requires std::is_arithmetic_v<Number>
  setting(std::string field_name, Number number)
      : setting(std::move(field_name), spelled(number)) {}

 private:
  template <class Number>
    requires std::is_arithmetic_v<Number>
  static std::string spelled(Number number) {
    if constexpr (std::same_as<Number, bool>) {
      return number ? "true" : "false";
    } else {
      std::array<char, 64> text{};
      return {text.data(),
              std::to_chars(text.data(), text.data() + text.size(), number).ptr};
    }
  }
};

/// Values for some of a model's fields. A field that holds a list may come several times.
using settings = std::vector<setting>;

/// The last value that is given for a field, if any is.
inline std::optional<std::string> find_setting(const settings& given,
                                               std::string_view name) {
  std::optional<std::string> found;
  for (const setting& one : given)
    if (one.name == name) found = one.value;
  return found;
}

namespace detail {

// Each returns what it expected if the text is no such value, and otherwise nothing.

inline std::string_view parse_value(const std::string& text, std::string& value) {
  value = text;
  return {};
}

inline std::string_view parse_value(const std::string& text, std::uint64_t& value) {
  if (const auto whole = parse_number<std::uint64_t>(text)) {
    value = *whole;
    return {};
  }
  constexpr double largest_exact = 0x1p53;
  const double scientific = parse_number<double>(text).value_or(-1);
  const bool is_count = scientific >= 0 && scientific <= largest_exact &&
                        scientific == std::floor(scientific);
  if (!is_count) return "a whole number from 0 to 18446744073709551615";
  value = static_cast<std::uint64_t>(scientific);
  return {};
}

inline std::string_view parse_value(const std::string& text, double& value) {
  const auto number = parse_number<double>(text);
  if (!number) return "a number";
  value = *number;
  return {};
}

inline std::string_view parse_value(const std::string& text, bool& value) {
  if (!is_one_of(text, {"yes", "no", "true", "false"})) return "yes or no";
  value = is_one_of(text, {"yes", "true"});
  return {};
}

template <class Value>
concept plain_value =
    requires(const std::string& text, Value& value) { parse_value(text, value); };

template <printable... Parts>
void require_setting(bool condition, const Parts&... parts) {
  if (!condition) throw setting_error{concat(parts...)};
}

/// Returns whether it was there.
inline bool drop_setting(settings& given, std::string_view name) {
  return std::erase_if(given, [&](const setting& one) { return one.name == name; }) > 0;
}

/// Empty parts are left out.
inline std::vector<std::string> split_at_commas(const std::string& text) {
  std::vector<std::string> parts;
  std::istringstream in{text};
  for (std::string part; std::getline(in, part, ',');)
    if (!part.empty()) parts.push_back(part);
  return parts;
}

/// "a, b or c".
inline std::string listed(const std::vector<std::string>& words,
                          std::string_view last_joint) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 < words.size() ? ", " : concat(" ", last_joint, " ");
    text += words[i];
  }
  return text;
}

}  // namespace detail

}  // namespace synthgraph
