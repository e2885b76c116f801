#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/properties.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

namespace synthgraph {

struct bter_parameters {
  /// The expected degree of each vertex.
  std::vector<double> degrees{};
  /// The wanted clustering for each degree from 0. The last value serves for all higher degrees.
  std::vector<double> clustering_by_degree{0};
};

/// Seshadhri, Kolda and Pinar's block two-level model. Vertices of degree about d form random graphs of d +
/// 1, with the cube root of the clustering as their density; the degree that is left over goes to a Chung-Lu
/// graph.
class bter {
 public:
  explicit bter(const bter_parameters& p) {
    detail::require_weights(p.degrees, "degrees");
    detail::require(!p.clustering_by_degree.empty(),
                    "clustering_by_degree is empty, but needs at least 1 value");
    for (const double value : p.clustering_by_degree)
      detail::require_probability(value, "a clustering coefficient");
    const auto count = static_cast<vertex>(p.degrees.size());
    const std::vector<vertex> order = detail::sorted_indices(count, [&](vertex v) { return p.degrees[v]; });
    for (vertex first = 0, last = 0; first < count; first = last) {
      const auto degree = static_cast<std::uint64_t>(p.degrees[order[first]]);
      last = static_cast<vertex>(std::min<std::uint64_t>(first + 1 + (degree > 1 ? degree : 0), count));
      const double density =
          std::cbrt(p.clustering_by_degree[std::min<std::size_t>(degree, p.clustering_by_degree.size() - 1)]);
      for (vertex rank = first; rank < last; ++rank) {
        ranked_.push_back({order[rank], last, static_cast<float>(density),
                           static_cast<float>(p.degrees[order[rank]] - density * (last - first - 1))});
        left_over_.add(rank, ranked_.back().left_over);
      }
    }
    left_over_.finish();
    rows_ = {count, [&](vertex rank) { return p.degrees[order[rank]] / 2; }};
  }

  [[nodiscard]] double expected_edges() const { return rows_.expected_edges(); }
  [[nodiscard]] graph_shape shape() const { return {.vertices = ranked_.size()}; }
  [[nodiscard]] std::uint64_t block_count() const { return rows_.count(); }

  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams, std::vector<edge>& edges) const {
    auto engine = streams.stream(block);
    detail::row_builder builder{engine, edges};
    for (vertex rank = rows_.first(block); rank < rows_.first(block + 1); ++rank) {
      const ranked& own = ranked_[rank];
      if (own.density > 0)
        builder.variates().skip_through(
            rank + 1, own.block_end, detail::mean_gap(own.density),
            [&](std::uint64_t other) { builder.add(static_cast<vertex>(other)); });
      builder.scatter(own.left_over, [&] { return left_over_(engine); });
      builder.finish_row(rank, direction::undirected);
    }
    for (edge& e : edges) e = {ranked_[e.source].id, ranked_[e.target].id};
  }

 private:
  struct ranked {
    vertex id;
    vertex block_end;
    float density;
    float left_over;
  };
  std::vector<ranked> ranked_;
  detail::vertex_pool left_over_;
  detail::row_blocks rows_;
};

template <graph_like Graph>
bter_parameters fit_bter(const Graph& g) {
  const detail::simple_graph simple{g};
  const std::vector<std::uint64_t> all = degrees(*simple);
  const std::vector<double> clustering = local_clustering(*simple);
  return {{all.begin(), all.end()},
          detail::mean_by_degree(*simple, detail::indices(simple->vertex_count()),
                                 [&](vertex v) { return clustering[v]; })};
}

}  // namespace synthgraph
