#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/analysis/detail/rough_exponent.hpp"
#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/ground_truth.hpp"
#include "synthgraph/models/spatial/detail/circle_rows.hpp"
#include "synthgraph/random/detail/distinct.hpp"

namespace synthgraph {

/// Defines a `hyperbolic` graph.
struct hyperbolic_parameters {
  /// The number of vertices, below 2^32.
  std::uint64_t vertices = 0;
  /// The expected number of edges, at most that of the pairs.
  std::uint64_t edges = 0;
  /// Of the degrees' tail, at least 2. Most real networks lie between 2 and 3.
  double exponent = 2.5;
  /// From 0, where all near pairs are edges and no others, to `hottest`. The clustering
  /// falls as it rises.
  double temperature = 0;

  /// At 1 the model stops being geometric: most edges then span the whole circle.
  static constexpr double hottest = 0.99;
};

/// Bringmann, Keusch and Lengler's geometric inhomogeneous random graph on a circle,
/// which is the hyperbolic random graph with a weight in place of the radius. Vertices
/// with the weights w and w' at the distance d are linked with the probability
/// min(1, (w w' / d)^(1 / temperature)), independently. It is sampled exactly, in time
/// that follows the vertices and edges, and holds the vertices but not the edges.
class hyperbolic {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit hyperbolic(const hyperbolic_parameters& p)
      : parameters_(checked(p)),
        weights_(p.vertices, detail::density_of(p.vertices, p.edges), p.exponent,
                 p.temperature) {}

  /// The mean number of edges over all seeds.
  [[nodiscard]] double expected_edges() const {
    return static_cast<double>(parameters_.edges);
  }

  /// Places the vertices.
  template <stream_source Streams>
  [[nodiscard]] detail::circle_rows prepare(const Streams& streams) const {
    return {detail::draw_layers(parameters_.vertices, weights_, streams),
            parameters_.temperature, expected_edges()};
  }

  /// The columns "position", on a circle of length 1, and "weight".
  template <stream_source Streams>
  void describe_vertices(const Streams& streams, const vertex_rows& take) const {
    table rows{{{"position"}, {"weight"}}};
    for (const detail::weight_layer& layer :
         detail::draw_layers(parameters_.vertices, weights_, streams)) {
      for (const auto& [position, weight] : layer.places()) {
        rows.columns[0].values.push_back(position);
        rows.columns[1].values.push_back(weight);
      }
    }
    take(std::move(rows));
  }

 private:
  static hyperbolic_parameters checked(const hyperbolic_parameters& p) {
    detail::require(p.exponent >= 2, "exponent is ", p.exponent,
                    ", but must be at least 2");
    detail::require(p.temperature >= 0 && p.temperature <= p.hottest, "temperature is ",
                    p.temperature, ", but must be from 0 to ", p.hottest);
    detail::require_ids_fit<vertex>(p.vertices);
    constexpr double bytes_for_a_vertex = 26;
    detail::require_memory(bytes_for_a_vertex * static_cast<double>(p.vertices),
                           "a place for each vertex",
                           "geometric and dag stream without one");
    return p;
  }

  hyperbolic_parameters parameters_;
  detail::weight_law weights_;
};

/// The graph's counts, the exponent that gives the largest tenth of its degrees their
/// share, and the temperature at which trial graphs have its mean clustering.
template <graph_like Graph>
hyperbolic_parameters fit_hyperbolic(const Graph& g, const run_options& run = {}) {
  const detail::simple_graph simple{g};
  hyperbolic_parameters p{simple->vertex_count(), simple->edge_count(),
                          detail::rough_exponent(degrees(*simple))};
  // The clustering hardly depends on the size, once that is well above the degrees.
  constexpr std::uint64_t usual_trial_size = 20'000;
  hyperbolic_parameters trial = p;
  if (p.vertices > usual_trial_size && 100 * p.edges < p.vertices * usual_trial_size) {
    trial.vertices = usual_trial_size;
    trial.edges = p.edges * usual_trial_size / p.vertices;
  }
  const double wanted = mean_clustering(*simple, run);
  const auto is_hot_enough = [&](double temperature) {
    trial.temperature = temperature;
    return mean_clustering(generate(hyperbolic{trial}, seed{0}, run), run) <= wanted;
  };
  // A finer temperature would only follow the trials' noise.
  constexpr int halvings = 6;
  const auto [low, high] = detail::bisect({0, p.hottest}, halvings, is_hot_enough);
  p.temperature = std::midpoint(low, high);
  return p;
}

/// Lets `generate` take the parameters in place of the model.
inline hyperbolic model_of(const hyperbolic_parameters& p) { return hyperbolic{p}; }

namespace detail {

template <>
struct fitter<hyperbolic> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static hyperbolic fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                        const run_options& run) {
    return hyperbolic{fit_hyperbolic(real, run)};
  }
};

}  // namespace detail

}  // namespace synthgraph
