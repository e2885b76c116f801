#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/graph.hpp"

namespace synthgraph::detail {

/// A connected graph with its leaves folded into their neighbours. No shortest path
/// passes through a leaf, and a search from one repeats its neighbour's; in social graphs
/// that is up to half of the work. The rest is numbered by falling degree, which keeps
/// the busy vertices together in the cache.
struct folded_graph {
  graph core;
  std::vector<vertex> leaves;   // By core vertex.
  std::vector<vertex> core_of;  // By original vertex: itself, or a leaf's neighbour.
  std::vector<bool> is_leaf;

  template <compiled_on_use = void>
  explicit folded_graph(const graph& g)
      : core_of(g.vertex_count()), is_leaf(g.vertex_count()) {
    for (const vertex v : sorted_indices(
             g.vertex_count(), [&](vertex u) { return no_vertex - g.degree(u); })) {
      is_leaf[v] = g.degree(v) == 1 && g.vertex_count() > 2;
      if (is_leaf[v]) {
        core_of[v] = core_of[g.neighbours(v)[0]];
        ++leaves[core_of[v]];
      } else {
        core_of[v] = static_cast<vertex>(leaves.size());
        leaves.push_back(0);
      }
    }
    std::vector<edge> edges;
    g.for_each_edge(
        [&](vertex u, vertex v) { edges.push_back({core_of[u], core_of[v]}); });
    core = graph{leaves.size(), std::move(edges)};
  }
};

/// A core vertex, and how many of the wanted sources are that vertex or one of its
/// leaves.
struct folded_source {
  vertex at = 0;
  vertex itself = 0;
  vertex leaves = 0;
};

struct path_totals {
  std::vector<std::uint64_t> pairs_by_length;
  std::vector<double> betweenness;  // By core vertex.
};

/// Brandes' algorithm: count shortest paths on the way out, and share out their ends on
/// the way back.
template <std::floating_point Count>
class brandes_search {
 public:
  /// False, with nothing added, if the numbers of paths are too large for `Count`.
  bool add(const folded_graph& g, folded_source source, path_totals& totals) {
    search(g.core, source.at);
    // Leaves room for the sums and products that follow.
    constexpr Count most_paths = std::numeric_limits<Count>::max() / 1e30;
    if (std::ranges::any_of(paths_, [](Count count) { return count > most_paths; }))
      return false;
    totals.betweenness.resize(order_.size());
    totals.pairs_by_length.resize(
        std::max<std::size_t>(totals.pairs_by_length.size(), depth_[order_.back()] + 3));
    const std::uint64_t itself = source.itself;
    const std::uint64_t leaves = source.leaves;
    for (std::size_t i = order_.size(); i-- > 0;) {
      const vertex v = order_[i];
      Count onward = 0;
      for (std::uint64_t next = first_successor_[i]; next < first_successor_[i + 1];
           ++next)
        onward += paths_[successors_[next]];
      const Count through = paths_[v] * onward + g.leaves[v];
      paths_[v] =
          (1 + through) / paths_[v];  // From here on: what each path into v is worth.
      totals.betweenness[v] +=
          i > 0
              ? static_cast<double>(itself + leaves) * static_cast<double>(through)
              : static_cast<double>(leaves) * (static_cast<double>(g.core_of.size()) - 2);
      totals.pairs_by_length[depth_[v]] += i > 0 ? itself : 0;
      totals.pairs_by_length[depth_[v] + 1] += itself * g.leaves[v] + leaves;
      totals.pairs_by_length[depth_[v] + 2] +=
          leaves * g.leaves[v] - (i > 0 ? 0 : leaves);
    }
    return true;
  }

 private:
  void search(const graph& g, vertex source) {
    depth_.assign(g.vertex_count(), no_vertex);
    paths_.assign(g.vertex_count(), 0);
    order_.resize(std::size_t{g.vertex_count()} + 1);
    first_successor_.resize(order_.size());
    successors_.resize(g.edge_count() + 1);
    order_[0] = source;
    depth_[source] = 0;
    paths_[source] = 1;
    std::size_t reached = 1;
    std::uint64_t found = 0;
    for (std::size_t i = 0; i < reached; ++i) {
      const vertex v = order_[i];
      const vertex deeper = depth_[v] + 1;
      const Count paths = paths_[v];
      for (const vertex w : g.neighbours(
               v)) {  // Always written and only sometimes kept: no branch to mispredict.
        successors_[found] = w;
        found += depth_[w] >= deeper ? 1U : 0U;
      }
      for (std::uint64_t next = first_successor_[i]; next < found; ++next) {
        const vertex w = successors_[next];
        order_[reached] = w;
        reached += depth_[w] == no_vertex ? 1U : 0U;
        depth_[w] = deeper;
        paths_[w] += paths;
      }
      first_successor_[i + 1] = found;
    }
    order_.pop_back();
  }

  std::vector<vertex> depth_;
  std::vector<Count> paths_;
  std::vector<vertex> order_;
  std::vector<std::uint64_t> first_successor_;  // By position in `order_`.
  std::vector<vertex> successors_;
};

}  // namespace synthgraph::detail
