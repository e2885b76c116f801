#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/core/settings.hpp"
#include "synthgraph/io/detail/property_table.hpp"
#include "synthgraph/io/formats/tu_properties.hpp"
#include "synthgraph/io/formats/vertex_table.hpp"
#include "synthgraph/io/read.hpp"

namespace synthgraph {

/// What `read_property_collection` found.
struct property_collection_file {
  /// With the labels and attributes of a TU collection.
  property_collection collection;
  /// Over all graphs together.
  read_report report;
};

namespace detail {

inline void add_tu_properties(const file_set& files, property_collection& all) {
  const auto is_there = [&](std::string_view suffix) {
    return !files.ending_in(suffix).empty();
  };
  if (std::ranges::none_of(tu_companion_suffixes, is_there)) return;
  source indicator = files.open_only(tu_indicator_suffix, "a TU collection");
  source adjacency = files.open_only(tu_edges_suffix, "a TU collection");
  decode_text(indicator);
  decode_text(adjacency);
  std::vector<tu_rows> rows;
  const std::vector<edge_list> listed = parse_tu(indicator, adjacency, &rows);
  std::size_t vertices = 0;
  std::size_t edges = 0;
  for (const edge_list& g : listed) {
    vertices += g.vertices;
    edges += g.edges.size();
  }
  all.graph_rows = read_tu_companions(files, tu_owner::graphs, listed.size());
  const table of_vertices = read_tu_companions(files, tu_owner::vertices, vertices);
  const table of_edges = read_tu_companions(files, tu_owner::edges, edges);
  for (std::size_t i = 0; i < listed.size(); ++i) {
    all.graphs[i] = with_edge_rows(listed[i], rows_at(of_edges, rows[i].of_edges));
    all.graphs[i].vertex_rows = rows_at(of_vertices, rows[i].of_vertices);
  }
}

inline property_collection_file without_properties(collection_file file) {
  property_collection_file made{{}, std::move(file.report)};
  for (graph& g : file.graphs) made.collection.graphs.push_back({std::move(g)});
  return made;
}

/// The union's vertices and edges are those of its graphs in turn.
inline property_file read_tu_union(const located_data& data,
                                   const read_options& options) {
  const collection_file parts = read_spread_collection(data, options, true);
  property_collection all = without_properties(parts).collection;
  add_tu_properties(data.files, all);
  property_file file = property_file::of(disjoint_union(parts));
  for (const property_graph& g : all.graphs) {
    append_rows(file.graph.vertex_rows, g.vertex_rows);
    append_rows(file.graph.edge_rows, g.edge_rows);
  }
  if (!all.graph_rows.columns.empty()) {
    file.report.notes.emplace_back("the graphs' own labels were not read");
    file.report.summary += "; " + file.report.notes.back();
  }
  return file;
}

inline void note_columns(source& in, const table& rows, std::string_view owners) {
  constexpr std::size_t most_named = 6;
  std::vector<std::string> names;
  names.reserve(rows.columns.size());
  for (const column& c : rows.columns) names.push_back(excerpt(c.name));
  if (names.size() > most_named) names = {concat(names.size(), " properties")};
  if (!names.empty()) in.note("the ", owners, " have ", listed(names, "and"));
}

/// Neo4j needs a type for each edge, and this one says that it had none.
inline void drop_made_up_type(table& edge_rows) {
  std::erase_if(edge_rows.columns, [](const column& c) {
    return c.name == "TYPE" && c.categories == std::vector<std::string>{"EDGE"};
  });
}

inline property_file read_with_properties(located_data data,
                                          const read_options& options) {
  property_graph g;
  const auto take = [&](parsed_graph& parsed, const graph_file& file, source& in) {
    g.vertex_rows =
        property_table(in, parsed.vertex_cells, parsed.vertices, &file.labels);
    g.edge_rows = edge_table_of(in, parsed, file.graph);
    g.layout = parsed.layout;
    drop_made_up_type(g.edge_rows);
    note_columns(in, g.vertex_rows, "vertices");
    note_columns(in, g.edge_rows, "edges");
    if (!g.edge_rows.columns.empty() && file.report.repeats_removed > 0)
      in.note("an edge that repeats keeps the properties of its first row");
  };
  graph_file file = read_located(std::move(data), options, take);
  static_cast<graph&>(g) = std::move(file.graph);
  return {std::move(g), std::move(file.labels), std::move(file.report)};
}

}  // namespace detail

/// As `read_graph`, with the weights and other properties that the file has. It also
/// throws `input_error`, with the line, for a weight that is not a number.
inline property_file read_property_graph(const std::filesystem::path& path,
                                         const read_options& options = {}) {
  detail::located_data data = detail::locate(path, options.unpacking);
  if (data.spread == file_format::tu && !detail::is_read_alone(data, options))
    return detail::read_tu_union(data, options);
  return detail::read_with_properties(std::move(data), options);
}

/// Adds the columns of a delimited table that has an id first, in place of any of the
/// same names, and returns what it did in one line. Throws `input_error` with the line if
/// an id is repeated, or if one is unknown or missing. With `partial`, an unknown id is a
/// new vertex without edges, and a vertex without a row gets missing values.
inline std::string add_vertex_table(property_file& file,
                                    const std::filesystem::path& path,
                                    bool partial = false,
                                    const unpack_options& unpacking = {}) {
  property_graph& g = file.graph;
  detail::source in = detail::locate_file(path, unpacking, "a vertex table");
  detail::vertex_table found =
      detail::parse_vertex_table(in, g.vertex_count(), file.labels, partial);
  if (!found.added.empty()) {
    while (file.labels.size() < g.vertex_count())
      file.labels.push_back(std::to_string(file.labels.size()));
    file.labels.insert(file.labels.end(), found.added.begin(), found.added.end());
    edge_list listed = graph_cast<edge_list>(g.structure());
    listed.vertices = file.labels.size();
    static_cast<graph&>(g) = graph{listed};
  }
  in.read_as = "a vertex table";
  detail::note_columns(in, found.rows, "vertices");
  for (column& c : g.vertex_rows.columns) {
    c.values.resize(g.vertex_count(), missing_value);
    if (found.rows.find(c.name) == nullptr) found.rows.columns.push_back(std::move(c));
  }
  g.vertex_rows = std::move(found.rows);
  if (!g.layout) g.layout = {.direction = g.directed() ? "type" : ""};
  g.layout->id = found.id;
  return in.summary(detail::counted(g.vertex_count(), "row"));
}

/// As `read_collection_with`, with the labels and attributes of a TU collection.
inline property_collection_file read_property_collection(
    const std::filesystem::path& path, const read_options& options = {}) {
  detail::located_data data = detail::locate(path, options.unpacking);
  property_collection_file file = detail::without_properties(
      detail::read_located_collection(data, path, options, true));
  if (data.spread == file_format::tu)
    detail::add_tu_properties(data.files, file.collection);
  return file;
}

}  // namespace synthgraph
