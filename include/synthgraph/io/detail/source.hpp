#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/error.hpp"

namespace synthgraph::detail {

/// Fills the front of the room and returns how far; 0 at the end. It throws an
/// `input_error` that gives only the cause.
using byte_stream = std::function<std::size_t(std::span<char>)>;

/// An input, of which all or a window is in memory, and what there is to tell the user
/// about it. Places are pointers into the content, so they end with their window. Their
/// line is only counted when it is asked for.
struct source {
  /// Bytes for one call of a stream.
  static constexpr std::size_t step = std::size_t{1} << 16U;
  /// Enough rows to recognise a table by, and still within the cache.
  static constexpr std::size_t window = std::size_t{1} << 18U;

  std::string name;
  std::vector<char> content{};
  /// The bytes after the content and the partial line. Empty once there are none.
  byte_stream more{};
  /// In text, the start of a line that has not ended yet.
  std::vector<char> partial_line{};
  /// The size of the whole, or 0 if that is not known.
  std::uint64_t expected_bytes = 0;
  std::uint64_t bytes_before = 0;
  std::uint64_t lines_before = 0;
  /// How it was read, in a few words: "an edge list".
  std::string read_as{};
  std::vector<std::string> notes{};
  std::uint64_t lines_skipped = 0;
  bool has_stray_bytes = false;
  /// Whether the parsers gather weights and other properties.
  bool keeps_properties = false;
  /// Where `line_of` last stopped, so that asking for each row in turn is linear.
  mutable std::size_t counted_bytes = 0;
  mutable std::uint64_t counted_lines = 0;

  [[nodiscard]] std::string_view text() const { return {content.data(), content.size()}; }
  [[nodiscard]] std::uint64_t bytes_so_far() const {
    return bytes_before + content.size();
  }

  [[nodiscard]] std::uint64_t line_of(const char* place) const {
    const auto offset = static_cast<std::size_t>(place - content.data());
    if (offset < counted_bytes) forget_lines();
    counted_lines += static_cast<std::uint64_t>(
        std::count(content.data() + counted_bytes, place, '\n'));
    counted_bytes = offset;
    return lines_before + counted_lines + 1;
  }
  void forget_lines() const {
    counted_bytes = 0;
    counted_lines = 0;
  }
  /// A place on the last line.
  [[nodiscard]] const char* last() const {
    return content.empty() ? content.data() : &content.back();
  }

  /// Appends `count` bytes as they come, or all that are left.
  void read_more(std::size_t count) {
    while (count > 0 && more) {
      const std::size_t size = content.size();
      content.resize(size + std::min(count, step));
      std::size_t got = 0;
      try {
        got = more(std::span{content}.subspan(size));
      } catch (const input_error& failure) {
        content.resize(size);
        fail_at(last(), failure.what());
      }
      content.resize(size + got);
      count -= got;
      if (got == 0) more = nullptr;
    }
  }

  void read_all() {
    if (more) reserve_large(content, static_cast<std::size_t>(expected_bytes) + step);
    read_more(std::numeric_limits<std::size_t>::max());
  }

  void drop_before(const char* place) {
    const std::ptrdiff_t count = place - content.data();
    lines_before = line_of(place) - 1;
    bytes_before += static_cast<std::uint64_t>(count);
    content.erase(content.begin(), content.begin() + count);
    forget_lines();
  }

  template <printable... Parts>
  [[noreturn, gnu::cold]] void fail(const Parts&... cause) const {
    throw input_error(concat(name, ": ", cause...));
  }

  template <printable... Parts>
  [[noreturn, gnu::cold]] void fail_on(std::uint64_t line, const Parts&... cause) const {
    throw input_error(concat(name, ":", line, ": ", cause...));
  }

  template <printable... Parts>
  [[noreturn, gnu::cold]] void fail_at(const char* place, const Parts&... cause) const {
    fail_on(line_of(place), cause...);
  }

  template <printable... Parts>
  void note(const Parts&... parts) {
    notes.push_back(concat(parts...));
  }

  /// For what may be met many times.
  void note_once(const std::string& text) {
    if (std::find(notes.begin(), notes.end(), text) == notes.end()) notes.push_back(text);
  }

  /// "read 3 rows from a table; skipped 1 title line".
  [[nodiscard]] std::string summary(std::string_view counts) const {
    std::string line = concat("read ", counts, " from ", read_as);
    for (const std::string& one : notes) line += "; " + one;
    return line;
  }

  /// `word` must lie in the content.
  [[nodiscard]] std::uint64_t whole_number(std::string_view word,
                                           std::string_view what) const {
    const auto value = parse_number<std::uint64_t>(word);
    if (!value) fail_to_find(what, word);
    return *value;
  }

  /// Out of line, so that the readers' inner loops stay small.
  [[noreturn, gnu::cold, gnu::noinline]] void fail_to_find(std::string_view what,
                                                           std::string_view word) const {
    fail_at(word.data(), "expected ", what, ", but found ",
            word.empty() ? "the end of the line" : excerpt(word));
  }
};

/// Removes and returns the next line, without its end.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

/// A spreadsheet's error in the first cell is damaged data, and must not pass for a
/// comment.
inline bool is_comment(std::string_view line) {
  line = trim(line);
  if (!line.starts_with('#')) return line.starts_with('%');
  return !is_one_of(line.substr(0, line.find_first_of(",;\t ")),
                    {"#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NAME?", "#NUM!"});
}

/// Removes lines up to one that is neither blank nor a comment, and returns it trimmed;
/// empty at the end.
inline std::string_view take_content_line(std::string_view& text) {
  while (!text.empty())
    if (const std::string_view line = trim(take_line(text));
        !line.empty() && !is_comment(line))
      return line;
  return text;
}

/// The comments above the data, without their marks.
inline std::vector<std::string_view> leading_comments(std::string_view text) {
  std::vector<std::string_view> comments;
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (line.empty()) continue;
    if (!is_comment(line)) break;
    comments.push_back(trim(line.substr(1)));
  }
  return comments;
}

}  // namespace synthgraph::detail
