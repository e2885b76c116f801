#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"

namespace synthgraph::detail {

/// The components of a graph whose edges come one by one. Unlike Boost's disjoint sets,
/// each is led by its lowest vertex.
class vertex_sets {
 public:
  explicit vertex_sets(std::size_t vertices) : parent_(indices(vertices)) {}

  std::size_t leader_of(std::size_t v) {
    for (; parent_[v] != v; v = parent_[v]) parent_[v] = parent_[parent_[v]];
    return v;
  }

  /// False if the edge closes a cycle.
  bool join(std::size_t u, std::size_t v) {
    const std::size_t first = leader_of(u);
    const std::size_t second = leader_of(v);
    parent_[std::max(first, second)] = std::min(first, second);
    return first != second;
  }

 private:
  std::vector<std::size_t> parent_;
};

}  // namespace synthgraph::detail
