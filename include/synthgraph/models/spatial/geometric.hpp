#pragma once

#include <cmath>
#include <cstdint>
#include <utility>

#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/core/detail/bisect.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/ground_truth.hpp"
#include "synthgraph/models/spatial/detail/distance_laws.hpp"
#include "synthgraph/models/spatial/detail/near_pairs.hpp"
#include "synthgraph/random/detail/distinct.hpp"

namespace synthgraph {

/// Defines a `geometric` graph.
struct geometric_parameters {
  /// The number of vertices, below 2^32.
  std::uint64_t vertices = 0;
  /// The expected number of edges, at most that of the pairs.
  std::uint64_t edges = 0;
  /// 2 or 3.
  std::uint64_t dimensions = 2;
};

/// Independent uniform points in the unit square or cube, of which any two within a
/// radius are linked. It takes linear time, and holds only the points of a few blocks.
class geometric {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit geometric(const geometric_parameters& p) : parameters_(p) {
    detail::require(p.dimensions == 2 || p.dimensions == 3, "dimensions is ",
                    p.dimensions, ", but must be 2 or 3");
    const double density = detail::density_of(p.vertices, p.edges);
    if (density == 0) return;
    const auto chance = in_cube() ? detail::chance_in_cube : detail::chance_in_square;
    const auto is_enough = [&](double r) { return density < 1 && chance(r) >= density; };
    // Even the radius for one edge among 2^32 vertices then has six digits.
    constexpr int halvings = 56;
    const double diagonal = std::sqrt(static_cast<double>(p.dimensions));
    radius_ = detail::bisect({0, diagonal}, halvings, is_enough).high;
  }

  /// The distance at which the edges are expected, allowing for the borders.
  [[nodiscard]] double radius() const { return radius_; }
  /// The mean number of edges over all seeds.
  [[nodiscard]] double expected_edges() const {
    return static_cast<double>(parameters_.edges);
  }

  /// Draws how many points each part of the space has.
  template <stream_source Streams>
  [[nodiscard]] detail::near_pairs prepare(const Streams& streams) const {
    return {cloud(streams), radius_, parameters_.edges};
  }

  /// The columns "x", "y" and in the cube "z".
  template <stream_source Streams>
  void describe_vertices(const Streams& streams, const vertex_rows& take) const {
    const detail::pencil_cloud all = cloud(streams);
    for (std::uint64_t number = 0; number < all.pencil_count(); ++number) {
      table rows{{{"x"}, {"y"}, {"z"}}};
      for (const auto& [x, y, z] : all.draw(number, streams).points) {
        rows.columns[0].values.push_back(x);
        rows.columns[1].values.push_back(y);
        rows.columns[2].values.push_back(z);
      }
      rows.columns.resize(parameters_.dimensions);
      take(std::move(rows));
    }
  }

 private:
  [[nodiscard]] bool in_cube() const { return parameters_.dimensions == 3; }

  template <stream_source Streams>
  [[nodiscard]] detail::pencil_cloud cloud(const Streams& streams) const {
    return {parameters_.vertices, in_cube(), radius_, streams};
  }

  geometric_parameters parameters_;
  double radius_ = 0;
};

/// The graph's counts, and the dimensions whose clustering is nearer to its own.
template <graph_like Graph>
geometric_parameters fit_geometric(const Graph& g, const run_options& run = {}) {
  // Away from the borders: 1 - 3 sqrt(3) / (4 pi), and 15 / 32.
  constexpr double in_square = 0.5865;
  constexpr double in_cube = 0.46875;
  const detail::simple_graph simple{g};
  const bool is_flat = mean_clustering(*simple, run) > (in_square + in_cube) / 2;
  return {simple->vertex_count(), simple->edge_count(), is_flat ? 2U : 3U};
}

/// Lets `generate` take the parameters in place of the model.
inline geometric model_of(const geometric_parameters& p) { return geometric{p}; }

namespace detail {

template <>
struct fitter<geometric> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static geometric fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                       const run_options& run) {
    return geometric{fit_geometric(real, run)};
  }
};

}  // namespace detail

}  // namespace synthgraph
