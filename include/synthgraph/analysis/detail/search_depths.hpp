#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph::detail {

struct search_depths {
  /// The source itself counts, at 0.
  double mean_distance = 0;
  double mean_farthest = 0;
};

/// One breadth-first search, of the source's component.
template <compiled_on_use = void>
search_depths search_depths_from(const graph& g, vertex source) {
  std::vector<vertex> distance(g.vertex_count(), no_vertex);
  std::vector<vertex> queue{source};
  queue.reserve(g.vertex_count());
  distance[source] = 0;
  double sum = 0;
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const vertex u = queue[head];
    sum += distance[u];
    for (const vertex v : g.neighbours(u)) {
      if (distance[v] != no_vertex) continue;
      distance[v] = distance[u] + 1;
      queue.push_back(v);
    }
  }
  return {sum / static_cast<double>(queue.size()),
          static_cast<double>(distance[queue.back()])};
}

/// Means over a fixed sample of sources. Unlike `shortest_paths` it counts no paths,
/// which makes a search several times as fast.
template <compiled_on_use = void>
search_depths sample_search_depths(const graph& g, const run_options& run) {
  // Both means are then within about 1%.
  constexpr vertex most_sources = 256;
  std::vector<vertex> sources = indices(g.vertex_count());
  auto engine = random_streams<>{seed{}}.stream(0);
  synthgraph::shuffle(sources, engine);
  sources.resize(std::min(most_sources, g.vertex_count()));
  std::vector<double> distances(sources.size());
  std::vector<double> farthest(sources.size());
  parallel_for(sources.size(), run, "searching", [&](std::size_t i, unsigned /*worker*/) {
    const search_depths found = search_depths_from(g, sources[i]);
    distances[i] = found.mean_distance;
    farthest[i] = found.mean_farthest;
  });
  return {mean(distances), mean(farthest)};
}

}  // namespace synthgraph::detail
