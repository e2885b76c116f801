#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Draws an index in proportion to fixed weights in constant time, by Walker's method:
/// each of n equal columns is shared by at most two indices. Probabilities are exact to
/// 2^-32 of a column.
class alias_table {
 public:
  alias_table() = default;

  /// The weights must be finite, not negative, and not all zero.
  template <compiled_on_use = void>
  explicit alias_table(std::span<const double> weights) : columns_(weights.size()) {
    constexpr std::uint64_t full = std::uint64_t{1} << 32U;
    const double scale = static_cast<double>(weights.size()) /
                         std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<std::uint64_t> mass(weights.size());
    std::vector<vertex> light;
    std::vector<vertex> heavy;
    for (vertex i = 0; i < weights.size(); ++i) {
      // Whole numbers from here on, so that no compiler rounds differently.
      mass[i] = static_cast<std::uint64_t>(weights[i] * scale * 0x1p32);
      if (mass[i] > 0 && mass[i] % 4096 == 4095)
        ++mass[i];  // Equal weights then fill their columns exactly.
      (mass[i] < full ? light : heavy).push_back(i);
      columns_[i] = {0, i};
    }
    for (; !light.empty() && !heavy.empty();) {
      const vertex small = light.back();
      light.pop_back();
      columns_[small] = {static_cast<std::uint32_t>(mass[small]), heavy.back()};
      mass[heavy.back()] -= full - mass[small];
      if (mass[heavy.back()] >= full) continue;
      light.push_back(heavy.back());
      heavy.pop_back();
    }
  }

  template <std::uniform_random_bit_generator Engine>
  vertex operator()(Engine& engine) const {
    const uint128 point = uint128{random_bits(engine)} * columns_.size();
    const auto index = static_cast<vertex>(point >> 64U);
    const column chosen = columns_[index];
    return static_cast<std::uint32_t>(point >> 32U) < chosen.own_share ? index
                                                                       : chosen.other;
  }

 private:
  struct column {
    std::uint32_t own_share;
    vertex other;
  };
  std::vector<column> columns_;
};

}  // namespace synthgraph::detail
