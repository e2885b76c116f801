#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/io/file_format.hpp"
#include "synthgraph/io/unpack_options.hpp"

namespace synthgraph {

/// Whether the sources and the targets of a table's edges are the same vertices.
enum class vertex_sides : std::uint8_t {
  shared,    ///< Source 7 is target 7, as among friends.
  separate,  ///< They are of two kinds, such as users and films.
};

/// How `recognise_data` takes a table that has the ends of edges and a time.
enum class timed_edges : std::uint8_t {
  as_graph,   ///< A graph, unless the columns are named as in our own logs or in JODIE's.
  as_events,  ///< An event log.
};

/// How `read_graph` understands a file.
struct read_options {
  /// Unset: recognised from the content and the name.
  std::optional<file_format> format{};
  /// Unset: as the file says, and undirected if it does not say. `undirected` drops any
  /// direction. `directed` is for files that do not say; one that calls itself undirected
  /// stays so.
  std::optional<direction> kind{};
  /// Whether a table's first row names its columns. Unset: recognised from the content.
  std::optional<bool> header{};
  /// The columns of a table that hold the two ends, by name or by number from 1. Unset:
  /// recognised from the names and the values.
  std::optional<std::string> source_column{};
  /// As `source_column`.
  std::optional<std::string> target_column{};
  /// The most vertices that a header may claim. Unset: 2^24, plus 16 for each byte of the
  /// file.
  std::optional<std::uint64_t> max_vertices{};
  /// For an edge list. Unset: recognised from the names of its columns.
  std::optional<vertex_sides> sides{};
  /// Whether a line of a table that begins like "#cats" is a comment. Unset: recognised
  /// from the content.
  std::optional<bool> comments{};
  /// For compressed files and archives.
  unpack_options unpacking{};
};

/// What reading did to the file's content.
struct read_report {
  /// As it was given or recognised.
  file_format format = file_format::edges;
  /// More than 1 only in a collection.
  std::uint64_t graphs = 1;
  /// The file was directed, and the graph is not.
  bool direction_dropped = false;
  /// Edges from a vertex to itself.
  std::uint64_t loops_removed = 0;
  /// Edges that had come before.
  std::uint64_t repeats_removed = 0;
  /// Titles, and comments among the data. Blank lines and comments above the data do not
  /// count.
  std::uint64_t lines_skipped = 0;
  /// All of the above and every guess that was made, as sentences for a person.
  std::vector<std::string> notes{};
  /// What was read, and then the notes, in one line.
  std::string summary{};
};

}  // namespace synthgraph
