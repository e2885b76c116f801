#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/poisson/detail/growth.hpp"

namespace synthgraph {

/// A realistic graph from a vertex count, an edge count and, optionally, the largest degree.
///
/// The graph is simple, has exactly these counts and no degree above `max_degree`. It is connected when
/// edges >= vertices - 1, and a forest otherwise. Edges come sorted, each with its smaller id first.
template <degree_law Law = poisson_law>
class hierarchical_poisson {
 public:
  /// Throws `parameter_error` if no such graph exists.
  explicit hierarchical_poisson(const poisson_parameters& parameters, Law law = {})
      : parameters_(parameters), law_(std::move(law)) {
    detail::validate(parameters_);
  }

  [[nodiscard]] const poisson_parameters& parameters() const { return parameters_; }

  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    run.checkpoint({"generating", 0, parameters_.edges});
    out.begin({.vertices = parameters_.vertices, .edges = parameters_.edges});
    const auto vertices = static_cast<vertex>(parameters_.vertices);
    if (parameters_.edges == 0) return;
    if (parameters_.edges ==
        parameters_.vertices * (vertices - 1) / 2) {  // Only one graph is left to choose.
      for (vertex u = 0; u < vertices; ++u)
        for (vertex v = u + 1; v < vertices; ++v) out.add({u, v});
      return;
    }
    const detail::degree_table table{parameters_, law_};
    const auto grown = detail::poisson_growth{parameters_, table, streams.stream(0), run}.grow();
    std::vector<vertex> later;
    for (vertex u = 0; u < vertices; ++u) {
      if (vertices - u > 8) grown.prefetch_neighbours(u + 8);
      later.clear();
      for (const vertex v : grown.neighbours(u))
        if (v > u) later.push_back(v);
      std::ranges::sort(later);
      for (const vertex v : later) out.add({u, v});
    }
  }

 private:
  poisson_parameters parameters_;
  Law law_;
};

}  // namespace synthgraph
