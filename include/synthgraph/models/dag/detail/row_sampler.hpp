#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/models/dag/detail/block_plan.hpp"
#include "synthgraph/random/detail/exponential_stream.hpp"

namespace synthgraph::detail {

/// From a rank to -1 / log(1 - p), the mean of the exponential whose whole part is a
/// geometric skip.
struct mean_gap_of_rank {
  double log_scale;
  double exponent;

  [[gnu::always_inline]] double operator()(double rank) const {
    SYNTHGRAPH_UNFUSED
    const double log_p = log_scale - exponent * plain_log(rank);
    // Between these, neither p nor 1 - p is lost to rounding.
    constexpr double highest = -1e-12;
    constexpr double lowest = -700;
    const double capped = log_p < highest ? log_p : highest;
    const double p = plain_exp(capped > lowest ? capped : lowest);
    const double q = 1 - p;
    return 1 / ((p - (1 - q)) / q -
                plain_log(q));  // The first term restores what rounding took from q.
  }
};

/// Draws the edges of a stretch of the matrix, with the law of one coin flip for each
/// pair.
///
/// Rows with many edges jump from edge to edge by geometric skips. Once most rows are
/// empty, it jumps over rows as well, so the time follows the edges and not the vertices.
template <vertex_id Id, std::uniform_random_bit_generator Engine>
class row_sampler {
 public:
  row_sampler(const rank_law& law, Engine& engine, std::vector<basic_edge<Id>>& edges,
              instruction_set set)
      : law_(&law), engine_(&engine), edges_(&edges), variates_(engine, set), set_(set) {}

  /// Rows from `sparse_from` on must be whole.
  void sample(matrix_position from, matrix_position to, std::uint64_t sparse_from) {
    const std::uint64_t end = to.row + (to.column > 0 ? 1 : 0);
    const std::uint64_t dense_end = std::min(end, sparse_from);
    std::uint64_t row = from.row;
    while (row < dense_end) {
      const std::uint64_t batch_end =
          std::min({dense_end, row + batch_size,
                    row < law_->full_rows() ? law_->full_rows() : law_->piece_end(row)});
      const batch gaps = mean_gaps(row);
      for (std::size_t i = 0; row < batch_end; ++row, ++i)
        sample_row(row, row == from.row ? from.column : 0,
                   row == to.row ? to.column : law_->candidates(row), gaps[i]);
    }
    flush();
    if (row < end) sample_sparse_rows(row, end);
  }

 private:
  /// Edges gather in the first-level cache, which spares the vector a check for each.
  static constexpr std::size_t most_pending = 512;

  [[nodiscard]] batch mean_gaps(std::uint64_t first_row) const {
    batch values{};
    if (first_row < law_->full_rows()) return values;
    const auto first_rank = static_cast<double>(first_row + 1);
    for (int i = 0; i < int{batch_size}; ++i)
      values[static_cast<std::size_t>(i)] = first_rank + i;
    const rank_law::piece& piece = law_->piece_at(first_row);
    apply_to_batch(
        values, mean_gap_of_rank{law_->log_scale() + piece.offset, piece.exponent}, set_);
    return values;
  }

  [[nodiscard]] std::uint64_t first_candidate(std::uint64_t row) const {
    return law_->cyclic() ? 0 : row + 1;
  }

  void sample_row(std::uint64_t row, std::uint64_t first, std::uint64_t last,
                  double mean_gap) {
    std::size_t filled = filled_;
    variates_.skip_through(first_candidate(row) + first, first_candidate(row) + last,
                           mean_gap, [&](std::uint64_t target) {
                             pending_[filled++] = {static_cast<Id>(row),
                                                   static_cast<Id>(target)};
                             if (filled < pending_.size()) [[likely]]
                               return;
                             filled_ = std::exchange(filled, 0);
                             flush();
                           });
    filled_ = filled;
  }

  void flush() {
    edges_->insert(edges_->end(), pending_.data(),
                   pending_.data() + std::exchange(filled_, 0));
  }

  /// A Poisson process that hits each pair at the rate -log(1 - p) hits it at least once
  /// with probability p. The rate only falls from row to row, so the rate at the last
  /// point serves to propose the next.
  void sample_sparse_rows(std::uint64_t row, std::uint64_t end) {
    const auto rate_of = [&](std::uint64_t r) {
      return -std::log1p(-law_->probability(static_cast<double>(r))) *
             static_cast<double>(law_->candidates(r));
    };
    const auto first_new = static_cast<std::ptrdiff_t>(edges_->size());
    double within_row = 0;
    for (double rate = rate_of(row); rate > 0;) {
      const double ahead = within_row + variates_.next() / rate;
      if (ahead >= static_cast<double>(end - row)) break;
      row += static_cast<std::uint64_t>(ahead);
      within_row = ahead - std::floor(ahead);
      const double proposed = std::exchange(rate, rate_of(row));
      if (uniform_unit(*engine_) * proposed >= rate) continue;
      const basic_edge<Id> hit{
          static_cast<Id>(row),
          static_cast<Id>(first_candidate(row) +
                          uniform_below(*engine_, law_->candidates(row)))};
      auto place = edges_->end();
      while (place != edges_->begin() + first_new && place[-1] >= hit) --place;
      if (place == edges_->end() || *place != hit) edges_->insert(place, hit);
    }
  }

  const rank_law* law_;
  Engine* engine_;
  std::vector<basic_edge<Id>>* edges_;
  exponential_stream<Engine> variates_;
  std::array<basic_edge<Id>, most_pending> pending_{};
  std::size_t filled_ = 0;
  instruction_set set_;
};

}  // namespace synthgraph::detail
