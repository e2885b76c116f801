#pragma once

#include <string_view>

#include "synthgraph/io/detail/named_edges.hpp"
#include "synthgraph/io/detail/table_reader.hpp"

namespace synthgraph::detail {

/// Each line has a vertex alone, or a vertex, a relation and its targets. Tabs separate
/// them if the file has any, and otherwise spaces.
inline parsed_graph parse_sif(source& in) {
  named_edges found{in};
  const char separator = contains(in.text(), "\t") ? '\t' : ' ';
  for (record_reader row{in.text(), separator, true}; next_record(in, row);) {
    if (row.fields().size() == 2 || row.field(0).empty())
      in.fail_at(row.start(),
                 "expected a vertex alone, or a vertex, a relation and its targets");
    const vertex from = found.add_vertex(row.field(0), row.start());
    for (std::size_t c = 2; c < row.fields().size(); ++c) {
      if (row.field(c).empty()) continue;
      found.add_edge(from, row.field(c), row.start());
      found.describe_edge(in, {"interaction", row.field(1), value_sort::text},
                          row.start());
    }
  }
  parsed_graph parsed = std::move(found).finish();
  if (parsed.vertices == 0) in.fail_at(in.last(), "the file is empty");
  return parsed;
}

}  // namespace synthgraph::detail
