#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/detail/rank_correlation.hpp"
#include "synthgraph/analysis/orbits.hpp"
#include "synthgraph/metrics/kernels.hpp"

namespace synthgraph {

/// Spearman's correlation for each of the 105 pairs of orbits, over the vertices of the
/// largest component. Where an orbit is the same everywhere, its correlations count as 1.
struct orbit_correlations {
  /// The lower triangle of the matrix, by rows.
  std::vector<double> values;
};

namespace detail {

template <compiled_on_use = void>
orbit_correlations correlate(const std::vector<orbit_vector>& orbits,
                             const run_options& run) {
  std::array<std::vector<double>, std::tuple_size_v<orbit_vector>> ranks;
  parallel_for(ranks.size(), run, "ranking orbits",
               [&](std::uint64_t orbit, unsigned /*worker*/) {
                 const auto count_at = [&](std::size_t v) { return orbits[v][orbit]; };
                 ranks[orbit] = centred_ranks(orbits.size(), count_at);
               });
  const auto dot = [&](std::size_t a, std::size_t b) {
    return std::inner_product(ranks[a].begin(), ranks[a].end(), ranks[b].begin(), 0.0);
  };
  orbit_correlations result;
  for (std::size_t a = 0; a < ranks.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const double scale = std::sqrt(dot(a, a) * dot(b, b));
      result.values.push_back(scale > 0 ? dot(a, b) / scale : 1);
    }
  }
  return result;
}

/// `orbits` are those of the whole graph.
template <compiled_on_use = void>
orbit_correlations correlate_in_giant(const graph& g,
                                      const std::vector<orbit_vector>& orbits,
                                      const run_options& run) {
  const std::vector<vertex> members = largest_component_vertices(g);
  std::vector<orbit_vector> own;
  own.reserve(members.size());
  for (const vertex v : members) own.push_back(orbits[v]);
  return correlate(own, run);
}

}  // namespace detail

/// Of the graph taken as simple and undirected.
template <graph_like Graph>
orbit_correlations correlate_orbits(const Graph& g, const run_options& run = {}) {
  return detail::correlate(
      orbit_counts(detail::largest_component(*detail::simple_graph{g}).graph, run), run);
}

/// For comparing several graphs with one that is measured once.
template <compiled_on_use = void>
double graphlet_correlation_distance(const orbit_correlations& real,
                                     const orbit_correlations& generated) {
  return std::sqrt(detail::squared_distance(real.values, generated.values));
}

/// Yaveroglu and colleagues' GCD, over all 15 orbits. It is exact at any size.
template <graph_like Real, graph_like Generated>
double graphlet_correlation_distance(const Real& real, const Generated& generated,
                                     const run_options& run = {}) {
  return graphlet_correlation_distance(correlate_orbits(real, run),
                                       correlate_orbits(generated, run));
}

}  // namespace synthgraph
