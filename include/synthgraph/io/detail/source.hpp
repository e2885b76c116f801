#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/error.hpp"

namespace synthgraph::detail {

/// A whole input in memory, and what there is to tell the user about it.
/// Places are pointers into the content; their line is only counted when a message needs
/// it.
struct source {
  std::string name;
  std::vector<char> content{};
  std::vector<std::string> notes{};
  std::uint64_t lines_skipped = 0;

  [[nodiscard]] std::string_view text() const { return {content.data(), content.size()}; }

  [[nodiscard]] std::uint64_t line_of(const char* place) const {
    return 1 + static_cast<std::uint64_t>(std::count(content.data(), place, '\n'));
  }
  /// A place on the last line.
  [[nodiscard]] const char* last() const {
    return content.empty() ? content.data() : &content.back();
  }

  template <printable... Parts>
  [[noreturn, gnu::cold]] void fail(const Parts&... cause) const {
    throw input_error(concat(name, ": ", cause...));
  }

  template <printable... Parts>
  [[noreturn, gnu::cold]] void fail_at(const char* place, const Parts&... cause) const {
    throw input_error(concat(name, ":", line_of(place), ": ", cause...));
  }

  template <printable... Parts>
  void note(const Parts&... parts) {
    notes.push_back(concat(parts...));
  }

  /// `word` must lie in the content.
  [[nodiscard]] std::uint64_t whole_number(std::string_view word,
                                           std::string_view what) const {
    const auto value = parse_number<std::uint64_t>(word);
    if (!value)
      fail_at(word.data(), "expected ", what, ", but found ",
              word.empty() ? "the end of the line" : excerpt(word));
    return *value;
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
