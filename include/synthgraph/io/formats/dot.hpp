#pragma once

#include <cstdint>
#include <string>
#include <string_view>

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

inline edge_lines begin_dot(output_file& out, const graph_shape& shape,
                            const write_options& options) {
  write_comments(out, "//", options);
  out.print(shape.directed ? "digraph {\n" : "graph {\n");
  for (std::uint64_t v = 0; v < options.labels.size(); ++v)
    out.print("  ", v, " [label=", quote_dot(options.labels[v]), "];\n");
  for (std::uint64_t v = options.labels.size(); v < shape.vertices; ++v)
    out.print("  ", v, ";\n");
  return {.before = "  ",
          .between = shape.directed ? " -> " : " -- ",
          .after = ";\n",
          .tail = "}\n"};
}

}  // namespace synthgraph::detail
