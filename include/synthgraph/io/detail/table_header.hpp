#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/dates.hpp"
#include "synthgraph/io/detail/table_layout.hpp"

namespace synthgraph::detail {

/// What the caller knows about a table's first lines.
struct header_hints {
  std::optional<bool> present{};
  /// Recognises a header by its names.
  std::function<bool(std::span<const std::string>)> recognise =
      [](std::span<const std::string>) { return false; };
  /// What to assume when the content cannot tell.
  bool expected = true;
  /// Ids are never missing, but may mix names and numbers. In other tables it is the
  /// other way round.
  bool holds_ids = true;
  /// Whether "#cats" begins a comment. Unset: recognised from the content.
  std::optional<bool> comments{};
};

/// The rows above a table's data.
struct table_top {
  std::size_t titles = 0;
  /// 0, 1 or 2.
  std::size_t header_rows = 0;
  /// A data frame's index has the empty name.
  std::vector<std::string> names{};
  /// Whether the content left it open if there is a header.
  bool guessed = false;
};

/// Whether a column goes up by one from each row to the next.
inline bool counts_up(std::span<const sampled_row> rows, std::size_t column) {
  if (rows.size() < 2) return false;
  const auto first = parse_number<std::uint64_t>(rows[0].field(column));
  for (std::size_t i = 0; first && i < rows.size(); ++i)
    if (parse_number<std::uint64_t>(rows[i].field(column)) != *first + i) return false;
  return first.has_value();
}

/// 0, 1, 2, as a data frame calls its columns by default.
inline bool are_default_names(std::span<const std::string> names) {
  for (std::size_t i = 0; i < names.size(); ++i)
    if (names[i] != std::to_string(i)) return false;
  return !names.empty();
}

/// Tells titles, header and data apart in a sample that has rows.
class header_finder {
 public:
  header_finder(const table_sample& sample, const header_hints& hints)
      : sample_(&sample), hints_(&hints) {}

  table_top find() && {
    if (hints_->present == false) return {};
    const std::optional<std::size_t> named = find_named_header();
    top_.titles = named ? *named : title_length();
    if (!named && top_.titles > 0 && sample_->separator != ' ' &&
        lacks_index_name(top_.titles - 1))
      --top_.titles;
    if (!named && hints_->present != true && !guess_header()) return top_;
    top_.header_rows = 1;
    top_.names = sample_->rows[top_.titles].fields;
    if (lacks_index_name(top_.titles)) {
      top_.names.insert(top_.names.begin(), "");
    } else if (has_second_row(top_.titles)) {
      join_two_rows();
    } else if (!named && top_.titles > 0 && has_second_row(top_.titles - 1)) {
      --top_.titles;
      join_two_rows();
    }
    return std::move(top_);
  }

 private:
  static constexpr std::size_t longest_title = 12;

  [[nodiscard]] std::span<const sampled_row> below(std::size_t row) const {
    return std::span{sample_->rows}.subspan(row + 1);
  }

  static bool is_value(std::string_view text) {
    return looks_numeric(text) || looks_like_date(text);
  }

  /// The columns in which a row has text, and the rows below it numbers or dates.
  [[nodiscard]] std::size_t columns_named_by(std::size_t row) const {
    // A few cells may be marks for missing values.
    constexpr std::size_t least_percent = 90;
    std::size_t count = 0;
    for (std::size_t column = 0; column < sample_->rows[row].fields.size(); ++column) {
      const std::string_view name = sample_->rows[row].field(column);
      if (name.empty() || is_value(name) || is_missing_mark(name)) continue;
      const auto values = static_cast<std::size_t>(std::ranges::count_if(
          below(row), [&](const sampled_row& r) { return is_value(r.field(column)); }));
      if (values > 0 && 100 * values >= least_percent * below(row).size()) ++count;
    }
    return count;
  }

  [[nodiscard]] std::optional<std::size_t> find_named_header() const {
    std::size_t full_rows_above =
        0;  // A few may be group names or export details; more are data.
    for (std::size_t row = 0;
         row < std::min(sample_->rows.size(), longest_title) && full_rows_above <= 4;
         ++row) {
      if (hints_->recognise(sample_->rows[row].fields)) return row;
      if (sample_->rows[row].starts_with_two_numbers()) break;
      if (sample_->rows[row].fields.size() == sample_->width)
        full_rows_above += sample_->separator == ' ' ? 5U : 1U;
    }
    return std::nullopt;
  }

