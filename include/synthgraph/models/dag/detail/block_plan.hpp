#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/models/dag/detail/rank_law.hpp"

namespace synthgraph::detail {

/// A place in the adjacency matrix: a row, and an index among that row's candidates.
struct matrix_position {
  std::uint64_t row = 0;
  std::uint64_t column = 0;
};

/// Cuts the matrix, in reading order, into blocks that expect about the same number of edges.
/// A heavy row spans many blocks. Any block is found in logarithmic time, so a shard needs no others.
class block_plan {
 public:
  explicit block_plan(const rank_law& law) {
    for (const rank_law::band rows : law.bands())
      edges_before_.push_back(edges_before_.back() +
                              rank_law::sum_over(rows, [&](double row) { return law.expected_degree(row); }));
    // Large blocks still fit the cache; small graphs get small ones, so that they too split evenly.
    const double edges = std::round(edges_before_.back());
    const double per_block = std::clamp(std::floor(edges / 1024), 256.0, 16384.0);
    count_ = law.bands().empty() ? 0 : static_cast<std::uint64_t>(edges / per_block) + 1;
  }

  [[nodiscard]] std::uint64_t count() const { return count_; }

  /// Where a block starts, which is where the one before it ends.
  [[nodiscard]] matrix_position start(const rank_law& law, std::uint64_t block) const {
    if (block == 0) return {};
    if (block == count_) return {law.bands().back().first_row + law.bands().back().rows, 0};
    const double edges = edges_before_.back() * (static_cast<double>(block) / static_cast<double>(count_));
    const auto after = std::upper_bound(edges_before_.begin(), edges_before_.end() - 1, edges);
    const rank_law::band rows = law.bands()[static_cast<std::size_t>(after - edges_before_.begin()) - 1];
    const double per_row = (after[0] - after[-1]) / static_cast<double>(rows.rows);
    // The odd offset keeps cuts off exact row boundaries, where the last bit would decide the side.
    const double into = (edges - after[-1] + 0.3183) / per_row;
    if (into >= static_cast<double>(rows.rows)) return {rows.first_row + rows.rows, 0};
    const std::uint64_t row = rows.first_row + static_cast<std::uint64_t>(into);
    if (per_row < 64) return {row, 0};
    // Cuts fall on a grid of about one for every 16 edges, which last-bit differences almost never cross.
    const double cells = std::exp2(std::floor(std::log2(per_row / 16.3)));
    const double share = std::floor((into - std::floor(into)) * cells) / cells;
    return {row, static_cast<std::uint64_t>(share * static_cast<double>(law.candidates(row)))};
  }

 private:
  std::vector<double> edges_before_{0};  // By band.
  std::uint64_t count_ = 0;
};

}  // namespace synthgraph::detail
