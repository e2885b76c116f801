#pragma once

#include <string_view>

#include "synthgraph/io/detail/declared_ids.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/numbered_edges.hpp"
#include "synthgraph/io/detail/record_reader.hpp"
#include "synthgraph/io/formats/edges_header.hpp"

// Writes edge lists and CSV.
namespace synthgraph::detail {

inline std::vector<edge> read_labelled_edges(source& in,
                                             const std::vector<std::string>& labels) {
  declared_ids names{in};
  for (const std::string& label : labels) names.declare(label, in.content.data());
  std::vector<edge> edges;
  for (record_reader row{in.text(), ' '}; next_record(in, row);) {
    if (row.fields().size() < 2) refuse_short_row(in, row, 1, "target");
    edges.push_back(
        {names.find(row.field(0), row.start()), names.find(row.field(1), row.start())});
  }
  return edges;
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
  parsed.edges = parsed.labels.words.empty()
                     ? read_numbered_edges(in, parsed.vertices)
                     : read_labelled_edges(in, parsed.labels.words);
  check_end();
  claimed_vertices(in, header, options);
  if (header.edges) check_edge_count(in, *header.edges, parsed.edges.size());
  return parsed;
}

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
