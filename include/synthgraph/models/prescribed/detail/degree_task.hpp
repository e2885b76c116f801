#pragma once

#include <algorithm>
#include <cstdint>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/rewiring/even_shuffle.hpp"

namespace synthgraph::detail {

/// Degrees of any kind of graph, on the vertices that `even_walk` holds for it.
struct degree_task {
  edge_kind kind = edge_kind::undirected;
  std::vector<vertex> degrees{};
  /// The vertices below this are the sources: all of them, if there are no sides.
  vertex sources = 0;

  [[nodiscard]] vertex vertices() const { return static_cast<vertex>(degrees.size()); }

  /// How many vertices it may be linked to.
  [[nodiscard]] vertex partners_of(vertex v) const {
    if (kind != edge_kind::bipartite) return sources - 1;
    return v < sources ? vertices() - sources : sources;
  }

  /// Whether more than half of the pairs are edges.
  [[nodiscard]] bool is_dense() const {
    double surplus = 0;
    for (vertex v = 0; v < vertices(); ++v) surplus += 2.0 * degrees[v] - partners_of(v);
    return surplus > 0;
  }

  /// The degrees of the pairs that are no edges.
  [[nodiscard]] degree_task complement() const {
    degree_task other = *this;
    for (vertex v = 0; v < vertices(); ++v)
      other.degrees[v] = partners_of(v) - degrees[v];
    return other;
  }

  template <compiled_on_use = void>
  [[nodiscard]] std::vector<edge> pairs_other_than(std::vector<edge> edges) const {
    for (vertex v = 0; kind == edge_kind::directed && v < sources; ++v)
      edges.push_back({v, sources + v});  // A loop.
    const graph taken{vertices(), std::move(edges)};
    std::vector<edge> others;
    for (vertex u = 0; u < sources; ++u)
      for (vertex v = kind == edge_kind::undirected ? u + 1 : sources; v < vertices();
           ++v)
        if (!taken.has_edge(u, v)) others.push_back({u, v});
    return others;
  }
};

/// Some graph with these degrees, which must have one. Each source in turn takes the
/// targets that lack the most edges (Havel and Hakimi). In a directed graph, ties go to
/// those that still have the most arcs to send (Kleitman and Wang).
template <compiled_on_use = void>
std::vector<edge> any_graph_for(const degree_task& task, const run_options& run) {
  std::vector<vertex> lacking = task.degrees;
  const bool directed = task.kind == edge_kind::directed;
  using claim = std::tuple<vertex, vertex, vertex>;
  const auto claim_of = [&](vertex v) {
    return claim{lacking[v], directed ? lacking[v - task.sources] : 0, v};
  };
  std::priority_queue<claim> claims;
  const auto renew = [&](vertex v) {
    if (lacking[v] > 0) claims.push(claim_of(v));
  };
  const vertex first_target = task.kind == edge_kind::undirected ? 0 : task.sources;
  for (vertex v = first_target; v < task.vertices(); ++v) renew(v);
  std::vector<edge> edges;
  for (vertex u = 0; u < task.sources; ++u) {
    checkpoint_at_times(run, {"placing edges", u, task.sources});
    // This also outdates the vertex's own claim, so it cannot take itself.
    const vertex degree = std::exchange(lacking[u], 0);
    if (degree == 0) continue;
    const std::size_t first = edges.size();
    for (; edges.size() < first + degree; claims.pop()) {
      const vertex v = std::get<2>(claims.top());
      if (claims.top() == claim_of(v)) edges.push_back({u, v});
    }
    for (std::size_t i = first; i < edges.size(); ++i) {
      --lacking[edges[i].target];
      renew(edges[i].target);
    }
    if (directed) renew(task.sources + u);
  }
  return edges;
}

}  // namespace synthgraph::detail
