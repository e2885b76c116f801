#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/detail/record_reader.hpp"

// Writes CSV, with its own header or with that of Neo4j's bulk import.
namespace synthgraph::detail {

/// A text that would pass for a number is quoted, which tells our reader what it is.
inline std::string csv_text(std::string_view text) {
  return parse_number<double>(text) ? concat('"', text, '"') : text_cell(text);
}

/// A name in a header, with its spaces bare, as the input will have had them.
inline std::string csv_name(const std::string& name) {
  return quoted_if_needed(name, ",");
}

/// No comments, which spreadsheets would take for rows. A vertex without edges is a row
/// with an empty target.
inline edge_lines begin_csv(output_file& out, const graph_shape& shape,
                            const write_options& options,
                            const written_columns& columns) {
  const csv_layout layout = options.properties.layout.value_or(
      csv_layout{.direction = shape.directed ? "type" : ""});
  std::vector<std::string> reserved{layout.source, layout.target};
  if (!layout.direction.empty()) reserved.push_back(layout.direction);
  const std::vector<std::string> names = columns.names_of(columns.of_edges, reserved);
  edge_lines lines{.between = ",",
                   .names = quoted_labels(options, quote_field),
                   .target_first = layout.target_place < layout.source_place};
  const auto [first, second] = std::minmax(layout.source_place, layout.target_place);
  std::array<std::string, 3> header;
  for (std::size_t c = 0; c < names.size(); ++c) {
    const std::size_t part =
        (c >= first ? 1U : 0U) + (c >= first && c + 1 >= second ? 1U : 0U);
    const cell_frame frame =
        part == 0 ? cell_frame{"", ",", ","} : cell_frame{",", "", ","};
    lines.properties.at(part).add(columns.of_edges.columns[c], c, frame, csv_text);
    header.at(part) += frame.before + csv_name(names[c]) + frame.after;
  }
  const std::size_t before_source =
      std::min<std::size_t>(layout.source_place, names.size() + 1);
  lines.before_isolated.assign(before_source, ',');
  lines.after_isolated.assign(names.size() + 1 - before_source, ',');
  out.print(header[0], csv_name(lines.target_first ? layout.target : layout.source),
            header[1], ",", csv_name(lines.target_first ? layout.source : layout.target),
            header[2]);
  if (!layout.direction.empty()) {
    out.print(",", csv_name(layout.direction));
    lines.after = shape.directed ? ",directed\n" : ",undirected\n";
    lines.after_isolated += ',';
  }
  out.print("\n");
  lines.after_isolated += '\n';
  return lines;
}

/// A colon would begin the type.
inline std::string neo4j_name(std::string_view name) {
  std::string spelled{name};
  std::ranges::replace(spelled, ':', '_');
  return spelled;
}

/// Prints the header of the properties, and returns their printer. The column `special`
/// stands for Neo4j's own field of that name.
inline property_printer begin_neo4j_columns(output_file& out,
                                            const written_columns& columns,
                                            const table& rows, const std::string& special,
                                            std::vector<std::string> reserved) {
  const std::vector<std::string> names =
      columns.names_of(rows, std::move(reserved), neo4j_name);
  property_printer printer;
  for (std::size_t c = 0; c < names.size(); ++c) {
    const column& own = rows.columns[c];
    const bool is_special = own.name == special;
    out.print(",", csv_name(is_special ? ":" + special
                                       : concat(names[c], ":", type_name_of(own))));
    printer.add(own, c, {",", "", is_special && special == "TYPE" ? ",EDGE" : ","},
                quote_field, true);
  }
  return printer;
}

/// The relationships, each of which needs a type.
inline edge_lines begin_neo4j(output_file& out, const graph_shape& shape,
                              const write_options& options,
                              const written_columns& columns) {
  if (!shape.directed) columns.note("Neo4j has only arcs, so each edge is one");
  edge_lines lines{.between = ",", .names = quoted_labels(options, quote_field)};
  out.print(":START_ID,:END_ID");
  lines.properties[2] = begin_neo4j_columns(out, columns, columns.of_edges, "TYPE", {});
  if (columns.of_edges.find("TYPE") == nullptr) {
    out.print(",:TYPE");
    lines.after = ",EDGE\n";
  }
  out.print("\n");
  return lines;
}

/// The ids, and the columns of the vertices.
inline void write_vertex_rows(output_file& out, std::uint64_t vertices,
                              const write_options& options) {
  const written_columns columns{&options.properties.vertex_rows, {}, options.on_note};
  const table& rows = *columns.of_vertices;
  const std::string id = options.properties.layout.value_or(csv_layout{}).id;
  property_printer printer;
  if (options.format == file_format::neo4j) {
    out.print(csv_name(neo4j_name(id) + ":ID"));
    printer = begin_neo4j_columns(out, columns, rows, "LABEL", {neo4j_name(id)});
  } else {
    out.print(csv_name(id));
    const std::vector<std::string> names = columns.names_of(rows, {id});
    for (std::size_t c = 0; c < names.size(); ++c) {
      out.print(",", csv_name(names[c]));
      printer.add(rows.columns[c], c, {",", "", ","}, csv_text);
    }
  }
  out.print("\n");
  for (std::uint64_t v = 0; v < vertices; ++v) {
    out.print(quote_field(label_or_id(options, v)));
    printer.print(out, rows, v);
    out.print("\n");
  }
}

}  // namespace synthgraph::detail
