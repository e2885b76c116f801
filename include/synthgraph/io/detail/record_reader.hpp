#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/source.hpp"

namespace synthgraph::detail {

/// Such as "#cats", which may be a name and not a comment.
inline bool is_hashtag(std::string_view text) {
  return text.size() > 1 && text[0] == '#' &&
         (is_letter(text[1]) || is_digit(text[1]) || text[1] == '_' ||
          !is_ascii(text[1]));
}

/// A code fence, or the rule under a header in Markdown and in a database's output.
inline bool is_decoration(std::string_view line) {
  return line.starts_with("```") ||
         (line.find_first_not_of("|+-: ") == std::string_view::npos &&
          contains(line, "---"));
}

/// Splits delimited text into records, with quotes as in RFC 4180. The separator ' '
/// stands for any run of blanks, and ':' for "::". Fields are trimmed, and comments,
/// decorations and records with no content are passed over.
class record_reader {
 public:
  record_reader(std::string_view text, char separator, bool hashtags_are_names = false)
      : rest_(text), separator_(separator), hashtags_are_names_(hashtags_are_names) {}

  /// False at the end of the text. The fields are valid until the next call.
  bool next() {
    while (!rest_.empty()) {
      start_ = rest_.data();
      std::string_view after = rest_;
      const std::string_view line = take_line(after);
      const bool hashtag = is_hashtag(trim(line));
      if ((is_comment(line) && !(hashtag && hashtags_are_names_)) ||
          is_decoration(line)) {
        ++comments_;
        if (hashtag) ++hashtags_;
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
  /// Those of the comments that begin like a name.
  [[nodiscard]] std::uint64_t hashtags_passed() const { return hashtags_; }
  /// Whether more text might close the record's quote.
  [[nodiscard]] bool is_unfinished() const { return flaw_ == open_quote; }
  /// The text after this record. A faster parser may take whole lines off it.
  [[nodiscard]] std::string_view& rest() { return rest_; }

 private:
  static constexpr std::string_view open_quote =
      "a quote opens here and never closes; the file may be truncated";

  [[nodiscard]] bool separates_at(std::size_t at) const {
    if (separator_ == ':') return rest_.substr(at).starts_with("::");
    return separator_ == ' ' ? is_blank(rest_[at]) : rest_[at] == separator_;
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
      if (!rest_.empty()) rest_.remove_prefix(!last && separator_ == ':' ? 2 : 1);
      if (last) return;
    }
  }

  std::string_view take_plain() {
    std::size_t length = 0;
    while (length < rest_.size() && rest_[length] != '\n' && !separates_at(length))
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
      flaw_ = open_quote;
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
  bool hashtags_are_names_;
  const char* start_ = nullptr;
  std::vector<std::string_view> fields_;
  std::deque<std::string> unescaped_;
  std::string_view flaw_;
  std::uint64_t comments_ = 0;
  std::uint64_t hashtags_ = 0;
};

/// A field that `record_reader` reads back as `text`, whichever separator it guesses.
inline std::string quote_field(std::string_view text) {
  if (!text.empty() && text.find_first_of(" \t\n\r,;|\"#%`{") == std::string_view::npos &&
      !contains(text, "::"))
    return std::string{text};
  std::string result{'"'};
  for (const char c : text) result.append(c == '"' ? 2 : 1, c);
  return result + '"';
}

}  // namespace synthgraph::detail
