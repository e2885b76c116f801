#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/analysis/detail/tally.hpp"
#include "synthgraph/analysis/direction.hpp"
#include "synthgraph/analysis/ks_distance.hpp"
#include "synthgraph/core/detail/minimise.hpp"
#include "synthgraph/models/dag/fast_dag.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/generate.hpp"

namespace synthgraph {

/// How `fit_dag` fits.
struct dag_fit_options {
  /// The pieces of the broken power law. The last holds nine tenths of the ranks, the one
  /// before it nine tenths of the rest, and so on, or less where the graph is too small
  /// for that.
  std::uint64_t regimes = 1;
  /// Fit one side only, and leave the other ends uniform.
  bool as_published = false;
};

/// What `fit_dag` found.
struct dag_fit {
  /// With the real graph's numbers of vertices and edges.
  dag_parameters parameters;
  /// Between the degrees of the real graph and those of one generated graph.
  double out_degree_ks = 0;
  /// The same for the in-degrees.
  double in_degree_ks = 0;
};

namespace detail {

/// P(X > x) for a Poisson X: summed where the mean is small, and by Wilson and Hilferty's
/// formula elsewhere.
inline double poisson_above(double x, double mean) {
  // Beyond either, the formula is closer than the fit can tell.
  constexpr double most_summed = 12;
  constexpr double large_mean = 50;
  if (x > most_summed || mean > large_mean) {
    const double spread = 1 / (9 * (x + 1));
    return 0.5 *
           std::erfc((1 - spread - std::cbrt(mean / (x + 1))) / std::sqrt(2 * spread));
  }
  double term = std::exp(-mean);
  double below = term;
  for (int k = 1; k <= x; ++k) {
    term *= mean / k;
    below += term;
  }
  return 1 - below;
}

/// How far a model's degree distribution is from the real one, with the tails weighted as
/// Anderson and Darling do.
class degree_misfit {
 public:
  template <compiled_on_use = void>
  explicit degree_misfit(const std::vector<std::uint64_t>& degrees) {
    const auto size = static_cast<double>(degrees.size());
    double above = size;
    double mass = 0;
    for (const auto& [degree, count] : tally(degrees)) {
      above -= count;
      mass += count;
      if (!points_.empty() && above > 0 &&
          mass < point_spacing * std::min(above, size - above))
        continue;
      const double share = (above + mass / 2) / size;
      points_.push_back(
          {degree, above / size, std::exchange(mass, 0) / (share * (1 - share))});
    }
  }

  template <compiled_on_use = void>
  double operator()(const dag_parameters& parameters) const {
    const rank_law law{parameters};
    std::vector<double> above(points_.size());
    for (const rank_law::band rows : law.bands()) {
      const double mean = law.expected_degree(static_cast<double>(rows.first_row) +
                                              static_cast<double>(rows.rows - 1) / 2);
      for (std::size_t i = 0; i < points_.size(); ++i)
        above[i] +=
            static_cast<double>(rows.rows) * poisson_above(points_[i].degree, mean);
    }
    double sum = 0;
    for (std::size_t i = 0; i < points_.size(); ++i)
      sum += points_[i].weight * std::pow(above[i] / static_cast<double>(law.vertices()) -
                                              points_[i].share_above,
                                          2);
    return sum;
  }

 private:
  /// Each point stands for a tenth of the nearer tail, so there are few however many
  /// degrees there are.
  static constexpr double point_spacing = 0.1;

