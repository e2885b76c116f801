#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/io/file_format.hpp"

namespace synthgraph {

/// How `graph_writer` lays its file out.
struct write_options {
  /// Unset: from the extension, else `edges`. A name that ends in ".gz" is compressed in
  /// any case.
  std::optional<file_format> format{};
  /// Empty, or a distinct UTF-8 name for each vertex. They are left out unless
  /// `holds_labels`.
  std::vector<std::string> labels{};
  /// Lines for the top of the file, in the formats that have comments.
  std::vector<std::string> comments{};
  /// Weights and other properties, of which the file keeps what its format can hold.
  streamed_properties properties{};
  /// Told of each property that is lost or renamed, in a sentence.
  std::function<void(const std::string&)> on_note{};
};

}  // namespace synthgraph
