#pragma once

#include <cstdint>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/random/detail/distinct.hpp"

namespace synthgraph {

/// Defines a `gnm` graph.
struct gnm_parameters {
  /// The number of vertices, below 2^32.
  std::uint64_t vertices = 0;
  /// Exact, and at most the pairs of vertices.
  std::uint64_t edges = 0;
};

/// Erdos and Renyi's G(n,m): every simple graph with these counts is equally likely.
class gnm {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit gnm(const gnm_parameters& p) : parameters_(p) {
    detail::require_pairs_for(p.vertices, p.edges);
  }

  /// Called by `synthgraph::generate` and its kin: see `sequential_generator`.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    // The numbers of the pairs, and the room to sort them.
    constexpr double bytes_for_an_edge = 3 * sizeof(std::uint64_t);
    detail::require_memory(bytes_for_an_edge * static_cast<double>(parameters_.edges),
                           "G(n,m)", "gnp streams at any size");
    run.checkpoint({"generating", 0, parameters_.edges});
    out.begin({.vertices = parameters_.vertices, .edges = parameters_.edges});
    auto engine = streams.stream(0);
    for (const std::uint64_t pair : detail::distinct_below(
             detail::pairs_among(parameters_.vertices), parameters_.edges, engine))
      out.add(detail::pair_at(pair));
  }

 private:
  gnm_parameters parameters_;
};

/// The counts of the graph, taken as simple and undirected.
template <graph_like Graph>
gnm_parameters fit_gnm(const Graph& g) {
  const detail::simple_graph simple{g};
  return {simple->vertex_count(), simple->edge_count()};
}

/// Lets `generate` take the parameters in place of the model.
inline gnm model_of(const gnm_parameters& p) { return gnm{p}; }

namespace detail {

template <>
struct fitter<gnm> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static gnm fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                 const run_options& /*run*/) {
    return gnm{fit_gnm(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
