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

/// The doubles in the widest register.
inline constexpr std::size_t widest_lanes = 8;

/// That of a symmetric matrix on both sides, in a plane whose normal has the length
/// sqrt(2). It takes `normal[i] * image[j] + image[i] * normal[j]` from each cell.
struct reflection {
  const double* normal;
  const double* image;
};

/// Makes one reflection of the first `size` rows and columns, and in the same pass finds
/// the image of the next. The next normal is zero from `size` on, which lets each loop
/// run in whole registers.
struct reflection_step {
  double* cells;
  std::size_t stride;
  std::size_t size;
  reflection due;
  const double* next_normal;
  double* next_image;

  [[gnu::always_inline]] void operator()() const {
    SYNTHGRAPH_UNFUSED
    double products[widest_lanes] = {};
    for (std::size_t first = 0; first < size; first += widest_lanes) {
      reflect_columns(first);
      for (std::size_t j = 0; j < widest_lanes; ++j)
        products[j] += next_image[first + j] * next_normal[first + j];
    }
    double along = 0;
    for (const double product : products) along += product / 2;
    for (std::size_t j = 0; j < size; ++j) next_image[j] -= along * next_normal[j];
  }

  [[gnu::always_inline]] void reflect_columns(std::size_t first) const {
    SYNTHGRAPH_UNFUSED
    // Copies, which the compiler knows that no cell overlaps.
    double normal[widest_lanes];
    double image[widest_lanes];
    std::copy_n(due.normal + first, widest_lanes, normal);
    std::copy_n(due.image + first, widest_lanes, image);
    double sums[widest_lanes] = {};
    for (std::size_t i = 0; i < size; ++i) {
      double* const row = cells + i * stride + first;
      const double own_normal = due.normal[i];
      const double own_image = due.image[i];
      const double weight = next_normal[i];
      for (std::size_t j = 0; j < widest_lanes; ++j) {
        row[j] -= own_normal * image[j] + own_image * normal[j];
        sums[j] += weight * row[j];
      }
    }
    std::copy_n(sums, widest_lanes, next_image + first);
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

/// Dense, with entries of about 1. On graphs of some dozen vertices, Eigen takes longer
/// only to make one tridiagonal.
class symmetric_matrix {
 public:
  explicit symmetric_matrix(std::size_t size)
      : size_(size),
        stride_((size / widest_lanes + 1) * widest_lanes),
        cells_((size + spare_rows) * stride_) {}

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
    reflection due{row(size_), row(size_)};
    for (std::size_t last = size_; last-- > 0;) {
      run.checkpoint({"finding a spectrum", size_ - last, size_});
      double* const own = row(last);
      const double own_normal = due.normal[last];
      const double own_image = due.image[last];
      for (std::size_t j = 0; j <= last; ++j)
        own[j] -= own_normal * due.image[j] + own_image * due.normal[j];
      run_wide(pivot_step{own[last],
                          std::max(coupling, std::numeric_limits<double>::min()),
                          bounds.size(), bounds.data(), pivots.data(), negatives.data()});
      coupling = turn_into_normal(last);
      double* const image = row(size_ + 1 + last % 2);
      run_wide(reflection_step{cells_.data(), stride_, last, due, own, image});
      due = {own, image};
    }
    return negatives;
  }

 private:
  /// One of zeros, which is the first reflection, and two that take the images in turn.
  static constexpr std::size_t spare_rows = 3;

  /// Replaces a row with the normal of the reflection after which it would join only the
  /// row above, and returns the square of that entry.
  template <compiled_on_use = void>
  double turn_into_normal(std::size_t last) {
    // Far below the rounding of the entries, and far above where a square underflows.
    constexpr double negligible = 1e-60;
    double* const normal = row(last);
    const double square = std::transform_reduce(normal, normal + last, normal, 0.0);
    if (square < negligible) {
      std::fill(normal, normal + stride_, 0.0);
      return square;
    }
    const double length = std::copysign(std::sqrt(square), normal[last - 1]);
    const double scale = 1 / std::sqrt(square + length * normal[last - 1]);
    normal[last - 1] += length;
    for (std::size_t j = 0; j < last; ++j) normal[j] *= scale;
    std::fill(normal + last, normal + stride_, 0.0);
    return square;
  }

  std::size_t size_;
  std::size_t stride_;
  wide_vector cells_;
};

}  // namespace synthgraph::detail
