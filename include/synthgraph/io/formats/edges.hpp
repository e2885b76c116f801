#pragma once

#include <string_view>

#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/numbered_edges.hpp"
#include "synthgraph/io/detail/record_reader.hpp"
#include "synthgraph/io/formats/edges_header.hpp"

// Our own edge lists.
namespace synthgraph::detail {

/// The rows of our own list, if it has labels or its weights are wanted.
inline void read_own_rows(source& in, parsed_graph& parsed) {
  declared_ids names{in};
  for (const std::string& label : parsed.labels.words)
    names.declare(label, in.content.data());
  for (record_reader row{in.text(), ' '}; next_record(in, row);) {
    if (row.fields().size() < 2) refuse_short_row(in, row, 1, "target");
    const auto id = [&](std::size_t column) {
      return names.size() > 0 ? names.find(row.field(column), row.start())
                              : numbered_id(in, row, column, parsed.vertices);
    };
    parsed.edges.push_back({id(0), id(1)});
    if (row.fields().size() > 2)
      parsed.describe_edge(in, {"weight", row.field(2)}, row.start());
  }
}

/// Our own edge lists say how many vertices there are and what they are called, so
/// nothing is guessed.
inline parsed_graph parse_own_edges(source& in, const edges_header& header,
                                    const read_options& options) {
  const auto check_end = [&] {
    if (!in.more && !in.content.empty() && in.content.back() != '\n')
      in.fail_at(in.last(), "the last line has no end; the file may be truncated");
  };
  check_end();
  if (!header.vertices)
    in.fail_at(in.last(), "the header has no vertex count; the file may be truncated");
  if (*header.vertices > no_vertex) claimed_vertices(in, header, options);
  parsed_graph parsed{static_cast<vertex>(*header.vertices), header.directed};
  parsed.labels.words = labels_from_comments(in, parsed.vertices);
  if (!parsed.labels.words.empty() ||
      (in.keeps_properties && (header.weighted || sample_table(in.text()).width > 2))) {
    read_own_rows(in, parsed);
  } else {
    parsed.edges = read_numbered_edges(in, parsed.vertices);
  }
  check_end();
  claimed_vertices(in, header, options);
  if (header.edges) check_edge_count(in, *header.edges, parsed.edges.size());
  return parsed;
}

inline edge_lines begin_edges(output_file& out, const graph_shape& shape,
                              const write_options& options,
                              const written_columns& columns,
                              std::string_view separator) {
  out.print("# ", edges_signature, edges_version, "\n# vertices: ", shape.vertices, "\n");
  if (shape.edges) out.print("# edges: ", *shape.edges, "\n");
  out.print("# directed: ", shape.directed ? "true" : "false", "\n");
  if (columns.weights()) out.print("# weighted: true\n");
  write_comments(out, "#", options);
  write_label_comments(out, "#", options);
  edge_lines lines{.between = separator, .names = quoted_labels(options, quote_field)};
  lines.properties[2] = columns.weight_printer(std::string{separator}, "");
  return lines;
}

}  // namespace synthgraph::detail
