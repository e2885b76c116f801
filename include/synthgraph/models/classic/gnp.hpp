#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/random/detail/distinct.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

namespace synthgraph {

/// Defines a `gnp` graph.
struct gnp_parameters {
  /// The number of vertices, below 2^32.
  std::uint64_t vertices = 0;
  /// Of each edge, from 0 to 1.
  double probability = 0;
};

/// Gilbert's G(n,p): each pair is an edge independently. Geometric skips make it O(M), in
/// constant memory.
class gnp {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit gnp(const gnp_parameters& p)
      : parameters_(p), pairs_(detail::pairs_among(p.vertices)) {
    detail::require_probability(p.probability, "probability");
  }

  /// The mean number of edges over all seeds.
  [[nodiscard]] double expected_edges() const {
    return parameters_.probability * static_cast<double>(pairs_);
  }
  /// What is known before the first edge.
  [[nodiscard]] graph_shape shape() const {
    return {.vertices = parameters_.vertices, .repeats = false};
  }
  /// The independent blocks, whose number depends only on the parameters.
  [[nodiscard]] std::uint64_t block_count() const {
    if (parameters_.probability == 0) return 0;
    const double per_block =
        std::clamp<double>(expected_edges() / detail::usual_block_count,
                           detail::least_edges_in_a_block, detail::most_edges_in_a_block);
    return static_cast<std::uint64_t>(expected_edges() / per_block) + 1;
  }

  /// Appends the edges of one block below `block_count()`. Threads may call it at once.
  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge>& edges) const {
    auto engine = streams.stream(block);
    const auto [first, last] = shard{block, block_count()}.range(pairs_);
    detail::exponential_stream{engine}.skip_through(
        first, last, detail::mean_gap(parameters_.probability),
        [&](std::uint64_t pair) { edges.push_back(detail::pair_at(pair)); });
  }

 private:
  gnp_parameters parameters_;
  std::uint64_t pairs_;
};

/// The probability at which the graph's number of edges is expected.
template <graph_like Graph>
gnp_parameters fit_gnp(const Graph& g) {
  const detail::simple_graph simple{g};
  return {simple->vertex_count(),
          static_cast<double>(simple->edge_count()) /
              std::max(static_cast<double>(detail::pairs_among(simple->vertex_count())),
                       1.0)};
}

/// Lets `generate` take the parameters in place of the model.
inline gnp model_of(const gnp_parameters& p) { return gnp{p}; }

namespace detail {

template <>
struct fitter<gnp> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static gnp fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                 const run_options& /*run*/) {
    return gnp{fit_gnp(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
