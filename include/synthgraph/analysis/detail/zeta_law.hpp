#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "synthgraph/analysis/detail/tally.hpp"
#include "synthgraph/core/detail/minimise.hpp"

namespace synthgraph::detail {

/// The sum of (k / from)^-s over k = from, from + 1, ...: Hurwitz's zeta, scaled so that
/// it cannot underflow.
inline double scaled_zeta(double s, double from) {
  double sum = 0;
  double k = from;
  // From here on, five terms of the series give ten digits.
  constexpr double summed_terms = 9;
  for (; k < summed_terms + s; ++k) sum += std::pow(k / from, -s);
  // Euler-Maclaurin for the rest; the constants are B(2j) / (2j)!.
  constexpr std::array<double, 5> weights{1.0 / 12, -1.0 / 720, 1.0 / 30240,
                                          -1.0 / 1209600, 1.0 / 47900160};
  double rest = k / (s - 1) + 0.5;
  double derivative = s / k;
  double order = s;
  for (const double weight : weights) {
    rest += weight * derivative;
    derivative *= (order + 1) * (order + 2) / (k * k);
    order += 2;
  }
  return sum + rest * std::pow(k / from, -s);
}

/// P(x) in proportion to x^-exponent, for whole x >= x_min.
class zeta_law {
 public:
  zeta_law(double exponent, double x_min)
      : exponent_(exponent), x_min_(x_min), total_(scaled_zeta(exponent, x_min)) {}

  [[nodiscard]] double exponent() const { return exponent_; }
  [[nodiscard]] double x_min() const { return x_min_; }
  [[nodiscard]] double log_probability(double x) const {
    return -exponent_ * std::log(x / x_min_) - std::log(total_);
  }

  /// The KS distance from a tally that starts at or above x_min. It gives up once that
  /// exceeds `enough`. Like igraph's, it compares P(X >= x) at the values that occur.
  [[nodiscard]] double distance(std::span<const tally_entry> tail, double size,
                                double enough) const {
    double left = size;
    double widest = 0;
    for (std::size_t i = 0; i < tail.size() && widest <= enough; ++i) {
      const double at_or_above = std::pow(tail[i].value / x_min_, -exponent_) *
                                 scaled_zeta(exponent_, tail[i].value) / total_;
      widest = std::max(widest, std::abs(at_or_above - left / size));
      left -= tail[i].count;
    }
    return widest;
  }

 private:
  double exponent_;
  double x_min_;
  double total_;
};

struct tail_fit {
  zeta_law law;
  double distance;
  double size;
  std::size_t first;  // The tail's first entry in the tally.
};

inline constexpr double smallest_tail = 10;

/// Maximum likelihood for each possible x_min, or just the given one; the closest fit
/// wins.
template <compiled_on_use = void>
std::optional<tail_fit> fit_tail(std::span<const tally_entry> entries,
                                 std::optional<double> fixed_x_min) {
  std::optional<tail_fit> best;
  double size = tally_size(entries);
  double log_sum = sum_over_tally(entries, [](double x) { return std::log(x); });
  for (std::size_t first = 0; first + 2 <= entries.size() && size >= smallest_tail;
       ++first) {
    const auto [value, count] = entries[first];
    if (value >= fixed_x_min.value_or(0)) {
      const double x_min = fixed_x_min.value_or(value);
      const double mean_log = std::max(log_sum / size - std::log(x_min), 0.0);
      // The law has no sum at 1, and at the other bound all is at x_min.
      constexpr double lowest = 1 + 1e-6;
      constexpr double steepest = 1000;
      // The continuous estimate bounds the discrete one from above.
      const double highest = std::min(1 + 1 / mean_log, steepest);
      const zeta_law law{
          minimise(
              [&](double s) { return s * mean_log + std::log(scaled_zeta(s, x_min)); },
              lowest, highest)
              .at,
          x_min};
      const double distance =
          law.distance(entries.subspan(first), size, best ? best->distance : 1);
      if (!best || distance < best->distance) best = {law, distance, size, first};
      if (fixed_x_min) break;
    }
    size -= count;
    log_sum -= count * std::log(value);
  }
  return best;
}

}  // namespace synthgraph::detail
