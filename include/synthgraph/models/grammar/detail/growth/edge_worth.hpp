#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/detail/common_neighbours.hpp"
#include "synthgraph/models/grammar/detail/growth/triangle_census.hpp"

// How much of a graph's local structure hangs on each edge.
namespace synthgraph::detail {

/// The 4-cycles on each edge of a graph, in O(M^1.5). It must have fewer than 2^32 edges.
class edge_cycles {
 public:
  /// As `four_cycles` does, but each path credits its two edges.
  template <compiled_on_use = void>
  edge_cycles(const ranked_graph& g, const run_options& run) : graph_(&g), first_{0} {
    // Of each vertex's neighbours, those below the present top.
    std::vector<vertex> passed(g.vertex_count());
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      first_.push_back(first_.back() + g.degree(v));
      passed[v] = static_cast<vertex>(g.lower(v).size());
    }
    by_arc_ = large_vector<std::uint64_t>(first_.back());
    const auto corners_of = [&](vertex v) { return g.neighbours(v).first(passed[v]); };
    // The counts start from `base`, which rises past them all, so none has to be wiped.
    std::vector<vertex> paths_to(g.vertex_count());
    vertex base = 0;
    for (vertex top = 0; top < g.vertex_count(); ++top) {
      checkpoint_at_times(run, {"counting 4-cycles", top, g.vertex_count()});
      for (const vertex side : g.lower(top)) {
        prefetch(g.neighbours(side).data());
        prefetch(&by_arc_[first_[side]]);
      }
      for (const vertex side : g.lower(top))
        for (const vertex far : corners_of(side))
          paths_to[far] = std::max(paths_to[far], base) + 1;
      for (const vertex side : g.lower(top)) {
        std::uint64_t* arc = &by_arc_[first_[side]];
        std::uint64_t through_side = 0;
        for (const vertex far : corners_of(side)) {
          const std::uint64_t others = paths_to[far] - base - 1;
          *arc += others;
          ++arc;
          through_side += others;
        }
        *arc += through_side;
        ++passed[side];
      }
      base += static_cast<vertex>(g.lower(top).size());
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
double chordless_cycles(const triangle_census& census, const edge_cycles& cycles) {
  double count = cycles.total() + 3 * static_cast<double>(census.four_cliques);
  for (const double shared : census.by_edge) count -= shared * (shared - 1) / 2;
  return count;
}

/// For each numbered edge, the shares by which the triangles, the clustering and the
/// chordless 4-cycles change without it, summed.
template <compiled_on_use = void>
std::vector<double> worth_of_edges(const triangle_census& census,
                                   const run_options& run) {
  // The figure that people look at first.
  constexpr double weight_of_clustering = 3;
  // A graph with fewer cycles than this for each vertex counts as having so many.
  constexpr double least_cycles = 0.0125;
  const ranked_graph& g = census.ranked;
  const std::vector<vertex>& triangles = census.by_edge;
  const std::vector<std::uint64_t>& clustering = census.clustering_by_edge;
  const edge_cycles cycles{g, run};
  const auto each_triangle_once = [](const auto& by_edge) {
    return std::max(std::accumulate(by_edge.begin(), by_edge.end(), 0.0) / 3, 1.0);
  };
  const double all_triangles = each_triangle_once(triangles);
  const double all_clustering = each_triangle_once(clustering);
  const double all_cycles =
      std::max(chordless_cycles(census, cycles), least_cycles * g.vertex_count());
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
