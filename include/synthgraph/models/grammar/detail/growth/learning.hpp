#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/detail/search_depths.hpp"
#include "synthgraph/models/grammar/detail/growth/arrival.hpp"
#include "synthgraph/models/grammar/detail/growth/blur.hpp"
#include "synthgraph/models/grammar/detail/growth/grouping.hpp"
#include "synthgraph/models/grammar/detail/growth/link_learner.hpp"

namespace synthgraph::detail {

/// A link may end anywhere in its group. That hardly changes the distances of a small
/// world, but gives shortcuts to roads and grids, which so need smaller groups.
template <compiled_on_use = void>
vertex usual_group_size(const graph& g, const std::vector<vertex>& giant) {
  constexpr vertex in_a_small_world = 48;
  constexpr vertex with_long_distances = 16;
  // The mean distance in a small world is below the logarithm of its size.
  const double long_distance = 1.5 * std::log(giant.size());
  const vertex any_vertex = giant[giant.size() / 2];
  const double distance = search_depths_from(g, any_vertex).mean_distance;
  return distance > long_distance ? with_long_distances : in_a_small_world;
}

/// Vertices share a group only if they are of one kind. Degrees are told apart from 8 on,
/// by factors of 4.
inline vertex kind_of_vertex(const vertex_rule& rule, bool in_giant) {
  if (rule.later_links == 0) return 0;
  const vertex degree = rule.links + rule.later_links;
  const auto scale = static_cast<vertex>(std::bit_width(degree / 8) + 1) / 2;
  const bool is_clustered = 2U * rule.clustering >= clustering_steps;
  return 1 + 4 * scale + (is_clustered ? 2U : 0U) + (in_giant ? 1U : 0U);
}

/// All three are numbered by arrival.
template <compiled_on_use = void>
std::vector<vertex_rule> learn_vertices(const graph& g, const leaf_row& row,
                                        const std::vector<std::uint64_t>& triangles) {
  const vertex count = g.vertex_count();
  const std::vector<double> clustering = clustering_from(g, triangles);
  const std::vector<std::uint8_t> regions = regions_of(g, row);
  const auto first_place =
      static_cast<vertex>(std::ranges::find(row.leaves, 0U) - row.leaves.begin());
  std::vector<vertex_rule> rules(count);
  for (vertex place = 0; place < count; ++place) {
    const vertex v = row.leaves[place];
    vertex_rule& rule = rules[v];
    rule.id = (place + count - first_place) % count;
    rule.links = static_cast<vertex>(arrived_before(g, v, v).size());
    rule.later_links = g.degree(v) - rule.links;
    rule.region = regions[v];
    rule.clustering =
        static_cast<std::uint8_t>(std::lround(clustering_steps * clustering[v]));
  }
  return rules;
}

/// Takes O(M^1.5) at worst, for the 4-cycles.
template <compiled_on_use = void>
growth_plan learn_growth(const graph& real, const dendrogram& tree,
                         const triangle_census& census,
                         std::optional<std::uint64_t> group_size,
                         const run_options& run) {
  require(real.edge_count() < most_links_in_a_plan, "the graph has ", real.edge_count(),
          " edges, but a grammar needs fewer than ", most_links_in_a_plan);
  const std::vector<vertex> giant = largest_component_vertices(real);
  std::vector<bool> in_giant(real.vertex_count());
  for (const vertex v : giant) in_giant[v] = true;
  const auto [g, original] =
      induced_subgraph(real, order_of_arrival(census.ranked, in_giant));
  std::vector<vertex> arrival(g.vertex_count());
  std::vector<std::uint64_t> triangles(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    arrival[original[v]] = v;
    triangles[v] = census.by_vertex[original[v]];
  }
  leaf_row row = leaves_in_order(tree);
  for (vertex& leaf : row.leaves) leaf = arrival[leaf];

  growth_plan plan{learn_vertices(g, row, triangles), {}};
  std::vector<vertex> kinds(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v)
    kinds[v] = kind_of_vertex(plan.vertices[v], in_giant[original[v]]);
  const auto most =
      group_size ? static_cast<vertex>(*group_size) : usual_group_size(real, giant);
  const std::vector<vertex> groups = groups_of(row, kinds, most);
  for (vertex v = 0; v < g.vertex_count(); ++v) plan.vertices[v].group = groups[v];

  const graph far =
      choose_far_edges(g, census, arrival, static_cast<vertex>(giant.size()), run);
  link_learner learner{g, far, plan.vertices};
  plan.links.reserve(g.edge_count());
  for (vertex v = 0; v < g.vertex_count(); ++v) {
    checkpoint_at_times(run, {"describing links", v, g.vertex_count()});
    learner.add_links_of(v, plan.links);
  }
  if (!group_size) blur_until_new(plan, g, run);
  return plan;
}

/// The same, for a graph that has no hierarchy yet.
template <stream_source Streams>
growth_plan learn_growth_alone(const graph& g, const Streams& streams,
                               const run_options& run) {
  // As for rules of the usual size.
  constexpr vertex most_children = 4;
  const dendrogram tree = build_dendrogram(g, leiden{}, most_children, streams, run);
  return learn_growth(g, tree, triangle_census{g, run}, std::nullopt, run);
}

}  // namespace synthgraph::detail
