#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/analysis/detail/quadruples.hpp"
#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/core/detail/common_neighbours.hpp"

// How much of a graph's local structure hangs on each edge.
namespace synthgraph::detail {

/// The 4-cycles on each edge of a graph, in O(M^1.5).
class edge_cycles {
 public:
  /// As `four_cycles` does, but each path credits its two edges.
  template <compiled_on_use = void>
  edge_cycles(const ranked_graph& g, const run_options& run) : graph_(&g), first_{0} {
    for (vertex v = 0; v < g.vertex_count(); ++v)
      first_.push_back(first_.back() + g.degree(v));
    by_arc_.resize(first_.back());
    std::vector<vertex> paths_to(g.vertex_count());
    for (vertex top = 0; top < g.vertex_count(); ++top) {
      checkpoint_at_times(run, {"counting 4-cycles", top, g.vertex_count()});
      for (const vertex side : g.lower(top))
        for (const vertex far : below(side, top)) ++paths_to[far];
      for (const vertex side : g.lower(top)) {
        const std::span<const vertex> corners = below(side, top);
        const std::span<std::uint64_t> arcs = std::span{by_arc_}.subspan(first_[side]);
        for (std::size_t i = 0; i < corners.size(); ++i) {
          arcs[i] += paths_to[corners[i]] - 1;
          arcs[corners.size()] += paths_to[corners[i]] - 1;
        }
      }
      for (const vertex side : g.lower(top))
        for (const vertex far : below(side, top)) paths_to[far] = 0;
    }
  }

  [[nodiscard]] double total() const {
    return std::accumulate(by_arc_.begin(), by_arc_.end(), 0.0) / 4;
  }

  /// By ranked vertex.
  [[nodiscard]] std::uint64_t on(vertex u, vertex v) const {
    return by_arc_[first_[u] + below(u, v).size()] +
           by_arc_[first_[v] + below(v, u).size()];
  }

 private:
  [[nodiscard]] std::span<const vertex> below(vertex v, vertex bound) const {
    return ids_below(graph_->neighbours(v), bound);
  }

  const ranked_graph* graph_;
  std::vector<std::uint64_t> first_;
  std::vector<std::uint64_t> by_arc_;
};

/// The 4-cycles without a chord. Each diamond holds one cycle with a chord, but the six
/// diamonds of a 4-clique hold only three.
template <compiled_on_use = void>
double chordless_cycles(const ranked_graph& g, const std::vector<vertex>& triangles,
                        const edge_cycles& cycles, const run_options& run) {
  double count = cycles.total();
  for (const double shared : triangles) count -= shared * (shared - 1) / 2;
  for (const std::uint64_t through : four_cliques(g, run))
    count += 3 * static_cast<double>(through) / 4;
  return count;
}

/// What the triangles on each numbered edge add to the sum of all clustering
/// coefficients, in whole units so that threads do not change the sums.
template <compiled_on_use = void>
std::vector<std::uint64_t> clustering_by_edge(const ranked_graph& g,
                                              const run_options& run) {
  const auto worth_at = [&](vertex v) {
    constexpr std::uint64_t unit = std::uint64_t{1} << 32U;
    return unit / g.degree(v) / (g.degree(v) - 1);
  };
  return sum_over_vertices<std::uint64_t, triangle_finder>(
      g, g.edge_count(), run, "weighing triangles",
      [&](vertex u, std::vector<std::uint64_t>& totals, triangle_finder& finder) {
        const std::span<const vertex> around = g.higher(u);
        for (const auto& [first, second, far_edge] : finder.above(g, u)) {
          const std::uint64_t worth =
              worth_at(u) + worth_at(around[first]) + worth_at(around[second]);
          totals[g.first_edge(u) + first] += worth;
          totals[g.first_edge(u) + second] += worth;
          totals[far_edge] += worth;
        }
      });
}

/// For each numbered edge, the shares by which the triangles, the clustering and the
/// chordless 4-cycles change without it, summed.
template <compiled_on_use = void>
std::vector<double> worth_of_edges(const ranked_graph& g, const run_options& run) {
  // The figure that people look at first.
  constexpr double weight_of_clustering = 3;
  // A graph with fewer cycles than this for each vertex counts as having so many.
  constexpr double least_cycles = 0.0125;
  const std::vector<vertex> triangles = triangles_by_edge(g, run);
  const std::vector<std::uint64_t> clustering = clustering_by_edge(g, run);
  const edge_cycles cycles{g, run};
  const auto each_triangle_once = [](const auto& by_edge) {
    return std::max(std::accumulate(by_edge.begin(), by_edge.end(), 0.0) / 3, 1.0);
  };
  const double all_triangles = each_triangle_once(triangles);
  const double all_clustering = each_triangle_once(clustering);
  const double all_cycles = std::max(chordless_cycles(g, triangles, cycles, run),
                                     least_cycles * g.vertex_count());
  std::vector<double> worth(g.edge_count());
  g.for_each_numbered_edge([&](vertex u, vertex v, std::uint64_t number) {
    const double shared = triangles[number];
    // An edge with triangles is the chord of a cycle for each two of them.
    const double own_cycles =
        shared > 0 ? shared * (shared - 1) / 2 : static_cast<double>(cycles.on(u, v));
    const auto own_clustering = static_cast<double>(clustering[number]);
    worth[number] = shared / all_triangles + own_cycles / all_cycles +
                    weight_of_clustering * own_clustering / all_clustering;
  });
  return worth;
}

}  // namespace synthgraph::detail
