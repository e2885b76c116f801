#pragma once

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "synthgraph/io/detail/cell_printer.hpp"
#include "synthgraph/io/detail/cells.hpp"
#include "synthgraph/io/detail/locate.hpp"
#include "synthgraph/io/detail/output_file.hpp"
#include "synthgraph/io/detail/recognition/graph_format.hpp"

namespace synthgraph {

/// How `read_table` understands a file.
struct table_options {
  /// By column name, or by number from 1. The others are inferred.
  std::map<std::string, column_type> types{};
  /// Columns that are not read at all.
  std::vector<std::string> ignore{};
  /// Whether the first row names the columns. Unset: recognised from the content.
  std::optional<bool> header{};
  /// '.' or ','. Unset: recognised from the numbers.
  std::optional<char> decimal_mark{};
  /// Columns that are categorical if the table has them, such as those of a table to
  /// compare it with.
  std::vector<std::string> categorical{};
  /// Whether a line that begins like "#cats" is a comment. Unset: recognised from the
  /// content.
  std::optional<bool> comments{};
  /// For compressed files and archives.
  unpack_options unpacking{};
  /// Whether 01/02/2024 is the first of February. Unset: recognised from the other dates.
  std::optional<bool> day_first{};
  /// A table to compare it with, or null. Its columns say which of the same name are
  /// categories or dates. It must outlive the reading.
  const table* like = nullptr;

  /// Adds to `types` from a text such as "zip=categorical". Throws `setting_error` for
  /// any other.
  void add_type(const std::string& text) {
    const std::size_t sign = text.rfind('=');
    const auto* const name = std::ranges::find(column_type_names, text.substr(sign + 1));
    if (sign == std::string::npos || name == column_type_names.end())
      throw setting_error{
          "--type is '" + text +
          "', but must be NAME=numeric, integer, categorical, date or time"};
    types.emplace(text.substr(0, sign),
                  static_cast<column_type>(name - column_type_names.begin()));
  }
};

/// What `read_table` found.
struct table_file {
  /// With at least one row.
  synthgraph::table table;
  /// Each guess that reading made, as a sentence for a person.
  std::vector<std::string> notes;
  /// What was read, and then the notes, in one line.
  std::string summary{};
  /// Of all columns in the file, the ignored ones too.
  std::vector<std::string> names{};

