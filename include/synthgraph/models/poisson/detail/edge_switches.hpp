#pragma once

#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/growing_graph.hpp"
#include "synthgraph/core/run_options.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Reaches `edges` when all the vertices below `cap` are already adjacent to one another.
///
/// For two such vertices u and v (or one with room for two edges), an edge x-y becomes u-x and v-y.
/// One always exists: a non-neighbour x of u is full, so it has more neighbours than v can rule out.
/// The path x-u-v-y replaces the edge, so the graph stays connected.
template <std::semiregular Note, std::uniform_random_bit_generator Engine>
void finish_with_switches(growing_graph<Note>& g, vertex cap, std::uint64_t edges, Engine& engine,
                          const run_options& run) {
  std::vector<vertex> open_ends;
  for (vertex v = 0; v < g.vertex_count(); ++v) open_ends.insert(open_ends.end(), cap - g.degree(v), v);
  synthgraph::shuffle(open_ends, engine);

  std::vector<std::uint8_t> near(g.vertex_count());
  // The first of `count` candidates, from a random start, that is neither `end` nor next to it.
  const auto find_stranger = [&](vertex end, vertex count, const auto& candidate) {
    const auto mark = [&](std::uint8_t value) {
      near[end] = value;
      for (const vertex w : g.neighbours(end)) near[w] = value;
    };
    mark(1);
    vertex index = uniform_below(engine, count);
    while (near[candidate(index)] != 0) index = (index + 1) % count;
    mark(0);
    return candidate(index);
  };

  for (std::size_t next = 0; g.edge_count() < edges; next += 2) {
    run.checkpoint({"switching edges", g.edge_count(), edges});
    const vertex u = open_ends[next];
    const vertex v = open_ends[next + 1];
    const vertex x = find_stranger(u, g.vertex_count(), [](vertex index) { return index; });
    const vertex y = find_stranger(v, g.degree(x), [&](vertex index) { return g.neighbours(x)[index]; });
    g.remove_edge(x, y);
    g.add_edge(u, x);
    g.add_edge(v, y);
  }
}

}  // namespace synthgraph::detail
