#pragma once

#include <string>
#include <vector>

#include "synthgraph/io/read_options.hpp"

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

}  // namespace synthgraph
