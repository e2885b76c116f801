#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/communities.hpp"
#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/parallel.hpp"

namespace synthgraph::detail {

/// A tree over the vertices. Nodes below `leaves` are the vertices, node `leaves` is the
/// root, and every other inner node comes after its parent.
struct dendrogram {
  vertex leaves = 0;
  std::vector<vertex> parent;
};

/// Pairs each group with its most strongly linked free neighbour; those left over pair up
/// with others that wanted the same neighbour. It stops when `most` groups remain.
template <compiled_on_use = void>
std::vector<vertex> pair_up_groups(const weighted_graph& g, vertex most) {
  std::vector<vertex> partner = indices(g.size());
  std::vector<vertex> wanted(g.size(), no_vertex);
  vertex left = g.size();
  std::vector<bool> paired(g.size());
  const auto pair = [&](vertex u, vertex v) {
    if (left <= most) return;
    partner[v] = u;
    paired[u] = true;
    paired[v] = true;
    --left;
  };
  for (const vertex v : sorted_indices(g.size(), [&](vertex u) { return g.volume(u); })) {
    weighted_graph::link best{no_vertex, 0};
    for (const weighted_graph::link link : g.links(v)) {
      wanted[v] = std::min(wanted[v], link.to);
      if (!paired[link.to] && (best.weight == 0 || link.weight * g.volume(best.to) >
                                                       best.weight * g.volume(link.to)))
        best = link;
    }
    if (!paired[v] && best.weight > 0) pair(v, best.to);
  }
  vertex waiting = no_vertex;
  for (const vertex v : sorted_indices(g.size(), [&](vertex u) { return wanted[u]; })) {
    if (paired[v]) continue;
    if (waiting != no_vertex && !paired[waiting] && wanted[waiting] == wanted[v]) {
      pair(waiting, v);
    } else {
      waiting = v;
    }
  }
  return partner;
}

/// How one cluster splits. `above` is a forest over its parts and then the groups that
/// were made of them.
struct cluster_split {
  std::vector<subgraph> parts;
  std::vector<vertex> above;
};

template <compiled_on_use = void>
std::vector<vertex> group_parts(const graph& g, const std::vector<vertex>& part_of,
                                vertex parts, vertex most_children) {
  std::vector<vertex> above(parts, no_vertex);
  if (parts <= most_children) return above;
  std::vector<vertex> node_of = indices(parts);
  for (weighted_graph groups{weighted_graph{g}, part_of, parts};
       groups.size() > most_children;) {
    std::vector<vertex> merged = pair_up_groups(groups, most_children);
    std::vector<vertex> next(compact_groups(merged), no_vertex);
    for (vertex v = 0; v < groups.size(); ++v) {
      vertex& node = next[merged[v]];
      if (node == no_vertex) {
        node = node_of[v];
        continue;
      }
      const auto group = static_cast<vertex>(above.size());
      above[node] = group;
      above[node_of[v]] = group;
      node = group;
      above.push_back(no_vertex);
    }
    groups = weighted_graph{groups, merged, static_cast<vertex>(next.size())};
    node_of = std::move(next);
  }
  return above;
}

template <compiled_on_use = void>
cluster_split split_cluster(const subgraph& cluster, std::vector<vertex> part_of,
                            vertex most_children) {
  const graph& g = cluster.graph;
  require(
      part_of.size() == g.vertex_count() && std::ranges::max(part_of) < g.vertex_count(),
      "the clustering method must give each of ", g.vertex_count(),
      " vertices a number below that");
  vertex parts = compact_groups(part_of);
  if (parts == 1) {
    part_of = indices(g.vertex_count());
    parts = g.vertex_count();
  }
  cluster_split split{std::vector<subgraph>(parts),
                      group_parts(g, part_of, parts, most_children)};
  const grouping members{part_of, parts};
  std::vector<vertex> renamed(g.vertex_count());
  edge_list inner;
  for (vertex part = 0; part < parts; ++part) {
    std::vector<vertex>& original = split.parts[part].original;
    original.reserve(members[part].size());
    inner.edges.clear();
    for (const vertex v : members[part]) {
      renamed[v] = static_cast<vertex>(original.size());
      original.push_back(cluster.original[v]);
      for (const vertex w : g.neighbours(v))
        if (w < v && part_of[w] == part) inner.edges.push_back({renamed[w], renamed[v]});
    }
    inner.vertices = original.size();
    if (inner.vertices > 1) split.parts[part].graph = graph{inner};
  }
  return split;
}

struct open_cluster {
  subgraph members;
  vertex node;
};

/// Hangs a split under its cluster's node, and lists the parts that must be split in
/// their turn.
template <compiled_on_use = void>
void attach_split(dendrogram& tree, vertex node, cluster_split& split,
                  std::vector<open_cluster>& open) {
  std::vector<vertex> node_of(split.above.size());
  for (std::size_t i = split.above.size(); i-- > 0;) {
    const vertex parent = split.above[i] == no_vertex ? node : node_of[split.above[i]];
    if (i < split.parts.size() && split.parts[i].original.size() == 1) {
      tree.parent[split.parts[i].original[0]] = parent;
      continue;
    }
    node_of[i] = static_cast<vertex>(tree.parent.size());
    tree.parent.push_back(parent);
    if (i < split.parts.size()) open.push_back({std::move(split.parts[i]), node_of[i]});
  }
}

/// Clusters each cluster again until it no longer splits, a level at a time and in
/// parallel.
template <clustering_method Method, stream_source Streams>
dendrogram build_dendrogram(const graph& g, const Method& method, vertex most_children,
                            const Streams& streams, const run_options& run) {
  dendrogram tree{g.vertex_count(),
                  std::vector<vertex>(std::size_t{g.vertex_count()} + 1, no_vertex)};
  std::vector<open_cluster> open{{{g, indices(g.vertex_count())}, g.vertex_count()}};
  while (!open.empty()) {
    const std::vector<open_cluster> level = std::exchange(open, {});
    std::vector<cluster_split> splits(level.size());
    const std::uint64_t grain = level.size() / least_block_count + 1;
    parallel_each(
        level.size(), grain, run, "clustering", [&](std::size_t i, unsigned /*worker*/) {
          const subgraph& cluster = level[i].members;
          auto engine = streams.stream(level[i].node);
          splits[i] = split_cluster(cluster,
                                    cluster.original.size() <= 2
                                        ? std::vector<vertex>(cluster.original.size())
                                        : method(cluster.graph, engine),
                                    most_children);
        });
    for (std::size_t i = 0; i < level.size(); ++i)
      attach_split(tree, level[i].node, splits[i], open);
  }
  return tree;
}

}  // namespace synthgraph::detail
