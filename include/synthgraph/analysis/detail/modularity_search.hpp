#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/detail/weighted_graph.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/random/uniform.hpp"

// The steps that Louvain and Leiden share. Gains in modularity are scaled to integers, so
// ties are exact.
namespace synthgraph::detail {

template <compiled_on_use = void>
std::vector<std::int64_t> group_volumes(const weighted_graph& g,
                                        const std::vector<vertex>& group_of) {
  std::vector<std::int64_t> volumes(g.size());
  for (vertex v = 0; v < g.size(); ++v) volumes[group_of[v]] += g.volume(v);
  return volumes;
}

/// Moves vertices to their best community until none wants to move. Only those near a
/// move are looked at again.
template <compiled_on_use = void>
void move_vertices(const weighted_graph& g, std::vector<vertex> queue,
                   std::vector<vertex>& community) {
  const std::int64_t total = g.total_volume();
  std::vector<std::int64_t> volumes = group_volumes(g, community);
  std::vector<vertex> unused;
  for (vertex c = 0; c < g.size(); ++c)
    if (volumes[c] == 0) unused.push_back(c);
  std::vector<std::uint8_t> queued(g.size(), 1);
  sparse_sums toward{g.size()};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const vertex v = queue[next];
    const vertex own = community[v];
    queued[v] = 0;
    for (const auto [w, weight] : g.links(v)) toward.add(community[w], weight);
    volumes[own] -= g.volume(v);
    const auto gain = [&](vertex c) {
      return total * toward[c] - g.volume(v) * volumes[c];
    };
    vertex best = own;
    std::int64_t most = gain(own);
    for (const vertex c : toward.keys()) {
      if (gain(c) <= most) continue;
      best = c;
      most = gain(c);
    }
    toward.clear();
    if (most < 0 && !unused.empty()) {  // It is better off alone.
      best = unused.back();
      unused.pop_back();
    }
    community[v] = best;
    volumes[best] += g.volume(v);
    if (best == own) continue;
    if (volumes[own] == 0) unused.push_back(own);
    for (const auto [w, weight] : g.links(v))
      if (queued[w] == 0 && community[w] != best) queued[queue.emplace_back(w)] = 1;
  }
}

/// Leiden's refinement: within each community, lone vertices join a part, if both are
/// well connected to the rest.
template <compiled_on_use = void>
std::vector<vertex> refine_communities(const weighted_graph& g,
                                       const std::vector<vertex>& order,
                                       const std::vector<vertex>& community) {
  struct part {
    std::int64_t volume;
    std::int64_t outward;  // Its edges to the rest of its community.
  };
  const std::int64_t total = g.total_volume();
  const std::vector<std::int64_t> volumes = group_volumes(g, community);
  std::vector<vertex> part_of = indices(g.size());
  std::vector<part> parts(g.size());
  for (vertex v = 0; v < g.size(); ++v) {
    parts[v].volume = g.volume(v);
    for (const auto [w, weight] : g.links(v))
      parts[v].outward += community[w] == community[v] ? weight : 0;
  }
  sparse_sums toward{g.size()};
  for (const vertex v : order) {
    const auto well_connected = [&](vertex p) {
      return total * parts[p].outward >=
             parts[p].volume * (volumes[community[v]] - parts[p].volume);
    };
    if (parts[v].volume != g.volume(v) || !well_connected(v)) continue;
    for (const auto [w, weight] : g.links(v))
      if (community[w] == community[v]) toward.add(part_of[w], weight);
    std::int64_t most = -1;
    for (const vertex p : toward.keys()) {
      const std::int64_t gain = total * toward[p] - g.volume(v) * parts[p].volume;
      if (gain <= most || !well_connected(p)) continue;
      most = gain;
      part_of[v] = p;
    }
    if (const vertex p = part_of[v]; p != v)
      parts[p] = {parts[p].volume + g.volume(v),
                  parts[p].outward + parts[v].outward - 2 * std::int64_t{toward[p]}};
    toward.clear();
  }
  return part_of;
}

/// One pass through all levels: move, merge groups into vertices, and again, until
/// nothing merges.
template <std::uniform_random_bit_generator Engine>
void improve_communities(const weighted_graph& base, std::vector<vertex>& result,
                         bool refine, Engine& engine) {
  std::optional<weighted_graph> merged;
  std::vector<vertex> community = result;
  std::vector<vertex> merged_into = indices(base.size());
  for (const weighted_graph* g = &base;; g = &*merged) {
    std::vector<vertex> order = indices(g->size());
    synthgraph::shuffle(order, engine);
    move_vertices(*g, order, community);
    if (compact_groups(community) == g->size()) break;
    std::vector<vertex> part_of =
        refine ? refine_communities(*g, order, community) : community;
    vertex parts = compact_groups(part_of);
    if (parts == g->size()) {
      part_of = community;
      parts = compact_groups(part_of);
    }
    std::vector<vertex> inherited(parts);
    for (vertex v = 0; v < g->size(); ++v) inherited[part_of[v]] = community[v];
    for (vertex& v : merged_into) v = part_of[v];
    community = std::move(inherited);
    merged = weighted_graph{*g, part_of, parts};
  }
  for (vertex v = 0; v < base.size(); ++v) result[v] = community[merged_into[v]];
}

}  // namespace synthgraph::detail
