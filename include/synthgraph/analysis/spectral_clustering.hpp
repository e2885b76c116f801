#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/detail/eigenpairs.hpp"
#include "synthgraph/analysis/detail/k_means.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"

// Clustering methods that need Spectra: link `synthgraph::spectral`. A disconnected graph
// is split into its components. Eigenvectors depend on rounding, so unlike the other
// methods these may differ between compilers.
namespace synthgraph {
namespace detail {

/// Only the order of an eigenvector's entries matters, so a residual of about 1e-4 is
/// close enough.
inline constexpr double cut_tolerance = 3e-5;

inline scaled_adjacency normalised_adjacency(const graph& g) {
  scaled_adjacency a{&g, Eigen::VectorXd(g.vertex_count())};
  for (vertex v = 0; v < g.vertex_count(); ++v) a.scale[v] = 1 / std::sqrt(g.degree(v));
  return a;
}

/// The order of a breadth-first search, which stands in for the Fiedler vector where that
/// does not converge.
inline std::vector<vertex> search_order(const graph& g, vertex start) {
  std::vector<vertex> order{start};
  std::vector<bool> seen(g.vertex_count());
  seen[start] = true;
  for (std::size_t next = 0; next < order.size(); ++next)
    for (const vertex w : g.neighbours(order[next]))
      if (!seen[w]) {
        order.push_back(w);
        seen[w] = true;
      }
  return order;
}

/// The prefix of least conductance. Each side keeps a twentieth of the vertices, which
/// bounds the recursion.
inline std::vector<vertex> sweep_cut(const graph& g, const std::vector<vertex>& order) {
  std::vector<vertex> side(order.size(), 1);
  const auto total = static_cast<double>(2 * g.edge_count());
  double cut = 0;
  double volume = 0;
  double least = total;
  std::size_t best = 1;
  for (std::size_t size = 1; size < order.size(); ++size) {
    const vertex v = order[size - 1];
    side[v] = 0;
    volume += g.degree(v);
    for (const vertex w : g.neighbours(v)) cut += side[w] == 1 ? 1 : -1;
    const double conductance = cut / std::min(volume, total - volume);
    constexpr std::size_t most_lopsided = 20;
    const std::size_t smaller_side = std::min(size, order.size() - size);
    if (most_lopsided * smaller_side < order.size() || conductance >= least) continue;
    least = conductance;
    best = size;
  }
  for (std::size_t i = best; i < order.size(); ++i) side[order[i]] = 1;
  return side;
}

inline std::vector<vertex> bipartition(const graph& g) {
  if (components parts = connected_components(g);
      parts.sizes.size() != 1 || g.vertex_count() < 2)
    return std::move(parts.of_vertex);
  const scaled_adjacency a = normalised_adjacency(g);
  const std::optional<eigenpairs> top = top_eigenpairs(a, 2, true, cut_tolerance);
  if (!top) return sweep_cut(g, search_order(g, search_order(g, 0).back()));
  return sweep_cut(g, sorted_indices(g.vertex_count(), [&](vertex v) {
                     return top->vectors(v, 1) * a.scale[v];
                   }));
}

}  // namespace detail

/// Two clusters: the cut of least conductance along the Fiedler vector.
struct spectral_bipartition {
  /// The cluster of each vertex, as `clustering_method` asks.
  template <std::uniform_random_bit_generator Engine>
  std::vector<vertex> operator()(const graph& g, Engine& /*engine*/) const {
    return detail::bipartition(g);
  }
};

/// Ng, Jordan and Weiss's method, with k = sqrt(N / 2) clusters as in the CNRG paper, but
/// no more than `most`.
struct spectral_k_means {
  /// The most clusters. Each costs an eigenvector.
  vertex most = 32;

  /// The cluster of each vertex, as `clustering_method` asks.
  template <std::uniform_random_bit_generator Engine>
  std::vector<vertex> operator()(const graph& g, Engine& engine) const {
    const vertex k = std::min(static_cast<vertex>(std::sqrt(g.vertex_count() / 2)), most);
    if (k < 2 || connected_components(g).sizes.size() > 1) return detail::bipartition(g);
    const std::optional<detail::eigenpairs> top = detail::top_eigenpairs(
        detail::normalised_adjacency(g), k, true, detail::cut_tolerance);
    if (!top) return detail::bipartition(g);
    Eigen::MatrixXd points = top->vectors.transpose();
    for (Eigen::Index v = 0; v < points.cols(); ++v) points.col(v).normalize();
    return detail::k_means({points.data(), static_cast<std::size_t>(points.size())}, k, k,
                           engine)
        .cluster_of;
  }
};

}  // namespace synthgraph
