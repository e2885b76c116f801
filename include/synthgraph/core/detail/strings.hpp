#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/read_real.hpp"

// Text helpers that ignore the locale.
namespace synthgraph::detail {

inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
inline bool all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline bool is_one_of(std::string_view word,
                      std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

inline std::string lower_case(std::string_view text) {
  std::string result{text};
  for (char& c : result)
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  return result;
}

/// Removes and returns the next blank-separated word; empty at the end.
inline std::string_view take_word(std::string_view& text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  const auto length =
      static_cast<std::size_t>(std::ranges::find_if(text, is_blank) - text.begin());
  const std::string_view word = text.substr(0, length);
  text.remove_prefix(length);
  return word;
}

/// The value of a text that is one number and nothing else. As a call, whose result
/// goes through memory, it would make the parsers up to twice as slow.
template <class Number>
  requires std::is_arithmetic_v<Number>
[[gnu::always_inline]] inline std::optional<Number> parse_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  if constexpr (read_by_from_chars<Number>) {
    Number value{};
    const auto [end, status] =
        std::from_chars(text.data(), text.data() + text.size(), value);
    if (status != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    return value;
  } else {
    return read_real<Number>(text);
  }
}

/// Without the control characters that would garble a terminal.
inline std::string printable_text(std::string_view text) {
  std::string shown{text};
  for (char& c : shown)
    if (static_cast<unsigned char>(c) < ' ') c = '?';
  return shown;
}

/// A piece of a file, short and harmless enough for a message.
inline std::string excerpt(std::string_view text) {
  // Half a line of a terminal.
  constexpr std::size_t longest = 40;
  std::size_t length = std::min(text.size(), longest);
  while (length > 0 && length < text.size() &&
         (static_cast<unsigned char>(text[length]) & 0xc0U) == 0x80U)
    --length;
  return "'" + printable_text(text.substr(0, length)) +
         (length < text.size() ? "...'" : "'");
}

/// "1 loop", "2 loops".
inline std::string counted(std::uint64_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

}  // namespace synthgraph::detail