  /// The rows above the header, or above the data if there is no header.
  [[nodiscard]] std::size_t title_length() const {
    // In a single column, nothing sets a title apart from the data.
    if (sample_->split_rows == 0 && !hints_->holds_ids) return 0;
    const std::vector<sampled_row>& rows = sample_->rows;
    const auto first_numeric = static_cast<std::size_t>(
        std::ranges::find_if(rows, &sampled_row::starts_with_two_numbers) - rows.begin());
    const bool numeric = first_numeric < std::min(rows.size(), longest_title) &&
                         10 * sample_->numeric_rows >= 9 * (rows.size() - first_numeric);
    const std::size_t limit =
        numeric ? first_numeric : std::min(rows.size() - 1, longest_title);
    std::size_t top = 0;
    for (std::size_t row = 0; row < limit; ++row) {
      const bool detail = rows[row].field(0).ends_with(':');
      const bool odd =
          rows[row].fields.size() < 2 || (rows[row].fields.size() != sample_->width &&
                                          (numeric || blank_line_follows(row)));
      if (looks_numeric(rows[row].field(0))) break;
      const bool above_header =
          numeric && row + 1 < limit && !looks_numeric(rows[row].field(1)) &&
          (hints_->holds_ids ||
           std::ranges::none_of(rows[row + 1].fields, looks_numeric));
      const bool set_apart =
          numeric && blank_line_follows(row) && columns_named_by(row) == 0;
      if (detail || odd || above_header || set_apart) {
        top = row + 1;
      } else if (!numeric) {
        break;
      }
    }
    return top;
  }

  [[nodiscard]] bool blank_line_follows(std::size_t row) const {
    std::string_view between{sample_->rows[row].start, sample_->rows[row + 1].start};
    take_line(between);
    return !between.empty();
  }

  /// R, and pandas on the screen, leave the row numbers out of the header.
  [[nodiscard]] bool lacks_index_name(std::size_t row) const {
    const std::vector<std::string>& names = sample_->rows[row].fields;
    return names.size() > 1 && names.size() + 1 == sample_->width &&
           std::ranges::none_of(names, is_value) && counts_up(below(row), 0) &&
           !counts_up(below(row), 1);
  }

  /// Whether the names tell all columns apart.
  [[nodiscard]] bool suffice(const std::vector<std::string>& names) const {
    const std::set<std::string> distinct(names.begin(), names.end());
    return distinct.size() == names.size() && names.size() >= sample_->width &&
           (!distinct.contains("") || names[0].empty());
  }

  /// Groups stand above the names, or units below them.
  [[nodiscard]] bool has_second_row(std::size_t row) const {
    if (below(row).size() < 2 || sample_->separator == ' ' || blank_line_follows(row))
      return false;
    const std::vector<std::string>& upper = sample_->rows[row].fields;
    const std::vector<std::string>& lower = sample_->rows[row + 1].fields;
    if (upper.size() < 2 || upper[0].ends_with(':') ||
        std::ranges::any_of(upper, is_value) || std::ranges::any_of(lower, is_value))
      return false;
    // One text among numbers may as well be a slip in the first row of data.
    return columns_named_by(row + 1) >= (suffice(upper) ? 2 : 1);
  }

  /// Takes the row that tells the columns apart, or else both.
  void join_two_rows() {
    std::vector<std::string> upper = sample_->rows[top_.titles].fields;
    std::vector<std::string> lower = sample_->rows[top_.titles + 1].fields;
    top_.header_rows = 2;
    if (suffice(upper) || suffice(lower)) {
      top_.names = suffice(upper) ? upper : lower;
      return;
    }
    const std::size_t width = std::max(upper.size(), lower.size());
    upper.resize(width);
    lower.resize(width);
    top_.names.clear();
    std::string group;
    for (std::size_t c = 0; c < width; ++c) {
      if (!upper[c].empty()) group = upper[c];  // A merged cell has its text once.
      top_.names.emplace_back(trim(group + ' ' + lower[c]));
    }
  }

  /// ",0,1" above numbered rows, or "0,1" above names.
  [[nodiscard]] bool is_frame_header(std::size_t row) const {
    const std::span<const std::string> names = sample_->rows[row].fields;
    if (names.empty() || below(row).empty() || sample_->separator == ' ') return false;
    if (names[0].empty()) return are_default_names(names.subspan(1));
    const auto starts_with_id = [](const sampled_row& r) {
      return all_digits(r.field(0)) || all_digits(r.field(1));
    };
    return below(row).size() > 2 && names.size() > 1 && are_default_names(names) &&
           std::ranges::none_of(below(row), starts_with_id);
  }

  bool guess_header() {
    const sampled_row& row = sample_->rows[top_.titles];
    if (is_frame_header(top_.titles)) return true;
    if (std::ranges::any_of(row.fields, is_value) && !row.field(0).empty()) return false;
    if (columns_named_by(top_.titles) > 0) return true;
    if (!below(top_.titles).empty() && has_second_row(top_.titles)) return true;
    const auto comes_again = [&](const sampled_row& other) {
      return std::ranges::any_of(other.fields, [&](const std::string& f) {
        return !f.empty() && (f == row.field(0) || f == row.field(1));
      });
    };
    if (std::ranges::any_of(below(top_.titles), comes_again)) return false;
    top_.guessed = sample_->separator != ' ' || hints_->expected;
    return hints_->expected;
  }

  const table_sample* sample_;
  const header_hints* hints_;
  table_top top_;
};

}  // namespace synthgraph::detail
