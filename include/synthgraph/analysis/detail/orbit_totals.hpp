#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/analysis/orbits.hpp"

namespace synthgraph::detail {

/// What a collection's descriptors need of a graph.
struct orbit_totals {
  /// Each orbit's count, summed over the vertices.
  std::vector<double> sums;
  /// Through each vertex.
  std::vector<std::uint64_t> triangles;
};

/// A graph of at most 64 vertices, each with its neighbours in one word. Most graphs of a
/// collection are so small, and `orbit_counts` would mostly be setting up.
class word_graph {
 public:
  static constexpr vertex most_vertices = 64;

  explicit word_graph(const graph& g) : rows_(g.vertex_count()) {
    for (vertex u = 0; u < g.vertex_count(); ++u)
      for (const vertex v : g.neighbours(u)) rows_[u] |= std::uint64_t{1} << v;
  }

  /// Each graphlet is counted whole, induced or not, and gives each of its orbits as many
  /// vertices as it has there.
  template <compiled_on_use = void>
  [[nodiscard]] orbit_totals totals(const graph& g) const {
    orbit_totals found{{}, std::vector<std::uint64_t>(rows_.size())};
    std::uint64_t paths = 0;
    std::uint64_t diamonds = 0;
    std::uint64_t sixfold_cliques = 0;
    g.for_each_edge([&](vertex u, vertex v) {
      const std::uint64_t common = rows_[u] & rows_[v];
      const std::uint64_t shared = count(common);
      found.triangles[u] += shared;
      found.triangles[v] += shared;
      paths += std::uint64_t{g.degree(u) - 1} * (g.degree(v) - 1) - shared;
      diamonds += pairs_of(shared);
      sixfold_cliques += edges_among(common);
    });
    std::uint64_t wedges = 0;
    std::uint64_t corners = 0;
    std::uint64_t stars = 0;
    std::uint64_t tailed = 0;
    for (vertex v = 0; v < rows_.size(); ++v) {
      const std::uint64_t degree = g.degree(v);
      found.triangles[v] /= 2;
      wedges += pairs_of(degree);
      corners += found.triangles[v];
      stars += pairs_of(degree) * (degree - 2) / 3;
      tailed += found.triangles[v] * (degree - 2);
    }
    orbit_vector sums{2 * g.edge_count(),
                      2 * wedges,
                      wedges,
                      corners,
                      2 * paths,
                      2 * paths,
                      3 * stars,
                      stars,
                      4 * cycles(),
                      tailed,
                      2 * tailed,
                      tailed,
                      2 * diamonds,
                      2 * diamonds,
                      4 * (sixfold_cliques / 6)};
    keep_induced(sums);
    for (const std::uint64_t sum : sums) found.sums.push_back(static_cast<double>(sum));
    return found;
  }

 private:
  static std::uint64_t count(std::uint64_t set) {
    return static_cast<std::uint64_t>(std::popcount(set));
  }
  static std::uint64_t pairs_of(std::uint64_t things) {
    return things * (things - 1) / 2;
  }

  [[nodiscard]] std::uint64_t edges_among(std::uint64_t set) const {
    std::uint64_t edges = 0;
    for (; set != 0; set &= set - 1)
      edges += count(rows_[static_cast<std::size_t>(std::countr_zero(set))] & set);
    return edges;
  }

  /// Of four vertices. Each has two pairs of opposite corners.
  [[nodiscard]] std::uint64_t cycles() const {
    std::uint64_t twice = 0;
    for (std::size_t u = 0; u < rows_.size(); ++u) {
      for (std::size_t v = 0; v < u; ++v) {
        const std::uint64_t common = rows_[u] & rows_[v];
        const bool has_two = (common & (common - 1)) != 0;
        if (has_two) twice += pairs_of(count(common));
      }
    }
    return twice / 2;
  }

  std::vector<std::uint64_t> rows_;
};

template <compiled_on_use = void>
orbit_totals total_orbits(const graph& g, const run_options& run) {
  constexpr std::size_t triangle_orbit = 3;
  if (g.vertex_count() <= word_graph::most_vertices) return word_graph{g}.totals(g);
  orbit_totals found{std::vector<double>(std::tuple_size_v<orbit_vector>), {}};
  for (const orbit_vector& counts : count_orbits(g, run)) {
    found.triangles.push_back(counts[triangle_orbit]);
    for (std::size_t orbit = 0; orbit < counts.size(); ++orbit)
      found.sums[orbit] += static_cast<double>(counts[orbit]);
  }
  return found;
}

inline std::vector<double> means_of(orbit_totals totals) {
  const double vertices = std::max(static_cast<double>(totals.triangles.size()), 1.0);
  for (double& sum : totals.sums) sum /= vertices;
  return std::move(totals.sums);
}

}  // namespace synthgraph::detail
