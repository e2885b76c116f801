#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/radix_sort.hpp"
#include "synthgraph/models/spatial/detail/circle_walker.hpp"

namespace synthgraph::detail {

/// The edges of a hyperbolic graph, each in the row of its earlier vertex.
class circle_rows {
 public:
  circle_rows(std::vector<weight_layer> layers, double temperature, double expected_edges)
      : layers_(std::move(layers)), bounds_(temperature) {
    double all = 0;
    for (const weight_layer& layer : layers_) {
      vertices_ += static_cast<vertex>(layer.places().size());
      for (const weighted_place& place : layer.places()) all += place.weight;
    }
    if (all == 0) return;
    // Only an estimate, to balance the blocks. The rows are asked for in order.
    double later = all;
    const auto edges_in_row = [&](vertex v) {
      const weight_layer& layer = layers_[layer_of(v)];
      const double weight = layer.places()[v - layer.first()].weight;
      later -= weight;
      const double estimate = 2 * expected_edges * (weight / all) * (later / all);
      return std::clamp<double>(estimate, 0, vertices_ - v);
    };
    rows_ = {vertices_, edges_in_row, true};
  }

  [[nodiscard]] graph_shape shape() const {
    return {.vertices = vertices_, .repeats = false};
  }
  [[nodiscard]] std::uint64_t block_count() const { return rows_.count(); }

  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge>& edges) const {
    auto engine = streams.stream(block);
    circle_walker walker{bounds_, engine, edges};
    for (vertex v = rows_.first(block); v < rows_.first(block + 1); ++v)
      walker.link(v, std::span{layers_}.subspan(layer_of(v)));
    walker.finish();
    if (bounds_.temperature() == 0) return;
    // The far edges came late, and sorted lists are quicker to hold as a graph.
    const std::uint64_t first = rows_.first(block);
    radix_sort(edges, (rows_.first(block + 1) - first) * vertices_,
               [&](edge e) { return (e.source - first) * vertices_ + e.target; });
  }

 private:
  static std::size_t layer_of(vertex v) {
    return static_cast<std::size_t>(std::bit_width(v + 1U)) - 1;
  }

  std::vector<weight_layer> layers_;
  chance_bounds bounds_;
  vertex vertices_ = 0;
  row_blocks rows_;
};

}  // namespace synthgraph::detail
