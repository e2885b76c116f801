#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/source.hpp"

namespace synthgraph::detail {

/// Splits delimited text into records, with quotes as in RFC 4180. The separator ' '
/// stands for any run of blanks. Fields are trimmed, and comments, code fences and
/// records with no content are passed over.
class record_reader {
 public:
  record_reader(std::string_view text, char separator)
      : rest_(text), separator_(separator) {}

  /// False at the end of the text. The fields are valid until the next call.
  bool next() {
    while (!rest_.empty()) {
      start_ = rest_.data();
      std::string_view after = rest_;
      const std::string_view line = take_line(after);
      if (is_comment(line) || line.starts_with("```")) {
        ++comments_;
        rest_ = after;
        continue;
      }
      split();
      while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
      if (!fields_.empty() || !flaw_.empty()) return true;
    }
    return false;
  }

  /// Without the empty ones at the end.
  [[nodiscard]] const std::vector<std::string_view>& fields() const { return fields_; }
  [[nodiscard]] std::string_view field(std::size_t column) const {
    return column < fields_.size() ? fields_[column] : "";
  }
  [[nodiscard]] const char* start() const { return start_; }
  /// What is wrong with the record's quotes; empty if nothing is.
  [[nodiscard]] std::string_view flaw() const { return flaw_; }
  [[nodiscard]] std::uint64_t comments_passed() const { return comments_; }
  /// The text after this record. A faster parser may take whole lines off it.
  [[nodiscard]] std::string_view& rest() { return rest_; }

 private:
  [[nodiscard]] bool separates(char c) const {
    return separator_ == ' ' ? is_blank(c) : c == separator_;
  }
  [[nodiscard]] bool at_line_end() const {
    return rest_.empty() || rest_.front() == '\n';
  }

  void skip_padding() {
    while (!rest_.empty() && is_blank(rest_.front()) &&
           (separator_ != '\t' || rest_.front() == ' '))
      rest_.remove_prefix(1);
  }

  void split() {
    fields_.clear();
    unescaped_.clear();
    flaw_ = {};
    while (true) {
      skip_padding();
      fields_.push_back(rest_.starts_with('"') ? take_quoted() : trim(take_plain()));
      const bool last = at_line_end();
      if (!rest_.empty()) rest_.remove_prefix(1);
      if (last) return;
    }
  }

  std::string_view take_plain() {
    std::size_t length = 0;
    while (length < rest_.size() && rest_[length] != '\n' && !separates(rest_[length]))
      ++length;
    const std::string_view field = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return field;
  }

  std::string_view take_quoted() {
    std::size_t end = rest_.find('"', 1);
    while (end != std::string_view::npos && rest_.substr(end).starts_with("\"\""))
      end = rest_.find('"', end + 2);
    if (end == std::string_view::npos) {
      flaw_ = "a quote opens here and never closes; the file may be truncated";
      return take_plain();
    }
    const std::string_view field = rest_.substr(1, end - 1);
    rest_.remove_prefix(end + 1);
    if (!trim(take_plain()).empty())
      flaw_ =
          "text follows a closing quote; a quote inside a quoted field must be doubled";
    if (!contains(field, "\"")) return field;
    std::string& text = unescaped_.emplace_back();
    for (std::size_t i = 0; i < field.size(); i += field[i] == '"' ? 2U : 1U)
      text.push_back(field[i]);
    return text;
  }

  std::string_view rest_;
  char separator_;
  const char* start_ = nullptr;
  std::vector<std::string_view> fields_;
  std::deque<std::string> unescaped_;
  std::string_view flaw_;
  std::uint64_t comments_ = 0;
};

/// A field that `record_reader` reads back as `text`, whichever separator it guesses.
inline std::string quote_field(std::string_view text) {
  if (!text.empty() && text.find_first_of(" \t\n\r,;|\"#%`{") == std::string_view::npos)
    return std::string{text};
  std::string result{'"'};
  for (const char c : text) result.append(c == '"' ? 2 : 1, c);
  return result + '"';
}

}  // namespace synthgraph::detail
