#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/core/detail/bisect.hpp"
#include "synthgraph/core/edge.hpp"

namespace synthgraph::detail {

/// Whole numbers from `low` to `high`, which follow a power law.
struct bounded_power_law {
  std::uint64_t low;
  std::uint64_t high;
  double exponent;

  /// In proportion to the chance of a real value from e^log_value to `high` + 1/2.
  [[nodiscard]] double mass_from(double log_value) const {
    const double span = std::log(static_cast<double>(high) + 0.5) - log_value;
    return exponent == 1 ? span : std::expm1((exponent - 1) * span);
  }

  /// For each value above `low`, how many of `count` even quantiles reach it, if the law
  /// starts at e^log_start. Trailing zeros are left out.
  [[nodiscard]] std::vector<std::uint64_t> reaching(std::uint64_t count,
                                                    double log_start) const {
    const double whole = mass_from(log_start);
    std::vector<std::uint64_t> counts;
    for (std::uint64_t value = low + 1; value <= high; ++value) {
      const double part = mass_from(std::log(static_cast<double>(value) - 0.5));
      const double share = part >= whole ? 1 : part / whole;
      const auto reached = std::llround(share * static_cast<double>(count));
      if (reached == 0) break;
      counts.push_back(static_cast<std::uint64_t>(reached));
    }
    return counts;
  }

  /// If it starts at `low`, which must be at least 1.
  [[nodiscard]] double mean() const {
    const auto mass_at = [&](std::uint64_t value) {
      return mass_from(std::log(static_cast<double>(value) - 0.5));
    };
    double above_low = 0;
    for (std::uint64_t value = low + 1; value <= high; ++value)
      above_low += mass_at(value);
    return static_cast<double>(low) + above_low / mass_at(low);
  }
};

/// `count` even quantiles, from the largest, of the law with the start at which they sum
/// to `total`. That must be within `count` times the bounds.
template <compiled_on_use = void>
std::vector<vertex> power_law_values(const bounded_power_law& law, std::uint64_t count,
                                     std::uint64_t total) {
  const std::uint64_t wanted = total - count * law.low;
  const auto sum_of = [](const std::vector<std::uint64_t>& counts) {
    return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
  };
  // The two ends then differ in a few values at most.
  constexpr int halvings = 64;
  // Even the exponent 1 then leaves no value above `low`.
  constexpr double least_log_start = -0x1p40;
  const bracket start =
      bisect({least_log_start, std::log(static_cast<double>(law.high) + 0.5)}, halvings,
             [&](double at) { return sum_of(law.reaching(count, at)) >= wanted; });
  std::vector<std::uint64_t> counts = law.reaching(count, start.high);
  std::vector<std::uint64_t> fewer = law.reaching(count, start.low);
  fewer.resize(counts.size());
  std::uint64_t surplus = sum_of(counts) - wanted;
  for (std::size_t i = counts.size(); i-- > 0;) {
    const std::uint64_t dropped = std::min(surplus, counts[i] - fewer[i]);
    counts[i] -= dropped;
    surplus -= dropped;
  }
  std::vector<vertex> values;
  values.reserve(count);
  for (std::size_t i = counts.size(); i-- > 0;)
    values.resize(counts[i], static_cast<vertex>(law.low + 1 + i));
  values.resize(count, static_cast<vertex>(law.low));
  return values;
}

}  // namespace synthgraph::detail
