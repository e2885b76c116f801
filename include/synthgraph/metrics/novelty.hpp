#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <set>

#include "synthgraph/analysis/isomorphism.hpp"

namespace synthgraph {

/// Whether a generator repeats itself, or what it was trained on. Each is a share of the
/// generated graphs, and 1 is best.
struct novelty_scores {
  /// Those that are isomorphic to no earlier one.
  double unique = 0;
  /// Those that are isomorphic to no training graph.
  double novel = 0;
};

/// Takes the graphs as simple and undirected. Throws `parameter_error` if none was
/// generated, or as `are_isomorphic` does.
template <graph_collection Generated, graph_collection Training>
novelty_scores novelty(const Generated& generated, const Training& training,
                       const run_options& run = {}) {
  const std::uint64_t count = std::ranges::size(generated);
  detail::require(count > 0, "0 graphs were generated, but there must be at least 1");
  detail::isomorphism_numbering numbering{run.nested()};
  progress state{"matching graphs", 0, count + std::ranges::size(training)};
  const auto number_of = [&](const auto& g) {
    run.checkpoint(state);
    ++state.done;
    return numbering.number_of(*detail::simple_graph{g});
  };
  std::size_t first_novel = 0;
  for (const auto& g : training) first_novel = std::max(first_novel, number_of(g) + 1);
  std::set<std::size_t> different;
  double novel = 0;
  for (const auto& g : generated) {
    const std::size_t number = number_of(g);
    different.insert(number);
    if (number >= first_novel) ++novel;
  }
  return {static_cast<double>(different.size()) / static_cast<double>(count),
          novel / static_cast<double>(count)};
}

}  // namespace synthgraph
