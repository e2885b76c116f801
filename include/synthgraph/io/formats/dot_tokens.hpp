#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "synthgraph/io/detail/source.hpp"

namespace synthgraph::detail {

/// The tokens of DOT, one at a time.
class dot_tokens {
 public:
  explicit dot_tokens(const source& in) : in_(&in), rest_(in.text()) { advance(); }

  /// As it is spelled; empty at the end of the text.
  [[nodiscard]] std::string_view token() const { return token_; }
  [[nodiscard]] const char* place() const { return token_.data(); }

  /// Keywords have any case.
  [[nodiscard]] bool is(std::string_view word) const {
    return token_.size() == word.size() && lower_case(token_) == word;
  }

  bool take(std::string_view word) {
    const bool found = is(word);
    if (found) advance();
    return found;
  }

  void expect(std::string_view word) {
    if (!take(word)) fail_expecting(excerpt(word));
  }

  [[nodiscard]] bool at_id() const {
    return !token_.empty() && !is("--") && !is("->") &&
           (is_word_character(token_[0]) || contains("\"<-", token_.substr(0, 1)));
  }

  /// Quoted texts may be joined by "+".
  std::string take_id() {
    if (!at_id()) fail_expecting("a name");
    std::string id = unquoted(token_);
    for (advance(); take("+"); advance()) {
      if (!token_.starts_with('"')) fail_expecting("a quoted text");
      id += unquoted(token_);
    }
    return id;
  }

  [[noreturn]] void fail_expecting(std::string_view wanted) const {
    if (token_.empty())
      in_->fail_at(in_->last(), "expected ", wanted,
                   ", but the file ends; it may be truncated");
    in_->fail_at(place(), "expected ", wanted, ", but found ", excerpt(token_));
  }

 private:
  static bool is_word_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || !is_ascii(c);
  }

  static std::string unquoted(std::string_view token) {
    if (!token.starts_with('"') && !token.starts_with('<')) return std::string{token};
    std::string text;
    for (std::size_t i = 1; i + 1 < token.size(); ++i) {
      const bool escape = token[0] == '"' && token[i] == '\\' &&
                          contains("\"\\\n", token.substr(i + 1, 1));
      if (escape) ++i;
      if (!escape || token[i] != '\n') text.push_back(token[i]);
    }
    return text;
  }

  void skip_gaps() {
    while (!rest_.empty()) {
      if (is_blank(rest_[0]) || rest_[0] == '\n') {
        rest_.remove_prefix(1);
      } else if (rest_.starts_with("//") || rest_[0] == '#') {
        take_line(rest_);
      } else if (rest_.starts_with("/*")) {
        rest_.remove_prefix(std::min(rest_.find("*/", 2), rest_.size() - 2) + 2);
      } else {
        return;
      }
    }
  }

  [[nodiscard]] std::size_t quoted_length() const {
    for (std::size_t i = 1; i < rest_.size(); i += rest_[i] == '\\' ? 2U : 1U)
      if (rest_[i] == '"') return i + 1;
    in_->fail_at(rest_.data(),
                 "a quote opens here and never closes; the file may be truncated");
  }

  [[nodiscard]] std::size_t html_length() const {
    std::size_t depth = 0;
    for (std::size_t i = 0; i < rest_.size(); ++i) {
      if (rest_[i] == '<') ++depth;
      if (rest_[i] == '>') --depth;
      if (depth == 0) return i + 1;
    }
    in_->fail_at(rest_.data(),
                 "a '<' opens here and never closes; the file may be truncated");
  }

  [[nodiscard]] std::size_t token_length() const {
    if (rest_.empty()) return 0;
    if (rest_[0] == '"') return quoted_length();
    if (rest_[0] == '<') return html_length();
    if (rest_.starts_with("--") || rest_.starts_with("->")) return 2;
    if (rest_[0] != '-' && !is_word_character(rest_[0])) return 1;
    return static_cast<std::size_t>(
        std::find_if_not(rest_.begin() + 1, rest_.end(), is_word_character) -
        rest_.begin());
  }

  void advance() {
    skip_gaps();
    token_ = rest_.substr(0, token_length());
    rest_.remove_prefix(token_.size());
  }

  const source* in_;
  std::string_view rest_;
  std::string_view token_;
};

}  // namespace synthgraph::detail
