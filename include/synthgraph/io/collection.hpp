#pragma once

#include <filesystem>
#include <optional>
#include <ranges>
#include <vector>

#include "synthgraph/core/dataset.hpp"
#include "synthgraph/io/detail/locate.hpp"
#include "synthgraph/io/detail/recognition/graph_format.hpp"
#include "synthgraph/io/detail/simplify.hpp"
#include "synthgraph/io/formats/graph6.hpp"
#include "synthgraph/io/formats/ogb.hpp"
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
  /// Compress the files of a folder. One file is compressed if its name ends in ".gz".
  bool gzip = false;
  /// `tu`, `graph6` or `sparse6`. Unset: from the extension, else `tu`.
  std::optional<file_format> format{};
};

namespace detail {

inline file_format collection_format(const std::filesystem::path& folder,
                                     const collection_options& options) {
  const file_format named = format_from_path(folder).value_or(file_format::tu);
  const file_format format =
      options.format.value_or(holds_collections(named) ? named : file_format::tu);
  require(holds_collections(format), "a collection's format is ", format_name(format),
          ", but must be tu, graph6 or sparse6");
  return format;
}

inline void finish_collection(collection_file& file, source& in) {
  const auto [vertices, edges] = totals_of(file.graphs);
  file.report.graphs = file.graphs.size();
  const std::string graphs =
      file.graphs.size() > 1 ? concat(file.graphs.size(), " graphs with ") : "";
  finish_report(file.report, graphs + graph_counts(vertices, edges), in);
}

inline collection_file simplify_all(std::vector<edge_list> listed, file_format format,
                                    source& in) {
  collection_file file{{}, {.format = format}};
  for (edge_list& g : listed)
    file.graphs.push_back(simplify(std::exchange(g, {}), file.report));
  finish_collection(file, in);
  return file;
}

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
  file.report.direction_dropped = one_way > 0;
  if (one_way > 0)
    adjacency.note(counted(one_way, "edge"),
                   " had only one direction; the file is directed or truncated");
  finish_collection(file, adjacency);
  return file;
}

/// For text that has been started.
inline collection_file parse_six_bit_lines(source& in, file_format format,
                                           const read_options& options) {
  hold_all_text(in);
  return simplify_all(parse_graph6(in, options), format, in);
}

/// A TU collection or an OGB data set. Only the latter can have direction.
inline collection_file read_spread_collection(const located_data& data,
                                              const read_options& options,
                                              bool keeps_properties = false) {
  const auto open = [&](std::string_view suffix) {
    return data.files.open_only(suffix, format_in_words(*data.spread));
  };
  if (data.spread == file_format::tu) {
    source adjacency = open(tu_edges_suffix);
    const auto is_there = [&](std::string_view suffix) {
      return !data.files.ending_in(suffix).empty();
    };
    if (!keeps_properties && std::ranges::any_of(tu_companion_suffixes, is_there))
      adjacency.note("its labels and attributes were not read");
    return parse_collection(open(tu_indicator_suffix), std::move(adjacency));
  }
  source edges = open_ogb_edges(data.files);
  std::vector<edge_list> graphs =
      parse_ogb(open("/num-node-list.csv"), open("/num-edge-list.csv"), edges, options);
  if (graphs.size() == 1) graphs[0].is_directed = options.kind == direction::directed;
  return simplify_all(std::move(graphs), file_format::ogb, edges);
}

inline collection_file read_located_collection(located_data& data,
                                               const std::filesystem::path& path,
                                               read_options options,
                                               bool keeps_properties = false) {
  options.kind = direction::undirected;
  if (data.spread == file_format::tu || data.spread == file_format::ogb)
    return read_spread_collection(data, options, keeps_properties);
  const auto format =
      data.spread ? data.spread : start_reading(data.file, options.format);
  if (format != file_format::graph6 && format != file_format::sparse6)
    throw input_error(path.string() +
                      ": this is no collection: that is a folder in TU or OGB format, "
                      "or a file in graph6 or sparse6");
  return parse_six_bit_lines(data.file, *format, options);
}

/// Of data that is spread over files. A TU folder counts even with one graph.
inline bool has_many_graphs(const located_data& data) {
  if (data.spread != file_format::ogb) return data.spread == file_format::tu;
  source counts =
      data.files.open_only("/num-node-list.csv", format_in_words(file_format::ogb));
  return read_ogb_counts(counts).size() > 1;
}

inline bool has_many_graphs(const source& in, file_format format) {
  return holds_collections(format) && has_content_lines(in.text(), 2);
}

}  // namespace detail

/// Whether a path holds a TU collection, or several graphs in another format. False for
/// anything unreadable, and for a pipe, which cannot be read twice.
inline bool is_collection(const std::filesystem::path& path,
                          const read_options& options = {}) {
  if (!detail::can_be_reread(path)) return false;
  try {
    detail::located_data data = detail::locate(path, options.unpacking);
    if (data.spread) return detail::has_many_graphs(data);
    const std::optional<file_format> format =
        detail::start_reading(data.file, options.format);
    return format && detail::has_many_graphs(data.file, *format);
  } catch (const input_error&) {
    return false;  // Reading it properly will say what is wrong.
  }
}

/// Reads simple undirected graphs: a TU collection or an OGB data set, from a folder or
/// an archive, or a file in graph6 or sparse6. Of the options, only those on the format,
/// the limits and unpacking apply.
inline collection_file read_collection_with(const std::filesystem::path& path,
                                            read_options options) {
  detail::located_data data = detail::locate(path, options.unpacking);
  return detail::read_located_collection(data, path, std::move(options));
}

/// The same with the default options.
inline collection_file read_collection(const std::filesystem::path& folder) {
  return read_collection_with(folder, {});
}

/// Writes graphs, as simple and undirected, to one file in graph6 or sparse6, or to a
/// folder in TU format. The latter's files take the folder's name, or in NAME/raw that of
/// its parent. Throws `output_error` if the folder holds labels or another collection.
template <graph_collection Graphs>
void write_collection(const std::filesystem::path& folder, const Graphs& graphs,
                      const collection_options& options = {}) {
  const file_format format = detail::collection_format(folder, options);
  if (format == file_format::tu) {
    detail::tu_writer writer{folder, options.gzip};
    for (const auto& g : graphs) writer.add(*detail::simple_graph{g});
    writer.commit();
    return;
  }
  detail::require(!options.gzip || is_gzip_name(folder),
                  "gzip is for folders; to compress one file, end its name in .gz");
  detail::output_file out{folder};
  for (const auto& g : graphs)
    detail::write_six_bit_line(out, *detail::simple_graph{g}, format);
  out.commit();
}

}  // namespace synthgraph
