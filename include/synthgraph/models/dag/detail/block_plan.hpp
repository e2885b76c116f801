#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/models/dag/detail/rank_law.hpp"

namespace synthgraph::detail {

/// A place in the adjacency matrix: a row, and an index among that row's candidates.
struct matrix_position {
  std::uint64_t row = 0;
  std::uint64_t column = 0;
};

/// Cuts the matrix, in reading order, into blocks that expect about the same number of
/// edges. A heavy row spans many blocks. Any block is found in logarithmic time, so a
/// shard needs no others.
class block_plan {
 public:
  template <compiled_on_use = void>
  explicit block_plan(const rank_law& law) {
    for (const rank_law::band rows : law.bands())
      edges_before_.push_back(
          edges_before_.back() +
          rank_law::sum_over(rows, [&](double row) { return law.expected_degree(row); }));

    const double edges = std::round(edges_before_.back());
    const double per_block =
        std::clamp<double>(std::floor(edges / usual_block_count), least_edges_in_a_block,
                           most_edges_in_a_block);
    count_ = law.bands().empty() ? 0 : static_cast<std::uint64_t>(edges / per_block) + 1;
  }

  [[nodiscard]] std::uint64_t count() const { return count_; }

  /// Where a block starts, which is where the one before it ends.
  [[nodiscard]] matrix_position start(const rank_law& law, std::uint64_t block) const {
    if (block == 0) return {};
    if (block == count_)
      return {law.bands().back().first_row + law.bands().back().rows, 0};
    const double edges =
        edges_before_.back() * (static_cast<double>(block) / static_cast<double>(count_));
    const auto after =
        std::upper_bound(edges_before_.begin(), edges_before_.end() - 1, edges);
    const rank_law::band rows =
        law.bands()[static_cast<std::size_t>(after - edges_before_.begin()) - 1];
    const double per_row = (after[0] - after[-1]) / static_cast<double>(rows.rows);

    const double into = (edges - after[-1] + odd_offset) / per_row;
    if (into >= static_cast<double>(rows.rows)) return {rows.first_row + rows.rows, 0};
    const std::uint64_t row = rows.first_row + static_cast<std::uint64_t>(into);
    if (per_row < least_cut_row) return {row, 0};

    const double cells = std::exp2(std::floor(std::log2(per_row / edges_in_a_cell)));
    const double share = std::floor((into - std::floor(into)) * cells) / cells;
    return {row,
            static_cast<std::uint64_t>(share * static_cast<double>(law.candidates(row)))};
  }

 private:
  /// Keeps cuts off exact row boundaries, where the last bit would decide the side.
  static constexpr double odd_offset = 0.3183;

  /// Cuts within a row fall on a grid, which last-bit differences almost never cross.
  static constexpr double edges_in_a_cell = 16.3;

  /// A row with fewer edges stays whole, which unbalances no block much.
  static constexpr double least_cut_row = 64;

  std::vector<double> edges_before_{0};  // By band.
  std::uint64_t count_ = 0;
};

}  // namespace synthgraph::detail
