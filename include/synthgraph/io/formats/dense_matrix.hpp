#pragma once

#include <algorithm>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "synthgraph/io/detail/parsed_graph.hpp"
#include "synthgraph/io/detail/table_reader.hpp"

// A table with a row for each vertex and a column for each possible neighbour.
namespace synthgraph::detail {

/// What stands around a matrix's cells.
struct matrix_frame {
  /// The rows above it.
  std::size_t titles = 0;
  /// Of the columns; empty if there is no header.
  std::vector<std::string> names{};
  bool has_row_names = false;
  /// Nothing stands above the row names.
  bool has_bare_corner = false;
  std::size_t columns = 0;
};

/// A spreadsheet leaves a cell empty for no edge, and a dash is for the diagonal.
inline std::optional<double> matrix_value(std::string_view cell) {
  if (cell.empty() || is_one_of(cell, {"0", "-", "False", "FALSE", "false"})) return 0;
  if (is_one_of(cell, {"1", "True", "TRUE", "true"})) return 1;
  std::optional<double> value = parse_number<double>(cell);
  if (!value) value = parse_number<double>(plain_number(cell, ',').value_or(""));
  return value && std::isfinite(*value) ? value : std::nullopt;
}

/// A title, a row of groups above the names, or the matrix's size.
inline bool stands_above_matrix(const sampled_row& row, const sampled_row& next) {
  const auto has_number = [](const sampled_row& r) {
    return std::ranges::any_of(r.fields, looks_numeric);
  };
  if (!has_number(row) && !has_number(next)) return true;
  if (row.fields.size() > 2 || row.fields.size() + 1 >= next.fields.size()) return false;
  return !has_number(row) || row.fields.back() == std::to_string(next.fields.size());
}

/// Nothing unless the rows have the shape of a matrix.
inline std::optional<matrix_frame> find_matrix_frame(const table_sample& sample,
                                                     std::optional<bool> header) {
  constexpr std::size_t most_titles = 12;
  std::span<const sampled_row> rows = sample.rows;
  std::size_t titles = 0;
  for (; rows.size() > 2 && titles < most_titles && stands_above_matrix(rows[0], rows[1]);
       ++titles)
    rows = rows.subspan(1);
  if (rows.size() < 2) return std::nullopt;
  const std::vector<std::string>& top = rows[0].fields;
  const auto rest = rows.subspan(1);
  const auto is_name = [](std::string_view text) { return !matrix_value(text); };
  const auto all_have = [&](std::size_t width) {
    return std::ranges::all_of(
        rest, [&](const sampled_row& row) { return row.fields.size() == width; });
  };
  if (top.size() < 2) return std::nullopt;
  // R leaves the corner out. Numbers above wider rows may also be a line of counts.
  const bool short_top =
      all_have(top.size() + 1) && (is_name(top[0]) || rest[0].field(0) == top[0]);
  const bool corner =
      top[0].empty() ||
      (is_name(top[0]) && (is_name(rest[0].field(0)) || rest[0].field(0) == top[1]));
  const bool default_top = top.size() > 2 && are_default_names(top) &&
                           (!sample.is_whole || rest.size() == top.size());
  if (!header.value_or(short_top || corner || default_top || is_name(top[0]))) {
    if (!all_have(top.size())) return std::nullopt;
    return matrix_frame{.titles = titles, .columns = top.size()};
  }
  const std::ptrdiff_t skipped = corner && !short_top ? 1 : 0;
  matrix_frame frame{titles,
                     {top.begin() + skipped, top.end()},
                     corner || short_top,
                     short_top || top[0].empty()};
  frame.columns = frame.names.size();
  const std::size_t width = frame.columns + (frame.has_row_names ? 1 : 0);
  const auto fits = [&](const sampled_row& row) {
    return row.fields.size() == width ||
           (frame.has_row_names && row.fields.size() < width);
  };
  return std::ranges::all_of(rest, fits) ? std::optional{frame} : std::nullopt;
}

class matrix_parser {
 public:
  matrix_parser(source& in, const read_options& options) : in_(&in), options_(&options) {}

  parsed_graph parse() && {
    const table_sample sample = sample_table(in_->text());
    const std::optional<matrix_frame> frame = find_matrix_frame(sample, options_->header);
    if (!frame) in_->fail("a matrix needs at least two rows, all of one length");
    frame_ = *frame;
    if (frame_.titles > 0) in_->note("skipped ", counted(frame_.titles, "title line"));
    in_->lines_skipped += frame_.titles;
    record_reader row{
        {sample.rows[frame_.titles].start, in_->content.data() + in_->content.size()},
        sample.separator};
    if (!frame_.names.empty()) next_record(*in_, row);
    while (next_record(*in_, row)) read_row(row);
    if (weighted_ && !in_->keeps_properties)
      in_->note("the values of the entries were not read");
    parsed_.edge_cells.drop_unit_weights();
    if (!frame_.names.empty() && !all_distinct(frame_.names))
      in_->fail("the names of the columns are not distinct");
    if (!all_distinct(row_names_)) in_->fail("the names of the rows are not distinct");
    const std::vector<vertex> own_columns = columns_of_rows();
    if (options_->sides == vertex_sides::separate || own_columns.empty()) {
      finish_two_modes();
    } else {
      finish_adjacency(own_columns);
    }
    return std::move(parsed_);
  }

