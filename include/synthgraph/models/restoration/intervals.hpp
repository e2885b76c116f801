#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/models/restoration/detail/hidden_part.hpp"
#include "synthgraph/models/restoration/estimators.hpp"

namespace synthgraph {

/// An estimate, and a range that should hold the true value in nine walks of ten.
struct interval_estimate {
  /// The estimate itself.
  double value = 0;
  /// The lower end of the range.
  double low = 0;
  /// The upper end, which is infinite if the walk sets no bound.
  double high = 0;
};

/// How well a random walk knows its graph.
struct walk_intervals {
  /// Of the estimate that restoration uses by default. Unset if the walk has none.
  std::optional<interval_estimate> vertices{};
  /// Of `estimate_mean_degree`. Both are unset for a walk of fewer than 20 steps.
  std::optional<interval_estimate> mean_degree{};
  /// False if the walk is too short: it has fewer than 200 steps, or one of the two is
  /// unset or spans more than a factor of 2.
  bool trustworthy = false;
};

namespace detail {

/// Few enough that each stretch is long, and so nearly independent of the others.
inline constexpr std::size_t stretches_of_a_walk = 10;

/// What the crawl would have seen without one stretch of its steps. It keeps the numbers
/// of all vertices.
template <compiled_on_use = void>
walk_structure without_stretch(const walk_structure& w, std::size_t stretch) {
  walk_structure rest{w.method,
                      {},
                      std::vector<std::vector<vertex>>(w.vertex_count()),
                      std::vector<bool>(w.vertex_count())};
  for (std::size_t step = 0; step < w.steps.size(); ++step) {
    if (step * stretches_of_a_walk / w.steps.size() == stretch) continue;
    const vertex v = w.steps[step];
    rest.steps.push_back(v);
    if (!rest.queried[v]) rest.neighbours[v] = w.neighbours[v];
    rest.queried[v] = true;
  }
  return rest;
}

/// The jackknife on a scale of logarithms, from the estimates without each stretch.
template <compiled_on_use = void>
interval_estimate jackknife(double value, std::vector<double> partial) {
  // Student's t at 95%, with nine degrees of freedom.
  constexpr double errors_to_each_end = 1.833;
  for (double& estimate : partial) estimate = std::log(estimate);
  const double centre = mean(partial);
  for (double& estimate : partial) estimate = std::pow(estimate - centre, 2);
  const double error = std::sqrt((stretches_of_a_walk - 1) * mean(partial));
  const double factor = std::exp(errors_to_each_end * error);
  return {value, value / factor, value * factor};
}

/// Of the size, where steps count as independent from one `gaps`-th of the walk apart.
/// Unset if that rests on a single stretch.
template <compiled_on_use = void>
std::optional<interval_estimate> size_interval(const walk_structure& w,
                                               std::size_t gaps) {
  const std::optional<double> whole = vertices_in_all(w, visits{w, gaps});
  if (!whole) return std::nullopt;
  std::vector<double> partial;
  for (std::size_t stretch = 0; stretch < stretches_of_a_walk; ++stretch) {
    const walk_structure rest = without_stretch(w, stretch);
    const std::optional<double> size = vertices_in_all(rest, visits{rest, gaps});
    if (!size) return std::nullopt;
    partial.push_back(*size);
  }
  return jackknife(*whole, partial);
}

/// A walk that lingers meets itself too often, and takes the graph for smaller than it
/// is. That shows when steps that are much further apart give a larger size, and the
/// upper end then allows for the size to go on rising.
template <compiled_on_use = void>
interval_estimate bounds_on_size(const walk_structure& w, double estimate) {
  // Ten times the usual gap still leaves half of all pairs of steps.
  constexpr std::size_t wide_gaps = 4;
  // Beyond this the walk has plainly not found the end of the graph.
  constexpr double highest_rise = 1.3;
  const double seen = w.vertex_count();
  interval_estimate size{std::max(estimate, seen), seen,
                         std::numeric_limits<double>::infinity()};
  const std::optional<interval_estimate> usual = size_interval(w, visits::usual_gaps);
  const std::optional<interval_estimate> wide = size_interval(w, wide_gaps);
  if (usual) size.low = std::max(usual->low, seen);
  if (!usual || !wide) return size;
  const double rise = std::max(wide->value / usual->value, 1.0);
  if (rise > highest_rise) return size;
  size.high = std::max({usual->high, wide->high * rise, size.value});
  return size;
}

template <compiled_on_use = void>
walk_intervals intervals_of(const walk_structure& w) {
  constexpr double widest_trusted = 2;
  // The usual gap is then five steps, in which a walk has hardly left a vertex behind.
  constexpr std::size_t least_trusted_steps = 200;
  const std::optional<double> vertices = vertices_in_all(w, visits{w});
  if (w.steps.size() < 2 * stretches_of_a_walk) return {};
  std::vector<double> degrees(stretches_of_a_walk);
  for (std::size_t stretch = 0; stretch < stretches_of_a_walk; ++stretch)
    degrees[stretch] = mean_degree_of(without_stretch(w, stretch));
  const interval_estimate degree = jackknife(mean_degree_of(w), degrees);
  if (!vertices) return {.mean_degree = degree};
  const interval_estimate size = bounds_on_size(w, *vertices);
  const double width = std::max(size.high / size.low, degree.high / degree.low);
  const bool is_long = w.steps.size() >= least_trusted_steps;
  return {size, degree, is_long && width <= widest_trusted};
}

}  // namespace detail

/// Estimates again without each tenth of the walk in turn. That cannot show a part of the
/// graph that the walk never came near, such as a community behind a few edges.
/// Throws as the other estimators do.
template <external_id Id>
walk_intervals estimate_intervals(const walk<Id>& sample) {
  return detail::intervals_of(sample.checked_structure());
}

}  // namespace synthgraph
