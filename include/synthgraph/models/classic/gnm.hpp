#pragma once

#include <cstdint>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/random/detail/distinct.hpp"

namespace synthgraph {

struct gnm_parameters {
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
};

/// Erdos and Renyi's G(n,m): every simple graph with these counts is equally likely.
class gnm {
 public:
  explicit gnm(const gnm_parameters& p) : parameters_(p) {
    detail::require(p.edges <= detail::pairs_among(p.vertices), "edges is ", p.edges, ", but ", p.vertices,
                    " vertices have only ", detail::pairs_among(p.vertices), " pairs");
  }

  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    detail::require_memory(24 * static_cast<double>(parameters_.edges), "G(n,m)", "gnp streams at any size");
    run.checkpoint({"generating", 0, parameters_.edges});
    out.begin({.vertices = parameters_.vertices, .edges = parameters_.edges});
    auto engine = streams.stream(0);
    for (const std::uint64_t pair :
         detail::distinct_below(detail::pairs_among(parameters_.vertices), parameters_.edges, engine))
      out.add(detail::pair_at(pair));
  }

 private:
  gnm_parameters parameters_;
};

template <graph_like Graph>
gnm_parameters fit_gnm(const Graph& g) {
  const detail::simple_graph simple{g};
  return {simple->vertex_count(), simple->edge_count()};
}

}  // namespace synthgraph
