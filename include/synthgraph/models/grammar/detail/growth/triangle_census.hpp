#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/analysis/triangles.hpp"

namespace synthgraph::detail {

/// All that the fit needs to know of a graph's triangles, from listing them once.
struct triangle_census {
  ranked_graph ranked;
  /// By numbered edge.
  std::vector<vertex> by_edge;
  /// What an edge's triangles add to the sum of all clustering coefficients, in whole
  /// units so that threads do not change the sums.
  std::vector<std::uint64_t> clustering_by_edge;
  /// By the graph's own ids.
  std::vector<std::uint64_t> by_vertex;
  std::uint64_t four_cliques = 0;

  template <compiled_on_use = void>
  triangle_census(const graph& g, const run_options& run)
      : ranked(g), by_edge(g.edge_count()), clustering_by_edge(g.edge_count()) {
    const std::vector<std::uint64_t> totals = count(run);
    for (std::size_t number = 0; number < by_edge.size(); ++number) {
      by_edge[number] = static_cast<vertex>(totals[2 * number]);
      clustering_by_edge[number] = totals[2 * number + 1];
    }
    four_cliques = totals.back();
    by_vertex = triangles_by_vertex(ranked, by_edge);
  }

 private:
  struct scratch {
    triangle_finder finder;
    std::vector<std::uint64_t> rows;
  };

  /// An edge's two sums lie side by side, and the cliques come last.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<std::uint64_t> count(const run_options& run) const {
    constexpr std::uint64_t unit = std::uint64_t{1} << 32U;
    std::vector<std::uint64_t> worth_at(ranked.vertex_count());
    for (vertex v = 0; v < worth_at.size(); ++v)
      if (const vertex degree = ranked.degree(v); degree > 1)
        worth_at[v] = unit / degree / (degree - 1);
    return sum_over_vertices<std::uint64_t, scratch>(
        ranked, 2 * ranked.edge_count() + 1, run, "counting triangles",
        [&](vertex u, std::vector<std::uint64_t>& totals, scratch& work) {
          const std::span<const vertex> around = ranked.higher(u);
          const std::span<const triangle_above> found = work.finder.above(ranked, u);
          const std::uint64_t own = ranked.first_edge(u);
          for (const auto& [first, second, far_edge] : found) {
            const std::uint64_t worth =
                worth_at[u] + worth_at[around[first]] + worth_at[around[second]];
            for (const std::uint64_t number : {own + first, own + second, far_edge}) {
              ++totals[2 * number];
              totals[2 * number + 1] += worth;
            }
          }
          totals.back() += cliques_among(found, around.size(), work.rows);
        });
  }

  /// Each is a triangle among the higher neighbours of its lowest vertex.
  static std::uint64_t cliques_among(std::span<const triangle_above> links,
                                     std::size_t neighbours,
                                     std::vector<std::uint64_t>& rows) {
    if (links.size() < 3) return 0;
    const std::size_t words = blocks_of(neighbours, 64);
    rows.assign(neighbours * words, 0);
    for (const auto& [i, j, far_edge] : links)
      rows[i * words + j / 64] |= std::uint64_t{1} << j % 64;
    std::int64_t cliques = 0;
    for (const auto& [i, j, far_edge] : links)
      for (std::size_t w = j / 64; w < words; ++w)
        cliques += std::popcount(rows[i * words + w] & rows[j * words + w]);
    return static_cast<std::uint64_t>(cliques);
  }
};

}  // namespace synthgraph::detail
