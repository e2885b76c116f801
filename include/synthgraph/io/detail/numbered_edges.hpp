#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <vector>

#include "synthgraph/core/edge.hpp"
#include "synthgraph/io/detail/table_reader.hpp"

// The fast path for edges between plain numbers.
namespace synthgraph::detail {

/// Takes lines that start with two plain numbers below `limit` off the text, and stops at
/// any other line. Nearly all of a large file goes through here.
inline void take_numeric_lines(std::string_view& text, char separator, vertex limit,
                               bool more_columns, std::vector<edge>& edges) {
  const char* const end =
      text.data() + (text.rfind('\n') + 1);  // Every scan below stops at a line end.
  const auto take_id = [limit](const char*& at, vertex& id) {
    const char* const start = at;
    std::uint64_t value = 0;
    for (; is_digit(*at); ++at)
      value = value * 10 + static_cast<std::uint64_t>(*at - '0');
    id = static_cast<vertex>(value);
    return at != start && at - start <= 10 && value < limit &&
           (*start != '0' || at - start == 1);
  };
  const auto separates = [separator](char c) {
    return (c == separator && c != ':') || (separator == ' ' && c == '\t');
  };
  const char* line = text.data();
  while (line != end) {
    const char* at = line;
    edge next{};
    if (!take_id(at, next.source) || !separates(*at)) break;
    ++at;
    while (*at == ' ') ++at;
    if (!take_id(at, next.target)) break;
    if (*at != '\n') {
      if (!more_columns || !separates(*at)) break;
      while (*at != '\n' && *at != '"') ++at;
      if (*at == '"') break;
    }
    edges.push_back(next);
    line = at + 1;
  }
  text.remove_prefix(static_cast<std::size_t>(line - text.data()));
}

/// Room for as many rows as the first window promises. Pages that stay unused cost
/// nothing, while growing would copy.
template <std::movable Row>
void reserve_for_rows(const source& in, std::vector<Row>& rows) {
  constexpr double margin = 1.25;
  const auto lines = static_cast<double>(std::ranges::count(in.content, '\n') + 1);
  const double windows =
      static_cast<double>(in.expected_bytes) / static_cast<double>(in.content.size() + 1);
  reserve_large(rows,
                static_cast<std::size_t>(in.more ? lines * windows * margin : lines));
}

[[noreturn]] inline void refuse_short_row(const source& in, const record_reader& row,
                                          std::size_t column, std::string_view role) {
  const std::string_view text{row.start(), in.content.data() + in.content.size()};
  const bool last = !in.more && !has_content_lines(text, 2);
  in.fail_at(row.start(), "the row ", excerpt(text.substr(0, text.find('\n'))),
             " has nothing in column ", column + 1, ", where the other rows have their ",
             role, last ? "; the file may be truncated, or end in a totals row" : "");
}

inline vertex numbered_id(const source& in, const record_reader& row, std::size_t column,
                          vertex vertices) {
  if (row.field(column).empty()) refuse_short_row(in, row, column, "id");
  const auto number = parse_number<std::uint64_t>(row.field(column)).value_or(no_vertex);
  if (number >= vertices)
    in.fail_at(row.start(), "id ", excerpt(row.field(column)),
               " is out of range: there are ", vertices, " vertices, numbered from 0");
  return static_cast<vertex>(number);
}

/// Rows of two ids below `vertices`, from text that has been started.
inline std::vector<edge> read_numbered_edges(source& in, vertex vertices) {
  const char separator = sample_table(in.text()).separator;
  std::vector<edge> edges;
  reserve_for_rows(in, edges);
  record_reader row{in.text(), separator};
  while (next_record(in, row)) {
    edges.push_back(
        {numbered_id(in, row, 0, vertices), numbered_id(in, row, 1, vertices)});
    take_numeric_lines(row.rest(), separator, vertices, true, edges);
  }
  return edges;
}

}  // namespace synthgraph::detail
