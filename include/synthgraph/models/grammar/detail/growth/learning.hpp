#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/detail/search_depths.hpp"
#include "synthgraph/metrics/shape.hpp"
#include "synthgraph/models/grammar/detail/growth/grouping.hpp"
#include "synthgraph/models/grammar/detail/growth/grower.hpp"
#include "synthgraph/models/grammar/detail/growth/link_learner.hpp"

namespace synthgraph::detail {

/// Tarjan and Yannakakis' maximum cardinality search: next comes the vertex with the most
/// neighbours that have come. It finishes a clique before it leaves it, and never jumps
/// within a component. Each starts at its hub, and that of `giant` comes first.
template <compiled_on_use = void>
std::vector<vertex> order_of_arrival(const graph& g, const std::vector<bool>& in_giant) {
  const std::vector<vertex> starts = sorted_indices(
      g.vertex_count(), [&](vertex v) { return std::pair{!in_giant[v], ~g.degree(v)}; });
  std::vector<vertex> order;
  std::vector<bool> has_come(g.vertex_count());
  std::vector<vertex> awaited_by(g.vertex_count());
  std::priority_queue<std::tuple<vertex, vertex, vertex>> waiting;
  for (const vertex start : starts) {
    waiting.emplace(0, 0, start);
    while (!waiting.empty()) {
      const vertex v = std::get<2>(waiting.top());
      waiting.pop();
      if (has_come[v]) continue;
      has_come[v] = true;
      order.push_back(v);
      for (const vertex w : g.neighbours(v)) {
        ++awaited_by[w];
        if (!has_come[w]) waiting.emplace(awaited_by[w], g.degree(w), w);
      }
    }
  }
  return order;
}

/// A link may end anywhere in its group. That hardly changes the distances of a small
/// world, but gives shortcuts to roads and grids, which so need smaller groups.
template <compiled_on_use = void>
vertex usual_group_size(const graph& giant) {
  constexpr vertex in_a_small_world = 48;
  constexpr vertex with_long_distances = 16;
  // The mean distance in a small world is below the logarithm of its size.
  const double long_distance = 1.5 * std::log(giant.vertex_count());
  const vertex any_vertex = giant.vertex_count() / 2;
  const double distance = search_depths_from(giant, any_vertex).mean_distance;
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

/// `row` is renumbered by arrival, as the graph is.
template <compiled_on_use = void>
std::vector<vertex_rule> learn_vertices(const graph& g, const leaf_row& row,
                                        const run_options& run) {
  const vertex count = g.vertex_count();
  const std::vector<double> clustering = local_clustering(g, run);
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

/// 0 if it has no edge.
template <compiled_on_use = void>
double share_of_edges_in(const graph& g, const graph& other) {
  double shared = 0;
  g.for_each_edge([&](vertex u, vertex v) { shared += other.has_edge(u, v) ? 1 : 0; });
  return shared / std::max(static_cast<double>(g.edge_count()), 1.0);
}

/// The edges within cliques come back in any case, and may be most of a graph. So below
/// the highest share, it takes repeated neighbourhoods too to make a copy.
template <compiled_on_use = void>
bool is_near_copy(const graph& real, const graph& trial) {
  constexpr double always_a_copy = 0.85;
  constexpr double never_a_copy = 0.6;
  constexpr double most_neighbourhoods = 0.2;
  const double shared = share_of_edges_in(trial, real);
  if (shared <= never_a_copy) return false;
  return shared > always_a_copy ||
         copied_neighbourhoods(real, trial) > most_neighbourhoods;
}

/// In a small graph the traits of a link fit only its real target, and the plan would
/// give the graph back. So chance gets more weight until a trial is no near copy.
template <compiled_on_use = void>
void blur_until_new(growth_plan& plan, const graph& by_arrival, const run_options& run) {
  std::vector<edge> edges;
  by_arrival.for_each_edge([&](vertex u, vertex v) {
    edges.push_back({plan.vertices[u].id, plan.vertices[v].id});
  });
  const graph real{by_arrival.vertex_count(), std::move(edges)};
  for (; plan.blur < most_blur; ++plan.blur) {
    run.checkpoint({"trying the rules", plan.blur, most_blur});
    default_engine engine{plan.blur};
    if (!is_near_copy(real, grow_once(plan, engine, {.stop = run.stop}))) return;
  }
}

/// Takes O(M^1.5) at worst, for the triangles and 4-cycles.
template <compiled_on_use = void>
growth_plan learn_growth(const graph& real, const dendrogram& tree,
                         std::optional<std::uint64_t> group_size,
                         const run_options& run) {
  require(real.edge_count() < most_links_in_a_plan, "the graph has ", real.edge_count(),
          " edges, but a grammar needs fewer than ", most_links_in_a_plan);
  const subgraph giant = largest_component(real);
  std::vector<bool> in_giant(real.vertex_count());
  for (const vertex v : giant.original) in_giant[v] = true;
  const auto [g, original] = induced_subgraph(real, order_of_arrival(real, in_giant));
  std::vector<vertex> arrival(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v) arrival[original[v]] = v;
  leaf_row row = leaves_in_order(tree);
  for (vertex& leaf : row.leaves) leaf = arrival[leaf];

  growth_plan plan{learn_vertices(g, row, run), {}};
  std::vector<vertex> kinds(g.vertex_count());
  for (vertex v = 0; v < g.vertex_count(); ++v)
    kinds[v] = kind_of_vertex(plan.vertices[v], in_giant[original[v]]);
  const auto most =
      group_size ? static_cast<vertex>(*group_size) : usual_group_size(giant.graph);
  const std::vector<vertex> groups = groups_of(row, kinds, most);
  for (vertex v = 0; v < g.vertex_count(); ++v) plan.vertices[v].group = groups[v];

  const graph far = choose_far_edges(g, giant.graph.vertex_count(), run);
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
  return learn_growth(g, tree, std::nullopt, run);
}

}  // namespace synthgraph::detail
