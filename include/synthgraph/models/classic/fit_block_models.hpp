#pragma once

#include <cstdint>
#include <vector>

#include "synthgraph/models/classic/block_models.hpp"

// Ways to get the parameters of a block model.
namespace synthgraph {

/// Equal blocks of consecutive vertices, with the share `mixing` of the edges between blocks. With `overlap`,
/// each vertex has that share of its membership in one other block.
inline block_model_parameters planted_partition(std::uint64_t vertices, std::uint64_t edges,
                                                std::uint64_t blocks, double mixing, double overlap = 0) {
  detail::require_ids_fit<vertex>(vertices);
  detail::require(blocks >= 2 && blocks <= std::min<std::uint64_t>(vertices, 4096), "blocks is ", blocks,
                  ", but must be from 2 to 4096, and at most vertices = ", vertices);
  detail::require_probability(mixing, "mixing");
  detail::require_probability(overlap, "overlap");
  detail::require_memory(100 * static_cast<double>(vertices), "a membership for each vertex",
                         "gnp streams in constant memory");
  block_model_parameters p{vertices};
  for (vertex v = 0; v < vertices; ++v) {
    const auto own = static_cast<vertex>(v * blocks / vertices);
    p.memberships.push_back({v, own, 1 - overlap});
    if (overlap > 0)
      p.memberships.push_back({v, static_cast<vertex>((own + 1 + v % (blocks - 1)) % blocks), overlap});
  }
  const double for_each_block = static_cast<double>(edges) / static_cast<double>(blocks);
  for (vertex a = 0; a < blocks; ++a)
    for (vertex b = 0; b <= a; ++b)
      p.links.push_back(
          {a, b, for_each_block * (a == b ? 1 - mixing : 2 * mixing / static_cast<double>(blocks - 1))});
  return p;
}

/// The degree-corrected model on Leiden's communities, for which degrees and edge counts are the likeliest
/// values.
template <graph_like Graph, random_source Random>
block_model_parameters fit_block_model(const Graph& g, Random&& random) {
  const detail::simple_graph simple{g};
  std::vector<vertex> community = find_communities(*simple, random);
  const vertex blocks = detail::compact_groups(community);
  block_model_parameters p{simple->vertex_count()};
  for (vertex v = 0; v < simple->vertex_count(); ++v)
    p.memberships.push_back({v, community[v], static_cast<double>(simple->degree(v))});
  const detail::weighted_graph between{detail::weighted_graph{*simple}, community, blocks};
  for (vertex a = 0; a < blocks; ++a) {
    auto inner_ends = static_cast<double>(between.volume(a));
    for (const auto [b, edges] : between.links(a)) {
      inner_ends -= edges;
      if (a < b) p.links.push_back({a, b, static_cast<double>(edges)});
    }
    p.links.push_back({a, a, inner_ends / 2});
  }
  return p;
}

/// Mixed membership from the same communities. Each edge is given to the community of its end of lower
/// degree, and a vertex belongs to each community as far as its edges do.
template <graph_like Graph, random_source Random>
block_model_parameters fit_mixed_membership(const Graph& g, Random&& random) {
  const detail::simple_graph simple{g};
  const std::vector<vertex> community = find_communities(*simple, random);
  block_model_parameters p{simple->vertex_count()};
  detail::sparse_sums edges_in{simple->vertex_count()};
  for (vertex v = 0; v < simple->vertex_count(); ++v) {
    if (community[v] == p.links.size()) p.links.push_back({community[v], community[v], 0});
    p.memberships.push_back({v, community[v], 0});
  }
  for (vertex v = 0; v < simple->vertex_count(); ++v) {
    for (const vertex w : simple->neighbours(v))
      edges_in.add(community[std::pair{simple->degree(v), v} < std::pair{simple->degree(w), w} ? v : w], 1);
    for (const vertex block : edges_in.keys()) {
      p.memberships.push_back({v, block, static_cast<double>(edges_in[block])});
      p.links[block].edges += edges_in[block] / 2.0;
    }
    edges_in.clear();
  }
  return p;
}

}  // namespace synthgraph
