#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/table_layout.hpp"

namespace synthgraph::detail {

/// The first column whose name has the skeleton of one of `names`, which are tried in
/// order.
inline std::optional<std::size_t> find_column(std::span<const std::string> header,
                                              std::span<const std::string_view> names) {
  for (const std::string_view name : names)
    for (std::size_t column = 0; column < header.size(); ++column)
      if (skeleton(header[column]) == name) return column;
  return std::nullopt;
}

/// What the caller knows about a table's header.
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
};

/// The rows of a delimited table in decoded text. It finds the separator, any title and
/// the header, and leaves a note in the source for each line that it skips and each guess
/// that it makes.
class table_reader {
 public:
  table_reader(source& in, const header_hints& hints)
      : in_(&in), sample_(sample_table(in.text())), records_({}, ' ') {
    if (sample_.rows.empty()) return;
    const std::size_t first = skip_to_rows(hints);
    const char* const end = in.content.data() + in.content.size();
    records_ = record_reader{
        {first < sample_.rows.size() ? sample_.rows[first].start : end, end},
        sample_.separator};
    sample_.rows.erase(sample_.rows.begin(),
                       sample_.rows.begin() + static_cast<std::ptrdiff_t>(first));
  }

  /// Empty if there is none.
  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
  [[nodiscard]] const table_sample& sample() const { return sample_; }
  [[nodiscard]] record_reader& row() { return records_; }

  /// The column that a user chose, by name or by number from 1.
  [[nodiscard]] std::size_t column(std::string_view choice) const {
    if (const auto exact = std::ranges::find(header_, choice); exact != header_.end())
      return static_cast<std::size_t>(exact - header_.begin());
    const std::string key = skeleton(choice);
    if (const auto named = find_column(header_, std::array{std::string_view{key}}))
      return *named;
    const auto number = parse_number<std::size_t>(choice);
    if (number && *number >= 1 && *number <= std::max(sample_.width, header_.size()))
      return *number - 1;
    std::string names;
    for (const std::string& name : header_)
      names.append(names.empty() ? "; the header has " : ", ").append(excerpt(name));
    in_->fail("there is no column ", excerpt(choice), names);
  }

  bool next() {
    if (!records_.next()) {
      if (records_.comments_passed() > 0)
        in_->note("skipped ", counted(records_.comments_passed(), "comment line"),
                  " among the rows");
      in_->lines_skipped += records_.comments_passed();
      return false;
    }
    if (!records_.flaw().empty()) in_->fail_at(records_.start(), records_.flaw());
    const bool open_ended =
        header_.empty() ||
        header_.back() == "comma_separated_list_of_features";  // As in JODIE's files.
    if (!open_ended && records_.fields().size() > header_.size() &&
        !opens_remark(records_.field(header_.size())))
      in_->fail_at(records_.start(), "the row has ", records_.fields().size(),
                   " fields, but the header has ", header_.size(),
                   "; a value that holds the separator must be in double quotes");
    return true;
  }

 private:
  static constexpr std::size_t longest_title = 12;

  /// Takes the header and returns the index of the first row of data.
  std::size_t skip_to_rows(const header_hints& hints) {
    const std::vector<sampled_row>& rows = sample_.rows;
    std::size_t top = 0;
    bool has_header = hints.present.value_or(false);
    if (hints.present != false) {
      const std::optional<std::size_t> named = find_named_header(hints);
      top = named ? *named : title_length(hints);
      has_header = has_header || named || guess_header(top, hints);
    }
    if (top > 0)
      in_->note("skipped ", counted(top, "title line"), " above the table, from ",
                excerpt(rows[0].field(0)));
    in_->lines_skipped += top;
    if (!has_header) return top;
    header_ = rows[top].fields;
    return top + 1;
  }

  [[nodiscard]] std::optional<std::size_t> find_named_header(
      const header_hints& hints) const {
    std::size_t full_rows_above =
        0;  // A few may be group names or export details; more are data.
    for (std::size_t row = 0;
         row < std::min(sample_.rows.size(), longest_title) && full_rows_above <= 4;
         ++row) {
      if (hints.recognise(sample_.rows[row].fields)) return row;
      if (sample_.rows[row].starts_with_two_numbers()) break;
      if (sample_.rows[row].fields.size() == sample_.width)
        full_rows_above += sample_.separator == ' ' ? 5U : 1U;
    }
    return std::nullopt;
  }

  /// The rows above the header, or above the data if there is no header.
  [[nodiscard]] std::size_t title_length(const header_hints& hints) const {
    const std::vector<sampled_row>& rows = sample_.rows;
    const auto first_numeric = static_cast<std::size_t>(
        std::ranges::find_if(rows, &sampled_row::starts_with_two_numbers) - rows.begin());
    const bool numeric = first_numeric < std::min(rows.size(), longest_title) &&
                         10 * sample_.numeric_rows >= 9 * (rows.size() - first_numeric);
    const std::size_t limit =
        numeric ? first_numeric : std::min(rows.size() - 1, longest_title);
    std::size_t top = 0;
    for (std::size_t row = 0; row < limit; ++row) {
      const bool detail = rows[row].field(0).ends_with(':');
      const bool odd =
          rows[row].fields.size() < 2 || (rows[row].fields.size() != sample_.width &&
                                          (numeric || blank_line_follows(row)));
      if (looks_numeric(rows[row].field(0))) break;
      const bool above_header =
          numeric && row + 1 < limit && !looks_numeric(rows[row].field(1)) &&
          (hints.holds_ids || std::ranges::none_of(rows[row + 1].fields, looks_numeric));
      const bool set_apart =
          numeric && blank_line_follows(row) && !names_a_numeric_column(sample_, row);
      if (detail || odd || above_header || set_apart) {
        top = row + 1;
      } else if (!numeric) {
        break;
      }
    }
    return top;
  }

  [[nodiscard]] bool blank_line_follows(std::size_t row) const {
    std::string_view between{sample_.rows[row].start, sample_.rows[row + 1].start};
    take_line(between);
    return !between.empty();
  }

  bool guess_header(std::size_t top, const header_hints& hints) {
    const bool expected = hints.expected;
    const sampled_row& row = sample_.rows[top];
    const auto below = std::span{sample_.rows}.subspan(top + 1);
    if (std::ranges::any_of(row.fields, looks_numeric) && !row.field(0).empty())
      return false;
    bool header = names_a_numeric_column(sample_, top);
    if (header && !hints.holds_ids) return true;
    if (!header) {
      const auto comes_again = [&](const sampled_row& other) {
        return std::ranges::any_of(other.fields, [&](const std::string& f) {
          return !f.empty() && (f == row.field(0) || f == row.field(1));
        });
      };
      if (std::ranges::any_of(below, comes_again) ||
          (sample_.separator == ' ' && !expected))
        return false;
      header = expected;
    }
    in_->note("line ", in_->line_of(row.start), " (", excerpt(row.field(0)), ", ",
              excerpt(row.field(1)), ") was taken for ",
              header ? "a header; if it is data, set header to no"
                     : "data; if it is a header, set header to yes");
    return header;
  }

  source* in_;
  table_sample sample_;
  record_reader records_;
  std::vector<std::string> header_;
};

}  // namespace synthgraph::detail