  struct point {
    double degree;
    double share_above;
    double weight;
  };
  std::vector<point> points_;
};

/// One exponent for all regimes first, and then each in turn.
template <compiled_on_use = void>
void fit_exponents(dag_parameters& p, const degree_misfit& misfit,
                   const run_options& run) {
  // Exponents up to 6.25, far beyond any real graph, to about three digits.
  constexpr double largest_root = 2.5;
  constexpr int bits = 12;
  const auto tune = [&](const auto& assign) {
    const auto misfit_at = [&](double root) {
      assign(root * root);  // Searching by the root spends more steps on the usual, small
                            // exponents.
      return misfit(p);
    };
    misfit_at(minimise(misfit_at, 0, largest_root, bits).at);
  };
  tune([&](double exponent) {
    p.exponent = exponent;
    for (dag_regime& regime : p.regimes) regime.exponent = exponent;
  });
  constexpr std::uint64_t sweeps = 6;
  for (std::uint64_t sweep = 0; sweep < sweeps && !p.regimes.empty(); ++sweep) {
    run.checkpoint({"fitting", sweep, sweeps});
    tune([&](double exponent) { p.exponent = exponent; });
    for (dag_regime& regime : p.regimes)
      tune([&](double exponent) { regime.exponent = exponent; });
  }
}

template <compiled_on_use = void>
dag_parameters fit_dag_parameters(const graph& g, const dag_fit_options& options,
                                  const run_options& run) {
  require(g.edge_count() > 0, "the graph has 0 edges, but fitting needs at least 1");
  const auto most_regimes = static_cast<std::uint64_t>(std::log2(g.vertex_count()));
  require(options.regimes >= 1 && options.regimes <= most_regimes, "regimes is ",
          options.regimes, ", but must be from 1 to log2(vertices) = ", most_regimes);
  const auto squares = [](const std::vector<std::uint64_t>& degrees) {
    return sum_over_tally(tally(degrees), [](double d) { return d * d; });
  };
  dag_parameters p{.vertices = g.vertex_count(),
                   .edges = g.edge_count(),
                   .variant = is_acyclic(g) ? dag_variant::acyclic : dag_variant::cyclic,
                   .reversed = squares(in_degrees(g)) > squares(out_degrees(g))};
  // One regime for each power of ten, as a log-log plot shows them.
  constexpr double usual_ratio = 10;
  const double ratio = std::min(
      usual_ratio, std::pow(g.vertex_count(), 1 / static_cast<double>(options.regimes)));
  for (std::uint64_t left = options.regimes - 1; left > 0; --left)
    p.regimes.push_back(
        {static_cast<std::uint64_t>(std::round(g.vertex_count() / std::pow(ratio, left))),
         0});
  fit_exponents(p, degree_misfit{p.reversed ? in_degrees(g) : out_degrees(g)}, run);
  return p;
}

/// The mean of each of so many equal parts of the sorted values, of which there are at
/// least as many.
template <compiled_on_use = void>
std::vector<double> quantile_means(std::vector<std::uint64_t> values, std::size_t parts) {
  std::sort(values.begin(), values.end());
  std::vector<double> means(parts);
  for (std::size_t i = 0; i < values.size(); ++i)
    means[i * parts / values.size()] += static_cast<double>(values[i] * parts);
  for (double& mean : means) mean /= static_cast<double>(values.size());
  return means;
}

/// Each trial graph shows which quantiles of the other side's degrees are too low or too
/// high, and the weight of that rank makes up for it. The closest trial wins.
template <compiled_on_use = void>
std::vector<double> fit_end_weights(dag_parameters p,
                                    const std::vector<std::uint64_t>& real,
                                    const run_options& run) {
  constexpr std::size_t count = dag_parameters::end_run;
  // The weights hardly change after so many.
  constexpr std::uint64_t trials = 10;
  // A fit that is closer than this leaves only the noise of a sample.
  constexpr double close_enough = 0.02;
  // Added to both means, so that quantiles without edges can be compared.
  constexpr double slack = 0.25;
  if (real.size() < count) return {};
  const std::vector<double> wanted = quantile_means(real, count);
  std::vector<double> best;
  double least = 1;
  for (std::uint64_t trial = 0; trial < trials && least > close_enough; ++trial) {
    const auto sample = generate<edge_list>(fast_dag{p}, seed{trial}, run);
    const std::vector<std::uint64_t> made =
        p.reversed ? out_degrees(sample) : in_degrees(sample);
    if (const double distance = ks_distance(real, made); distance < least) {
      least = distance;
      best = p.end_weights;
    }
    const std::vector<double> got = quantile_means(made, count);
    p.end_weights.resize(count, 1);
    for (std::size_t i = 0; i < count; ++i)
      p.end_weights[i] *= (wanted[i] + slack) / (got[i] + slack);
    std::sort(p.end_weights.begin(), p.end_weights.end());
  }
  return best;
}

}  // namespace detail

/// Fits the exponents to whichever of the out- and in-degrees has the heavier tail, and
/// the `end_weights` to the other if uniform ends do not suit it. Each edge is read as
/// going from its source to its target, and a graph with a cycle gets the cyclic variant.
template <graph_like Graph, random_source Random>
dag_fit fit_dag(const Graph& real, Random&& random, const dag_fit_options& options = {},
                const run_options& run = {}) {
  detail::require(graph_adapter<Graph>::directed(real),
                  "the graph is undirected, but fitting a DAG needs directed edges");
  const graph g{real};  // NOLINT(performance-unnecessary-copy-initialization): it
                        // converts other types.
  dag_parameters parameters = detail::fit_dag_parameters(g, options, run);
  if (!options.as_published)
    parameters.end_weights = detail::fit_end_weights(
        parameters, parameters.reversed ? out_degrees(g) : in_degrees(g), run);
  const auto sample = generate<edge_list>(fast_dag{parameters}, random, run);
  return {parameters, ks_distance(out_degrees(g), out_degrees(sample)),
          ks_distance(in_degrees(g), in_degrees(sample))};
}

/// Lets `generate` take a fit in place of the model.
inline fast_dag model_of(const dag_fit& fitted) { return fast_dag{fitted.parameters}; }

namespace detail {

template <vertex_id Id>
struct fitter<basic_fast_dag<Id>> {
  using options = dag_fit_options;

  template <graph_like Graph, random_source Random>
  static basic_fast_dag<Id> fit(const Graph& real, Random& random, const options& chosen,
                                const run_options& run) {
    return basic_fast_dag<Id>{fit_dag(real, random, chosen, run).parameters};
  }
};

}  // namespace detail

}  // namespace synthgraph
