#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/detail/quadruples.hpp"
#include "synthgraph/analysis/triangles.hpp"

namespace synthgraph {

/// How often a vertex takes each position in an induced connected subgraph of 2 to 4
/// vertices, in Przulj's numbering: 0 edge; 1, 2 end and middle of a 3-path; 3 triangle;
/// 4, 5 end and inside of a 4-path; 6, 7 leaf and centre of a star; 8 4-cycle; 9, 10, 11
/// tail, corner and joint of a tailed triangle; 12, 13 tip and side of a diamond; 14
/// 4-clique.
using orbit_vector = std::array<std::uint64_t, 15>;

namespace detail {

/// Turns counts of subgraphs into counts of induced subgraphs. Densest first: once an
/// orbit's count is final, the sparser patterns that lie inside each of its occurrences
/// are taken off.
inline void keep_induced(orbit_vector& counts) {
  static constexpr std::array<std::array<std::uint8_t, 14>, 15> contained{{
      {},
      {},
      {},
      {0, 2, 1},
      {},
      {},
      {},
      {},
      {0, 0, 0, 0, 2, 2},
      {0, 0, 0, 0, 2, 0, 1},
      {0, 0, 0, 0, 1, 1, 1},
      {0, 0, 0, 0, 0, 2, 0, 1},
      {0, 0, 0, 0, 4, 2, 2, 0, 1, 2, 2},
      {0, 0, 0, 0, 2, 4, 1, 1, 1, 0, 2, 2},
      {0, 0, 0, 0, 6, 6, 3, 1, 3, 3, 6, 3, 3, 3},
  }};
  for (std::size_t dense = counts.size(); dense-- > 0;)
    for (std::size_t sparse = 0; sparse < dense; ++sparse)
      counts[sparse] -= contained[dense][sparse] * counts[dense];
}

template <compiled_on_use = void>
std::vector<orbit_vector> count_orbits(const graph& original, const run_options& run) {
  const ranked_graph g{original};
  constexpr vertex largest_degree =
      4'000'000;  // The stars around a larger hub overflow 64 bits.
  if (g.vertex_count() > 0)
    require(g.degree(g.vertex_count() - 1) <= largest_degree, "the largest degree is ",
            g.degree(g.vertex_count() - 1), ", but orbit counts allow at most ",
            largest_degree);
  const std::vector<vertex> edge_triangles = triangles_by_edge(g, run);
  const std::vector<std::uint64_t> triangles = triangles_by_vertex(g, edge_triangles);
  const std::vector<std::uint64_t> cycles = four_cycles(g, run);
  const std::vector<std::uint64_t> tips = diamond_tips(g, edge_triangles, run);
  const std::vector<std::uint64_t> cliques = four_cliques(g, run);

  std::vector<orbit_vector> orbits(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    orbit_vector& o = orbits[g.original(v)];
    const std::uint64_t degree = g.degree(v);
    o[0] = degree;
    for (const vertex w : g.neighbours(v)) o[1] += g.degree(w) - 1;
    o[2] = degree * (degree - 1) / 2;
    o[3] = triangles[g.original(v)];
    o[5] = (degree - 1) * o[1] - 2 * o[3];
    o[7] = static_cast<std::uint64_t>(uint128{o[2]} * (degree - 2) / 3);
    o[8] = cycles[v];
    o[11] = o[3] * (degree - 2);
    o[12] = tips[v];
    o[14] = cliques[v];
  }
  // The patterns that leave a vertex along one edge, on which `shared` triangles lie.
  const auto extend = [](orbit_vector& from, const orbit_vector& next,
                         std::uint64_t shared) {
    from[4] += next[1] - (from[0] - 1) - shared;
    from[6] += (next[0] - 1) * (next[0] - 2) / 2;
    from[9] += next[3] - shared;
    from[10] += shared * (next[0] - 2);
    from[13] += shared * (shared - 1) / 2;
  };
  g.for_each_numbered_edge([&](vertex u, vertex v, std::uint64_t number) {
    extend(orbits[g.original(u)], orbits[g.original(v)], edge_triangles[number]);
    extend(orbits[g.original(v)], orbits[g.original(u)], edge_triangles[number]);
  });
  for (orbit_vector& counts : orbits) keep_induced(counts);
  return orbits;
}

}  // namespace detail

/// The 15 orbit counts of each vertex: exact, parallel, and by formula, so a hub costs
/// its degree and not the cube of it.
template <graph_like Graph>
std::vector<orbit_vector> orbit_counts(const Graph& g, const run_options& run = {}) {
  return detail::count_orbits(*detail::simple_graph{g}, run);
}

}  // namespace synthgraph
