#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <vector>

#include "synthgraph/models/dag/parameters.hpp"

namespace synthgraph::detail {

/// The probability p_t = min(1, c * w(t)) with which the vertex of each rank links to
/// each of its candidates. Row r of the adjacency matrix belongs to rank r + 1. Nothing
/// here takes time in proportion to N.
class rank_law {
 public:
  /// Rows from `first_row` on have log w = offset - exponent * log(rank).
  struct piece {
    std::uint64_t first_row;
    double offset;
    double exponent;
  };

  /// Rows over which the probability and the row length each change by at most a
  /// sixteenth.
  struct band {
    std::uint64_t first_row;
    std::uint64_t rows;
  };

  template <compiled_on_use = void>
  explicit rank_law(const dag_parameters& p)
      : vertices_(p.vertices),
        cyclic_(p.variant == dag_variant::cyclic),
        pieces_{{0, 0, p.exponent}} {
    for (const dag_regime& regime : p.regimes) {
      const double continuous =
          pieces_.back().offset +
          (regime.exponent - pieces_.back().exponent) * std::log(regime.first_rank);
      pieces_.push_back({regime.first_rank - 1, continuous, regime.exponent});
    }
    if (vertices_ < 2 || p.edges == 0U) {
      set_scale(log_of_nothing);
    } else if (!p.edges) {
      set_scale(0);
      set_scale(-std::log(sum_over_rows([&](double row) { return probability(row); })));
    } else if (*p.edges == pair_count(p)) {
      set_scale(1 - log_weight(static_cast<double>(vertices_ - 1)));
    } else {
      solve_scale(static_cast<double>(*p.edges));
    }
  }

  [[nodiscard]] std::uint64_t vertices() const { return vertices_; }
  [[nodiscard]] bool cyclic() const { return cyclic_; }
  [[nodiscard]] double log_scale() const { return log_scale_; }
  /// The rows before this one have probability 1.
  [[nodiscard]] std::uint64_t full_rows() const { return full_rows_; }
  /// They leave out the last rows if those together expect fewer than 1e-20 edges.
  [[nodiscard]] const std::vector<band>& bands() const { return bands_; }

  [[nodiscard]] std::uint64_t candidates(std::uint64_t row) const {
    return vertices_ - 1 - (cyclic_ ? 0 : row);
  }
  template <compiled_on_use = void>
  [[nodiscard]] double probability(double row) const {
    return std::exp(std::min(log_scale_ + log_weight(row), 0.0));
  }
  template <compiled_on_use = void>
  [[nodiscard]] double expected_degree(double row) const {
    return probability(row) * (static_cast<double>(vertices_ - 1) - (cyclic_ ? 0 : row));
  }
  template <compiled_on_use = void>
  [[nodiscard]] double expected_edges() const {
    return sum_over_rows([&](double row) { return expected_degree(row); });
  }

  template <compiled_on_use = void>
  [[nodiscard]] const piece& piece_at(std::uint64_t row) const {
    return *(std::ranges::upper_bound(pieces_, row, {}, &piece::first_row) - 1);
  }
  template <compiled_on_use = void>
  [[nodiscard]] std::uint64_t piece_end(std::uint64_t row) const {
    const auto next = std::ranges::upper_bound(pieces_, row, {}, &piece::first_row);
    return next == pieces_.end() ? vertices_ : next->first_row;
  }

  /// The sum of a smooth f(row) over a band, by the three-point Gauss rule for equally
  /// spaced points.
  template <std::invocable<double> Function>
  static double sum_over(band rows, const Function& f) {
    const auto n = static_cast<double>(rows.rows);
    const double middle = static_cast<double>(rows.first_row) + (n - 1) / 2;
    if (rows.rows == 1) return f(middle);
    const double square = (3 * n * n - 7) / 20;
    const double outer = (n * n - 1) / (24 * square);
    return n * (outer * (f(middle - std::sqrt(square)) + f(middle + std::sqrt(square))) +
                (1 - 2 * outer) * f(middle));
  }

  /// The first row in [0, N] for which `holds` is false, given that it is true before
  /// that row and false after.
  template <std::predicate<double> Test>
  [[nodiscard]] std::uint64_t first_row_without(const Test& holds) const {
    std::uint64_t low = 0;
    for (std::uint64_t high = vertices_; low < high;) {
      const std::uint64_t middle = low + (high - low) / 2;
      if (holds(static_cast<double>(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

 private:
  /// No run will ever meet such an edge, and such a probability underflows to 0.
  static constexpr double negligible_edges = 1e-20;
  static constexpr double log_of_nothing = -1000;

  /// A sixteenth is smooth enough for the Gauss rule, and leaves few bands.
  static constexpr double band_fineness = 16;

  /// Rounding to this hides last-bit differences between compilers.
  static constexpr double scale_grid = 0x1p36;

  /// Newton's method ends within tens of steps, at an error that the grid allows.
  static constexpr int most_steps = 200;
  static constexpr double solved_error = 1e-10;

  template <compiled_on_use = void>
  [[nodiscard]] double log_weight(double row) const {
    const piece& at = piece_at(static_cast<std::uint64_t>(row));
    return at.offset - at.exponent * std::log(row + 1);
  }

  template <std::invocable<double> Function>
  [[nodiscard]] double sum_over_rows(const Function& f) const {
    double sum = 0;
    for (const band rows : bands_) sum += sum_over(rows, f);
    return sum;
  }

  template <compiled_on_use = void>
  void set_scale(double log_scale) {
    log_scale_ = std::round(log_scale * scale_grid) / scale_grid;
    full_rows_ =
        first_row_without([&](double row) { return log_scale_ + log_weight(row) >= 0; });
    const auto n = static_cast<double>(vertices_);
    const std::uint64_t end = first_row_without(
        [&](double row) { return probability(row) * n * n >= negligible_edges; });
    bands_.clear();
    for (std::uint64_t row = 0; row < end; row += bands_.back().rows) {
      double most = static_cast<double>(candidates(row)) / band_fineness;
      if (row >= full_rows_)
        most =
            std::min(most, static_cast<double>(row + 1) /
                               (band_fineness * std::max(piece_at(row).exponent, 1.0)));
      const std::uint64_t limit = row < full_rows_ ? full_rows_ : piece_end(row);
      bands_.push_back({row, std::clamp<std::uint64_t>(static_cast<std::uint64_t>(most),
                                                       1, limit - row)});
    }
  }

  /// Bisection for a scale that overshoots by little, then Newton's method in c, where
  /// the count is concave.
  template <compiled_on_use = void>
  void solve_scale(double edges) {
    double low =
        std::log(edges / static_cast<double>(vertices_) / static_cast<double>(vertices_));
    double high = -log_weight(static_cast<double>(vertices_ - 1));
    while (high - low > 1) {
      const double middle = (low + high) / 2;
      set_scale(middle);
      if (expected_edges() < edges) {
        low = middle;
      } else {
        high = middle;
      }
    }
    set_scale(low);
    for (int step = 0; step < most_steps; ++step) {
      const double unsaturated = sum_over_rows([&](double row) {
        return row < static_cast<double>(full_rows_) ? 0 : expected_degree(row);
      });
      const double shortfall = edges - expected_edges();
      if (shortfall <= solved_error * edges || unsaturated <= 0) return;
      set_scale(std::min(log_scale_ + std::log1p(shortfall / unsaturated), high));
    }
  }

  std::uint64_t vertices_;
  bool cyclic_;
  std::vector<piece> pieces_;
  std::vector<band> bands_;
  double log_scale_ = 0;
  std::uint64_t full_rows_ = 0;
};

}  // namespace synthgraph::detail
