#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/models/restoration/detail/visits.hpp"

// The paper's five re-weighted estimators (its section III-E). A random walk meets a
// vertex in proportion to its degree, and each of these undoes that. All take near-linear
// time in the size of the walk.
namespace synthgraph {

/// A value for each degree that the walk met.
using by_degree = std::map<vertex, double>;
/// A value for each ordered pair of degrees.
using by_degree_pair = std::map<std::pair<vertex, vertex>, double>;

namespace detail {

template <compiled_on_use = void>
std::optional<double> vertices_by_collisions(const walk_structure& w) {
  const visits when{w};
  double collisions = 0;
  for (vertex v = 0; v < w.vertex_count(); ++v) collisions += when.far_pairs(v, v);
  if (collisions == 0) return std::nullopt;
  const auto gap = static_cast<std::size_t>(when.gap());
  double earlier_degrees = 0;
  double earlier_inverses = 0;
  double ratios = 0;
  for (std::size_t i = gap; i < w.steps.size(); ++i) {
    earlier_degrees += w.degree(w.steps[i - gap]);
    earlier_inverses += 1.0 / w.degree(w.steps[i - gap]);
    ratios +=
        earlier_degrees / w.degree(w.steps[i]) + earlier_inverses * w.degree(w.steps[i]);
  }
  return ratios / collisions;
}

template <compiled_on_use = void>
by_degree steps_by_degree(const walk_structure& w) {
  const visits checked{w};
  by_degree counts;
  for (const vertex v : w.steps) ++counts[w.degree(v)];
  return counts;
}

template <compiled_on_use = void>
double mean_degree_of(const walk_structure& w) {
  double inverses = 0;
  for (const auto& [degree, steps] : steps_by_degree(w)) inverses += steps / degree;
  return static_cast<double>(w.steps.size()) / inverses;
}

template <compiled_on_use = void>
by_degree degree_distribution_of(const walk_structure& w) {
  const double scale = mean_degree_of(w) / static_cast<double>(w.steps.size());
  by_degree shares = steps_by_degree(w);
  for (auto& [degree, share] : shares) share *= scale / degree;
  return shares;
}

/// Traversed edges serve for low degrees, and edges between far-apart steps for high
/// ones.
template <compiled_on_use = void>
by_degree_pair joint_degrees_of(const walk_structure& w, double vertices) {
  const visits when{w};
  const double mean = mean_degree_of(w);
  const auto steps = static_cast<double>(w.steps.size());
  const auto is_high = [&](vertex u, vertex v) {
    return w.degree(u) + w.degree(v) >= 2 * mean;
  };
  by_degree_pair shares;
  const auto add = [&](vertex u, vertex v, double share) {
    shares[{w.degree(u), w.degree(v)}] += share;
    shares[{w.degree(v), w.degree(u)}] += share;
  };
  for (std::size_t i = 1; i < w.steps.size(); ++i)
    if (!is_high(w.steps[i - 1], w.steps[i]))
      add(w.steps[i - 1], w.steps[i], 0.5 / (steps - 1));
  const double apart = steps - static_cast<double>(when.gap());
  const double scale = vertices * mean / (apart * (apart + 1));
  for (const auto& [u, v] : w.edges())
    if (const double pairs = when.far_pairs(u, v); pairs > 0 && is_high(u, v))
      add(u, v, scale * pairs / w.degree(u) / w.degree(v));
  return shares;
}

template <compiled_on_use = void>
by_degree clustering_by_degree_of(const walk_structure& w) {
  by_degree clustering = steps_by_degree(w);
  by_degree closed;
  for (std::size_t i = 1; i + 1 < w.steps.size(); ++i)
    closed[w.degree(w.steps[i])] += w.lists(w.steps[i - 1], w.steps[i + 1]) ? 1 : 0;
  const auto steps = static_cast<double>(w.steps.size());
  for (auto& [degree, value] : clustering)
    value = degree < 2 ? 0
                       : closed[degree] / ((degree - 1) * (steps - 2)) /
                             (value / (degree * steps));
  return clustering;
}

[[noreturn]] inline void refuse_without_collisions() {
  refuse(
      "the walk has no collisions: its far-apart steps never meet, so the number of "
      "vertices cannot be "
      "estimated; crawl further, or give the vertex count");
}

}  // namespace detail

/// Nothing if the walk has no collision: no vertex that it visits at two far-apart steps.
template <external_id Id>
std::optional<double> estimate_vertex_count(const walk<Id>& sample) {
  return detail::vertices_by_collisions(sample.checked_structure());
}

/// Throws `parameter_error` unless the sample is a random walk of at least 3 steps, as
/// all the estimators do.
template <external_id Id>
double estimate_mean_degree(const walk<Id>& sample) {
  return detail::mean_degree_of(sample.checked_structure());
}

/// The share of the vertices that have each degree.
template <external_id Id>
by_degree estimate_degree_distribution(const walk<Id>& sample) {
  return detail::degree_distribution_of(sample.checked_structure());
}

/// The share of edge ends for each ordered pair of degrees. It needs the vertex count,
/// known or estimated.
template <external_id Id>
by_degree_pair estimate_joint_degree_distribution(const walk<Id>& sample,
                                                  double vertices) {
  return detail::joint_degrees_of(sample.checked_structure(), vertices);
}

/// The mean local clustering coefficient of each degree.
template <external_id Id>
by_degree estimate_clustering_by_degree(const walk<Id>& sample) {
  return detail::clustering_by_degree_of(sample.checked_structure());
}

}  // namespace synthgraph
