#pragma once

#include <cstdint>
#include <vector>

#include <boost/pending/disjoint_sets.hpp>

#include "synthgraph/core/edge.hpp"

namespace synthgraph::detail {

/// The components of a graph whose edges come one by one.
class vertex_sets {
 public:
  explicit vertex_sets(std::uint64_t vertices) : sets_(vertices) {}

  /// The same vertex for all of a component.
  vertex leader_of(vertex v) {
    return static_cast<vertex>(sets_.find_set(std::size_t{v}));
  }

  /// False if the edge closes a cycle.
  bool join(edge e) {
    const std::size_t first = leader_of(e.source);
    const std::size_t second = leader_of(e.target);
    if (first == second) return false;
    sets_.link(first, second);
    return true;
  }

 private:
  boost::disjoint_sets_with_storage<> sets_;
};

}  // namespace synthgraph::detail
