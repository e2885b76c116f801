#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/models/grammar/detail/growth/copies.hpp"

namespace synthgraph::detail {

/// A grammar's graph for one seed: copies that are still to grow, or edges that are held.
class grammar_blocks {
 public:
  explicit grammar_blocks(grown_copies copies) : copies_(std::move(copies)) {}

  /// Its edges may repeat.
  explicit grammar_blocks(edge_list held) : held_(std::move(held)) {}

  template <compiled_on_use = void>
  explicit grammar_blocks(const graph& simple)
      : held_(graph_cast<edge_list>(simple)), repeats_(false) {}

  [[nodiscard]] graph_shape shape() const {
    if (copies_) return copies_->shape();
    return {.vertices = held_.vertices, .edges = held_.edges.size(), .repeats = repeats_};
  }

  [[nodiscard]] std::uint64_t block_count() const {
    if (copies_) return copies_->block_count();
    return blocks_of(held_.edges.size(), most_edges_in_a_block);
  }

  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge>& edges) const {
    if (copies_) return copies_->generate_block(block, streams, edges);
    const auto rest = std::span{held_.edges}.subspan(block * most_edges_in_a_block);
    const auto own =
        rest.first(std::min<std::size_t>(rest.size(), most_edges_in_a_block));
    edges.assign(own.begin(), own.end());
  }

 private:
  std::optional<grown_copies> copies_;
  edge_list held_;
  std::optional<bool> repeats_;
};

}  // namespace synthgraph::detail
