#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <vector>

#include "synthgraph/core/detail/wide_vector.hpp"
#include "synthgraph/core/run_options.hpp"
#include "synthgraph/random/detail/batch_math.hpp"

namespace synthgraph::detail {

/// Reflects the first `size` rows and columns of a symmetric matrix on both sides, in the
/// plane whose normal has the length sqrt(2). The normal is zero from `size` on, which
/// lets each loop run in whole registers.
struct reflection {
  /// The doubles in the widest register.
  static constexpr std::size_t lanes = 8;

  double* cells;
  std::size_t stride;
  std::size_t size;
  const double* normal;
  /// Scratch, as long as a row.
  double* image;

  [[gnu::always_inline]] void operator()() const {
    SYNTHGRAPH_UNFUSED
    const double* __restrict const v = normal;
    double* __restrict const w = image;
    double products[lanes] = {};
    for (std::size_t first = 0; first < size; first += lanes) {
      double sums[lanes] = {};
      for (std::size_t i = 0; i < size; ++i)
        for (std::size_t j = 0; j < lanes; ++j)
          sums[j] += v[i] * cells[i * stride + first + j];
      for (std::size_t j = 0; j < lanes; ++j) w[first + j] = sums[j];
      for (std::size_t j = 0; j < lanes; ++j) products[j] += sums[j] * v[first + j];
    }
    double along = 0;
    for (const double product : products) along += product / 2;
    for (std::size_t j = 0; j < size; ++j) w[j] -= along * v[j];
    for (std::size_t i = 0; i < size; ++i) {
      double* __restrict const row = cells + i * stride;
      const double own_v = v[i];
      const double own_w = w[i];
      for (std::size_t first = 0; first < size; first += lanes)
        for (std::size_t j = first; j < first + lanes; ++j)
          row[j] -= own_v * w[j] + own_w * v[j];
    }
  }
};

/// Takes one more row of a tridiagonal matrix into its elimination less each bound, and
/// counts the negative pivots.
struct pivot_step {
  double diagonal;
  /// The square of the entry that joins this row to the last. It is never 0, so that a
  /// pivot of 0 gives an infinity, which the next row undoes.
  double coupling;
  std::size_t count;
  const double* bounds;
  double* pivots;
  double* negatives;

  [[gnu::always_inline]] void operator()() const {
    for (std::size_t i = 0; i < count; ++i) {
      const double pivot = diagonal - bounds[i] - coupling / pivots[i];
      pivots[i] = pivot;
      negatives[i] += pivot < 0 ? 1.0 : 0.0;
    }
  }
};

/// Dense, with entries of about 1. On graphs of some dozen vertices, Eigen takes half as
/// long again only to make one tridiagonal.
class symmetric_matrix {
 public:
  explicit symmetric_matrix(std::size_t size)
      : size_(size),
        stride_((size / reflection::lanes + 1) * reflection::lanes),
        cells_(size * stride_),
        image_(stride_) {}

  double* row(std::size_t number) { return cells_.data() + number * stride_; }

  /// How many eigenvalues lie below each bound. They need not be found for that: the
  /// matrix is made tridiagonal from its last row up (Householder), and that less a bound
  /// has as many negative pivots (Sturm).
  template <compiled_on_use = void>
  std::vector<double> eigenvalues_below(const std::vector<double>& bounds,
                                        const run_options& run) && {
    std::vector<double> negatives(bounds.size());
    std::vector<double> pivots(bounds.size(), 1);
    double coupling = 0;
    for (std::size_t last = size_; last-- > 0;) {
      run.checkpoint({"finding a spectrum", size_ - last, size_});
      run_wide(pivot_step{row(last)[last],
                          std::max(coupling, std::numeric_limits<double>::min()),
                          bounds.size(), bounds.data(), pivots.data(), negatives.data()});
      coupling = fold_row(last);
    }
    return negatives;
  }

 private:
  /// Turns the rows above so that this one joins only the next, and returns the square of
  /// that entry.
  template <compiled_on_use = void>
  double fold_row(std::size_t last) {
    // Far below the rounding of the entries, and far above where a square underflows.
    constexpr double negligible = 1e-60;
    double* const normal = row(last);
    const double square = std::inner_product(normal, normal + last, normal, 0.0);
    if (last < 2 || square < negligible) return square;
    const double length = std::copysign(std::sqrt(square), normal[last - 1]);
    const double scale = 1 / std::sqrt(square + length * normal[last - 1]);
    normal[last - 1] += length;
    for (std::size_t j = 0; j < last; ++j) normal[j] *= scale;
    std::fill(normal + last, normal + stride_, 0.0);
    run_wide(reflection{cells_.data(), stride_, last, normal, image_.data()});
    return square;
  }

  std::size_t size_;
  std::size_t stride_;
  wide_vector cells_;
  wide_vector image_;
};

}  // namespace synthgraph::detail
