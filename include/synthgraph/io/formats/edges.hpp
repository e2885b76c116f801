#pragma once

#include <string_view>

#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/record_reader.hpp"
#include "synthgraph/io/formats/edges_header.hpp"

// Writes edge lists and CSV.
namespace synthgraph::detail {

inline edge_lines begin_edges(output_file& out, const graph_shape& shape,
                              const write_options& options, std::string_view separator) {
  out.print("# ", edges_signature, edges_version, "\n# vertices: ", shape.vertices, "\n");
  if (shape.edges) out.print("# edges: ", *shape.edges, "\n");
  out.print("# directed: ", shape.directed ? "true" : "false", "\n");
  write_comments(out, "#", options);
  write_label_comments(out, "#", options);
  return {.between = separator, .names = quoted_labels(options, quote_field)};
}

/// No comments, which spreadsheets would take for rows. A vertex without edges is a row
/// with an empty target.
inline edge_lines begin_csv(output_file& out, const graph_shape& shape,
                            const write_options& options) {
  out.print(shape.directed ? "source,target,type\n" : "source,target\n");
  return {.between = ",",
          .after = shape.directed ? ",directed\n" : "\n",
          .names = quoted_labels(options, quote_field),
          .after_isolated = shape.directed ? ",,\n" : ",\n"};
}

}  // namespace synthgraph::detail
