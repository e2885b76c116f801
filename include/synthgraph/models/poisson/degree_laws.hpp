#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <numbers>

#include "synthgraph/core/detail/special_functions.hpp"

// The six laws of the paper's Table VII. A continuous law gives degree d its mass on (d -
// 1, d].
namespace synthgraph {

/// What a degree law may depend on.
struct degree_context {
  /// The paper's D-bar, 2M / N; always positive.
  double mean_degree = 0;
  /// The paper's P_E, the share of all pairs that are edges.
  double density = 0;
  /// The largest degree that a vertex may get.
  std::uint32_t max_degree = 0;
};

/// Gives the logarithm of the probability of a degree, or minus infinity for a degree
/// that cannot occur.
template <class Law>
concept degree_law = std::copyable<Law> && requires(const Law& law, std::uint32_t degree,
                                                    const degree_context& context) {
  { law.log_probability(degree, context) } -> std::convertible_to<double>;
};

/// Its mean is the mean degree.
struct poisson_law {
  /// As `degree_law` asks.
  static double log_probability(std::uint32_t degree, const degree_context& context) {
    return degree * std::log(context.mean_degree) - context.mean_degree -
           detail::log_gamma(degree + 1.0);
  }
};

/// Every degree up to the largest is equally likely.
struct uniform_law {
  /// As `degree_law` asks.
  static double log_probability(std::uint32_t /*degree*/, const degree_context& context) {
    return -std::log(context.max_degree + 1.0);
  }
};

/// Centred on the mean degree, with standard deviation 1.
struct normal_law {
  /// As `degree_law` asks.
  static double log_probability(std::uint32_t degree, const degree_context& context) {
    const double distance = std::abs(degree - 0.5 - context.mean_degree);
    return detail::log_difference(detail::log_normal_tail(distance - 0.5),
                                  detail::log_normal_tail(distance + 0.5));
  }
};

/// Its rate, not its mean, is the mean degree, as in the paper.
struct exponential_law {
  /// As `degree_law` asks.
  static double log_probability(std::uint32_t degree, const degree_context& context) {
    if (degree == 0) return detail::log_zero;
    return detail::log_difference(-context.mean_degree * (degree - 1),
                                  -context.mean_degree * degree);
  }
};

/// Its shape is the mean degree and its rate the density.
struct gamma_law {
  /// As `degree_law` asks.
  static double log_probability(std::uint32_t degree, const degree_context& context) {
    if (degree == 0) return detail::log_zero;
    const double shape = context.mean_degree;
    const double rate = context.density;
    // Substituting t = (x / degree)^shape takes the steep power out of the integrand, so
    // nothing underflows.
    const double span = -std::expm1(shape * std::log1p(-1.0 / degree));
    const double mean_decay = detail::integrate_unit([&](double s) {
      return std::exp(-rate * degree * std::expm1(std::log1p(-s * span) / shape));
    });
    return shape * std::log(rate * degree) - rate * degree -
           detail::log_gamma(shape + 1) + std::log(span * mean_decay);
  }
};

/// Starts at degree 1, with the mean degree as its tail index.
struct pareto_law {
  /// As `degree_law` asks.
  static double log_probability(std::uint32_t degree, const degree_context& context) {
    if (degree <= 1) return detail::log_zero;
    return detail::log_difference(-context.mean_degree * std::log(degree - 1),
                                  -context.mean_degree * std::log(degree));
  }
};

}  // namespace synthgraph
