#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/restoration/detail/hidden_part.hpp"
#include "synthgraph/rewiring/clustering.hpp"
#include "synthgraph/rewiring/repairs.hpp"

// The default method: the paper's four phases, with each target estimated for the hidden
// part alone.
namespace synthgraph::detail {

/// Gives each vertex the unseen edges of a sampled vertex that looked alike. Samples are
/// taken at even steps through their weights, so the draw adds almost no noise of its
/// own.
template <std::uniform_random_bit_generator Engine>
void borrow_degrees(std::span<vertex> takers, std::vector<hidden_vertex> givers,
                    std::vector<hidden_vertex>& all, Engine& engine) {
  std::ranges::sort(givers, {}, [](const hidden_vertex& h) {
    return std::pair{h.degree - h.looks.seen, h};
  });
  synthgraph::shuffle(takers, engine);
  double total = 0;
  for (const hidden_vertex& giver : givers) total += 1.0 / giver.degree;
  const double stride = total / static_cast<double>(takers.size());
  double position = stride * uniform_unit(engine);
  std::size_t next = 0;
  for (const vertex v : takers) {
    for (; next + 1 < givers.size() && position >= 1.0 / givers[next].degree; ++next)
      position -= 1.0 / givers[next].degree;
    position += stride;
    const auto [like, degree, clustered] = givers[next];
    const vertex seen = all[v].looks.seen;
    double unseen =
        (degree - like.seen) *
        (like.seen > 0 && seen > 0 ? static_cast<double>(seen) / like.seen : 1);
    // Few samples have high degrees. Blurring those by a fifth either way fills the gaps.
    constexpr double least_blurred = 4;
    constexpr double lowest_blur = 0.8;
    constexpr double blur_range = 0.4;
    if (unseen >= least_blurred)
      unseen *= lowest_blur + blur_range * uniform_unit(engine);
    all[v].degree = std::max<vertex>(
        seen + static_cast<vertex>(std::min(unseen + uniform_unit(engine),
                                            static_cast<double>(all.size()))),
        1);
    all[v].clustered = clustered;
  }
}

/// Phase one: the degree of each unqueried vertex. Vertices and samples are matched in
/// strata of similar appearance.
template <std::uniform_random_bit_generator Engine>
std::vector<hidden_vertex> impute_degrees(const walk_structure& w,
                                          const hidden_part& part, vertex vertices,
                                          Engine& engine) {
  // Samples in each: enough to show the spread of their degrees, and few enough to look
  // alike.
  constexpr std::ptrdiff_t stratum = 60;
  std::vector<hidden_vertex> all(vertices);
  for (vertex u = 0; u < w.vertex_count(); ++u)
    for (const vertex v : w.neighbours[u])
      all[v].looks = {all[v].looks.seen + 1, all[v].looks.volume + w.degree(u)};
  std::vector<vertex> takers =
      sorted_indices(vertices, [&](vertex v) { return all[v].looks; });
  std::erase_if(takers, [&](vertex v) { return v < w.vertex_count() && w.queried[v]; });
  std::vector<hidden_vertex> samples = part.samples;
  if (samples.empty())
    samples.push_back(
        {{1, 1}, 1, false});  // The walk saw everything twice, so little is missing.
  auto taker = takers.begin();
  for (auto first = samples.begin(); first != samples.end();) {
    auto last =
        first + (first->looks.seen == 0 ? 1 : std::min(stratum, samples.end() - first));
    last = std::ranges::upper_bound(last, samples.end(), last[-1].looks, {},
                                    &hidden_vertex::looks);
    if (first->looks.seen > 0 && samples.end() - last < stratum / 2) last = samples.end();
    const appearance limit = first->looks.seen == 0 ? appearance{} : last[-1].looks;
    const auto past = last == samples.end()
                          ? takers.end()
                          : std::find_if(taker, takers.end(),
                                         [&](vertex v) { return all[v].looks > limit; });
    if (past != taker) borrow_degrees({taker, past}, {first, last}, all, engine);
    taker = past;
    first = last;
  }
  return all;
}

/// Phase two: the edges between each two classes. The sampled mixing, drawn a little
/// toward none at all, is scaled until each class has its number of free ends.
template <compiled_on_use = void>
class_matrix scale_mixing(class_matrix edges,
                          const std::vector<std::vector<vertex>>& free_ends) {
  // Enough to open the pairs of classes that the walk missed, and too few to outweigh
  // what it saw.
  constexpr double neutral_samples = 40;
  double total = 0;
  for (const std::vector<vertex>& ends : free_ends)
    total += static_cast<double>(ends.size());
  for (vertex a = 0; a < hidden_classes; ++a)
    for (vertex b = 0; b < hidden_classes; ++b)
      edges[a][b] += neutral_samples * static_cast<double>(free_ends[a].size()) *
                     static_cast<double>(free_ends[b].size()) /
                     std::max(total * total, 1.0);
  // Proportional fitting is within an edge of its totals well before this.
  constexpr int rounds = 200;
  for (int round = 0; round < rounds; ++round) {
    std::array<double, hidden_classes> factor{};
    for (vertex a = 0; a < hidden_classes; ++a)
      if (!free_ends[a].empty())
        factor[a] = std::sqrt(static_cast<double>(free_ends[a].size()) /
                              std::accumulate(edges[a].begin(), edges[a].end(), 0.0));
    for (vertex a = 0; a < hidden_classes; ++a)
      for (vertex b = 0; b < hidden_classes; ++b) edges[a][b] *= factor[a] * factor[b];
  }
  return edges;
}

/// Phase three. The ends that rounding leaves over are paired at random.
template <std::uniform_random_bit_generator Engine>
std::vector<edge> pair_by_class(const std::vector<vertex>& missing,
                                const std::vector<vertex>& class_of,
                                const class_matrix& mixing, Engine& engine) {
  std::vector<std::vector<vertex>> free_ends(hidden_classes);
  for (vertex v = 0; v < missing.size(); ++v)
    if (missing[v] > 0)
      free_ends[class_of[v]].insert(free_ends[class_of[v]].end(), missing[v], v);
  for (std::vector<vertex>& ends : free_ends) synthgraph::shuffle(ends, engine);
  const class_matrix wanted = scale_mixing(mixing, free_ends);
  std::vector<edge> edges;
  std::vector<vertex> left_over;
  for (vertex a = 0; a < hidden_classes; ++a) {
    for (vertex b = a; b < hidden_classes; ++b) {
      for (auto left = static_cast<std::uint64_t>(wanted[a][b] / (a == b ? 2 : 1) + 1e-6);
           left > 0 && !free_ends[a].empty() && free_ends[b].size() > (a == b ? 1U : 0U);
           --left) {
        const vertex u = free_ends[a].back();
        free_ends[a].pop_back();
        edges.push_back({u, free_ends[b].back()});
        free_ends[b].pop_back();
      }
    }
    left_over.insert(left_over.end(), free_ends[a].begin(), free_ends[a].end());
  }
  synthgraph::shuffle(left_over, engine);
  for (std::size_t i = 1; i < left_over.size(); i += 2)
    edges.push_back({left_over[i - 1], left_over[i]});
  return edges;
}

/// Each group's clustering is what the sample's own triangles give, plus the estimate for
/// the hidden ones.
template <compiled_on_use = void>
clustering_targets goal_with_hidden_part(const trading_graph& g,
                                         const std::vector<edge>& sample,
                                         const hidden_part& part,
                                         std::vector<vertex> group_of) {
  const std::vector<std::int64_t> seen =
      multigraph_triangles(trading_graph{g.vertex_count(), sample, {}});
  clustering_targets goal{std::move(group_of), std::vector<double>(clustering_groups),
                          std::vector<double>(clustering_groups)};
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    ++goal.weight[goal.group_of[v]];
    if (seen[v] > 0)
      goal.clustering[goal.group_of[v]] +=
          2 * static_cast<double>(seen[v]) / (g.degree(v) * (g.degree(v) - 1.0));
  }
  for (vertex group = 0; group < clustering_groups; ++group) {
    goal.clustering[group] =
        static_cast<float>(goal.clustering[group] / std::max(goal.weight[group], 1.0) +
                           part.clustering[group]);
    // The mean over vertices and the curve over degrees both matter, so small groups
    // still count.
    goal.weight[group] = static_cast<float>(
        (goal.weight[group] / g.vertex_count() + 1.0 / hidden_classes) / 2);
  }
  return goal;
}

