#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "synthgraph/core/detail/strings.hpp"
#include "synthgraph/core/error.hpp"

namespace synthgraph {

/// The formats of graph files.
enum class file_format : std::uint8_t {
  edges,           ///< Two ids on each line.
  csv,             ///< The same, with commas and a header.
  matrix_market,   ///< Matrix Market coordinates or arrays.
  metis,           ///< METIS's adjacency lists; undirected only.
  gml,             ///< The Graph Modelling Language.
  graphml,         ///< GraphML.
  pajek,           ///< Pajek's networks.
  dot,             ///< Graphviz's language.
  tu,              ///< A folder with a collection; undirected only.
  binary,          ///< A header and rows of integers, which can be mapped.
  adjacency_list,  ///< A vertex and its neighbours on each line.
  dimacs,          ///< DIMACS's problem files.
  graph6,          ///< A dense undirected graph on each line.
  sparse6,         ///< A sparse undirected graph on each line.
  gexf,            ///< Gephi's XML.
  node_link,       ///< The JSON of networkx and D3.
  matrix,          ///< An adjacency or two-mode matrix; read only.
  lgl,             ///< The Large Graph Layout's lists; read only.
  sif,             ///< Cytoscape's interactions; read only.
  ogb,             ///< A raw folder of the Open Graph Benchmark; read only.
  graphalytics,    ///< LDBC's pair of a .v and an .e file; read only.
  neo4j,           ///< CSV with the headers of Neo4j's bulk import.
};

/// Whether the name ends in ".gz", so that what is written there is compressed.
inline bool is_gzip_name(const std::filesystem::path& path) {
  return detail::lower_case(path.extension().string()) == ".gz";
}

namespace detail {

struct format_spelling {
  std::string_view name;
  std::string_view in_words;
  /// Each followed by a space. A format that is not written has none.
  std::string_view extensions{};
};

inline constexpr std::array<format_spelling, 22> format_spellings{{
    {"edges", "an edge list", ".edges .edgelist .el .arcs .tsv "},
    {"csv", "an edge list", ".csv "},
    {"mtx", "Matrix Market", ".mtx .mm "},
    {"metis", "METIS", ".graph .metis "},
    {"gml", "GML", ".gml "},
    {"graphml", "GraphML", ".graphml "},
    {"pajek", "Pajek", ".net .paj .pajek "},
    {"dot", "DOT", ".dot .gv "},
    {"tu", "a TU collection", ".tu "},
    {"binary", "synthgraph's binary format", ".bin .binary "},
    {"adjlist", "an adjacency list", ".adjlist "},
    {"dimacs", "DIMACS", ".gr .col .clq .dimacs "},
    {"graph6", "graph6", ".g6 .graph6 "},
    {"sparse6", "sparse6", ".s6 .sparse6 "},
    {"gexf", "GEXF", ".gexf "},
    {"json", "node-link JSON", ".json "},
    {"matrix", "a matrix"},
    {"lgl", "LGL"},
    {"sif", "SIF"},
    {"ogb", "an OGB data set"},
    {"graphalytics", "a Graphalytics pair"},
    {"neo4j", "an edge list", ".neo4j "},
}};

inline const format_spelling& spelling_of(file_format format) {
  return format_spellings.at(static_cast<std::size_t>(format));
}

inline std::string_view format_in_words(file_format format) {
  return spelling_of(format).in_words;
}

/// In lower case, and from under any ".gz".
inline std::string extension_of(const std::filesystem::path& path) {
  return lower_case((is_gzip_name(path) ? path.stem() : path).extension().string());
}

/// The name that a file would have without its compression.
inline std::filesystem::path unpacked_name(const std::filesystem::path& path) {
  const bool packed = is_one_of(extension_of(path), {".bz2", ".xz", ".zst", ".zstd"});
  return packed ? path.stem() : path;
}

inline bool is_csv_name(const std::filesystem::path& path) {
  return extension_of(unpacked_name(path)) == ".csv";
}

}  // namespace detail

/// The name that the command line uses.
inline std::string_view format_name(file_format format) {
  return detail::spelling_of(format).name;
}

/// Whether a file of this format holds many graphs.
inline bool holds_collections(file_format format) {
  using enum file_format;
  return format == tu || format == graph6 || format == sparse6;
}

/// Whether a file of this format is written with the direction of its edges.
inline bool holds_direction(file_format format) {
  return format != file_format::metis && !holds_collections(format);
}

/// Whether a file of this format is written with the names of its vertices.
inline bool holds_labels(file_format format) {
  using enum file_format;
  return format != binary && format != dimacs && !holds_collections(format);
}

/// Whether a file of this format is written with the weights of its edges.
inline bool holds_weights(file_format format) {
  using enum file_format;
  return format != adjacency_list && format != graph6 && format != sparse6;
}

/// Whether a file of this format is written with the properties of its vertices.
inline bool holds_vertex_rows(file_format format) {
  using enum file_format;
  return format == gml || format == graphml || format == dot || format == gexf ||
         format == node_link || format == tu;
}

/// Whether a file of this format is written with all properties of its edges.
inline bool holds_edge_rows(file_format format) {
  return holds_vertex_rows(format) || format == file_format::csv ||
         format == file_format::neo4j;
}

/// The names of all formats, in their order.
inline constexpr auto format_names = [] {
  std::array<std::string_view, detail::format_spellings.size()> names{};
  for (std::size_t i = 0; i < names.size(); ++i)
    names[i] = detail::format_spellings[i].name;
  return names;
}();

/// The format in which a file of this name is written, if the name suggests one.
inline std::optional<file_format> format_from_path(const std::filesystem::path& path) {
  const std::string extension = detail::extension_of(path);
  for (std::size_t i = 0; i < detail::format_spellings.size() && !extension.empty(); ++i)
    if (detail::contains(detail::format_spellings[i].extensions, extension + ' '))
      return static_cast<file_format>(i);
  return std::nullopt;
}

/// The inverse of `format_name`.
inline file_format format_from_name(std::string_view name) {
  std::string known;
  for (std::size_t i = 0; i < detail::format_spellings.size(); ++i) {
    if (detail::format_spellings[i].name == name) return static_cast<file_format>(i);
    known.append(i == 0 ? "" : ", ").append(detail::format_spellings[i].name);
  }
  detail::refuse("the format is '", name, "', but must be one of ", known);
}

}  // namespace synthgraph
