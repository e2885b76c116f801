#pragma once

#include <cstdint>
#include <optional>

namespace synthgraph {

/// Defines an `lfr` graph. The bounds that are unset are chosen to suit the others.
struct lfr_parameters {
  /// The number of vertices, below 2^32.
  std::uint64_t vertices = 0;
  /// The number of edges.
  std::uint64_t edges = 0;
  /// The share of the edges that are not within a community, from 0 to 1.
  double mixing = 0;
  /// Of the degrees' power law, from 1 to 10. Most real networks lie between 2 and 3.
  double exponent = 2.5;
  /// Of the power law of the communities' sizes, from 1 to 10. Real ones lie between 1
  /// and 2.
  double community_exponent = 1.5;
  /// Where the degrees' law ends. Where it starts follows from the edges.
  std::optional<std::uint64_t> max_degree{};
  /// The fewest vertices in a community. Unset: enough for modularity to resolve it.
  std::optional<std::uint64_t> min_community{};
  /// The most vertices in a community.
  std::optional<std::uint64_t> max_community{};
  /// The share of the vertices that belong to no community. Their edges count towards the
  /// mixing.
  double outliers = 0;
};

}  // namespace synthgraph
