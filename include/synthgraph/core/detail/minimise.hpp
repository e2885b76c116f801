#pragma once

#include <concepts>
#include <cstdint>

#include <boost/math/tools/minima.hpp>

namespace synthgraph::detail {

struct minimum {
  double at;
  double value;
};

/// A local minimum within the bounds, by Brent's method, to about `bits` binary digits.
template <std::invocable<double> Function>
minimum minimise(const Function& f, double low, double high, int bits = 26) {
  // Only a guard: golden sections alone would end sooner.
  constexpr std::uintmax_t most_steps = 200;
  std::uintmax_t steps = most_steps;
  const auto [at, value] =
      boost::math::tools::brent_find_minima(f, low, high, bits, steps);
  return {at, value};
}

}  // namespace synthgraph::detail
