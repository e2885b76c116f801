#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "synthgraph/models/prescribed/detail/power_law_values.hpp"
#include "synthgraph/models/prescribed/lfr_parameters.hpp"

// All of an LFR graph that does not depend on the seed. If a plan has no obstacle, every
// seed gives a graph.
namespace synthgraph::detail {

/// A community with less room than this times a member's inner degree is nearly a clique.
inline constexpr double lfr_elbow_room = 1.5;

struct lfr_bounds {
  std::uint64_t max_degree;
  std::uint64_t min_community;
  std::uint64_t max_community;

  friend bool operator==(const lfr_bounds&, const lfr_bounds&) = default;
};

inline std::uint64_t outliers_in(const lfr_parameters& p) {
  return static_cast<std::uint64_t>(
      std::llround(p.outliers * static_cast<double>(p.vertices)));
}

/// Whether some communities within the bounds have so many members in all.
inline bool can_be_divided(std::uint64_t members, const lfr_bounds& bounds) {
  return members / bounds.min_community * bounds.max_community >= members;
}

/// Vertices go by rank, from the largest degree.
struct lfr_plan {
  lfr_bounds bounds{};
  std::vector<vertex> degrees{};
  /// The edges of each vertex within its community.
  std::vector<vertex> inner_degrees{};
  std::vector<bool> is_outlier{};
  /// From the largest.
  std::vector<vertex> sizes{};
  std::uint64_t inner_edges = 0;
  /// Empty, or why no graph follows it.
  std::string obstacle{};

  template <compiled_on_use = void>
  lfr_plan(const lfr_parameters& p, const lfr_bounds& within) : bounds(within) {
    const std::uint64_t members = p.vertices - outliers_in(p);
    if (!can_be_divided(members, bounds)) {
      obstacle = concat(members, " vertices cannot be divided into communities of ",
                        bounds.min_community, " to ", bounds.max_community);
      return;
    }
    const std::uint64_t least_degree = 2 * p.edges >= p.vertices ? 1 : 0;
    degrees = power_law_values({least_degree, bounds.max_degree, p.exponent}, p.vertices,
                               2 * p.edges);
    choose_sizes(members, p.community_exponent);
    inner_edges = static_cast<std::uint64_t>(
        std::llround((1 - p.mixing) * static_cast<double>(p.edges)));
    split_degrees(p);
    if (obstacle.empty()) check_room_within();
    if (obstacle.empty()) check_room_between(p);
  }

  /// For each rank, the largest inner degree from there on. Unlike those, it never rises.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<vertex> needs() const {
    std::vector<vertex> largest = inner_degrees;
    for (std::size_t rank = largest.size(); rank-- > 1;)
      largest[rank - 1] = std::max(largest[rank - 1], largest[rank]);
    return largest;
  }

 private:
  template <compiled_on_use = void>
  void choose_sizes(std::uint64_t members, double exponent) {
    const bounded_power_law law{bounds.min_community, bounds.max_community, exponent};
    const auto usual = std::llround(static_cast<double>(members) / law.mean());
    const std::uint64_t count =
        std::clamp(static_cast<std::uint64_t>(usual), (members + law.high - 1) / law.high,
                   members / law.low);
    sizes = power_law_values(law, count, members);
  }

  /// Outliers are spread evenly over the ranks. The others all have one inner share, and
  /// each passes its rounding on to the next.
  template <compiled_on_use = void>
  void split_degrees(const lfr_parameters& p) {
    const std::uint64_t outliers = outliers_in(p);
    std::uint64_t members_ends = 0;
    for (std::uint64_t rank = 0; rank < p.vertices; ++rank) {
      is_outlier.push_back(rank * outliers % p.vertices + outliers >= p.vertices);
      if (!is_outlier.back()) members_ends += degrees[rank];
    }
    if (2 * inner_edges > members_ends) {
      const double most_within = std::floor(static_cast<double>(members_ends) / 2);
      obstacle = concat("mixing is ", p.mixing, ", but the outliers' edges alone need ",
                        1 - most_within / static_cast<double>(p.edges));
      return;
    }
    inner_degrees.resize(p.vertices);
    uint128 owed = 0;
    for (std::size_t rank = 0; rank < p.vertices && inner_edges > 0; ++rank) {
      if (is_outlier[rank]) continue;
      owed += uint128{2 * inner_edges} * degrees[rank];
      inner_degrees[rank] = static_cast<vertex>(owed / members_ends);
      owed -= uint128{inner_degrees[rank]} * members_ends;
    }
  }

  /// If the vertices do not fit in the order of their ranks, they fit in no other.
  template <compiled_on_use = void>
  void check_room_within() {
    const std::vector<vertex> need = needs();
    std::size_t rank = 0;
    std::uint64_t placed = 0;
    for (const vertex size : sizes) {
      while (is_outlier[rank]) ++rank;
      if (need[rank] >= size) {
        obstacle = concat("vertices with ", need[rank],
                          " or more edges within their community need one of at least ",
                          need[rank] + 1,
                          " members, but such communities have room for only ", placed,
                          " of them; raise max_community or min_community, or lower "
                          "max_degree or edges");
        return;
      }
      for (vertex left = size; left > 0; ++rank)
        if (!is_outlier[rank]) --left;
      placed += size;
    }
  }

  template <compiled_on_use = void>
  void check_room_between(const lfr_parameters& p) {
    std::uint64_t pairs = p.vertices * (p.vertices - 1) / 2;
    for (const std::uint64_t size : sizes) pairs -= size * (size - 1) / 2;
    if (p.edges - inner_edges <= pairs) return;
    obstacle = concat("mixing ", p.mixing, " puts ", p.edges - inner_edges,
                      " edges between communities, but there are only ", pairs,
                      " such pairs; lower the mixing or max_community");
  }
};

}  // namespace synthgraph::detail
