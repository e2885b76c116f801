#pragma once

#include <span>

#include "synthgraph/analysis/properties.hpp"
#include "synthgraph/metrics/kernels.hpp"

namespace synthgraph {

/// The sum of |generated - real| over the sum of |real|, the shorter padded with zeros:
/// for one value, its relative error. Where the real values are all zero, it is 0 if the
/// generated ones are too and 1 if not.
inline double l1_distance(std::span<const double> real,
                          std::span<const double> generated) {
  const double scale = detail::manhattan_distance(real, {});
  const double distance = detail::manhattan_distance(real, generated);
  if (scale == 0) return distance == 0 ? 0 : 1;
  return distance / scale;
}

/// The `l1_distance` of each property.
struct l1_scores : twelve_properties<double> {
  /// Over the twelve.
  [[nodiscard]] double mean() const {
    double sum = 0;
    for (const auto& [name, member] : members()) sum += this->*member;
    return sum / static_cast<double>(members().size());
  }
};

/// For comparing several graphs with one that is measured once.
template <compiled_on_use = void>
l1_scores l1_distances(const graph_properties& real, const graph_properties& generated) {
  l1_scores scores;
  for (std::size_t i = 0; i < l1_scores::members().size(); ++i) {
    const auto property = graph_properties::members()[i].second;
    scores.*l1_scores::members()[i].second =
        l1_distance(real.*property, generated.*property);
  }
  scores.exact_paths = real.exact_paths && generated.exact_paths;
  return scores;
}

/// The normalised L1 distance of each of the twelve properties.
template <graph_like Real, graph_like Generated>
l1_scores l1_distances(const Real& real, const Generated& generated,
                       const path_options& options = {}, const run_options& run = {}) {
  return l1_distances(measure_properties(real, options, run),
                      measure_properties(generated, options, run));
}

}  // namespace synthgraph
