#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <limits>

namespace synthgraph {

/// A seed, as a type of its own so that it cannot be mistaken for a size.
struct seed {
  /// Any number. Neighbouring ones give unrelated results.
  std::uint64_t value = 0;
};

namespace detail {

inline constexpr std::uint64_t golden_gamma = 0x9e3779b97f4a7c15U;

/// The SplitMix64 finaliser: a bijection in which every input bit reaches every output
/// bit.
constexpr std::uint64_t mix(std::uint64_t x) {
  x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
  x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
  return x ^ (x >> 31U);
}

/// Hashing, unlike adding, keeps (seed, block + 1) apart from (seed + 1, block).
constexpr std::uint64_t hash_pair(std::uint64_t key, std::uint64_t number) {
  return mix(mix(key + golden_gamma) ^ std::rotl(mix(number + 2 * golden_gamma), 23));
}

}  // namespace detail

/// Blackman and Vigna's xoshiro256++, its state filled by SplitMix64.
class default_engine {
 public:
  /// All 64 bits are random.
  using result_type = std::uint64_t;

  /// Any key serves, 0 too.
  constexpr explicit default_engine(std::uint64_t key = 0) {
    for (std::uint64_t& word : state_) {
      key += detail::golden_gamma;
      word = detail::mix(key);
    }
  }

  /// The least value.
  static constexpr result_type min() { return 0; }
  /// The greatest value.
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }

  /// The next value.
  constexpr result_type operator()() {
    auto& [a, b, c, d] = state_;
    const std::uint64_t result = std::rotl(a + d, 23) + a;
    const std::uint64_t shifted = b << 17U;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return result;
  }

  /// True if both will give the same values.
  friend bool operator==(const default_engine&, const default_engine&) = default;

 private:
  std::array<std::uint64_t, 4> state_{};
};

}  // namespace synthgraph
