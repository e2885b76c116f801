#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/unicode.hpp"
#include "synthgraph/io/detail/encodings.hpp"

// From bytes to whole lines of UTF-8 with "\n" line ends, a window at a time.
namespace synthgraph::detail {

/// The text from its first byte that is not UTF-8.
inline std::string_view from_stray_byte(std::string_view text) {
  char all_bits = 0;
  for (const char c : text) all_bits = static_cast<char>(all_bits | c);
  if (is_ascii(all_bits)) return {};
  while (!text.empty() && take_utf8(text)) {
  }
  return text;
}

/// Valid UTF-8 stays; any other byte is taken as Windows-1252, which also covers Latin-1.
inline void decode_stray_bytes(source& in, std::size_t start) {
  std::string_view rest = from_stray_byte(in.text().substr(start));
  if (rest.empty()) return;
  if (!std::exchange(in.has_stray_bytes, true))
    in.note("line ", in.line_of(rest.data()),
            " is not UTF-8, so such bytes were read as Windows-1252; ",
            "if names look wrong, save the file with the UTF-8 encoding");
  const std::size_t valid = in.content.size() - rest.size();
  std::string text;
  while (!rest.empty()) append_utf8(text, take_character(rest));
  in.content.resize(valid);
  in.content.insert(in.content.end(), text.begin(), text.end());
}

inline void unify_line_ends(std::vector<char>& text, std::size_t start) {
  std::size_t kept = start;
  char previous = 0;
  for (const char c : std::span{text}.subspan(start)) {
    if (c != '\n' || previous != '\r') text[kept++] = c == '\r' ? '\n' : c;
    previous = c;
  }
  text.resize(kept);
}

inline void refuse_nul(const source& in, std::size_t start) {
  if (const std::size_t zero = in.text().find('\0', start); zero != std::string::npos)
    in.fail_at(&in.content[zero],
               "a NUL byte: this is not text in UTF-8, UTF-16 or Windows-1252");
}

/// Makes the bytes from `start` on end with a line, and holds the rest back.
inline void end_with_a_line(source& in, std::size_t start) {
  while (in.more) {
    // A "\r" in the last place may be the first half of "\r\n".
    const std::string_view bytes = in.text().substr(start, in.content.size() - start - 1);
    if (const std::size_t end = bytes.find_last_of("\r\n"); end != std::string::npos) {
      const bool pair = in.text().substr(start + end).starts_with("\r\n");
      const std::size_t size = start + end + (pair ? 2 : 1);
      const std::string_view rest = in.text().substr(size);
      in.partial_line.assign(rest.begin(), rest.end());
      in.content.resize(size);
      return;
    }
    refuse_nul(in, start);
    in.read_more(std::max(source::window, bytes.size()));
  }
}

inline void decode_from(source& in, std::size_t start) {
  end_with_a_line(in, start);
  // The end-of-file mark of old Windows tools.
  if (!in.more && in.text().ends_with('\x1a')) in.content.pop_back();
  start = std::min(start, in.content.size());
  if (contains(in.text().substr(start), "\r")) unify_line_ends(in.content, start);
  refuse_nul(in, start);
  decode_stray_bytes(in, start);
}

/// Adds lines to the window, at least as many bytes as it has. Call it only if `in.more`.
inline void widen(source& in) {
  const std::size_t start = in.content.size();
  in.content.insert(in.content.end(), in.partial_line.begin(), in.partial_line.end());
  in.partial_line.clear();
  in.read_more(std::max(source::window, start));
  decode_from(in, start);
}

/// Moves the window on, to begin at `place`. False, with no change, at the end.
inline bool move_window(source& in, const char* place) {
  if (!in.more) return false;
  in.drop_before(place);
  widen(in);
  return true;
}

/// Widens the window to the end.
inline void hold_all_text(source& in) {
  if (in.more)
    reserve_large(in.content, static_cast<std::size_t>(in.expected_bytes) + source::step);
  while (in.more) widen(in);
}

inline bool has_content_lines(std::string_view text, std::size_t count) {
  for (; count > 0; --count)
    if (take_content_line(text).empty()) return false;
  return true;
}

/// Decodes the first window, which has all the comments above the data, and enough of
/// the data to recognise it by, however long its lines are.
inline void start_text(source& in) {
  constexpr std::size_t least_lines = 64;
  if (const std::string order = utf16_order(in.text()); !order.empty()) {
    recode(in, order);
  } else if (const std::string named = declared_encoding(in.text()); !named.empty()) {
    in.read_all();
    // Editors save a file as UTF-8 and leave its declaration.
    if (!from_stray_byte(in.text()).empty()) recode(in, named);
  }
  if (in.text().starts_with("\xef\xbb\xbf"))
    in.content.erase(in.content.begin(), in.content.begin() + 3);
  decode_from(in, 0);
  while (in.more && !has_content_lines(in.text(), least_lines)) widen(in);
}

/// Decodes and holds the whole text.
inline void decode_text(source& in) {
  start_text(in);
  hold_all_text(in);
}

}  // namespace synthgraph::detail