 private:
  void read_row(const record_reader& row) {
    const std::size_t first = frame_.has_row_names ? 1 : 0;
    const std::size_t width = row.fields().size();
    if (width > first + frame_.columns || (width < frame_.columns && first == 0))
      in_->fail_at(row.start(), "the row has ", width, " fields, but the matrix has ",
                   first + frame_.columns, " columns");
    if (frame_.has_row_names) row_names_.emplace_back(row.field(0));
    for (std::size_t c = first; c < width; ++c) {
      const std::optional<double> value = matrix_value(row.field(c));
      if (!value)
        in_->fail_at(row.start(), "expected a number, but found ", excerpt(row.field(c)));
      if (*value == 0) continue;
      parsed_.edge_cells.set_weight(*in_, parsed_.edges.size(), *value);
      parsed_.edges.push_back({rows_, static_cast<vertex>(c - first)});
      if (*value != 1) weighted_ = true;
    }
    ++rows_;
  }

  /// The columns whose names are spelled as those of the rows, each once.
  template <std::invocable<const std::string&> Spell>
  [[nodiscard]] std::vector<vertex> matching_columns(const Spell& spell) const {
    std::unordered_map<std::string, vertex> by_name;
    for (vertex c = 0; c < frame_.names.size(); ++c)
      by_name.emplace(spell(frame_.names[c]), c);
    std::vector<vertex> found;
    for (const std::string& name : row_names_)
      if (const auto column = by_name.extract(spell(name)))
        found.push_back(column.mapped());
    return found;
  }

  /// For each row, the column that is the same vertex. Empty if they are two kinds.
  [[nodiscard]] std::vector<vertex> columns_of_rows() const {
    std::vector<vertex> own =
        matching_columns([](const std::string& name) { return name; });
    // R respells the names of columns, and people change their case.
    if (own.size() < rows_) own = matching_columns(skeleton);
    const bool same_names = frame_.has_row_names &&
                            own.size() == std::min<std::size_t>(rows_, frame_.columns);
    if (same_names && rows_ != frame_.columns && !all_digits(frame_.names[0]) &&
        !options_->sides)
      in_->fail_at(in_->last(), "the matrix has ", rows_, " rows and ", frame_.columns,
                   " columns, of the same names; it may be truncated. If they are two "
                   "kinds of vertex, give --sides separate");
    if (rows_ != frame_.columns) return {};
    if (same_names) return own;
    // Rows that are only numbered stand in the order of the columns.
    const bool numbered = std::ranges::all_of(row_names_, all_digits);
    if (!numbered && options_->sides != vertex_sides::shared) return {};
    own.resize(rows_);
    std::iota(own.begin(), own.end(), vertex{0});
    return own;
  }

  void finish_adjacency(const std::vector<vertex>& own_columns) {
    for (edge& e : parsed_.edges) e.source = own_columns[e.source];
    in_->read_as = "an adjacency matrix";
    parsed_.vertices = rows_;
    parsed_.labels.words = std::move(frame_.names);
    settle_direction(parsed_, *options_);
  }

  void finish_two_modes() {
    if (options_->sides == vertex_sides::shared)
      in_->fail("the matrix is ", rows_, " by ", frame_.columns,
                ", so its rows and columns cannot be the same vertices");
    in_->read_as = concat("a two-mode matrix of ", rows_, " by ", frame_.columns);
    for (edge& e : parsed_.edges) e.target += rows_;
    parsed_.vertices = rows_ + static_cast<vertex>(frame_.columns);
    parsed_.directed = false;
    if (!frame_.has_row_names) return;
    std::vector<std::string>& labels = parsed_.labels.words;
    labels = row_names_;
    labels.insert(labels.end(), frame_.names.begin(), frame_.names.end());
    if (all_distinct(labels)) return;
    for (vertex v = 0; v < parsed_.vertices; ++v)
      labels[v].insert(0, v < rows_ ? "row_" : "column_");
  }

  source* in_;
  const read_options* options_;
  matrix_frame frame_;
  parsed_graph parsed_;
  std::vector<std::string> row_names_;
  vertex rows_ = 0;
  bool weighted_ = false;
};

}  // namespace synthgraph::detail
