#pragma once

#include <algorithm>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "synthgraph/io/detail/id_map.hpp"

namespace synthgraph::detail {

/// Gathers a graph from a format in which naming a vertex makes it.
class named_edges {
 public:
  explicit named_edges(source& in) : ids_(in) {}

  /// Returns an id for `add_edge`.
  vertex add_vertex(std::string_view name, const char* place) {
    return listed_.emplace_back(ids_.provisional(name, place));
  }

  void add_edge(vertex from, std::string_view to, const char* place) {
    parsed_.edges.push_back({from, ids_.provisional(to, place)});
  }

  /// As `parsed_graph::describe_edge`.
  void describe_edge(const source& in, property_cell cell, const char* place) {
    parsed_.describe_edge(in, cell, place);
  }

  [[nodiscard]] bool has_target_outside(const std::unordered_set<vertex>& some) const {
    return std::ranges::any_of(parsed_.edges,
                               [&](edge e) { return !some.contains(e.target); });
  }

  parsed_graph finish() && {
    parsed_.labels = ids_.renumber(ends_of(parsed_.edges, listed_),
                                   2 * parsed_.edges.size() + listed_.size());
    parsed_.vertices = parsed_.labels.size();
    return std::move(parsed_);
  }

 private:
  id_map ids_;
  std::vector<vertex> listed_;
  parsed_graph parsed_;
};

}  // namespace synthgraph::detail
