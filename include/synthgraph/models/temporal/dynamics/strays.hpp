#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/models/temporal/dynamics/plan.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Counts no further than one beyond `most`.
inline bool have_more_in_common(const graph& g, vertex u, vertex v, std::uint64_t most) {
  if (g.degree(u) > g.degree(v)) std::swap(u, v);
  if (g.degree(u) <= most) return false;
  std::uint64_t common = 0;
  for (const vertex w : g.neighbours(u))
    if (g.has_edge(v, w) && ++common > most) return true;
  return false;
}

/// In a log of clients and servers, one stray pair of hubs with the same partners can
/// close more triangles than the real log has. So a pair that has more partners in common
/// than `most` takes the target of another run. The careers are one cohort's, among so
/// many shared vertices, and their runs are in `runs`.
inline void part_strays(std::span<const career> careers, std::vector<vertex>& runs,
                        vertex vertices, std::uint64_t most, default_engine& engine) {
  constexpr int attempts = 16;
  const auto runs_of = [&](const career& c) {
    return std::span{runs}.subspan(c.first_run, std::size_t{c.changes} + 1);
  };
  std::vector<edge> pairs;
  for (const career& c : careers)
    for (const vertex target : runs_of(c)) pairs.push_back({c.source, target});
  const graph met{vertices, pairs};
  std::vector<vertex> instead(vertices);
  std::vector<const career*> settled_for(vertices);
  for (const career& c : careers) {
    const auto is_stray = [&](vertex target) {
      return target != c.source && have_more_in_common(met, c.source, target, most);
    };
    const auto choose_for = [&](vertex target) {
      if (!is_stray(target)) return target;
      for (int attempt = 0; attempt < attempts; ++attempt) {
        const vertex other = pairs[uniform_below(engine, pairs.size())].target;
        if (other != c.source && !met.has_edge(c.source, other) && !is_stray(other))
          return other;
      }
      return target;
    };
    for (vertex& target : runs_of(c)) {
      if (std::exchange(settled_for[target], &c) != &c)
        instead[target] = choose_for(target);
      target = instead[target];
    }
  }
}

}  // namespace synthgraph::detail
