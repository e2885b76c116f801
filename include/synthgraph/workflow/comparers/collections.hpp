#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "synthgraph/core/dataset.hpp"
#include "synthgraph/workflow/comparers/gran.hpp"
#include "synthgraph/workflow/comparison.hpp"

namespace synthgraph {

/// By the three figures of `graphrnn_mmd2`, whose mean is the distance.
template <>
class comparer<collection> {
 public:
  /// Keeps the graphs' descriptors. Throws `parameter_error` if there are no graphs.
  explicit comparer(const collection& real, const compare_options& options = {},
                    run_options run = {})
      : estimate_(options.estimate),
        run_(std::move(run)),
        real_(detail::graphrnn_descriptors::of(real, run_)),
        shown_(portray(real, real_)) {
    if (options.gran || options.training != nullptr)
      gran_.emplace(real, options.training, run_);
  }

  /// Throws `parameter_error` if there are too few graphs for the estimate.
  comparison<mmd_scores> operator()(const collection& generated) const {
    const auto made = detail::graphrnn_descriptors::of(generated, run_);
    comparison<mmd_scores> found;
    found.scores = real_.mmd2_to(made, estimate_, run_);
    const auto [degree, clustering, orbit] = found.scores;
    found.headline = "mmd2.mean";
    found.distance = (degree + clustering + orbit) / 3;
    found.figures["mmd2"] = document::object{{"degree", degree},
                                             {"clustering", clustering},
                                             {"orbit", orbit},
                                             {"mean", found.distance}};
    if (gran_) found.figures.merge((*gran_)(generated));
    found.portraits = {shown_, portray(generated, made)};
    return found;
  }

 private:
  /// `merged` neighbouring entries become one.
  static std::vector<double> mean_of(const std::vector<std::vector<double>>& samples,
                                     std::size_t merged = 1) {
    std::vector<double> mean;
    for (const std::vector<double>& one : samples) {
      mean.resize(
          std::max<std::size_t>(mean.size(), detail::blocks_of(one.size(), merged)));
      for (std::size_t i = 0; i < one.size(); ++i)
        mean[i / merged] += one[i] / static_cast<double>(samples.size());
    }
    return mean;
  }

  static std::vector<detail::chart> charts() {
    std::vector<std::string> orbits(std::tuple_size_v<orbit_vector>);
    for (std::size_t i = 0; i < orbits.size(); ++i) orbits[i] = std::to_string(i);
    return {{"Degrees", "degree", "share of vertices", true, true},
            {"Clustering", "clustering coefficient", "share of vertices"},
            {"Graphlet orbits", "orbit", "mean count for a vertex", false, true, orbits}};
  }

  /// The mean of the graphs' descriptors, and the graph of median size to draw.
  static std::shared_ptr<const detail::portrait> portray(
      const collection& graphs, const detail::graphrnn_descriptors& described) {
    using detail::curve;
    detail::require(!graphs.empty(),
                    "a collection has 0 graphs, but comparing needs at least 1");
    // Small graphs have few distinct coefficients, so finer bins would look like a comb.
    constexpr std::size_t merged_bins = 10;
    constexpr double bin_width =
        static_cast<double>(merged_bins) / clustering_histogram{}.bins;
    const auto by_size = detail::sorted_indices(
        graphs.size(), [&](std::size_t i) { return graphs[i].vertex_count(); });
    const std::size_t median = by_size[graphs.size() / 2];
    return std::make_shared<detail::portrait>(
        detail::portrait{.charts = charts(),
                         .curves = {curve::of(mean_of(described.degrees)),
                                    curve::of(mean_of(described.clustering, merged_bins),
                                              bin_width / 2, bin_width),
                                    curve::of(mean_of(described.orbits))},
                         .picture = graphs[median],
                         .caption = detail::concat("Graph ", median + 1, " of ",
                                                   graphs.size(), ", of median size. ")});
  }

  mmd_estimate estimate_;
  run_options run_;
  detail::graphrnn_descriptors real_;
  std::shared_ptr<const detail::portrait> shown_;
  std::optional<gran_comparer> gran_;
};

}  // namespace synthgraph