  /// The name of the column with this number from 1. Any other text, and a number that is
  /// itself a name, comes back as it is.
  [[nodiscard]] std::string name_of(const std::string& choice) const {
    const std::size_t number = detail::parse_number<std::size_t>(choice).value_or(0);
    const bool counts =
        number >= 1 && number <= names.size() && std::ranges::count(names, choice) == 0;
    return counts ? names[number - 1] : choice;
  }
};

namespace detail {

inline std::vector<std::string> column_names(const source& in,
                                             const table_reader& reader) {
  std::vector<std::string> names = reader.header();
  if (names.empty())
    for (const sampled_row& row : reader.sample().rows)
      names.resize(std::max(names.size(), row.fields.size()));
  std::set<std::string_view> seen;
  for (std::size_t c = 0; c < names.size(); ++c) {
    names[c] = names[c].empty() ? concat("column", c + 1) : canonical_spelling(names[c]);
    if (!seen.insert(names[c]).second)
      in.fail("two columns are named ", excerpt(names[c]));
  }
  return names;
}

inline cell_hints hints_for(const std::string& name, const table_options& options) {
  cell_hints hints{.day_first = options.day_first};
  const column* const twin = options.like != nullptr ? options.like->find(name) : nullptr;
  if (twin != nullptr) {
    hints.expects_numbers = true;
    if (twin->type == column_type::categorical || is_date_or_time(twin->type))
      hints.type = twin->type;
    if (!hints.day_first) hints.day_first = twin->spelling.has_day_first();
  }
  if (std::ranges::count(options.categorical, name) > 0)
    hints.type = column_type::categorical;
  return hints;
}

inline table_file parse_table(source in, const table_options& options) {
  require_table(in, start_reading(in), "a table");
  table_reader reader{
      in, {.present = options.header, .holds_ids = false, .comments = options.comments}};
  const std::vector<std::string> names = column_names(in, reader);
  std::vector<bool> ignored(names.size());
  const auto position = [&](const std::string& name) {
    return chosen_column(in, names, names.size(), name);
  };
  if (reader.sample().rows.empty())
    in.fail_at(in.last(), "the table is empty: it has no rows");
  for (const std::string& name : options.ignore) ignored[position(name)] = true;
  std::vector<cell_hints> hints(names.size());
  for (std::size_t c = 0; c < names.size(); ++c) hints[c] = hints_for(names[c], options);
  for (const auto& [name, type] : options.types) hints[position(name)].type = type;

  std::vector<cell_column> texts(names.size());
  while (reader.next()) {
    record_reader& row = reader.row();
    if (row.fields().size() > names.size())
      in.fail_at(row.start(), "the row has ", row.fields().size(),
                 " fields, but the table has ", names.size(), " columns");
    const std::string_view record{row.start(), row.rest().data()};
    if (reader.sample().separator != ' ' && row.fields().size() < names.size() &&
        static_cast<std::size_t>(std::ranges::count(record, reader.sample().separator)) +
                1 <
            names.size())
      in.fail_at(row.start(), "the row has ", row.fields().size(),
                 " fields, but the table has ", names.size(),
                 " columns; the file may be truncated");
    if (reader.at_last_row() &&
        is_one_of(lower_case(row.field(0)), {"total", "totals", "sum"}))
      in.fail_at(row.start(), "the last row is a row of totals, and not data; remove it");
    const std::uint64_t line = reader.line();
    for (std::size_t c = 0; c < names.size(); ++c)
      if (!ignored[c]) texts[c].add(trim(row.field(c)), line);
  }
  std::optional<char> mark = options.decimal_mark;
  for (std::size_t c = 0; c < names.size() && !mark; ++c)
    mark = evident_decimal_mark(texts[c].cells());
  table result;
  for (std::size_t c = 0; c < names.size(); ++c) {
    hints[c].table_mark = mark;
    hints[c].separator = reader.sample().separator;
    if (!ignored[c])
      result.columns.push_back(infer_column(in, names[c], texts[c], hints[c]));
  }
  in.read_as = reader.header().empty() ? "a table with no header" : "a table";
  std::string summary = in.summary(concat(counted(result.row_count(), "row"), " of ",
                                          counted(result.columns.size(), "column")));
  return {std::move(result), std::move(in.notes), std::move(summary), names};
}

}  // namespace detail

/// Reads a delimited table, however a spreadsheet saved it. Empty cells, and marks such
/// as NA among numbers, are missing values.
inline table_file read_table(const std::filesystem::path& path,
                             const table_options& options = {}) {
  return detail::parse_table(detail::locate_file(path, options.unpacking, "a table"),
                             options);
}

/// Writes CSV from one or more tables with the same columns. The file appears when
/// `end()` succeeds.
class table_writer {
 public:
  /// Throws `output_error` if the file cannot be written. "-" is standard output.
  explicit table_writer(const std::filesystem::path& path) : out_(path) {}

  /// Appends the rows. The first table also gives the header.
  void operator()(const table& rows) {
    if (!printer_) {
      printer_.emplace(rows);
      for (std::size_t c = 0; c < rows.columns.size(); ++c)
        out_.print(c > 0 ? "," : "", detail::text_cell(rows.columns[c].name));
      out_.print("\n");
    }
    rows.validate();
    for (std::size_t row = 0; row < rows.row_count(); ++row) {
      printer_->print(out_, rows, row, true);
      out_.print("\n");
    }
  }

  /// Puts the file in its place.
  void end() { out_.commit(); }

 private:
  detail::output_file out_;
  std::optional<detail::cell_printer> printer_;
};

}  // namespace synthgraph
