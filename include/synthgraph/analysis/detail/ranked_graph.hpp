#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/detail/radix_sort.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/core/parallel.hpp"

namespace synthgraph::detail {

/// A graph renumbered by increasing degree. No vertex then has more than sqrt(2M) higher
/// neighbours, so searches that only go up stay cheap around hubs. Edges are numbered by
/// their lower end.
class ranked_graph {
 public:
  template <compiled_on_use = void>
  explicit ranked_graph(const graph& g)
      : original_(indices(g.vertex_count())),
        first_edge_(std::size_t{g.vertex_count()} + 1) {
    radix_sort(original_, g.vertex_count(), [&](vertex v) { return g.degree(v); });
    std::vector<vertex> rank(g.vertex_count());
    for (vertex v = 0; v < g.vertex_count(); ++v) rank[original_[v]] = v;
    // Listing arcs by increasing target leaves each neighbour list sorted already.
    std::vector<edge> arcs;
    arcs.reserve(2 * g.edge_count());
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      first_edge_[v + 1] = first_edge_[v];
      for (const vertex w : g.neighbours(original_[v])) {
        arcs.push_back({rank[w], v});
        first_edge_[v + 1] += rank[w] > v ? 1U : 0U;
      }
    }
    graph_ = graph{g.vertex_count(), std::move(arcs), direction::directed};
  }

  [[nodiscard]] vertex vertex_count() const { return graph_.vertex_count(); }
  [[nodiscard]] std::uint64_t edge_count() const { return first_edge_.back(); }
  [[nodiscard]] vertex original(vertex v) const { return original_[v]; }
  [[nodiscard]] vertex degree(vertex v) const { return graph_.degree(v); }
  [[nodiscard]] std::span<const vertex> neighbours(vertex v) const {
    return graph_.neighbours(v);
  }
  [[nodiscard]] std::span<const vertex> higher(vertex v) const {
    return neighbours(v).last(first_edge_[v + 1] - first_edge_[v]);
  }
  [[nodiscard]] std::span<const vertex> lower(vertex v) const {
    return neighbours(v).first(degree(v) - higher(v).size());
  }
  /// The edge to `higher(v)[i]` has the number `first_edge(v) + i`.
  [[nodiscard]] std::uint64_t first_edge(vertex v) const { return first_edge_[v]; }

  template <std::invocable<vertex, vertex, std::uint64_t> Visit>
  void for_each_numbered_edge(const Visit& visit) const {
    std::uint64_t number = 0;
    for (vertex u = 0; u < vertex_count(); ++u)
      for (const vertex v : higher(u)) visit(u, v, number++);
  }

 private:
  graph graph_;
  std::vector<vertex> original_;
  std::vector<std::uint64_t> first_edge_;
};

/// A triangle seen from its lowest vertex u: the positions of the two others in
/// `higher(u)`, and their edge.
struct triangle_above {
  vertex first;
  vertex second;
  std::uint64_t far_edge;
};

/// Lists the triangles whose lowest vertex is u, reusing its scratch space from call to
/// call.
class triangle_finder {
 public:
  template <compiled_on_use = void>
  std::span<const triangle_above> above(const ranked_graph& g, vertex u) {
    position_.resize(g.vertex_count(), no_vertex);
    const std::span<const vertex> around = g.higher(u);
    for (vertex i = 0; i < around.size(); ++i) position_[around[i]] = i;
    std::size_t count = 0;
    for (vertex i = 0; i + 1 < around.size(); ++i) {
      const std::span<const vertex> beyond = g.higher(around[i]);
      if (found_.size() < count + beyond.size())
        found_.resize(2 * (count + beyond.size()));
      std::uint64_t far_edge = g.first_edge(around[i]);
      for (const vertex w :
           beyond) {  // Always written and only sometimes kept: no branch to mispredict.
        found_[count] = {i, position_[w], far_edge++};
        count += position_[w] != no_vertex ? 1U : 0U;
      }
    }
    for (const vertex v : around) position_[v] = no_vertex;
    return std::span{found_}.first(count);
  }

 private:
  std::vector<vertex> position_;
  std::vector<triangle_above> found_;
};

/// Calls `count(v, totals, scratch)` for each vertex in parallel, and returns the sum of
/// all threads' totals.
template <std::unsigned_integral Count, std::default_initializable Scratch,
          std::invocable<vertex, std::vector<Count>&, Scratch&> Counter>
std::vector<Count> sum_over_vertices(const ranked_graph& g, std::size_t size,
                                     const run_options& run, std::string_view stage,
                                     const Counter& count) {
  struct alignas(64) share {
    std::vector<Count> totals;
    Scratch scratch;
  };
  constexpr std::uint64_t grain = 64;
  std::vector<share> shares(worker_count(blocks_of(g.vertex_count(), grain), run));
  parallel_each(g.vertex_count(), grain, run, stage, [&](vertex v, unsigned worker) {
    shares[worker].totals.resize(size);
    count(v, shares[worker].totals, shares[worker].scratch);
  });
  std::vector<Count> sum(size);
  for (const share& part : shares)
    for (std::size_t i = 0; i < part.totals.size(); ++i) sum[i] += part.totals[i];
  return sum;
}

}  // namespace synthgraph::detail
