#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/detail/brandes.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph {

/// When shortest paths are searched from a sample of the vertices.
struct path_options {
  /// A component of up to this many vertices is searched from all of them.
  std::uint64_t exact_up_to = 15000;
  /// A larger one is searched from this many, chosen by the seed.
  std::uint64_t sources = 1500;
  /// Chooses that sample.
  synthgraph::seed seed{};
};

/// Shortest paths within the largest component.
struct path_statistics {
  /// If false, these are unbiased estimates from sampled sources, and the diameter is a
  /// lower bound.
  bool exact = true;
  /// The share of pairs at each distance, from 0 to the diameter.
  std::vector<double> length_distribution{0};
  /// Over all pairs of different vertices.
  double mean_length = 0;
  /// The longest distance that was found.
  std::uint64_t diameter = 0;
  /// For each vertex of the graph, the ordered pairs whose paths pass through it; 0
  /// outside the component.
  std::vector<double> betweenness{};
};

namespace detail {

template <compiled_on_use = void>
path_totals search_from(const folded_graph& g, const std::vector<vertex>& starts,
                        const run_options& run) {
  std::vector<folded_source> sources(g.leaves.size());
  for (const vertex v : starts) {
    folded_source& source = sources[g.core_of[v]];
    source.at = g.core_of[v];
    ++(g.is_leaf[v] ? source.leaves : source.itself);
  }
  std::erase_if(sources,
                [](folded_source source) { return source.itself + source.leaves == 0; });

  struct share {
    brandes_search<double> search;
    path_totals totals;
  };
  constexpr std::size_t grain = 16;
  path_totals sum{{}, std::vector<double>(g.leaves.size())};
  parallel_in_order<share>(  // Adding up in order gives the same sums at any thread
                             // count.
      blocks_of(sources.size(), grain), run, "searching paths",
      [&](std::uint64_t block, share& part) {
        part.totals.pairs_by_length.clear();
        part.totals.betweenness.clear();
        for (std::size_t i = block * grain;
             i < std::min((block + 1) * grain, sources.size()); ++i)
          require(part.search.add(g, sources[i], part.totals) ||
                      brandes_search<long double>{}.add(g, sources[i], part.totals),
                  "the graph has too many shortest paths to count");
      },
      [&](const share& part) {
        const auto& [pairs, betweenness] = part.totals;
        sum.pairs_by_length.resize(std::max(sum.pairs_by_length.size(), pairs.size()));
        for (std::size_t length = 0; length < pairs.size(); ++length)
          sum.pairs_by_length[length] += pairs[length];
        for (std::size_t v = 0; v < betweenness.size(); ++v)
          sum.betweenness[v] += betweenness[v];
      });
  return sum;
}

template <compiled_on_use = void>
path_statistics measure_paths(const graph& whole, const path_options& options,
                              const run_options& run) {
  require(options.sources >= 1, "sources is 0, but must be at least 1");
  path_statistics result{.betweenness = std::vector<double>(whole.vertex_count())};
  if (whole.edge_count() == 0) return result;
  const subgraph giant = largest_component(whole);
  const folded_graph folded{giant.graph};
  std::vector<vertex> starts = indices(giant.graph.vertex_count());
  result.exact = starts.size() <= std::max(options.exact_up_to, options.sources);
  if (!result.exact) {
    auto engine = random_streams<>{options.seed}.stream(0);
    synthgraph::shuffle(starts, engine);
    starts.resize(options.sources);
  }
  path_totals totals = search_from(folded, starts, run);

  while (totals.pairs_by_length.back() == 0) totals.pairs_by_length.pop_back();
  result.diameter = totals.pairs_by_length.size() - 1;
  const auto sampled = static_cast<double>(starts.size());
  for (std::size_t length = 1; length <= result.diameter; ++length) {
    result.length_distribution.push_back(
        static_cast<double>(totals.pairs_by_length[length]) /
        (sampled * (giant.graph.vertex_count() - 1)));
    result.mean_length += static_cast<double>(length) * result.length_distribution.back();
  }
  for (vertex v = 0; v < giant.graph.vertex_count(); ++v)
    if (!folded.is_leaf[v])
      result.betweenness[giant.original[v]] =
          totals.betweenness[folded.core_of[v]] * giant.graph.vertex_count() / sampled;
  return result;
}

}  // namespace detail

/// Path lengths and betweenness in one parallel pass, in O(sources * M).
template <graph_like Graph>
path_statistics shortest_paths(const Graph& g, const path_options& options = {},
                               const run_options& run = {}) {
  return detail::measure_paths(*detail::simple_graph{g}, options, run);
}

}  // namespace synthgraph
