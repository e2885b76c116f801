#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <string_view>
#include <vector>

#include "synthgraph/core/compiled_on_use.hpp"
#include "synthgraph/core/edge.hpp"
#include "synthgraph/core/run_options.hpp"
#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Temperatures that fall by the same factor from each sweep to the next.
struct cooling {
  std::string_view stage;
  std::uint64_t sweeps;
  double first;
  double last;

  template <std::invocable<double> Sweep>
  void run(const run_options& options, const Sweep& sweep) const {
    const double factor = std::pow(last / first, 1 / static_cast<double>(sweeps - 1));
    double temperature = first;
    for (std::uint64_t done = 0; done < sweeps; ++done) {
      options.checkpoint({stage, done, sweeps});
      sweep(temperature);
      temperature *= factor;
    }
  }
};

/// Metropolis' rule.
inline bool accepts(double rise, double temperature, default_engine& engine) {
  // The chance is then below one in a hundred thousand.
  constexpr double hopeless = 12;
  if (rise <= 0) return true;
  if (rise > hopeless * temperature) return false;
  return uniform_unit(engine) < std::exp(-rise / temperature);
}

/// `count` draws of positions in `weights`, in random order, of which each position gets
/// its share to within one.
template <compiled_on_use = void>
std::vector<vertex> deal_out(std::span<const double> weights, std::size_t count,
                             default_engine& engine) {
  const double step =
      std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(count);
  const double offset = uniform_unit(engine);
  std::vector<vertex> dealt(count);
  vertex position = 0;
  double passed = weights[0];
  for (std::size_t i = 0; i < count; ++i) {
    const double point = (static_cast<double>(i) + offset) * step;
    while (point >= passed && position + 1 < weights.size())
      passed += weights[++position];
    dealt[i] = position;
  }
  synthgraph::shuffle(dealt, engine);
  return dealt;
}

}  // namespace synthgraph::detail
