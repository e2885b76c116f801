#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "synthgraph/io/detail/table_layout.hpp"

// Whether lines such as "#cats dogs" are comments or rows.
namespace synthgraph::detail {

struct hashtag_verdict {
  bool are_names = false;
  /// The first line that would pass for a row, where nothing tells.
  const char* doubtful = nullptr;
  /// Whether that stands among the rows, and not above them.
  bool among_rows = false;
};

/// `sample` takes them all for rows.
inline hashtag_verdict judge_hashtags(const table_sample& sample) {
  std::set<std::string_view> names;
  std::size_t plain_rows = 0;
  std::size_t numbered_rows = 0;
  for (const sampled_row& row : sample.rows) {
    if (is_hashtag(row.field(0))) continue;
    names.insert({row.field(0), row.field(1)});
    ++plain_rows;
    if (looks_numeric(row.field(0))) ++numbered_rows;
  }
  if (2 * numbered_rows > plain_rows) return {};
  hashtag_verdict verdict;
  bool among_rows = false;
  std::size_t shaped_rows = 0;
  for (const sampled_row& row : sample.rows) {
    if (row.fields.size() == sample.width && is_hashtag(row.field(1))) return {true};
    among_rows = among_rows || !is_hashtag(row.field(0));
    if (row.fields.size() != sample.width || !is_hashtag(row.field(0))) continue;
    const bool commented_out = names.contains(row.field(0).substr(1));
    if (commented_out) return {};
    ++shaped_rows;
    if (names.contains(row.field(1)) || (among_rows && sample.separator != ' '))
      verdict.are_names = true;
    if (verdict.doubtful == nullptr || (among_rows && !verdict.among_rows))
      verdict = {verdict.are_names, row.start, among_rows};
  }
  const bool nothing_else = shaped_rows > 1 && shaped_rows == sample.rows.size();
  return verdict.are_names || nothing_else ? hashtag_verdict{true} : verdict;
}

inline hashtag_verdict judge_hashtags(std::string_view text,
                                      std::optional<bool> are_comments) {
  if (are_comments) return {!*are_comments};
  return contains(text, "#") ? judge_hashtags(sample_table(text, true))
                             : hashtag_verdict{};
}

}  // namespace synthgraph::detail
