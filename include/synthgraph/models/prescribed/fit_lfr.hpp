#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/communities.hpp"
#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/prescribed/lfr.hpp"

namespace synthgraph {
namespace detail {

/// Gives up the bounds one by one, until a graph meets the parameters. If none does even
/// then, as in a graph that is nearly complete, all vertices are one community.
template <compiled_on_use Nothing = void>
lfr_parameters within_reach(lfr_parameters p) {
  const auto is_possible = [&] {
    try {
      return lfr_planner<Nothing>{p}.plan().obstacle.empty();
    } catch (const parameter_error&) {
      return false;
    }
  };
  for (auto* const bound : {&p.min_community, &p.max_community, &p.max_degree}) {
    if (is_possible()) return p;
    bound->reset();
  }
  if (is_possible()) return p;
  p.mixing = 0;
  p.min_community = p.vertices;
  return p;
}

}  // namespace detail

/// The graph's counts and largest degree, and the mixing and sizes of the communities
/// that Leiden's method finds in it. Bounds that no LFR graph could meet are left unset.
template <graph_like Graph, random_source Random>
lfr_parameters fit_lfr(const Graph& g, Random&& random) {
  const detail::simple_graph simple{g};
  detail::require(simple->vertex_count() > 0,
                  "the graph has 0 vertices, but fitting needs at least 1");
  const std::vector<vertex> community = find_communities(*simple, random);
  std::vector<std::uint64_t> sizes(std::ranges::max(community) + 1U);
  for (const vertex own : community) ++sizes[own];
  double between = 0;
  simple->for_each_edge([&](vertex u, vertex v) {
    if (community[u] != community[v]) ++between;
  });
  const std::vector<std::uint64_t> all = degrees(*simple);
  const auto [smallest, largest] = std::ranges::minmax(sizes);
  const double mean_size =
      static_cast<double>(all.size()) / static_cast<double>(sizes.size());
  const auto is_steep_enough = [law = detail::bounded_power_law{smallest, largest, 1},
                                mean_size](double exponent) {
    return detail::bounded_power_law{law.low, law.high, exponent}.mean() <= mean_size;
  };
  // The exponent is then within 0.01.
  constexpr int halvings = 10;
  return detail::within_reach(
      {.vertices = simple->vertex_count(),
       .edges = simple->edge_count(),
       .mixing = between / std::max(static_cast<double>(simple->edge_count()), 1.0),
       .exponent = detail::rough_exponent(all),
       .community_exponent =
           detail::bisect({1, detail::steepest_tail}, halvings, is_steep_enough).low,
       .max_degree = std::ranges::max(all),
       .min_community = smallest,
       .max_community = largest});
}

namespace detail {

template <>
struct fitter<lfr> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static lfr fit(const Graph& real, Random& random, const options& /*chosen*/,
                 const run_options& /*run*/) {
    return lfr{fit_lfr(real, random)};
  }
};

}  // namespace detail

}  // namespace synthgraph
