#pragma once

#include <cstdint>
#include <optional>

namespace synthgraph {

/// How a grammar generates: see `grammar::with`.
struct grammar_options {
  /// The size of the result, relative to the graph that was fitted.
  double scale = 1;
  /// Attempts for each edge end to give the vertices their triangles. Unset: 24, but no
  /// more than 1.5 million in all.
  std::optional<std::uint64_t> rewiring{};
  /// The paper's process: rules are drawn independently, and the result has repeated
  /// edges.
  bool as_published = false;
};

}  // namespace synthgraph
