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
  std::uintmax_t most_steps = 200;
  const auto [at, value] = boost::math::tools::brent_find_minima(f, low, high, bits, most_steps);
  return {at, value};
}

}  // namespace synthgraph::detail
