#pragma once

#include <optional>
#include <vector>

#include "synthgraph/metrics/detail/histogram_mmd.hpp"
#include "synthgraph/metrics/mmd.hpp"
#include "synthgraph/metrics/spectrum_histogram.hpp"

// The figures by which papers have judged learned generators since GRAN.
namespace synthgraph {

/// The biased MMD^2 of four descriptors under `total_variation_kernel`.
struct gran_scores {
  /// Of `degree_histogram`, with sigma 1.
  double degree = 0;
  /// Of `clustering_histogram`, with sigma 0.1.
  double clustering = 0;
  /// Of `mean_orbits`, with sigma 30.
  double orbit = 0;
  /// Of `spectrum_histogram`, with sigma 1.
  double spectrum = 0;
};

/// What those figures need of a collection, for comparing it with several others.
class gran_descriptors {
 public:
  /// Takes the graphs as simple and undirected. Throws `parameter_error` if there are
  /// none.
  template <graph_collection Graphs>
  explicit gran_descriptors(const Graphs& graphs, const run_options& run = {})
      : shared_(detail::graphrnn_descriptors::of(graphs, run)),
        spectra_(
            detail::describe_all(graphs, spectrum_histogram{.stop = run.stop}, run)) {
    detail::require(!spectra_.empty(),
                    "a collection has 0 graphs, but comparing needs at least 1");
  }

  /// The same at any thread count.
  template <compiled_on_use = void>
  [[nodiscard]] gran_scores mmd2_to(const gran_descriptors& other,
                                    const run_options& run = {}) const {
    // The widths are GRAN's, on which the published figures rest.
    constexpr double degree_sigma = 1;
    constexpr double clustering_sigma = 0.1;
    constexpr double orbit_sigma = 30;
    constexpr double spectrum_sigma = 1;
    using detail::histogram_mmd2;
    const detail::graphrnn_descriptors& theirs = other.shared_;
    return {.degree = histogram_mmd2(shared_.degrees, theirs.degrees, degree_sigma, run),
            .clustering = histogram_mmd2(shared_.clustering, theirs.clustering,
                                         clustering_sigma, run),
            .orbit = histogram_mmd2(shared_.orbits, theirs.orbits, orbit_sigma, run),
            .spectrum = histogram_mmd2(spectra_, other.spectra_, spectrum_sigma, run)};
  }

 private:
  detail::graphrnn_descriptors shared_;
  std::vector<std::vector<double>> spectra_;
};

/// The four figures, with GRAN's descriptors, kernel and widths.
template <graph_collection Real, graph_collection Generated>
gran_scores gran_mmd2(const Real& real, const Generated& generated,
                      const run_options& run = {}) {
  return gran_descriptors{real, run}.mmd2_to(gran_descriptors{generated, run}, run);
}

/// The mean ratio of the generated graphs' figures to those of the training set, both
/// against the test set. At 1 they are as close as real graphs. A descriptor in which the
/// real sets do not differ, as clustering among trees, is left out; unset if all are.
inline std::optional<double> mmd_ratio(const gran_scores& generated,
                                       const gran_scores& training) {
  // Anything less is the rounding of a sum that is 0.
  constexpr double least_figure = 1e-12;
  double sum = 0;
  double count = 0;
  for (const auto figure : {&gran_scores::degree, &gran_scores::clustering,
                            &gran_scores::orbit, &gran_scores::spectrum}) {
    if (training.*figure < least_figure) continue;
    sum += generated.*figure / training.*figure;
    ++count;
  }
  return count > 0 ? std::optional{sum / count} : std::nullopt;
}

}  // namespace synthgraph
