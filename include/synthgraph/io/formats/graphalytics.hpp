#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/io/formats/edge_table.hpp"

// LDBC Graphalytics: NAME.v has a vertex on each line, NAME.e an edge, and
// NAME.properties the direction.
namespace synthgraph::detail {

/// From "graph.NAME.directed = true".
inline std::optional<bool> graphalytics_direction(source properties) {
  decode_text(properties);
  for (std::string_view text = properties.text(); !text.empty();) {
    const std::string_view line = take_content_line(text);
    const std::size_t sign = line.find('=');
    if (sign != std::string_view::npos &&
        trim(line.substr(0, sign)).ends_with(".directed"))
      return lower_case(trim(line.substr(sign + 1))) == "true";
  }
  return std::nullopt;
}

inline parsed_graph parse_graphalytics(source vertices, source& edges) {
  start_text(vertices);
  start_text(edges);
  const read_options plain{
      .format = file_format::edges, .header = false, .sides = vertex_sides::shared};
  edge_table_parser parser{edges, {}, plain};
  std::uint64_t listed = 0;
  for (record_reader row{vertices.text(), ' '}; next_record(vertices, row); ++listed) {
    if (!all_digits(row.field(0)))
      vertices.fail_at(row.start(), "expected a vertex id, but found ",
                       excerpt(row.field(0)));
    parser.add_vertex(row.field(0));
  }
  parsed_graph parsed = std::move(parser).parse();
  if (parsed.vertices != listed)
    vertices.fail(
        "it has ", counted(listed, "row"), ", but with the edges there are ",
        parsed.vertices, " vertices; ",
        parsed.vertices > listed ? "it may be truncated" : "some are listed twice");
  edges.read_as = format_in_words(file_format::graphalytics);
  return parsed;
}

}  // namespace synthgraph::detail
