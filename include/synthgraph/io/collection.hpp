#pragma once

#include <filesystem>
#include <ranges>
#include <vector>

#include "synthgraph/io/detail/decode.hpp"
#include "synthgraph/io/detail/load.hpp"
#include "synthgraph/io/detail/simplify.hpp"
#include "synthgraph/io/formats/tu.hpp"

namespace synthgraph {

/// What `read_collection` found.
struct collection_file {
  /// In the order of their numbers in the files.
  std::vector<graph> graphs;
  /// Over all graphs together.
  read_report report;
};

/// How `write_collection` writes.
struct collection_options {
  /// Compress the files.
  bool gzip = false;
};

namespace detail {

inline collection_file parse_collection(source indicator, source adjacency) {
  decode_text(indicator);
  decode_text(adjacency);
  collection_file file{{}, {.format = file_format::tu}};
  std::uint64_t one_way = 0;
  for (edge_list& listed : parse_tu(indicator, adjacency)) {
    listed.is_directed =
        true;  // Each edge is listed both ways, and that is not a repeat.
    const graph arcs = simplify(listed, file.report);
    file.graphs.emplace_back(arcs, direction::undirected);
    one_way += 2 * file.graphs.back().edge_count() - arcs.edge_count();
  }
  file.report.graphs = file.graphs.size();
  file.report.direction_dropped = one_way > 0;
  if (one_way > 0)
    adjacency.note(counted(one_way, "edge"),
                   " had only one direction; the file is directed or truncated");
  finish_report(file.report, adjacency);
  return file;
}

}  // namespace detail

/// Reads a folder in TU format, plain or gzipped, as simple undirected graphs.
inline collection_file read_collection(const std::filesystem::path& folder) {
  std::error_code failure;
  if (!std::filesystem::is_directory(folder, failure))
    throw input_error(detail::concat(
        folder.string(), ": ",
        failure ? failure.message() : "a TU collection is a folder, and this is not"));
  const std::filesystem::path adjacency =
      detail::only_tu_file(folder, detail::tu_edges_suffix);
  return detail::parse_collection(
      detail::load(detail::only_tu_file(folder, detail::tu_indicator_suffix)),
      detail::load(adjacency));
}

/// Writes graphs, as simple and undirected, to a folder in TU format. The files take the
/// folder's name, or in NAME/raw that of its parent. Throws `output_error` if the folder
/// holds labels or another collection.
template <graph_collection Graphs>
void write_collection(const std::filesystem::path& folder, const Graphs& graphs,
                      const collection_options& options = {}) {
  detail::tu_writer writer{folder, options.gzip};
  for (const auto& g : graphs) writer.add(*detail::simple_graph{g});
  writer.commit();
}

}  // namespace synthgraph
