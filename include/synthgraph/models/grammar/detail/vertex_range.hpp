#pragma once

#include "synthgraph/core/edge.hpp"

namespace synthgraph::detail {

/// From `first` up to, but without, `last`.
struct vertex_range {
  vertex first = 0;
  vertex last = 0;

  [[nodiscard]] vertex size() const { return last - first; }
  [[nodiscard]] bool holds(vertex v) const { return v >= first && v < last; }
};

}  // namespace synthgraph::detail
