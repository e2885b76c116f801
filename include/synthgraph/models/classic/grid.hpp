#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/core/generator.hpp"

namespace synthgraph {

/// Defines a `grid`, with fewer than 2^32 vertices.
struct grid_parameters {
  /// At least 1, or 3 in a torus.
  std::uint64_t rows = 0;
  /// At least 1, or 3 in a torus.
  std::uint64_t columns = 0;
  /// Joins opposite borders, which makes a torus.
  bool periodic = false;
};

/// A square lattice, numbered by rows. Nothing in it is random.
class grid {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit grid(const grid_parameters& p) : parameters_(p) {
    const std::uint64_t least = p.periodic ? 3 : 1;
    detail::require(
        std::min(p.rows, p.columns) >= least && p.rows <= detail::no_vertex / p.columns,
        "the grid is ", p.rows, " by ", p.columns, ", but each side must be at least ",
        least, " and their product below 2^32");
  }

  /// What is known before the first edge.
  [[nodiscard]] graph_shape shape() const {
    const auto [rows, columns, periodic] = parameters_;
    return {.vertices = rows * columns,
            .edges = 2 * rows * columns - (periodic ? 0 : rows + columns),
            .repeats = false};
  }
  /// The independent blocks, whose number depends only on the parameters.
  [[nodiscard]] std::uint64_t block_count() const {
    const std::uint64_t vertices = shape().vertices;
    return std::min(vertices, detail::least_block_count +
                                  2 * vertices / detail::most_edges_in_a_block);
  }

  /// Appends the edges of one block below `block_count()`. Threads may call it at once.
  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& /*streams*/,
                      std::vector<edge>& edges) const {
    const auto columns = static_cast<vertex>(parameters_.columns);
    const auto count = static_cast<vertex>(shape().vertices);
    const auto [first, last] = shard{block, block_count()}.range(count);
    for (auto v = static_cast<vertex>(first); v < last; ++v) {
      const bool right_border = v % columns + 1 == columns;
      const bool bottom = v >= count - columns;
      if (!right_border || parameters_.periodic)
        edges.push_back({v, right_border ? v + 1 - columns : v + 1});
      if (!bottom || parameters_.periodic)
        edges.push_back({v, bottom ? v % columns : v + columns});
    }
  }

 private:
  grid_parameters parameters_;
};

/// Lets `generate` take the parameters in place of the model.
inline grid model_of(const grid_parameters& p) { return grid{p}; }

}  // namespace synthgraph
