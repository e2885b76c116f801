#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "synthgraph/analysis/orbits.hpp"

namespace synthgraph {

/// The connected graphs on 2 to 4 vertices, in the order of `graphlet_counts`.
inline constexpr std::array<std::string_view, 9> graphlet_names{
    "edge",   "path3",           "triangle", "path4",  "star4",
    "cycle4", "tailed_triangle", "diamond",  "clique4"};

namespace detail {

template <compiled_on_use = void>
std::array<double, 9> graphlets_from(const std::vector<orbit_vector>& orbits) {
  // One orbit of each graphlet, and how many of its vertices are in that orbit.
  constexpr std::array<std::size_t, 9> orbit{0, 2, 3, 5, 7, 8, 11, 13, 14};
  constexpr std::array<double, 9> vertices{2, 1, 3, 2, 1, 4, 1, 2, 4};
  std::array<double, 9> counts{};
  for (const orbit_vector& at : orbits)
    for (std::size_t i = 0; i < counts.size(); ++i)
      counts[i] += static_cast<double>(at[orbit[i]]);
  for (std::size_t i = 0; i < counts.size(); ++i) counts[i] /= vertices[i];
  return counts;
}

}  // namespace detail

/// How often each graphlet occurs as an induced subgraph. Counts are doubles, since stars
/// can pass 2^64.
template <graph_like Graph>
std::array<double, 9> graphlet_counts(const Graph& g, const run_options& run = {}) {
  return detail::graphlets_from(orbit_counts(g, run));
}

}  // namespace synthgraph
