#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/io/file_format.hpp"

namespace synthgraph {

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
  /// found by name.
  std::optional<std::string> source_column{};
  /// As `source_column`.
  std::optional<std::string> target_column{};
  /// The most vertices that a header may claim. Unset: 2^24, plus 16 for each byte of the
  /// file.
  std::optional<std::uint64_t> max_vertices{};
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
};

}  // namespace synthgraph
