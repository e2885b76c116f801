#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/detail/search_depths.hpp"
#include "synthgraph/core/detail/bisect.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/spatial/delaunay.hpp"

namespace synthgraph {
namespace detail {

/// The same shape with another number of vertices, and the same mean degree. But an even
/// mesh lacks its edges along the border, which shrinks more slowly than its area.
inline delaunay_parameters resized(delaunay_parameters p, std::uint64_t vertices) {
  const double factor = static_cast<double>(vertices) /
                        static_cast<double>(std::max<std::uint64_t>(p.vertices, 1));
  if (p.edges) {
    const auto most = static_cast<double>(most_planar_edges(vertices));
    const auto lacking = static_cast<double>(most_planar_edges(p.vertices) - *p.edges);
    const double edges = p.jitter && factor < 1 ? most - lacking * std::sqrt(factor)
                                                : static_cast<double>(*p.edges) * factor;
    p.edges = static_cast<std::uint64_t>(std::round(std::clamp(edges, 0.0, most)));
  }
  p.vertices = vertices;
  return p;
}

/// The share of the vertices that have six neighbours.
template <compiled_on_use = void>
double share_of_hexagons(const graph& g) {
  double count = 0;
  for (vertex v = 0; v < g.vertex_count(); ++v) count += g.degree(v) == 6 ? 1 : 0;
  return count / g.vertex_count();
}

template <compiled_on_use = void>
double mean_distance_in(const graph& g, const run_options& run) {
  return sample_search_depths(largest_component(g).graph, run).mean_distance;
}

template <compiled_on_use = void>
delaunay_parameters fit_mesh(const graph& real, const run_options& run) {
  // Large enough that the border does not dominate, and a trial takes milliseconds.
  constexpr std::uint64_t most_in_a_trial = 12'000;
  // Smaller graphs are mostly border.
  constexpr vertex least_to_shape = 100;
  // Among uniform points 30% have six neighbours.
  constexpr double hexagons_if_even = 0.35;
  // Each halves a range. The noise of one trial is then the larger error.
  constexpr int steps = 6;
  const std::uint64_t most_edges = most_planar_edges(real.vertex_count());
  delaunay_parameters fitted{real.vertex_count(),
                             std::min(real.edge_count(), most_edges)};
  if (real.edge_count() > most_edges || real.vertex_count() < least_to_shape)
    return fitted;
  const double hexagons = share_of_hexagons(real);
  if (hexagons > hexagons_if_even) fitted.jitter = 0;
  delaunay_parameters trial = resized(fitted, std::min(fitted.vertices, most_in_a_trial));
  const run_options silent{.threads = run.threads, .stop = run.stop};
  const auto sample = [&] { return generate(delaunay{trial}, seed{}, silent); };
  if (fitted.jitter) {
    const auto is_rough_enough = [&](double jitter) {
      trial.jitter = jitter;
      return share_of_hexagons(sample()) <= hexagons;
    };
    fitted.jitter = bisect({0, 1}, steps, is_rough_enough).high;
    trial.jitter = fitted.jitter;
  }
  const double shrunk = static_cast<double>(trial.vertices) / real.vertex_count();
  const double distance = mean_distance_in(real, run) * std::sqrt(shrunk);
  const auto is_long_enough = [&](double aspect) {
    trial.aspect = aspect;
    return mean_distance_in(sample(), silent) >= distance;
  };
  // Long edges along the border are shortcuts, so a strip may never be long enough.
  for (double aspect = 1; aspect <= longest_aspect; aspect *= 2) {
    if (!is_long_enough(aspect)) continue;
    if (aspect > 1)
      fitted.aspect = bisect({aspect / 2, aspect}, steps, is_long_enough).high;
    break;
  }
  return fitted;
}

}  // namespace detail

/// The graph's counts, but no more edges than a planar graph can have. If it has no more,
/// trial graphs give the jitter at which as many vertices have six neighbours, and the
/// aspect at which distances are as long.
template <graph_like Graph>
delaunay_parameters fit_delaunay(const Graph& g, const run_options& run = {}) {
  return detail::fit_mesh(*detail::simple_graph{g}, run);
}

namespace detail {

template <>
struct fitter<delaunay> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static delaunay fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                      const run_options& run) {
    return delaunay{fit_delaunay(real, run)};
  }
};

}  // namespace detail
}  // namespace synthgraph
