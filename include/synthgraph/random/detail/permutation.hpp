#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <random>

#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// A random-looking permutation of [0, size) in constant memory: a Feistel network,
/// applied again until its value lands in the range. Good for hiding an order from an
/// algorithm, not from an adversary.
class permutation {
 public:
  template <class Engine>
    requires std::uniform_random_bit_generator<std::remove_reference_t<Engine>>
  permutation(std::uint64_t size, Engine&& engine) : size_(size) {
    const auto bits = std::max(
        static_cast<unsigned>(std::bit_width(std::max<std::uint64_t>(size, 1) - 1)), 6U);
    low_bits_ = bits / 2;
    high_bits_ = bits - low_bits_;
    for (std::uint64_t& key : keys_) key = random_bits(engine);
  }

  std::uint64_t operator()(std::uint64_t value) const {
    do {  // The cycle through a value in range returns to the range.
      std::uint64_t low = value & ((std::uint64_t{1} << low_bits_) - 1);
      std::uint64_t high = value >> low_bits_;
      for (std::size_t round = 0; round < keys_.size(); round += 2) {
        high ^= scramble(low + keys_[round]) >> (64 - high_bits_);
        low ^= scramble(high + keys_[round + 1]) >> (64 - low_bits_);
      }
      value = high << low_bits_ | low;
    } while (value >= size_);
    return value;
  }

 private:
  static std::uint64_t scramble(std::uint64_t x) {
    x *= 0xbf58476d1ce4e5b9U;
    return (x ^ x >> 32U) * 0x94d049bb133111ebU;
  }

  std::array<std::uint64_t, 4> keys_{};
  std::uint64_t size_;
  unsigned low_bits_;
  unsigned high_bits_;
};

}  // namespace synthgraph::detail
