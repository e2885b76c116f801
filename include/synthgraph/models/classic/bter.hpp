#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/analysis/properties.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/classic/detail/target_pool.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/ground_truth.hpp"

namespace synthgraph {

/// Defines a `bter` graph.
struct bter_parameters {
  /// The degree that each vertex aims at. Half their sum is the expected number of edges.
  std::vector<double> degrees{};
  /// The wanted clustering for each degree from 0. The last value serves for all higher
  /// degrees.
  std::vector<double> clustering_by_degree{0};
};

/// Seshadhri, Kolda and Pinar's block two-level model. Vertices of degree about d form
/// random graphs of d + 1, with the cube root of the clustering as their density; the
/// degree that is left over goes to a Chung-Lu graph, whose rates are raised to make up
/// for its repeats.
class bter {
 public:
  /// Throws `parameter_error` if the degrees ask for more edges than there are pairs.
  template <compiled_on_use = void>
  explicit bter(const bter_parameters& p) {
    detail::require_weights(p.degrees, "degrees");
    detail::require(!p.clustering_by_degree.empty(),
                    "clustering_by_degree is empty, but needs at least 1 value");
    for (const double value : p.clustering_by_degree)
      detail::require_probability(value, "a clustering coefficient");
    expected_ = std::accumulate(p.degrees.begin(), p.degrees.end(), 0.0) / 2;
    const auto with_degree =
        std::ranges::count_if(p.degrees, [](double degree) { return degree > 0; });
    detail::require_enough_pairs(expected_, static_cast<double>(with_degree));
    form_blocks(p);
    rate_ = rate_for_edges();
    rows_ = {static_cast<vertex>(ranked_.size()),
             [&](vertex rank) { return p.degrees[ranked_[rank].id] / 2; }};
  }

  /// The mean number of edges over all seeds.
  [[nodiscard]] double expected_edges() const { return expected_; }
  /// What is known before the first edge.
  [[nodiscard]] graph_shape shape() const {
    return {.vertices = ranked_.size(), .repeats = false};
  }
  /// The independent blocks, whose number depends only on the parameters.
  [[nodiscard]] std::uint64_t block_count() const { return rows_.count(); }

  /// Appends the edges of one block below `block_count()`. Threads may call it at once.
  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge>& edges) const {
    auto engine = streams.stream(block);
    detail::row_builder builder{engine, edges};
    for (vertex rank = rows_.first(block); rank < rows_.first(block + 1); ++rank) {
      const ranked& own = ranked_[rank];
      if (own.density > 0)
        builder.variates().skip_through(
            rank + 1, own.block_end, detail::mean_gap(own.density),
            [&](std::uint64_t other) { builder.add(static_cast<vertex>(other)); });
      left_over_.hit(rate_ * left_over_.share_of(own.left_over), builder, engine);
      builder.finish_row(rank, direction::undirected);
    }
    for (edge& e : edges) e = {ranked_[e.source].id, ranked_[e.target].id};
  }

  /// The column "community": each vertex's dense block, from 0 by rising degree.
  template <stream_source Streams>
  void describe_vertices(const Streams& /*streams*/, const vertex_rows& take) const {
    column blocks{"community", column_type::integer, std::vector<double>(ranked_.size())};
    double block = 0;
    for (vertex rank = 0; rank < ranked_.size(); ++rank) {
      blocks.values[ranked_[rank].id] = block;
      if (rank + 1 == ranked_[rank].block_end) ++block;
    }
    take({{std::move(blocks)}});
  }

 private:
  struct ranked {
    vertex id;
    vertex block_end;
    float density;
    float left_over;
  };

  /// Each vertex keeps this share of its degree for the second level, so that every pair
  /// can be reached.
  static constexpr double least_left_over = 1e-3;

  template <compiled_on_use = void>
  void form_blocks(const bter_parameters& p) {
    const auto count = static_cast<vertex>(p.degrees.size());
    const std::vector<vertex> order =
        detail::sorted_indices(count, [&](vertex v) { return p.degrees[v]; });
    std::vector<detail::weighted_vertex> left_overs;
    left_overs.reserve(count);
    for (vertex first = 0, last = 0; first < count; first = last) {
      const auto degree = static_cast<std::uint64_t>(p.degrees[order[first]]);
      last = static_cast<vertex>(
          std::min<std::uint64_t>(first + 1 + (degree > 1 ? degree : 0), count));
      const double density = std::cbrt(p.clustering_by_degree[std::min<std::size_t>(
          degree, p.clustering_by_degree.size() - 1)]);
      for (vertex rank = first; rank < last; ++rank) {
        const double own = p.degrees[order[rank]];
        const double left_over =
            std::max(own - density * (last - first - 1), least_left_over * own);
        ranked_.push_back({order[rank], last, static_cast<float>(density),
                           static_cast<float>(left_over)});
        left_overs.push_back({rank, ranked_.back().left_over});
      }
    }
    left_over_ = detail::target_pool{std::move(left_overs)};
  }

  /// The second level adds only the pairs that the blocks have not made edges.
  template <compiled_on_use = void>
  [[nodiscard]] double rate_for_edges() const {
    double in_blocks = 0;
    std::vector<std::pair<double, detail::weight_profile>> blocks;
    std::vector<double> shares;
    for (vertex first = 0; first < ranked_.size(); first = ranked_[first].block_end) {
      const vertex last = ranked_[first].block_end;
      const double density = ranked_[first].density;
      if (last - first < 2 || density == 0) continue;
      in_blocks += density * detail::pairs_of(last - first);
      shares.clear();
      // Left-overs rise with the rank within a block.
      for (vertex rank = last; rank > first; --rank)
        shares.push_back(left_over_.share_of(ranked_[rank - 1].left_over));
      blocks.emplace_back(density, shares);
    }
    return detail::scale_for_edges(expected_, [&](double rate) {
      detail::expectation sum = left_over_.profile().within(rate);
      sum.edges += in_blocks;
      for (const auto& [density, profile] : blocks)
        sum.add(profile.within(rate), -density);
      return sum;
    });
  }

  std::vector<ranked> ranked_;
  detail::target_pool left_over_;
  double expected_ = 0;
  /// Two vertices are hit at this times their shares of the left-overs.
  double rate_ = 0;
  detail::row_blocks rows_;
};

/// Each vertex's degree, and the mean clustering of each degree.
template <graph_like Graph>
bter_parameters fit_bter(const Graph& g) {
  const detail::simple_graph simple{g};
  const std::vector<std::uint64_t> all = degrees(*simple);
  const std::vector<double> clustering = local_clustering(*simple);
  return {{all.begin(), all.end()},
          detail::mean_by_degree(*simple, detail::indices(simple->vertex_count()),
                                 [&](vertex v) { return clustering[v]; })};
}

/// Lets `generate` take the parameters in place of the model.
template <compiled_on_use = void>
bter model_of(const bter_parameters& p) {
  return bter{p};
}

namespace detail {

template <>
struct fitter<bter> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static bter fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                  const run_options& /*run*/) {
    return bter{fit_bter(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
