#pragma once

#include <cmath>
#include <concepts>
#include <limits>
#include <numbers>

// Logarithmic forms that stay finite where the plain values underflow.
namespace synthgraph::detail {

inline constexpr double log_zero = -std::numeric_limits<double>::infinity();

/// log(e^larger - e^smaller).
inline double log_difference(double larger, double smaller) {
  return larger + std::log(-std::expm1(smaller - larger));
}

/// For x > 0, by Stirling's series. `std::lgamma` writes to a global, so threads cannot
/// share it.
inline double log_gamma(double x) {
  // From here on three terms are exact in a double, well before the gamma function
  // overflows.
  constexpr double large = 100;
  if (x < large) return std::log(std::tgamma(x));
  const double inverse_square = 1 / (x * x);
  const double series =
      (1.0 / 12 - inverse_square * (1.0 / 360 - inverse_square / 1260)) / x;
  return (x - 0.5) * std::log(x) - x + 0.5 * std::log(2 * std::numbers::pi) + series;
}

/// log P(Z > z) for a standard normal Z.
inline double log_normal_tail(double z) {
  // Soon after this the tail underflows.
  constexpr double far = 30;
  if (z < far) return std::log(0.5 * std::erfc(z / std::numbers::sqrt2));
  const double t = 1 / (z * z);
  return -0.5 * z * z - std::log(z * std::sqrt(2 * std::numbers::pi)) +
         std::log1p(-t * (1 - 3 * t * (1 - 5 * t)));
}

/// The integral of a bounded function over (0, 1), by the two-point Gauss rule on 16
/// panels.
template <std::invocable<double> Function>
double integrate_unit(const Function& f) {
  constexpr int panels = 16;
  constexpr double offset = 0.5 * std::numbers::inv_sqrt3;
  double sum = 0;
  for (int panel = 0; panel < panels; ++panel)
    sum += f((panel + 0.5 - offset) / panels) + f((panel + 0.5 + offset) / panels);
  return sum / (2 * panels);
}

}  // namespace synthgraph::detail
