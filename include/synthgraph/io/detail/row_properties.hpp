#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/property_cells.hpp"
#include "synthgraph/io/detail/table_reader.hpp"

namespace synthgraph::detail {

/// What networkx writes behind an edge: {'weight': 2, 'kind': 'road'}. The texts lie in
/// the row.
inline std::vector<property_cell> dictionary_cells(source& in, record_reader& row) {
  std::string_view text = trim(std::string_view{row.start(), row.rest().data()});
  const std::size_t start = text.find("{'");
  const std::size_t end = text.rfind('}');
  if (start == std::string_view::npos || end == std::string_view::npos || end < start)
    return {};
  text = text.substr(start + 2, end - start - 2);
  std::vector<property_cell> cells;
  while (contains(text, "': ")) {
    property_cell cell{text.substr(0, text.find("': ")), ""};
    text.remove_prefix(cell.name.size() + 3);
    if (text.find_first_of("[({") == 0) {
      in.note_once("properties that hold lists were not read, nor those behind them");
      break;
    }
    const bool is_text = text.find_first_of("'\"") == 0;
    const std::size_t closed = is_text ? text.find(text[0], 1) : 0;
    const std::size_t length = std::min(text.find(", '", closed), text.size());
    cell.text = text.substr(0, length);
    text.remove_prefix(std::min(length + 3, text.size()));
    if (is_text && cell.text.size() >= 2)
      cell.text = cell.text.substr(1, cell.text.size() - 2);
    if (is_one_of(cell.text, {"True", "False"})) cell.sort = value_sort::truth;
    if (is_text) cell.sort = value_sort::text;
    cells.push_back(cell);
  }
  return cells;
}

/// Whether a header is that of Neo4j's bulk import.
inline bool is_neo4j_header(std::span<const std::string> names) {
  return std::ranges::any_of(names, [](const std::string& name) {
    return contains(name, ":START_ID") || name.ends_with(":ID") || contains(name, ":ID(");
  });
}

/// The columns of a delimited table that hold properties.
class row_properties {
 public:
  /// For a table that has not been started. `others` are the columns that hold none.
  /// Among edges, a first column of numbers that has no name holds their weights.
  row_properties(source& in, const table_reader& table,
                 const std::vector<std::size_t>& others, bool of_edges)
      : in_(&in), separator_(table.sample().separator), is_open_(table.header().empty()) {
    const std::vector<std::string>& header = table.header();
    // A program that quotes its header may quote all that it writes.
    quotes_mean_text_ = !is_open_ && !contains(first_line(in), "\"" + header[0]);
    const std::size_t width = is_open_ ? table.sample().width : header.size();
    const bool is_typed = is_neo4j_header(header);
    for (std::size_t place = 0; place < width; ++place) {
      if (std::ranges::count(others, place) > 0) continue;
      columns_.push_back({place, is_open_ ? "" : header[place]});
      if (is_typed) take_type(columns_.back());
      if (of_edges && is_open_ && columns_.size() == 1 &&
          has_mostly_numbers(table.sample(), place))
        columns_.back().name = "weight";
      make_name_new(columns_.back());
    }
    width_ = width;
  }

  void read(record_reader& row, property_cells& cells, std::size_t number) const {
    cells.separator = separator_;
    const auto is_remark = [&](std::string_view field) {
      return separator_ == ' ' && opens_remark(field);
    };
    const auto fields = static_cast<std::size_t>(
        std::ranges::find_if(row.fields(), is_remark) - row.fields().begin());
    if (is_open_ && fields > width_)
      in_->note_once(concat("the fields beyond column ", width_, " were not read"));
    for (const auto& [place, name, sort] : columns_) {
      const std::string_view text = place < fields ? row.field(place) : "";
      const bool is_text = sort == value_sort::unstated && is_quoted_number(text);
      cells.set(*in_, number, {name, text, is_text ? value_sort::text : sort},
                row.start());
    }
    if (fields < row.fields().size())
      for (const property_cell cell : dictionary_cells(*in_, row))
        cells.set(*in_, number, cell, row.start());
  }

 private:
  struct own_column {
    std::size_t place;
    std::string name;
    value_sort sort = value_sort::unstated;
  };

  static std::string_view first_line(const source& in) {
    std::string_view text = in.text();
    return take_content_line(text);
  }

  static bool has_mostly_numbers(const table_sample& sample, std::size_t place) {
    const auto numbers = std::ranges::count_if(sample.rows, [&](const sampled_row& row) {
      return looks_numeric(row.field(place));
    });
    const auto filled = std::ranges::count_if(sample.rows, [&](const sampled_row& row) {
      return !is_blank_number(row.field(place));
    });
    return 2 * numbers > filled;
  }

  /// "age:int" is of that type, and ":TYPE" is the column "TYPE".
  static void take_type(own_column& c) {
    const std::size_t colon = c.name.rfind(':');
    c.sort = colon == std::string::npos ? value_sort::text
                                        : sort_of_type(c.name.substr(colon + 1));
    c.name = colon == 0 ? c.name.substr(1) : c.name.substr(0, colon);
  }

  void make_name_new(own_column& c) const {
    if (c.name.empty()) c.name = concat("column", c.place + 1);
    while (std::ranges::count(columns_, c.name, &own_column::name) > 1) c.name += '_';
  }

  /// A field that is a number has no escapes, and so lies in the content.
  [[nodiscard]] bool is_quoted_number(std::string_view text) const {
    return quotes_mean_text_ && parse_number<double>(text) &&
           text.data() > in_->content.data() && *std::prev(text.data()) == '"';
  }

  source* in_;
  char separator_;
  /// It has no header, so that rows may be of any length.
  bool is_open_;
  bool quotes_mean_text_ = false;
  std::size_t width_ = 0;
  std::vector<own_column> columns_;
};

}  // namespace synthgraph::detail
