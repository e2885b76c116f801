#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/analysis/graphlets.hpp"
#include "synthgraph/core/settings.hpp"
#include "synthgraph/metrics/deltacon.hpp"
#include "synthgraph/metrics/gcd.hpp"
#include "synthgraph/metrics/l1.hpp"
#include "synthgraph/metrics/shape.hpp"
#include "synthgraph/workflow/comparison.hpp"

namespace synthgraph {

/// The metrics that were not chosen are unset.
struct graph_scores {
  /// Of the twelve properties.
  std::optional<l1_scores> l1{};
  /// The graphlet correlation distance.
  std::optional<double> gcd{};
  /// The relative error in the count of each of `graphlet_names`.
  std::optional<std::array<double, 9>> graphlet_errors{};
  /// Also unset if the eigenvalues do not converge.
  std::optional<double> lambda{};
  /// It means little unless the ids correspond.
  std::optional<double> deltacon{};
  /// Of the ten properties that algorithms feel.
  std::optional<shape_scores> shape{};
  /// See `copied_neighbourhoods`. Lower is newer, not closer.
  std::optional<double> copied{};
};

/// Takes graphs as simple and undirected.
template <>
class comparer<graph> {
 public:
  /// Keeps a copy of the graph. Throws `parameter_error` for an unknown metric, or one
  /// that lacks Spectra.
  explicit comparer(const graph& real, compare_options options = {}, run_options run = {})
      : options_(checked(std::move(options))),
        run_(std::move(run)),
        real_(measure(real)) {}

  /// Throws `parameter_error` if the graph has no vertices, and "l1" is among the
  /// metrics.
  comparison<graph_scores> operator()(const graph& generated) const {
    const measured made = measure(generated);
    comparison<graph_scores> found;
    found.portraits = {real_.shown, made.shown};
    if (wants("l1")) add_l1(made, found);
    if (wants("shape")) add_shape(made, found);
    if (wants("gcd")) add_gcd(made, found);
    if (wants("graphlets")) add_graphlets(made, found);
    if (wants("lambda")) add_lambda(made.shown->picture, found);
    if (wants("deltacon")) add_deltacon(made.shown->picture, found);
    if (wants("lambda") || wants("deltacon")) {
      const vertex larger = std::max(real().vertex_count(), generated.vertex_count());
      found.figures["spectral_form"] =
          larger <= deltacon_options{}.exact_up_to ? "exact" : "scalable";
    }
    if (wants("copied")) add_copied(made.shown->picture, found);
    return found;
  }

 private:
  struct measured {
    graph_properties properties{};
    shape_properties shape{};
    orbit_correlations correlations{};
    std::array<double, 9> graphlets{};
    std::shared_ptr<const detail::portrait> shown{};
  };

  static compare_options checked(compare_options options) {
    const std::vector<std::string> known(graph_metric_names.begin(),
                                         graph_metric_names.end());
    if (options.metrics.empty()) {
      options.metrics = known;
      if (options.spectral.distance == nullptr) std::erase(options.metrics, "lambda");
    }
    for (const std::string& name : options.metrics) {
      detail::require(std::count(known.begin(), known.end(), name) > 0, "a metric is '",
                      name, "', but must be ", detail::listed(known, "or"));
      if (name == "lambda")
        detail::require_spectra(options.spectral.distance != nullptr,
                                "the metric lambda");
    }
    return options;
  }

  static std::vector<detail::chart> charts() {
    return {{"Degrees", "degree", "share of vertices", true, true},
            {"Clustering by degree", "degree", "mean clustering", true},
            {"Shortest paths", "length", "share of pairs"},
            {"Graphlets",
             "",
             "count",
             false,
             true,
             {graphlet_names.begin(), graphlet_names.end()}}};
  }

  /// The first metric that is measured ranks the inputs.
  static void offer_headline(measurement& found, const char* key, double distance) {
    if (!found.headline.empty()) return;
    found.headline = key;
    found.distance = distance;
  }

  [[nodiscard]] bool wants(std::string_view metric) const {
    return std::count(options_.metrics.begin(), options_.metrics.end(), metric) > 0;
  }

