#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <random>
#include <ranges>
#include <utility>

#include "synthgraph/core/edge.hpp"

// The standard library's distributions differ between vendors. These give the same values
// everywhere.
namespace synthgraph {

namespace detail {

/// Like `std::uniform_random_bit_generator`, but the bounds need not be constants.
/// Boost.Random's are not.
template <class Engine>
concept bit_source = requires(Engine& engine) {
  { engine() } -> std::unsigned_integral;
  Engine::min();
  Engine::max();
};

/// For an engine whose values span less than 64 bits. Draws beyond the last whole power
/// of two are rejected.
template <bit_source Engine>
std::uint64_t gather_bits(Engine& engine, std::uint64_t span) {
  const auto width = static_cast<unsigned>(std::bit_width(span + 1) - 1);
  std::uint64_t bits = 0;
  for (unsigned filled = 0; filled < 64;) {
    const std::uint64_t draw = engine() - Engine::min();
    if (draw >> width != 0) continue;
    bits = bits << width | draw;
    filled += width;
  }
  return bits;
}

}  // namespace detail

/// 64 uniform bits from an engine of any range.
template <detail::bit_source Engine>
std::uint64_t random_bits(Engine& engine) {
  const std::uint64_t span = Engine::max() - Engine::min();
  if (span == ~std::uint64_t{0}) return engine();
  return detail::gather_bits(engine, span);
}

/// Exactly uniform on [0, bound), for bound >= 1, by Lemire's multiply-and-reject method.
template <std::uniform_random_bit_generator Engine, std::unsigned_integral Integer>
Integer uniform_below(Engine& engine, Integer bound) {
  const std::uint64_t range = bound;
  detail::uint128 product = detail::uint128{random_bits(engine)} * range;
  if (static_cast<std::uint64_t>(product) < range) [[unlikely]] {
    const std::uint64_t surplus = (0 - range) % range;
    while (static_cast<std::uint64_t>(product) < surplus)
      product = detail::uint128{random_bits(engine)} * range;
  }
  return static_cast<Integer>(product >> 64U);
}

/// Uniform on [0, 1), in steps of 2^-53.
template <std::uniform_random_bit_generator Engine>
double uniform_unit(Engine& engine) {
  return static_cast<double>(random_bits(engine) >> 11U) * 0x1p-53;
}

/// Every order is equally likely, and an engine gives the same one with every standard
/// library.
template <std::ranges::random_access_range Range,
          std::uniform_random_bit_generator Engine>
void shuffle(Range&& items, Engine& engine) {
  const auto first = std::ranges::begin(items);
  for (auto left = std::ranges::distance(items); left > 1; --left) {
    const auto chosen = static_cast<decltype(left)>(
        uniform_below(engine, static_cast<std::uint64_t>(left)));
    std::ranges::iter_swap(first + (left - 1), first + chosen);
  }
}

}  // namespace synthgraph
