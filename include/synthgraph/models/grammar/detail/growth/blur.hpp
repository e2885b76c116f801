#pragma once

#include <cstdint>
#include <vector>

#include "synthgraph/metrics/shape.hpp"
#include "synthgraph/models/grammar/detail/growth/far_edges.hpp"
#include "synthgraph/models/grammar/detail/growth/grower.hpp"

// Keeps a plan from giving its graph back.
namespace synthgraph::detail {

/// Grows a trial, as far as it takes to tell. `real` is numbered by arrival.
///
/// The edges within cliques come back in any case, and may be most of a graph. So below
/// the highest share, it takes repeated neighbourhoods too to make a copy.
template <compiled_on_use = void>
bool grows_a_near_copy(const growth_plan& plan, const graph& real,
                       const run_options& run) {
  constexpr double always_a_copy = 0.85;
  constexpr double never_a_copy = 0.6;
  constexpr double most_neighbourhoods = 0.2;
  const auto all = static_cast<double>(real.edge_count());
  default_engine engine{plan.blur};
  grower trial{plan, engine};
  edge_list made{real.vertex_count()};
  made.edges.reserve(real.edge_count());
  std::vector<vertex> real_target_of(real.vertex_count(), no_vertex);
  std::uint64_t shared = 0;
  for (vertex v = 0; v < real.vertex_count(); ++v) {
    checkpoint_at_times(run, {"trying the rules", v, real.vertex_count()});
    for (const vertex target : arrived_before(real, v, v))
      real_target_of[plan.vertices[target].id] = v;
    const grown_vertex grown = trial.next();
    for (const vertex target : grown.targets) {
      shared += real_target_of[target] == v ? 1U : 0U;
      made.edges.push_back({grown.id, target});
    }
    const std::uint64_t still_possible = shared + real.edge_count() - made.edges.size();
    if (static_cast<double>(still_possible) <= never_a_copy * all) return false;
    if (static_cast<double>(shared) > always_a_copy * all) return true;
  }
  return copied_neighbourhoods(real, made) > most_neighbourhoods;
}

/// In a small graph the traits of a link fit only its real target. So chance gets more
/// weight until a trial is no near copy.
template <compiled_on_use = void>
void blur_until_new(growth_plan& plan, const graph& real, const run_options& run) {
  const auto copies_at = [&](unsigned blur) {
    plan.blur = blur;
    return grows_a_near_copy(plan, real, run);
  };
  if (!copies_at(0)) return;
  // Some graphs leave no choice at all, and then the steps between need no trial.
  if (copies_at(most_blur - 1)) {
    plan.blur = most_blur;
    return;
  }
  unsigned blur = 1;
  while (blur < most_blur - 1 && copies_at(blur)) ++blur;
  plan.blur = blur;
}

}  // namespace synthgraph::detail
