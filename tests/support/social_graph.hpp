#pragma once

#include "synthgraph/core/graph.hpp"
#include "synthgraph/random.hpp"

namespace sg = synthgraph;

namespace test {

/// Connected, with hubs, leaves and triangles: each new vertex joins the end of a random
/// edge, and some of its friends.
inline sg::graph social_graph(sg::vertex vertices, std::uint64_t seed) {
  sg::default_engine engine{seed};
  std::vector<sg::edge> edges{{0, 1}};
  for (sg::vertex v = 2; v < vertices; ++v) {
    for (unsigned links = 1 + sg::uniform_below(engine, 3U); links > 0; --links) {
      const sg::edge copied = edges[sg::uniform_below(engine, edges.size())];
      edges.push_back(
          {v, engine() % 2 == 0 && copied.source != v ? copied.source : copied.target});
      if (engine() % 3 == 0) edges.push_back({v, copied.source});
    }
  }
  return {vertices, edges};
}

}  // namespace test
