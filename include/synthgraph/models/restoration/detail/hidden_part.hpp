#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/common_neighbours.hpp"
#include "synthgraph/models/restoration/detail/visits.hpp"

// What a walk says about the part of the graph that it did not query.
//
// Leave out the steps near one step, and the rest is a crawl almost as large as the
// whole. If that crawl did not query the step's vertex, the step is a sample of the
// unqueried vertices, for which we know both how a crawl sees it and what it really is.
// Only the hidden part is estimated in this way; what was seen is used as it is.
namespace synthgraph::detail {

/// How a vertex that was not queried looks from the crawl.
struct appearance {
  vertex seen = 0;           // Its queried neighbours.
  std::uint64_t volume = 0;  // The sum of their degrees.

  friend auto operator<=>(const appearance&, const appearance&) = default;
};

struct hidden_vertex {
  appearance looks;
  vertex degree;
  bool clustered;  // Whether the walk came or left by an edge of a hidden triangle.

  friend auto operator<=>(const hidden_vertex&, const hidden_vertex&) = default;
};

/// Unqueried vertices are classed by the scale of their degree, by whether none, some or
/// most of their edges were seen, and by whether they are clustered. Queried ones form
/// further groups by the scale of their degree.
inline constexpr vertex hidden_scales =
    8;  // Degrees above 64 are too rare among them to tell apart.
inline constexpr vertex classes_in_a_scale = 3 * 2;
inline constexpr vertex hidden_classes = hidden_scales * classes_in_a_scale;
inline constexpr vertex clustering_groups = hidden_classes + 33;

inline vertex degree_scale(vertex degree) {
  return static_cast<vertex>(std::bit_width(std::max<vertex>(degree, 1) - 1));
}
inline vertex queried_group(vertex degree) {
  return hidden_classes + degree_scale(degree);
}
inline vertex hidden_class(const hidden_vertex& v) {
  const vertex exposure =
      (v.looks.seen > 0 ? 1U : 0U) + (2 * v.looks.seen > v.degree ? 1U : 0U);
  const vertex scale = std::min(degree_scale(v.degree), hidden_scales - 1);
  return classes_in_a_scale * scale + 2 * exposure + (v.clustered ? 1U : 0U);
}

using class_matrix = std::array<std::array<double, hidden_classes>, hidden_classes>;

struct hidden_part {
  /// Sorted. Each stands for a number of vertices in proportion to 1 / degree.
  std::vector<hidden_vertex> samples;
  /// The traversed edges between unqueried vertices, by the classes of their ends.
  class_matrix mixing{};
  /// Each group's mean clustering from the triangles that the crawl cannot see.
  std::array<double, clustering_groups> clustering{};
  /// Unset if far-apart steps never touch.
  std::optional<double> vertices;
};

/// The graph's edge ends for each step, from how often a step's neighbours are queried
/// far from it.
template <compiled_on_use = void>
std::optional<double> ends_for_each_step(const walk_structure& w, const visits& when) {
  const auto steps = static_cast<std::int64_t>(w.steps.size());
  double volume = 0;
  double touches = 0;
  for (vertex u = 0; u < w.vertex_count(); ++u) {
    if (!w.queried[u]) continue;
    const std::int64_t after =
        when.of(u).back() - when.gap();  // Between these two, u is not queried far away.
    const std::int64_t before = when.of(u).front() + when.gap();
    volume += w.degree(u) *
              static_cast<double>(steps - std::max<std::int64_t>(
                                              std::min(before, steps) -
                                                  std::max<std::int64_t>(after, -1) - 1,
                                              0));
    for (const vertex x : w.neighbours[u])
      if (w.queried[x])
        touches +=
            static_cast<double>(std::ssize(when.of(x)) - when.between(x, after, before)) /
            w.degree(x);
  }
  return touches > 0 ? std::optional{volume / touches / static_cast<double>(steps)}
                     : std::nullopt;
}

/// How many vertices the crawl sees without the steps near one step, on average.
template <compiled_on_use = void>
double mean_vertices_seen(const walk_structure& w, const visits& when) {
  const auto steps = static_cast<std::int64_t>(w.steps.size());
  std::vector<std::pair<std::int64_t, std::int64_t>> sightings(w.vertex_count(),
                                                               {steps, -1});
  for (vertex u = 0; u < w.vertex_count(); ++u)
    for (const vertex v : w.neighbours[u])
      sightings[v] = {std::min(sightings[v].first, when.of(u).front()),
                      std::max(sightings[v].second, when.of(u).back())};
  double missed = 0;
  for (const auto& [first, last] : sightings)
    missed += static_cast<double>(
        std::max<std::int64_t>(std::min(first + when.gap(), steps) -
                                   std::max<std::int64_t>(last - when.gap(), -1) - 1,
                               0));
  return w.vertex_count() - missed / static_cast<double>(steps);
}

/// Those that the crawl sees, and those that it does not, from the steps that the rest of
/// the crawl would not have seen. Unset if far-apart steps never touch.
template <compiled_on_use = void>
std::optional<double> vertices_in_all(const walk_structure& w, const visits& when) {
  const std::optional<double> scale = ends_for_each_step(w, when);
  if (!scale) return std::nullopt;
  double unseen = 0;
  for (std::int64_t time = 0; time < std::ssize(w.steps); ++time) {
    const vertex x = w.steps[static_cast<std::size_t>(time)];
    const auto is_queried = [&](vertex v) { return when.far_from(time, v); };
    if (!is_queried(x) && std::ranges::none_of(w.neighbours[x], is_queried))
      unseen += 1.0 / w.degree(x);
  }
  return mean_vertices_seen(w, when) + *scale * unseen;
}

/// The hidden triangles on the edge that leads to each step: those with two corners that
/// are not queried.
template <compiled_on_use = void>
std::vector<double> hidden_triangles_before(const walk_structure& w, const visits& when) {
  std::vector<double> triangles(w.steps.size() + 1);
  for (std::size_t i = 1; i < w.steps.size(); ++i) {
    const auto hidden = [&](vertex v) {
      return when.far_from(static_cast<std::int64_t>(i), v) ? 0 : 1;
    };
    const int hidden_ends = hidden(w.steps[i - 1]) + hidden(w.steps[i]);
    if (hidden_ends > 0)
      for_each_common(w.neighbours[w.steps[i - 1]], w.neighbours[w.steps[i]],
                      [&](vertex third, std::int64_t /*copies*/) {
                        triangles[i] += hidden_ends + hidden(third) >= 2 ? 1 : 0;
                      });
  }
  return triangles;
}

/// Each traversed edge samples the mixing, and the triangles of both its ends.
template <compiled_on_use = void>
void study_edges(const walk_structure& w, const std::vector<double>& triangles,
                 const std::vector<vertex>& group_at, hidden_part& part) {
  std::array<double, clustering_groups> weights{};
  for (std::size_t i = 1; i < w.steps.size(); ++i) {
    for (const auto& [own, other] : {std::pair{i - 1, i}, {i, i - 1}}) {
      const double degree = w.degree(w.steps[own]);
      weights[group_at[own]] += 1 / degree;
      part.clustering[group_at[own]] += triangles[i] / std::max(degree - 1, 1.0) / degree;
      if (std::max(group_at[own], group_at[other]) < hidden_classes)
        ++part.mixing[group_at[own]][group_at[other]];
    }
  }
  for (vertex group = 0; group < clustering_groups; ++group)
    part.clustering[group] /= weights[group] > 0 ? weights[group] : 1;
}

template <compiled_on_use = void>
hidden_part study_hidden_part(const walk_structure& w) {
  const visits when{w};
  hidden_part part;
  std::vector<vertex> group_at;
  const std::vector<double> triangles = hidden_triangles_before(w, when);
  std::vector<std::vector<vertex>> queried_neighbours(w.vertex_count());
  for (vertex u = 0; u < w.vertex_count(); ++u)
    for (const vertex v : w.neighbours[u])
      if (w.queried[v]) queried_neighbours[u].push_back(v);
  for (const vertex x : w.steps) {
    const auto time = static_cast<std::int64_t>(group_at.size());
    if (when.far_from(time, x)) {
      group_at.push_back(queried_group(w.degree(x)));
      continue;
    }
    appearance looks;
    for (const vertex u : queried_neighbours[x])
      if (when.far_from(time, u)) looks = {looks.seen + 1, looks.volume + w.degree(u)};
    part.samples.push_back(
        {looks, w.degree(x),
         triangles[group_at.size()] + triangles[group_at.size() + 1] > 0});
    group_at.push_back(hidden_class(part.samples.back()));
  }
  std::ranges::sort(part.samples);
  study_edges(w, triangles, group_at, part);
  part.vertices = vertices_in_all(w, when);
  return part;
}

}  // namespace synthgraph::detail
