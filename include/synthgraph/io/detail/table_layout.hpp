#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/numbers.hpp"
#include "synthgraph/io/detail/record_reader.hpp"

// Guesses, from a table's first records, its separator and its width.
namespace synthgraph::detail {

struct sampled_row {
  const char* start = nullptr;
  std::vector<std::string> fields;

  [[nodiscard]] std::string_view field(std::size_t column) const {
    return column < fields.size() ? std::string_view{fields[column]} : "";
  }
  [[nodiscard]] bool starts_with_two_numbers() const {
    return looks_numeric(field(0)) && looks_numeric(field(1));
  }
};

struct table_sample {
  char separator = ' ';
  bool hashtags_are_names = false;
  /// Whether the rows are all that the text has.
  bool is_whole = false;
  std::vector<sampled_row> rows{};
  std::size_t width = 0;  // The commonest number of fields, among rows with at least two.
  std::size_t rows_of_that_width = 0;
  std::size_t numeric_rows = 0;
  std::size_t split_rows = 0;
};

/// In blank-separated text, what follows the data on a line: a remark, or a networkx
/// attribute dictionary.
inline bool opens_remark(std::string_view field) {
  return field.starts_with('#') || field.starts_with('%') || field.starts_with('{');
}

inline table_sample sample_table(std::string_view text, char separator,
                                 bool hashtags_are_names) {
  constexpr std::size_t most_rows = 200;
  table_sample sample{separator, hashtags_are_names};
  std::map<std::size_t, std::size_t> widths;
  for (record_reader records{text, separator, hashtags_are_names};
       sample.rows.size() < most_rows && records.next();) {
    sampled_row& row = sample.rows.emplace_back(
        sampled_row{records.start(), {records.fields().begin(), records.fields().end()}});
    if (!records.flaw().empty() || row.fields.size() < 2) continue;
    if (separator == ' ')
      row.fields.erase(
          std::find_if(row.fields.begin() + 2, row.fields.end(), opens_remark),
          row.fields.end());
    ++sample.split_rows;
    sample.numeric_rows += row.starts_with_two_numbers() ? 1U : 0U;
    if (const std::size_t count = ++widths[row.fields.size()];
        count >= sample.rows_of_that_width) {
      sample.rows_of_that_width = count;
      sample.width = row.fields.size();
    }
  }
  sample.is_whole = sample.rows.size() < most_rows;
  return sample;
}

/// Names hold spaces and numbers hold commas, so a rarer separator wins over a commoner
/// one.
inline table_sample sample_with_best_separator(std::string_view text,
                                               bool hashtags_are_names) {
  table_sample blanks = sample_table(text, ' ', hashtags_are_names);
  std::string_view first_lines = text;
  if (const std::string_view line = take_content_line(first_lines);
      line.ends_with('}') && contains(line, " {") && blanks.width == 2)
    return blanks;
  std::optional<table_sample> best;
  for (const char separator : {'\t', ';', ',', '|', ':'}) {
    table_sample sample = sample_table(text, separator, hashtags_are_names);
    // Names hold "::" too: IPv6 addresses and C++ functions.
    if (separator == ':' && sample.numeric_rows == 0 &&
        2 * blanks.split_rows > sample.split_rows)
      continue;
    if (sample.split_rows == 0 || (2 * sample.split_rows < sample.rows.size() &&
                                   2 * sample.split_rows < blanks.split_rows))
      continue;
    if (!best || std::pair{sample.numeric_rows, sample.rows_of_that_width} >
                     std::pair{best->numeric_rows, best->rows_of_that_width})
      best = std::move(sample);
  }
  if (!best || (blanks.numeric_rows > best->numeric_rows &&
                2 * blanks.numeric_rows > blanks.rows.size()))
    return blanks;
  return *best;
}

/// Honours, and removes, the line "sep=;" that names the separator for Excel.
inline table_sample sample_table(std::string_view text, bool hashtags_are_names = false) {
  std::string_view rest = text;
  const std::string line = lower_case(take_line(rest).substr(0, 16));
  for (const std::string_view start : {"sep=", "\"sep="})
    if (line.starts_with(start) && line.size() > start.size())
      return sample_table(rest, line[start.size()], hashtags_are_names);
  return sample_with_best_separator(text, hashtags_are_names);
}

}  // namespace synthgraph::detail
