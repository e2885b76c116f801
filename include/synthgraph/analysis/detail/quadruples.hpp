#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/ranked_graph.hpp"

// The three four-vertex counts that do not follow from degrees and triangles alone.
// Each counts subgraphs that need not be induced, by ranked vertex, without visiting them
// one by one.
namespace synthgraph::detail {

/// Two paths from a top vertex to the same far corner make a 4-cycle, so counting paths
/// is enough.
template <compiled_on_use = void>
std::vector<std::uint64_t> four_cycles(const ranked_graph& g, const run_options& run) {
  struct scratch {
    std::vector<vertex> paths_to;
    std::vector<vertex> reached;
  };
  return sum_over_vertices<std::uint64_t, scratch>(
      g, g.vertex_count(), run, "counting 4-cycles",
      [&](vertex top, std::vector<std::uint64_t>& totals, scratch& work) {
        work.paths_to.resize(g.vertex_count());
        for (const vertex side :
             g.lower(top))  // Each sorted list has `top` in it, which ends the scan.
          for (const vertex* far = g.neighbours(side).data(); *far < top; ++far)
            if (work.paths_to[*far]++ == 0) work.reached.push_back(*far);
        for (const vertex side : g.lower(top)) {
          std::uint64_t other_paths = 0;
          for (const vertex* far = g.neighbours(side).data(); *far < top; ++far)
            other_paths += work.paths_to[*far] - 1;
          totals[side] += other_paths;
        }
        for (const vertex far : work.reached) {
          const std::uint64_t paths = std::exchange(work.paths_to[far], 0);
          totals[top] += paths * (paths - 1) / 2;
          totals[far] += paths * (paths - 1) / 2;
        }
        work.reached.clear();
      });
}

/// A 4-clique is a triangle among the higher neighbours of its lowest vertex; bit rows
/// count 64 at a time.
template <compiled_on_use = void>
std::vector<std::uint64_t> four_cliques(const ranked_graph& g, const run_options& run) {
  struct scratch {
    triangle_finder finder;
    std::vector<std::uint64_t> rows;
  };
  std::vector<std::uint64_t> sixfold = sum_over_vertices<std::uint64_t, scratch>(
      g, g.vertex_count(), run, "counting 4-cliques",
      [&](vertex u, std::vector<std::uint64_t>& totals, scratch& work) {
        const auto triangles = work.finder.above(g, u);
        if (triangles.size() < 3) return;
        const auto around = g.higher(u);
        const std::size_t words = blocks_of(around.size(), 64);
        work.rows.assign(around.size() * words, 0);
        for (const auto& [i, j, far_edge] : triangles) {
          work.rows[i * words + j / 64] |= std::uint64_t{1} << j % 64;
          work.rows[j * words + i / 64] |= std::uint64_t{1} << i % 64;
        }
        for (const auto& [i, j, far_edge] : triangles) {
          std::uint64_t common = 0;
          for (std::size_t w = 0; w < words; ++w)
            common += static_cast<std::uint64_t>(
                std::popcount(work.rows[i * words + w] & work.rows[j * words + w]));
          totals[u] +=
              2 * common;  // u meets each clique on three edges, and the others on two.
          totals[around[i]] += 3 * common;
          totals[around[j]] += 3 * common;
        }
      });
  for (std::uint64_t& count : sixfold) count /= 6;
  return sixfold;
}

/// Diamonds with the vertex at a tip: a triangle through it, and another triangle on the
/// opposite edge.
template <compiled_on_use = void>
std::vector<std::uint64_t> diamond_tips(const ranked_graph& g,
                                        const std::vector<vertex>& edge_triangles,
                                        const run_options& run) {
  return sum_over_vertices<std::uint64_t, triangle_finder>(
      g, g.vertex_count(), run, "counting diamonds",
      [&](vertex u, std::vector<std::uint64_t>& totals, triangle_finder& finder) {
        const auto around = g.higher(u);
        for (const auto& [i, j, far_edge] : finder.above(g, u)) {
          totals[u] += edge_triangles[far_edge] - 1;
          totals[around[i]] += edge_triangles[g.first_edge(u) + j] - 1;
          totals[around[j]] += edge_triangles[g.first_edge(u) + i] - 1;
        }
      });
}

}  // namespace synthgraph::detail