/// Drops the repeats that trading could not remove, and ties any loose piece to a vertex
/// that may take an edge.
template <std::uniform_random_bit_generator Engine>
graph simple_and_connected(const trading_graph& g, const walk_structure& w,
                           Engine& engine) {
  const components parts = connected_components(g);
  std::vector<vertex> frontier;
  for (vertex v = 0; v < w.vertex_count(); ++v)
    if (!w.queried[v]) frontier.push_back(v);
  std::vector<edge> edges;
  g.for_each_edge([&](vertex u, vertex v) { edges.push_back({u, v}); });
  for (vertex v = 0, joined = 1; v < g.vertex_count(); ++v) {
    if (parts.of_vertex[v] != joined) continue;
    edges.push_back({v, pick(frontier, engine)});
    ++joined;
  }
  return {g.vertex_count(), std::move(edges)};
}

/// The walk must have seen a vertex that it did not query.
template <std::uniform_random_bit_generator Engine>
graph restore_by_imputation(const walk_structure& w, const hidden_part& part,
                            vertex vertices, rewiring_budget budget, Engine& engine,
                            const run_options& run) {
  const std::vector<edge> sample = w.edges();
  const std::vector<hidden_vertex> imputed = impute_degrees(w, part, vertices, engine);
  std::vector<vertex> group_of(vertices);
  std::vector<vertex> missing(vertices);
  for (vertex v = 0; v < vertices; ++v) {
    const bool queried = v < w.vertex_count() && w.queried[v];
    group_of[v] = queried ? queried_group(w.degree(v)) : hidden_class(imputed[v]);
    missing[v] = queried ? 0 : imputed[v].degree - imputed[v].looks.seen;
  }

  trading_graph g{vertices, sample,
                  pair_by_class(missing, group_of, part.mixing, engine)};
  trade_away_repeats(g, engine, run, trade_proposals{g, group_of});
  group_clustering_goal goal{g, goal_with_hidden_part(g, sample, part, group_of)};
  // Phase four trades between any vertices of like degree: within the finer classes, too
  // few triangles can close.
  std::vector<vertex> scale_of(vertices);
  for (vertex v = 0; v < vertices; ++v) scale_of[v] = degree_scale(g.degree(v));
  rewire_aimed(g, goal, scale_of, budget, engine, run);
  reconnect(g, engine, run);
  return simple_and_connected(g, w, engine);
}

}  // namespace synthgraph::detail
