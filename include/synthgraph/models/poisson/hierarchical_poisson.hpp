#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/poisson/detail/clustered_growth.hpp"

namespace synthgraph {

/// A graph that misses its clustering by more than this has a `note` in its shape.
inline constexpr double clustering_tolerance = 0.01;

/// A realistic graph from a vertex count, an edge count and, optionally, the largest
/// degree.
///
/// The graph is simple, has exactly these counts and no degree above `max_degree`. It is
/// connected when edges >= vertices - 1, and a forest otherwise. Edges come sorted, each
/// with its smaller id first.
template <degree_law Law = poisson_law>
class hierarchical_poisson {
 public:
  /// Throws `parameter_error` if no such graph exists.
  explicit hierarchical_poisson(const poisson_parameters& parameters, Law law = {})
      : parameters_(parameters), law_(std::move(law)) {
    detail::validate(parameters_);
  }

  /// As they were given.
  [[nodiscard]] const poisson_parameters& parameters() const { return parameters_; }

  /// Called by `synthgraph::generate` and its kin: see `sequential_generator`.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    run.checkpoint({"generating", 0, parameters_.edges});
    const auto vertices = static_cast<vertex>(parameters_.vertices);
    if (parameters_.edges == 0) {
      out.begin(shape_with(0));
      return;
    }
    // Only the complete graph is left to choose.
    if (parameters_.edges == parameters_.vertices * (vertices - 1) / 2) {
      out.begin(shape_with(vertices > 2 ? 1 : 0));
      for (vertex u = 0; u < vertices; ++u)
        for (vertex v = u + 1; v < vertices; ++v) out.add({u, v});
      return;
    }
    // The lists, which are up to half empty, and the urn. A clustering target also keeps
    // the edges that may move.
    constexpr double bytes_for_a_vertex = 70;
    const double bytes_for_an_edge = parameters_.clustering ? 28 : 16;
    detail::require_memory(bytes_for_a_vertex * vertices +
                               bytes_for_an_edge * static_cast<double>(parameters_.edges),
                           "the Poisson model");
    const detail::degree_table table{parameters_, law_};
    const auto [grown, clustering] =
        parameters_.clustering
            ? detail::clustered_growth{parameters_, table, streams.stream(0), run}.grow()
            : std::pair{detail::poisson_growth{parameters_, table, streams.stream(0), run}
                            .grow(),
                        0.0};
    out.begin(shape_with(clustering));
    grown.for_each_edge([&](vertex u, vertex v) { out.add({u, v}); });
  }

 private:
  [[nodiscard]] graph_shape shape_with(double clustering) const {
    graph_shape shape{.vertices = parameters_.vertices, .edges = parameters_.edges};
    if (const double wanted = parameters_.clustering.value_or(clustering);
        std::abs(clustering - wanted) > clustering_tolerance)
      shape.note = detail::concat("the clustering of ", wanted,
                                  " could not be reached; the nearest that was found is ",
                                  std::round(1000 * clustering) / 1000);
    return shape;
  }

  poisson_parameters parameters_;
  [[no_unique_address]] Law law_;
};

/// Lets `generate` take the parameters in place of the model.
template <std::same_as<poisson_parameters> Parameters>
hierarchical_poisson<> model_of(const Parameters& p) {
  return hierarchical_poisson<>{p};
}

namespace detail {

template <degree_law Law>
struct fitter<hierarchical_poisson<Law>> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static hierarchical_poisson<Law> fit(const Graph& real, Random& /*random*/,
                                       const options& /*chosen*/,
                                       const run_options& /*run*/) {
    return hierarchical_poisson<Law>{fit_poisson(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
