#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/random/detail/alias_table.hpp"
#include "synthgraph/random/detail/exponential_stream.hpp"

// For models whose pairs are independent, and which can be made a row of the adjacency
// matrix at a time.
namespace synthgraph::detail {

/// Cuts rows into blocks that expect about equally many edges.
class row_blocks {
 public:
  row_blocks() = default;

  /// With `pads_hubs`, empty blocks follow a row that fills several, so that shards of
  /// equally many blocks have equally many edges.
  template <std::invocable<vertex> EdgesInRow>
  row_blocks(vertex rows, const EdgesInRow& edges_in_row, bool pads_hubs = false) {
    std::vector<double> until(rows);
    for (vertex row = 0; row < rows; ++row) {
      expected_ += edges_in_row(row);
      until[row] = expected_;
    }
    // Rows need little set-up, so blocks may be small. They stay off round numbers, where
    // a last bit would decide.
    constexpr double least_edges = 64;
    constexpr double off_round = 1.0003;
    const double per_block = std::clamp<double>(expected_ / usual_block_count,
                                                least_edges, most_edges_in_a_block) *
                             off_round;
    for (vertex row = 0; row < rows; ++row) {
      const auto fills_a_block = [&] {
        return until[row] >= per_block * static_cast<double>(starts_.size());
      };
      if (row + 1 == rows || fills_a_block()) starts_.push_back(row + 1);
      while (pads_hubs && fills_a_block()) starts_.push_back(row + 1);
    }
  }

  [[nodiscard]] std::uint64_t count() const { return starts_.size() - 1; }
  [[nodiscard]] vertex first(std::uint64_t block) const { return starts_[block]; }
  [[nodiscard]] double expected_edges() const { return expected_; }

 private:
  std::vector<vertex> starts_{0};
  double expected_ = 0;
};

/// Vertices to draw from, by weight.
struct vertex_pool {
  std::vector<vertex> members;
  std::vector<double> weights;
  alias_table table;
  double total = 0;

  template <compiled_on_use = void>
  void add(vertex v, double weight) {
    if (weight <= 0) return;
    members.push_back(v);
    weights.push_back(weight);
    total += weight;
  }
  template <compiled_on_use = void>
  void finish() {
    table = alias_table{std::exchange(weights, {})};
  }

  template <std::uniform_random_bit_generator Engine>
  vertex operator()(Engine& engine) const {
    return members[table(engine)];
  }
};

/// Builds the rows of one block from points that fall on them. A pair that is hit at the
/// Poisson rate r is an edge with probability 1 - exp(-r), independently of all others.
template <std::uniform_random_bit_generator Engine>
class row_builder {
 public:
  row_builder(Engine& engine, std::vector<edge>& edges)
      : variates_(engine), edges_(&edges) {}

  [[nodiscard]] exponential_stream<Engine>& variates() { return variates_; }
  void add(vertex target) { targets_.push_back(target); }

  /// Adds a Poisson number of targets from `draw()`.
  template <std::invocable Draw>
  void scatter(double rate, const Draw& draw) {
    std::size_t count = 0;
    for (double time = variates_.next(); time < rate; time += variates_.next()) ++count;
    for (; count > 0; --count) targets_.push_back(draw());
  }

  /// Ends a row. In an undirected graph a pair belongs to the row of its smaller vertex.
  void finish_row(vertex row, direction kind) {
    std::erase_if(targets_, [&](vertex v) {
      return kind == direction::directed ? v == row : v <= row;
    });
    std::ranges::sort(targets_);
    targets_.erase(std::unique(targets_.begin(), targets_.end()), targets_.end());
    for (const vertex v : targets_) edges_->push_back({row, v});
    targets_.clear();
  }

 private:
  exponential_stream<Engine> variates_;
  std::vector<edge>* edges_;
  std::vector<vertex> targets_;
};

/// The mean gap for `exponential_stream::skip_through`.
inline double mean_gap(double probability) {
  return probability >= 1 ? 0 : std::min(-1 / std::log1p(-probability), 0x1p56);
}

template <compiled_on_use = void>
void require_probability(double value, const char* name) {
  require(value >= 0 && value <= 1, name, " is ", value, ", but must be from 0 to 1");
}

template <compiled_on_use = void>
void require_weights(std::span<const double> weights, const char* name) {
  require_ids_fit<vertex>(weights.size());
  for (const double weight : weights)
    require(weight >= 0 && weight <= 1e15, "one of the ", name, " is ", weight,
            ", but each must be from 0 to 1e15");
}

}  // namespace synthgraph::detail
