#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "synthgraph/io/detail/edge_lines.hpp"

namespace synthgraph::detail {

/// In a label, Graphviz interprets both backslashes and character references.
inline std::string quote_dot(std::string_view text) {
  std::string result{'"'};
  for (const char c : escape_entities(text, [](char32_t code) { return code == U'&'; })) {
    if (c == '"' || c == '\\') result.push_back('\\');
    result.push_back(c);
  }
  return result + '"';
}

/// Each has brackets of its own, so that any may be missing.
inline property_printer dot_printer(const table& rows,
                                    const std::vector<std::string>& names) {
  const auto is_plain = [](char c) { return is_letter(c) || c == '_'; };
  property_printer printer;
  for (std::size_t c = 0; c < names.size(); ++c) {
    const std::string& name = names[c];
    const bool is_keyword = is_one_of(
        lower_case(name), {"", "node", "edge", "graph", "digraph", "subgraph", "strict"});
    const bool is_bare = !is_keyword && std::ranges::all_of(name, is_plain);
    printer.add(rows.columns[c], c,
                {concat(" [", is_bare ? name : quote_dot(name), "="), "]"}, quote_dot);
  }
  return printer;
}

inline edge_lines begin_dot(output_file& out, const graph_shape& shape,
                            const write_options& options,
                            const written_columns& columns) {
  write_comments(out, "//", options);
  out.print(shape.directed ? "digraph {\n" : "graph {\n");
  const table& rows = *columns.of_vertices;
  std::vector<std::string> reserved;
  if (!options.labels.empty()) reserved = {"label"};
  const property_printer of_vertex = dot_printer(rows, columns.names_of(rows, reserved));
  for (std::uint64_t v = 0; v < shape.vertices; ++v) {
    out.print("  ", v);
    if (!options.labels.empty()) out.print(" [label=", quote_dot(options.labels[v]), "]");
    of_vertex.print(out, rows, v);
    out.print(";\n");
  }
  edge_lines lines{.before = "  ",
                   .between = shape.directed ? " -> " : " -- ",
                   .after = ";\n",
                   .tail = "}\n"};
  lines.properties[2] =
      dot_printer(columns.of_edges, columns.names_of(columns.of_edges, {}));
  return lines;
}

}  // namespace synthgraph::detail
