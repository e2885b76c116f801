#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/io/collection.hpp"
#include "synthgraph/io/formats/binary.hpp"
#include "synthgraph/io/formats/dot_parser.hpp"
#include "synthgraph/io/formats/edge_table.hpp"
#include "synthgraph/io/formats/gexf.hpp"
#include "synthgraph/io/formats/gml.hpp"
#include "synthgraph/io/formats/graphalytics.hpp"
#include "synthgraph/io/formats/graphml.hpp"
#include "synthgraph/io/formats/lgl.hpp"
#include "synthgraph/io/formats/node_link.hpp"
#include "synthgraph/io/formats/pajek.hpp"
#include "synthgraph/io/formats/sif.hpp"
#include "synthgraph/io/graph_file.hpp"

namespace synthgraph {

namespace detail {

/// For a file that has been started. Edge lists are read as a stream, and all else whole.
inline parsed_graph parse_as(file_format format, source& in,
                             const read_options& options) {
  using enum file_format;
  if (format == edges || format == csv || format == neo4j)
    return parse_edge_table(in, options);
  if (format == binary) {
    in.read_all();
    return parse_binary(in, options);
  }
  hold_all_text(in);
  switch (format) {
    case matrix_market: return parse_matrix_market(in, options);
    case metis: return parse_metis(in, options);
    case gml: return gml_parser{in}.parse();
    case graphml: return graphml_parser{in}.parse();
    case pajek: return pajek_parser{in, options}.parse();
    case dot: return dot_parser{in}.parse();
    case adjacency_list: return parse_adjacency_list(in, options);
    case dimacs: return parse_dimacs(in, options);
    case gexf: return gexf_parser{in}.parse();
    case node_link: return node_link_parser{in}.parse();
    case matrix: return matrix_parser{in, options}.parse();
    case lgl: return parse_lgl(in);
    case sif: return parse_sif(in);
    default: in.fail(format_in_words(format), " has several files, and this is one");
  }
}

/// Takes the properties out of what was parsed, once its graph is built.
using property_taker = std::function<void(parsed_graph&, const graph_file&, source&)>;

inline graph_file build_graph(parsed_graph parsed, file_format format, source& in,
                              const read_options& options,
                              const property_taker& take = {}) {
  // The text and the listed edges are freed as soon as they have served.
  in.content = std::vector<char>{};
  in.more = nullptr;
  if (parsed.labels.count_from_zero()) parsed.labels = {};
  graph_file file{{}, {}, {.format = format}};
  const bool directed = options.kind != direction::undirected &&
                        parsed.directed.value_or(options.kind == direction::directed);
  file.report.direction_dropped = parsed.directed == true && !directed;
  if (options.kind == direction::directed && !directed)
    in.note("the file says that it is undirected, and was read so");
  const bool keeps_list = !parsed.edge_cells.columns().empty();
  file.graph = simplify({parsed.vertices, directed,
                         keeps_list ? parsed.edges : std::exchange(parsed.edges, {})},
                        file.report);
  file.labels = std::move(parsed.labels).spelled();
  if (take) take(parsed, file, in);
  finish_report(file.report,
                graph_counts(file.graph.vertex_count(), file.graph.edge_count()), in);
  return file;
}

inline graph_file disjoint_union(collection_file collection) {
  if (collection.graphs.size() == 1)
    return {std::move(collection.graphs[0]), {}, std::move(collection.report)};
  edge_list all;
  for (const graph& g : collection.graphs) {
    const auto first = static_cast<vertex>(all.vertices);
    all.vertices += g.vertex_count();
    require_ids_fit<vertex>(all.vertices);
    g.for_each_edge(
        [&](vertex u, vertex v) { all.edges.push_back({first + u, first + v}); });
  }
  read_report& report = collection.report;
  report.notes.push_back(
      concat("joined the collection's ", report.graphs, " graphs into one"));
  report.summary += "; joined them into one";
  return {graph{all}, {}, std::move(report)};
}

inline graph_file parse_graph(source in, const read_options& options,
                              const property_taker& take = {}) {
  in.keeps_properties = take != nullptr;
  std::optional<file_format> format = start_reading(in, options.format);
  if (!format) format = claimed_format(in, options);
  if (format == file_format::graph6 || format == file_format::sparse6)
    return disjoint_union(parse_six_bit_lines(in, *format, options));
  return build_graph(parse_as(*format, in, options), *format, in, options, take);
}

inline graph_file read_graphalytics(const file_set& files, const read_options& options,
                                    const property_taker& take) {
  constexpr file_format format = file_format::graphalytics;
  source edges = files.open_only(".e", format_in_words(format));
  edges.keeps_properties = take != nullptr;
  parsed_graph parsed =
      parse_graphalytics(files.open_only(".v", format_in_words(format)), edges);
  if (const std::vector<std::string> found = files.ending_in(".properties");
      found.size() == 1)
    parsed.directed = graphalytics_direction(files.open(found[0]));
  return build_graph(std::move(parsed), format, edges, options, take);
}

/// Whether a file is read by itself. One of a pair can be, in a format that is given.
inline bool is_read_alone(const located_data& data, const read_options& options) {
  return !data.spread ||
         (!data.file.name.empty() && options.format && options.format != data.spread);
}

inline graph_file read_located(located_data data, const read_options& options,
                               const property_taker& take = {}) {
  if (is_read_alone(data, options))
    return parse_graph(std::move(data.file), options, take);
  if (data.spread == file_format::graphalytics)
    return read_graphalytics(data.files, options, take);
  return disjoint_union(read_spread_collection(data, options));
}

}  // namespace detail

/// Reads a simple graph from a file, folder or archive in any known format; "-" is
/// standard input. A collection is read as the union of its graphs. Throws `input_error`
/// with the file, line and cause, also if the file can be read in two ways.
inline graph_file read_graph(const std::filesystem::path& path,
                             const read_options& options = {}) {
  return detail::read_located(detail::locate(path, options.unpacking), options);
}

}  // namespace synthgraph
