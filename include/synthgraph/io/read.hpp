#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/io/collection.hpp"
#include "synthgraph/io/detail/detect_format.hpp"
#include "synthgraph/io/formats/binary.hpp"
#include "synthgraph/io/formats/edge_table.hpp"
#include "synthgraph/io/formats/gml.hpp"
#include "synthgraph/io/formats/graphml.hpp"
#include "synthgraph/io/formats/pajek.hpp"

namespace synthgraph {

/// What `read_graph` found.
struct graph_file {
  /// Without loops and repeats.
  synthgraph::graph graph;
  /// What the file calls each vertex. Empty if it has no names, or if they are just the
  /// ids from 0.
  std::vector<std::string> labels;
  /// What reading did to get there.
  read_report report;
};

namespace detail {

inline parsed_graph parse_as(file_format format, source& in,
                             const read_options& options) {
  switch (format) {
    case file_format::edges: return parse_edge_table(in, options, false);
    case file_format::csv: return parse_edge_table(in, options, true);
    case file_format::matrix_market: return parse_matrix_market(in, options);
    case file_format::metis: return parse_metis(in, options);
    case file_format::gml: return gml_parser{in}.parse();
    case file_format::graphml: return graphml_parser{in}.parse();
    case file_format::pajek: return pajek_parser{in, options}.parse();
    case file_format::binary: return parse_binary(in, options);
    case file_format::tu: in.fail("a TU collection is a folder, and this is not");
    case file_format::dot: break;
  }
  in.fail("DOT can be written but not read");
}

inline bool are_ids_from_zero(const std::vector<std::string>& labels) {
  for (std::size_t v = 0; v < labels.size(); ++v)
    if (plain_id(labels[v]) != v) return false;
  return true;
}

inline graph_file parse_graph(source in, const read_options& options) {
  graph_file file;
  if (options.format ? options.format == file_format::binary
                     : in.text().starts_with(binary_magic.substr(0, 4))) {
    file.report.format = file_format::binary;
  } else {
    decode_text(in);
    file.report.format = options.format
                             ? *options.format
                             : detect_text_format(in, format_from_path(in.name));
  }
  parsed_graph parsed = parse_as(file.report.format, in, options);
  in.content = std::vector<char>{};  // Frees the text before the graph is built.

  const bool directed = options.kind != direction::undirected &&
                        parsed.directed.value_or(options.kind == direction::directed);
  file.report.direction_dropped = parsed.directed == true && !directed;
  if (options.kind == direction::directed && !directed)
    in.note("the file says that it is undirected, and was read so");
  file.graph =
      simplify({parsed.vertices, directed, std::move(parsed.edges)}, file.report);
  if (!are_ids_from_zero(parsed.labels)) file.labels = std::move(parsed.labels);
  finish_report(file.report, in);
  return file;
}

inline graph_file disjoint_union(collection_file collection) {
  edge_list all;
  for (const graph& g : collection.graphs) {
    const auto first = static_cast<vertex>(all.vertices);
    all.vertices += g.vertex_count();
    require_ids_fit<vertex>(all.vertices);
    g.for_each_edge(
        [&](vertex u, vertex v) { all.edges.push_back({first + u, first + v}); });
  }
  if (collection.graphs.size() > 1)
    collection.report.notes.push_back(
        concat("joined the collection's ", collection.graphs.size(), " graphs into one"));
  return {graph{all}, {}, std::move(collection.report)};
}

}  // namespace detail

/// Reads a simple graph from a file in any known format, plain or gzipped; "-" is
/// standard input. A TU folder is read as the union of its graphs. Throws `input_error`
/// with the file, line and cause.
inline graph_file read_graph(const std::filesystem::path& path,
                             const read_options& options = {}) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored))
    return detail::disjoint_union(read_collection(path));
  return detail::parse_graph(detail::load(path), options);
}

}  // namespace synthgraph
