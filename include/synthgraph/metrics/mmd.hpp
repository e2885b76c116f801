#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <ranges>
#include <vector>

#include "synthgraph/core/parallel.hpp"
#include "synthgraph/metrics/descriptors.hpp"
#include "synthgraph/metrics/kernels.hpp"

namespace synthgraph {

/// The biased estimate is the one that papers report, and is 0 for equal sets.
/// The unbiased one leaves out each sample's similarity to itself, and can be negative.
enum class mmd_estimate : std::uint8_t {
  biased,    ///< With all pairs.
  unbiased,  ///< Without the pairs of a sample with itself.
};

namespace detail {

/// A distinct descriptor vector, and how often it occurs in each of two sets.
struct pooled_sample {
  std::vector<double> values;
  double in_first = 0;
  double in_second = 0;
};

/// Small graphs often have equal descriptors; merging them shrinks the quadratic part.
template <compiled_on_use = void>
std::vector<pooled_sample> pool_samples(std::vector<std::vector<double>> first,
                                        std::vector<std::vector<double>> second) {
  std::vector<pooled_sample> all;
  all.reserve(first.size() + second.size());
  for (std::vector<double>& values : first) all.push_back({std::move(values), 1, 0});
  for (std::vector<double>& values : second) all.push_back({std::move(values), 0, 1});
  for (const pooled_sample& sample : all)
    for (const double value : sample.values)
      require(std::isfinite(value), "a descriptor is ", value, ", but must be finite");
  std::ranges::sort(all, {}, &pooled_sample::values);
  std::vector<pooled_sample> distinct;
  for (pooled_sample& sample : all) {
    if (distinct.empty() || distinct.back().values != sample.values)
      distinct.push_back({std::move(sample.values)});
    distinct.back().in_first += sample.in_first;
    distinct.back().in_second += sample.in_second;
  }
  return distinct;
}

/// In parallel, with each graph's place and its simple, undirected form.
template <graph_collection Graphs, std::invocable<std::uint64_t, const graph&> Visit>
void for_each_simple(const Graphs& graphs, const run_options& run, const Visit& visit) {
  parallel_for(std::ranges::size(graphs), run, "describing graphs",
               [&](std::uint64_t index, unsigned /*worker*/) {
                 const auto place = static_cast<std::ptrdiff_t>(index);
                 visit(index, *simple_graph{std::ranges::begin(graphs)[place]});
               });
}

template <graph_collection Graphs, graph_descriptor Descriptor>
std::vector<std::vector<double>> describe_all(const Graphs& graphs,
                                              const Descriptor& describe,
                                              const run_options& run) {
  std::vector<std::vector<double>> samples(std::ranges::size(graphs));
  for_each_simple(graphs, run, [&](std::uint64_t index, const graph& g) {
    samples[index] = describe(g);
  });
  return samples;
}

}  // namespace detail

/// The squared maximum mean discrepancy of two sets of vectors. The result is the same at
/// any thread count.
template <descriptor_kernel Kernel>
double mmd2(std::vector<std::vector<double>> first,
            std::vector<std::vector<double>> second, const Kernel& kernel,
            mmd_estimate estimate = mmd_estimate::biased, const run_options& run = {}) {
  const double own =
      estimate == mmd_estimate::unbiased ? 1 : 0;  // The pairs left out for each sample.
  const auto m = static_cast<double>(first.size());
  const auto n = static_cast<double>(second.size());
  detail::require(std::min(m, n) > own, "the sets have ", m, " and ", n,
                  " members, but this MMD estimate needs at least ", own + 1, " in each");
  std::vector<detail::pooled_sample> pool =
      detail::pool_samples(std::move(first), std::move(second));
  if constexpr (requires { kernel.prepare(pool[0].values); })
    for (detail::pooled_sample& sample : pool) kernel.prepare(sample.values);

  const double within_first = 1 / (m * (m - own));
  const double within_second = 1 / (n * (n - own));
  const double across = 1 / (m * n);
  const auto weight = [&](const detail::pooled_sample& a,
                          const detail::pooled_sample& b) {
    return a.in_first * b.in_first * within_first +
           a.in_second * b.in_second * within_second -
           (a.in_first * b.in_second + a.in_second * b.in_first) * across;
  };
  constexpr std::size_t band =
      32;  // Rows that stay in the cache while all the others pass by.
  std::vector<double> sums(detail::blocks_of(pool.size(), band));
  parallel_for(
      sums.size(), run, "comparing", [&](std::uint64_t block, unsigned /*worker*/) {
        double sum = 0;
        for (std::size_t j = block * band; j < pool.size(); ++j) {
          const detail::pooled_sample& b = pool[j];
          for (std::size_t i = block * band; i < std::min(j, (block + 1) * band); ++i)
            sum += 2 * weight(pool[i], b) * kernel(pool[i].values, b.values);
          if (j < (block + 1) * band)
            sum += (weight(b, b) -
                    own * (b.in_first * within_first + b.in_second * within_second)) *
                   kernel(b.values, b.values);
        }
        sums[block] = sum;
      });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

/// The squared maximum mean discrepancy of two collections of graphs, taken as simple and
/// undirected.
template <graph_collection Real, graph_collection Generated, graph_descriptor Descriptor,
          descriptor_kernel Kernel>
double mmd2(const Real& real, const Generated& generated, const Descriptor& describe,
            const Kernel& kernel, mmd_estimate estimate = mmd_estimate::biased,
            const run_options& run = {}) {
  return mmd2(detail::describe_all(real, describe, run),
              detail::describe_all(generated, describe, run), kernel, estimate, run);
}

/// The MMD^2 of three descriptors, each from 0 to 2 if it is the biased estimate.
struct mmd_scores {
  /// Of `degree_histogram`.
  double degree = 0;
  /// Of `clustering_histogram`.
  double clustering = 0;
  /// Of `mean_orbits`.
  double orbit = 0;
};

namespace detail {

/// What GraphRNN's evaluation knows of each graph of a collection.
struct graphrnn_descriptors {
  std::vector<std::vector<double>> degrees;
  std::vector<std::vector<double>> clustering;
  std::vector<std::vector<double>> orbits;

  template <graph_collection Graphs>
  static graphrnn_descriptors of(const Graphs& graphs, const run_options& run) {
    const std::vector<std::vector<double>> blank(std::ranges::size(graphs));
    graphrnn_descriptors all{blank, blank, blank};
    for_each_simple(graphs, run, [&](std::uint64_t index, const graph& g) {
      orbit_totals totals = total_orbits(g, run.nested());
      all.degrees[index] = degree_histogram{}(g);
      all.clustering[index] =
          clustering_histogram{}.of(clustering_from(g, totals.triangles));
      all.orbits[index] = means_of(std::move(totals));
    });
    return all;
  }

  /// The kernels' widths are GraphRNN's, on which all published figures rest.
  template <compiled_on_use = void>
  [[nodiscard]] mmd_scores mmd2_to(const graphrnn_descriptors& other,
                                   mmd_estimate estimate, const run_options& run) const {
    constexpr double degree_sigma = 1;
    constexpr double clustering_sigma = 0.1;
    constexpr double orbit_sigma = 30;
    constexpr double bin_width = 1.0 / clustering_histogram{}.bins;
    return {.degree = mmd2(degrees, other.degrees, earth_movers_kernel{degree_sigma},
                           estimate, run),
            .clustering =
                mmd2(clustering, other.clustering,
                     earth_movers_kernel{clustering_sigma, bin_width}, estimate, run),
            .orbit = mmd2(orbits, other.orbits, rbf_kernel{orbit_sigma}, estimate, run)};
  }
};

}  // namespace detail

/// The three figures that papers call "MMD", with GraphRNN's descriptors, kernels and
/// widths.
template <graph_collection Real, graph_collection Generated>
mmd_scores graphrnn_mmd2(const Real& real, const Generated& generated,
                         mmd_estimate estimate = mmd_estimate::biased,
                         const run_options& run = {}) {
  using detail::graphrnn_descriptors;
  return graphrnn_descriptors::of(real, run).mmd2_to(
      graphrnn_descriptors::of(generated, run), estimate, run);
}

}  // namespace synthgraph
