#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/classic/detail/expected_edges.hpp"
#include "synthgraph/models/classic/rmat.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/random/detail/permutation.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph {

/// Defines a `kronecker` graph.
struct kronecker_parameters {
  /// A k by k matrix, by rows. There are k^levels vertices.
  std::vector<double> initiator{0.9, 0.5, 0.5, 0.1};
  /// The power to which the initiator is raised.
  std::uint64_t levels = 0;
};

namespace detail {

/// The entries of a Kronecker power off its diagonal, in classes.
class kronecker_entries {
 public:
  template <compiled_on_use = void>
  kronecker_entries(std::span<const double> initiator, vertex base,
                    std::uint64_t levels) {
    std::vector<weight_class> diagonal{{1, 1}};
    for (std::uint64_t level = 0; level < levels; ++level) {
      std::vector<weight_class> next_diagonal;
      std::vector<weight_class> next_others;
      for (std::size_t cell = 0; cell < initiator.size(); ++cell) {
        const bool on_diagonal = cell / base == cell % base;
        append_times(others_, initiator[cell], next_others);
        append_times(diagonal, initiator[cell],
                     on_diagonal ? next_diagonal : next_others);
      }
      diagonal = merged(std::move(next_diagonal));
      others_ = merged(std::move(next_others));
    }
  }

  [[nodiscard]] expectation expected(double scale) const {
    expectation sum;
    for (const auto [count, weight] : others_) sum.add_pairs(count, weight, scale);
    return sum;
  }

 private:
  template <compiled_on_use = void>
  static void append_times(const std::vector<weight_class>& from, double factor,
                           std::vector<weight_class>& to) {
    for (const auto [count, weight] : from)
      if (weight * factor > 0) to.push_back({count, weight * factor});
  }

  template <compiled_on_use = void>
  static std::vector<weight_class> merged(std::vector<weight_class> all) {
    std::ranges::sort(all, {},
                      [](const weight_class& c) { return std::pair{c.weight, c.count}; });
    std::vector<weight_class> classes;
    for (const weight_class& next : all) add_to_classes(classes, next);
    return classes;
  }

  std::vector<weight_class> others_;
};

}  // namespace detail

/// Leskovec and colleagues' stochastic Kronecker graph, simple and directed. Each pair is
/// an edge independently with probability 1 - exp(-P), where P is its entry in the
/// initiator's Kronecker power: about P itself, unless that is large.
class kronecker {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  template <compiled_on_use = void>
  explicit kronecker(const kronecker_parameters& p)
      : levels_(p.levels),
        base_(static_cast<vertex>(std::lround(std::sqrt(p.initiator.size())))) {
    detail::require(base_ >= 2 && std::size_t{base_} * base_ == p.initiator.size(),
                    "the initiator has ", p.initiator.size(),
                    " entries, but must be a square matrix of at least 2 by 2");
    detail::require_weights(p.initiator, "initiator's entries");
    detail::require(std::pow(base_, p.levels) <= detail::no_vertex, "there would be ",
                    base_, "^", p.levels, " vertices, but 32-bit ids allow at most ",
                    detail::no_vertex);
    for (std::uint64_t level = 0; level < levels_; ++level) vertices_ *= base_;
    for (vertex digit = 0; digit < base_; ++digit) {
      detail::vertex_pool& row = rows_.emplace_back();
      for (vertex column = 0; column < base_; ++column)
        row.add(column, p.initiator[digit * base_ + column]);
      row.finish();
    }
    hits_ =
        std::pow(std::accumulate(p.initiator.begin(), p.initiator.end(), 0.0), p.levels);
    // Each hit is drawn, and so many would only repeat the pairs.
    constexpr double most_hits_for_a_pair = 10;
    detail::require(hits_ <= most_hits_for_a_pair * std::pow(vertices_, 2),
                    "the initiator gives ", hits_, " edges, far more than the pairs of ",
                    vertices_, " vertices");
    expected_ = detail::kronecker_entries{p.initiator, base_, levels_}.expected(1).edges;
  }

  /// The mean number of edges over all seeds.
  [[nodiscard]] double expected_edges() const { return expected_; }
  /// What is known before the first edge.
  [[nodiscard]] graph_shape shape() const {
    return {.vertices = vertices_, .directed = true, .repeats = false};
  }
  /// The independent blocks, whose number depends only on the parameters.
  [[nodiscard]] std::uint64_t block_count() const {
    const auto full_blocks =
        static_cast<std::uint64_t>(hits_ / detail::most_edges_in_a_block);
    return std::min(vertices_, detail::least_block_count + full_blocks);
  }

  /// Appends the edges of one block below `block_count()`. Threads may call it at once.
  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge>& edges) const {
    auto engine = streams.stream(block);
    detail::row_builder builder{engine, edges};
    const detail::permutation row_at{
        vertices_, default_engine{}};  // Spreads the heavy rows over the blocks.
    std::vector<vertex> digits(levels_);
    for (auto [place, last] = shard{block, block_count()}.range(vertices_); place < last;
         ++place) {
      const auto u = static_cast<vertex>(row_at(place));
      double rate = 1;
      for (vertex rest = u, level = static_cast<vertex>(levels_); level-- > 0;
           rest /= base_) {
        digits[level] = rest % base_;
        rate *= rows_[digits[level]].total;
      }
      builder.scatter(rate, [&] {
        return std::accumulate(
            digits.begin(), digits.end(), vertex{0},
            [&](vertex v, vertex digit) { return v * base_ + rows_[digit](engine); });
      });
      builder.finish_row(u, direction::directed);
    }
  }

 private:
  std::uint64_t levels_;
  vertex base_;
  std::uint64_t vertices_ = 1;
  double hits_ = 0;
  double expected_ = 0;
  std::vector<detail::vertex_pool> rows_;
};

/// The initiator of `fit_rmat`, scaled so that the graph's edge count is expected.
template <graph_like Graph>
kronecker_parameters fit_kronecker(const Graph& g) {
  auto [levels, edges, quadrants] = fit_rmat(g);
  const detail::kronecker_entries entries{quadrants, 2, levels};
  const double hits = detail::scale_for_edges(
      static_cast<double>(edges), [&](double scale) { return entries.expected(scale); });
  for (double& entry : quadrants)
    entry *= std::pow(hits, 1 / static_cast<double>(levels));
  return {{quadrants.begin(), quadrants.end()}, levels};
}

/// Lets `generate` take the parameters in place of the model.
template <compiled_on_use = void>
kronecker model_of(const kronecker_parameters& p) {
  return kronecker{p};
}

namespace detail {

template <>
struct fitter<kronecker> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static kronecker fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                       const run_options& /*run*/) {
    return kronecker{fit_kronecker(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
