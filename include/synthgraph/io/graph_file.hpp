#pragma once

#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/property_graph.hpp"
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

/// What `read_property_graph` found.
struct property_file {
  /// Without loops and repeats. Of an edge that repeats, the first row is kept.
  property_graph graph;
  /// As in `graph_file`.
  std::vector<std::string> labels;
  /// Its notes also say which properties could not be kept.
  read_report report;

  /// Without any properties.
  static property_file of(graph_file plain) {
    return {{std::move(plain.graph)}, std::move(plain.labels), std::move(plain.report)};
  }
};

}  // namespace synthgraph
