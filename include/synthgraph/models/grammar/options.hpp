#pragma once

#include <cstdint>
#include <optional>

namespace synthgraph {

/// How a grammar generates: see `grammar::with`.
struct grammar_options {
  /// The size of the result, relative to the graph that was fitted.
  double scale = 1;
  /// If set, the graph comes from the replacement rules, and is rewired with so many
  /// attempts for each edge end to give the vertices their triangles. Unset: it is grown,
  /// or gets 24 if the grammar has only replacement rules.
  std::optional<std::uint64_t> rewiring{};
  /// The paper's process: rules are drawn independently, and the result has repeated
  /// edges.
  bool as_published = false;
  /// Above scale 1, the largest degrees grow as the tail of the fitted degrees says.
  bool grow_hubs = false;
};

}  // namespace synthgraph