  [[nodiscard]] const graph& real() const { return real_.shown->picture; }

  [[nodiscard]] measured measure(const graph& given) const {
    using detail::curve;
    graph g = *detail::simple_graph{given};
    measured own;
    if (wants("l1")) own.properties = measure_properties(g, options_.paths, run_);
    std::vector<orbit_vector> orbits;
    if (wants("shape") || wants("gcd") || wants("graphlets"))
      orbits = orbit_counts(g, run_);
    if (wants("shape")) own.shape = detail::shape_of(g, orbits, run_);
    if (wants("gcd")) own.correlations = detail::correlate_in_giant(g, orbits, run_);
    if (wants("graphlets")) own.graphlets = detail::graphlets_from(orbits);
    std::vector<curve> curves{curve::of(degree_distribution(g)),
                              curve::of(own.properties.clustering_by_degree),
                              curve::of(own.properties.path_distribution),
                              {}};
    if (wants("graphlets"))
      curves.back() = curve::of({own.graphlets.begin(), own.graphlets.end()});
    own.shown = std::make_shared<detail::portrait>(
        detail::portrait{charts(), std::move(curves), std::move(g)});
    return own;
  }

  void add_l1(const measured& made, comparison<graph_scores>& found) const {
    const l1_scores scores = l1_distances(real_.properties, made.properties);
    found.scores.l1 = scores;
    for (const auto& [name, member] : l1_scores::members())
      found.figures["l1"][name] = scores.*member;
    found.figures["l1"]["mean"] = scores.mean();
    found.figures["paths"] = scores.exact_paths ? "exact" : "sampled";
    offer_headline(found, "l1.mean", scores.mean());
  }

  void add_shape(const measured& made, comparison<graph_scores>& found) const {
    const shape_scores scores = shape_errors(real_.shape, made.shape);
    found.scores.shape = scores;
    for (std::size_t i = 0; i < scores.errors.size(); ++i)
      if (const std::optional<double> error = scores.errors[i])
        found.figures["shape"][shape_property_names[i]] = *error;
    found.figures["shape"]["mean"] = scores.mean;
    offer_headline(found, "shape.mean", scores.mean);
  }

  void add_copied(const graph& made, comparison<graph_scores>& found) const {
    const double share = copied_neighbourhoods(real(), made);
    found.scores.copied = share;
    found.figures["copied_neighbourhoods"] = share;
    offer_headline(found, "copied_neighbourhoods", share);
  }

  void add_gcd(const measured& made, comparison<graph_scores>& found) const {
    const double distance =
        graphlet_correlation_distance(real_.correlations, made.correlations);
    found.scores.gcd = distance;
    found.figures["gcd"] = distance;
    offer_headline(found, "gcd", distance);
  }

  void add_graphlets(const measured& made, comparison<graph_scores>& found) const {
    std::array<double, 9>& errors = found.scores.graphlet_errors.emplace();
    for (std::size_t i = 0; i < errors.size(); ++i) {
      errors[i] =
          l1_distance(std::array{real_.graphlets[i]}, std::array{made.graphlets[i]});
      found.figures["graphlet_error"][graphlet_names[i]] = errors[i];
      if (graphlet_names[i] == "triangle")
        offer_headline(found, "graphlet_error.triangle", errors[i]);
    }
  }

  void add_lambda(const graph& made, comparison<graph_scores>& found) const {
    const std::optional<double> distance = options_.spectral.distance(real(), made);
    found.scores.lambda = distance;
    found.figures["lambda_distance"] = distance ? document{*distance} : "no convergence";
    offer_headline(found, "lambda_distance",
                   distance.value_or(std::numeric_limits<double>::infinity()));
  }

  void add_deltacon(const graph& made, comparison<graph_scores>& found) const {
    const double distance = deltacon_distance(real(), made, {}, run_);
    found.scores.deltacon = distance;
    found.figures["deltacon_distance"] = distance;
    offer_headline(found, "deltacon_distance", distance);
  }

  compare_options options_;
  run_options run_;
  measured real_;
};

}  // namespace synthgraph
