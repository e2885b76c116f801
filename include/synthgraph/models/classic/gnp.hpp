#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/random/detail/distinct.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

namespace synthgraph {

struct gnp_parameters {
  std::uint64_t vertices = 0;
  double probability = 0;
};

/// Gilbert's G(n,p): each pair is an edge independently. Geometric skips make it O(M), in constant memory.
class gnp {
 public:
  explicit gnp(const gnp_parameters& p) : parameters_(p), pairs_(detail::pairs_among(p.vertices)) {
    detail::require_probability(p.probability, "probability");
  }

  [[nodiscard]] double expected_edges() const {
    return parameters_.probability * static_cast<double>(pairs_);
  }
  [[nodiscard]] graph_shape shape() const { return {.vertices = parameters_.vertices, .repeats = false}; }
  [[nodiscard]] std::uint64_t block_count() const {
    return parameters_.probability == 0
               ? 0
               : static_cast<std::uint64_t>(expected_edges() /
                                            std::clamp(expected_edges() / 1024, 256.0, 16384.0)) +
                     1;
  }

  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams, std::vector<edge>& edges) const {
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

template <graph_like Graph>
gnp_parameters fit_gnp(const Graph& g) {
  const detail::simple_graph simple{g};
  return {simple->vertex_count(),
          static_cast<double>(simple->edge_count()) /
              std::max(static_cast<double>(detail::pairs_among(simple->vertex_count())), 1.0)};
}

}  // namespace synthgraph
