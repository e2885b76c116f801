#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "synthgraph/core/graph.hpp"

namespace synthgraph {

/// Defines a `hierarchical_poisson` graph.
struct poisson_parameters {
  /// N, below 2^32.
  std::uint64_t vertices = 0;
  /// M, which is exact.
  std::uint64_t edges = 0;
  /// d_max. No degree exceeds it, and one vertex reaches it if there are enough vertices
  /// and edges.
  std::optional<std::uint64_t> max_degree{};
  /// The truncation k: avoid degrees that a Poisson law finds rarer than degree 0.
  bool truncate = false;
  /// The paper's fast variant: a vertex keeps the weight that it starts with.
  bool fixed_weights = false;
  /// Beyond the paper: the mean clustering coefficient to aim at.
  std::optional<double> clustering{};
};

/// The three numbers of a graph, taken as simple and undirected.
template <graph_like Graph>
poisson_parameters fit_poisson(const Graph& g) {
  const detail::simple_graph simple{g};
  vertex largest = 0;
  for (vertex v = 0; v < simple->vertex_count(); ++v)
    largest = std::max(largest, simple->degree(v));
  return {.vertices = simple->vertex_count(),
          .edges = simple->edge_count(),
          .max_degree = largest};
}

namespace detail {

/// The largest degree that any vertex can have.
inline vertex degree_cap(const poisson_parameters& p) {
  const std::uint64_t others = std::max<std::uint64_t>(p.vertices, 1) - 1;
  return static_cast<vertex>(std::min({p.max_degree.value_or(others), others, p.edges}));
}

/// These bounds are also sufficient: every request that passes has a graph.
template <compiled_on_use = void>
void validate(const poisson_parameters& p) {
  require_ids_fit<vertex>(p.vertices);
  require(p.clustering.value_or(0) >= 0 && p.clustering.value_or(0) <= 1,
          "clustering is ", p.clustering.value_or(0), ", but must be from 0 to 1");
  const std::uint64_t pairs =
      p.vertices * (std::max<std::uint64_t>(p.vertices, 1) - 1) / 2;
  require(p.edges <= pairs, "edges is ", p.edges, ", but a simple graph on ", p.vertices,
          " vertices has at most vertices * (vertices - 1) / 2 = ", pairs);
  const std::uint64_t room = p.vertices * degree_cap(p) / 2;
  require(p.edges <= room, "edges is ", p.edges, ", but ", p.vertices,
          " vertices with max_degree ", p.max_degree.value_or(0),
          " allow at most vertices * max_degree / 2 = ", room);
}

}  // namespace detail
}  // namespace synthgraph
