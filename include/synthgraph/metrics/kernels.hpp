#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/error.hpp"

namespace synthgraph {

/// A symmetric similarity of two descriptor vectors, called from several threads at once.
/// If it has `prepare(std::vector<double>&)`, that is applied once to each vector
/// beforehand.
template <class Kernel>
concept descriptor_kernel = requires(const Kernel& kernel, std::span<const double> x) {
  { kernel(x, x) } -> std::convertible_to<double>;
};

namespace detail {

/// The sum of term(x[i] - y[i]) for an even function, the shorter vector padded with
/// zeros.
template <std::invocable<double> Term>
double sum_over_differences(std::span<const double> x, std::span<const double> y,
                            const Term& term) {
  if (x.size() < y.size()) std::swap(x, y);
  constexpr std::size_t lanes =
      8;  // Separate sums let the compiler use vector instructions.
  std::array<double, lanes> sums{};
  std::size_t i = 0;
  for (; i + lanes <= y.size(); i += lanes)
    for (std::size_t lane = 0; lane < lanes; ++lane)
      sums[lane] += term(x[i + lane] - y[i + lane]);
  for (; i < y.size(); ++i) sums[0] += term(x[i] - y[i]);
  for (; i + lanes <= x.size(); i += lanes)
    for (std::size_t lane = 0; lane < lanes; ++lane) sums[lane] += term(x[i + lane]);
  for (; i < x.size(); ++i) sums[1] += term(x[i]);
  return ((sums[0] + sums[1]) + (sums[2] + sums[3])) +
         ((sums[4] + sums[5]) + (sums[6] + sums[7]));
}

inline double manhattan_distance(std::span<const double> x, std::span<const double> y) {
  return sum_over_differences(x, y,
                              [](double difference) { return std::abs(difference); });
}

inline double squared_distance(std::span<const double> x, std::span<const double> y) {
  return sum_over_differences(x, y,
                              [](double difference) { return difference * difference; });
}

template <compiled_on_use = void>
double positive(double value, const char* name) {
  require(value > 0 && std::isfinite(value), name, " is ", value,
          ", but must be finite and above 0");
  return value;
}

/// exp(-x), without the slow path that the exponential takes on its way to zero.
inline double decay(double x) {
  constexpr double next_to_nothing = 700;  // Denormal results start at 708.
  return x > next_to_nothing ? 0 : std::exp(-x);
}

}  // namespace detail

/// exp(-|x - y|^2 / 2 sigma^2), with the Euclidean distance. Positive definite.
class rbf_kernel {
 public:
  /// Throws `parameter_error` unless sigma is finite and above 0.
  explicit rbf_kernel(double sigma = 1)
      : scale_(0.5 / detail::positive(sigma, "sigma") / sigma) {}
  /// From 0 to 1, and 1 for equal vectors.
  double operator()(std::span<const double> x, std::span<const double> y) const {
    return detail::decay(scale_ * detail::squared_distance(x, y));
  }

 private:
  double scale_;
};

/// exp(-|x - y| / sigma), with the Manhattan distance. Positive definite.
class laplacian_kernel {
 public:
  /// Throws `parameter_error` unless sigma is finite and above 0.
  explicit laplacian_kernel(double sigma = 1)
      : scale_(1 / detail::positive(sigma, "sigma")) {}
  /// From 0 to 1, and 1 for equal vectors.
  double operator()(std::span<const double> x, std::span<const double> y) const {
    return detail::decay(scale_ * detail::manhattan_distance(x, y));
  }

 private:
  double scale_;
};

/// A Gaussian of the total-variation distance of two histograms. Not positive definite in
/// general.
class total_variation_kernel {
 public:
  /// Throws `parameter_error` unless sigma is finite and above 0.
  explicit total_variation_kernel(double sigma = 1)
      : scale_(0.5 / detail::positive(sigma, "sigma")) {}
  /// From 0 to 1, and 1 for equal vectors.
  double operator()(std::span<const double> x, std::span<const double> y) const {
    const double distance = scale_ * detail::manhattan_distance(x, y);
    return detail::decay(distance * distance / 2);
  }

 private:
  double scale_;
};

/// A Gaussian of the earth mover's distance of two histograms. Not positive definite in
/// general.
class earth_movers_kernel {
 public:
  /// Throws `parameter_error` unless both are finite and above 0.
  explicit earth_movers_kernel(double sigma = 1, double bin_width = 1)
      : of_tails_(detail::positive(sigma, "sigma") /
                  (2 * detail::positive(bin_width, "bin_width"))) {}

  /// On a line, that distance is the Manhattan distance of the masses at or beyond each
  /// bin.
  static void prepare(std::vector<double>& histogram) {
    for (std::size_t bin = histogram.size(); bin-- > 1;)
      histogram[bin - 1] += histogram[bin];
  }
  /// Takes prepared vectors.
  double operator()(std::span<const double> x, std::span<const double> y) const {
    return of_tails_(x, y);
  }

 private:
  total_variation_kernel of_tails_;
};

}  // namespace synthgraph
