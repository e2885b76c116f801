#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/random/detail/permutation.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

namespace synthgraph {

/// Defines an `rmat` graph.
struct rmat_parameters {
  /// There are 2^levels vertices.
  std::uint64_t levels = 0;
  /// Exact, with loops and repeats.
  std::uint64_t edges = 0;
  /// The chances of the four quadrants, by rows; Graph500's by default.
  std::array<double, 4> quadrants{0.57, 0.19, 0.19, 0.05};
};

/// How an `rmat` graph is numbered.
struct rmat_options {
  /// Permute the ids, as Graph500 does. Otherwise the ids with the fewest ones have the
  /// most edges.
  bool shuffled = false;
};

/// Chakrabarti, Zhan and Faloutsos's R-MAT: each edge falls into a quadrant of the
/// matrix, again and again. It is directed, and as in Graph500 has exactly `edges` edges,
/// loops and repeats among them.
class rmat {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  template <compiled_on_use = void>
  explicit rmat(const rmat_parameters& p, const rmat_options& options = {})
      : parameters_(p), options_(options) {
    detail::require(p.levels <= 31, "levels is ", p.levels, ", but must be at most 31");
    double sum = 0;
    for (const double chance : p.quadrants) {
      detail::require_probability(chance, "a quadrant's chance");
      sum += chance;
    }
    // As when thirds are typed with six decimals.
    constexpr double rounding = 1e-6;
    detail::require(std::abs(sum - 1) < rounding, "the quadrants' chances sum to ", sum,
                    ", but must sum to 1");
    std::vector<double> cells(std::size_t{1} << 2 * stride, 1);
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
      for (unsigned bit = 0; bit < stride; ++bit)
        cells[cell] *=
            p.quadrants[2 * (cell >> (stride + bit) & 1U) + (cell >> bit & 1U)];
    cells_ = detail::alias_table{cells};
  }

  /// Always the exact number.
  [[nodiscard]] double expected_edges() const {
    return static_cast<double>(parameters_.edges);
  }
  /// What is known before the first edge.
  [[nodiscard]] graph_shape shape() const {
    return {.vertices = std::uint64_t{1} << parameters_.levels,
            .directed = true,
            .edges = parameters_.edges,
            .repeats = true};
  }
  /// The independent blocks, whose number depends only on the parameters.
  [[nodiscard]] std::uint64_t block_count() const {
    // A block needs no set-up here, so it may be small.
    constexpr std::uint64_t least_edges = 16;
    const std::uint64_t even_share = parameters_.edges / detail::usual_block_count;
    return detail::blocks_of(
        parameters_.edges,
        std::clamp(even_share, least_edges, detail::most_edges_in_a_block));
  }

  /// Appends the edges of one block below `block_count()`. Threads may call it at once.
  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge>& edges) const {
    auto engine = streams.stream(block);
    const auto [first, last] = shard{block, block_count()}.range(parameters_.edges);
    const vertex mask = (vertex{1} << parameters_.levels) - 1;
    edges.resize(last - first);
    for (edge& e : edges) {
      for (std::uint64_t done = 0; done < parameters_.levels; done += stride) {
        const vertex cell = cells_(engine);
        e = {(e.source << stride | cell >> stride) & mask,
             (e.target << stride | (cell & ((1U << stride) - 1))) & mask};
      }
    }
    if (!options_.shuffled) return;
    const detail::permutation new_id{std::uint64_t{mask} + 1,
                                     streams.family(0).stream(0)};
    for (edge& e : edges)
      e = {static_cast<vertex>(new_id(e.source)), static_cast<vertex>(new_id(e.target))};
  }

 private:
  static constexpr unsigned stride = 5;  // The levels that one draw decides.

  rmat_parameters parameters_;
  rmat_options options_;
  detail::alias_table cells_;
};

/// Matches the edge count and the second moment of the degrees, with rows and columns
/// chosen independently.
template <graph_like Graph>
rmat_parameters fit_rmat(const Graph& g) {
  const std::vector<std::uint64_t> all = degrees(g);
  const auto levels = static_cast<std::uint64_t>(
      std::bit_width(std::max<std::size_t>(all.size(), 2) - 1));
  double ends = 0;
  double wedges = 0;
  for (const std::uint64_t degree : all) {
    ends += static_cast<double>(degree);
    wedges += static_cast<double>(degree * (degree - 1));
  }
  const double same_half = std::pow(wedges / std::max(ends * ends, 1.0),
                                    1 / static_cast<double>(levels));  // q^2 + (1 - q)^2
  const double q = (1 + std::sqrt(std::max(2 * same_half - 1, 0.0))) / 2;
  return {levels,
          static_cast<std::uint64_t>(ends / 2),
          {q * q, q * (1 - q), q * (1 - q), (1 - q) * (1 - q)}};
}

/// Lets `generate` take the parameters in place of the model.
template <compiled_on_use = void>
rmat model_of(const rmat_parameters& p) {
  return rmat{p};
}

namespace detail {

template <>
struct fitter<rmat> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static rmat fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                  const run_options& /*run*/) {
    return rmat{fit_rmat(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
