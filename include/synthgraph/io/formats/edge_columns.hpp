#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "synthgraph/io/detail/table_reader.hpp"
#include "synthgraph/io/read_options.hpp"

namespace synthgraph::detail {

inline constexpr auto source_names = std::to_array<std::string_view>(
    {"source", "src", "from", "sourceid", "srcid", "fromid", "fromnodeid", "sourcenode",
     "fromnode", "node1", "id1", "vertex1", "startid", "sender", "origin"});
inline constexpr auto target_names = std::to_array<std::string_view>(
    {"target", "dst", "to", "targetid", "dstid", "toid", "tonodeid", "targetnode",
     "tonode", "node2", "id2", "vertex2", "endid", "receiver", "recipient", "destination",
     "dest"});

inline bool names_both_ends(std::span<const std::string> names) {
  return find_column(names, source_names) && find_column(names, target_names);
}

struct edge_columns {
  std::size_t source = 0;
  std::size_t target = 1;
  /// Gephi's column of "Directed" and "Undirected".
  std::optional<std::size_t> type;
};

inline edge_columns find_edge_columns(source& in, const table_reader& table,
                                      const read_options& options) {
  const std::vector<std::string>& header = table.header();
  const auto from = options.source_column ? table.column(*options.source_column)
                                          : find_column(header, source_names);
  const auto to = options.target_column ? table.column(*options.target_column)
                                        : find_column(header, target_names);
  if (from.has_value() != to.has_value())
    in.fail("there is a ", from ? "source" : "target", " column but no ",
            from ? "target" : "source", " column; choose both columns by name or number");
  const std::size_t first = header.size() > 2 && header[0].empty()
                                ? 1
                                : 0;  // A data frame's index has no name.
  edge_columns columns{from.value_or(first), to.value_or(first + 1),
                       find_column(header, std::array<std::string_view, 1>{"type"})};
  if (columns.source == columns.target)
    in.fail("the source and the target are both column ", columns.source + 1);
  if (!from && header.size() > 2)
    in.note("the columns ", excerpt(header[columns.source]), " and ",
            excerpt(header[columns.target]), " were taken for the source and the target");
  const auto& rows = table.sample().rows;
  if (columns.type &&
      (rows.empty() || !is_one_of(lower_case(rows[0].field(*columns.type)),
                                  {"directed", "undirected", ""})))
    columns.type.reset();
  if (table.sample().width > (columns.type ? 3U : 2U))
    in.note("only the source and target columns were read");
  return columns;
}

/// Rows of uneven length are an adjacency list, or hold names with the separator in them.
/// Taking the first two fields of each would lose edges or split names.
inline void refuse_ragged_rows(const source& in, const table_reader& table,
                               const read_options& options) {
  if (!table.header().empty() || options.source_column) return;
  std::set<std::size_t> widths;
  for (const sampled_row& row : table.sample().rows) {
    if (row.fields.size() < 2) continue;
    widths.insert(row.fields.size());
    const bool weight_left_out = row.fields.size() <= 2 || looks_numeric(row.fields[2]);
    if (widths.size() > (weight_left_out ? 2U : 1U))
      in.fail_at(row.start,
                 "the rows differ in length, as in an adjacency list or where names hold "
                 "the separator; ",
                 "put such names in double quotes, or choose the source and target "
                 "columns by number");
  }
}

}  // namespace synthgraph::detail
