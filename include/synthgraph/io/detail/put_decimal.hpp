#pragma once

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>

namespace synthgraph::detail {

inline constexpr bool has_digit_words = std::endian::native == std::endian::little;
inline constexpr std::uint64_t eight_zeros = 0x3030303030303030U;

/// The digits of a number below 10^8, one in each byte, the first in the lowest. Halves,
/// quarters, then single digits lie side by side: no loop and no branch on the length.
inline std::uint64_t digit_word(std::uint64_t value) {
  const std::uint64_t halves = value / 10000 | value % 10000 << 32U;
  const std::uint64_t hundreds = halves * 10486 >> 20U & 0x7f0000007fU;
  const std::uint64_t quarters = hundreds | (halves - 100 * hundreds) << 16U;
  const std::uint64_t tens = quarters * 103 >> 10U & 0x000f000f000f000fU;
  return tens | (quarters - 10 * tens) << 8U;
}

[[gnu::noinline]] inline char* put_long_decimal(char* at, std::uint64_t value) {
  return std::to_chars(at, at + 20, value).ptr;
}

/// Writes a number and returns its end. It may overwrite up to 20 bytes.
[[gnu::always_inline]] inline char* put_decimal(char* at, std::uint64_t value) {
  if (!has_digit_words || value >= 100'000'000) return put_long_decimal(at, value);
  const std::uint64_t digits = digit_word(value);
  // The last digit stays even if it is 0.
  const auto zeros = static_cast<unsigned>(std::countr_zero(digits | 1ULL << 56U)) / 8;
  const std::uint64_t text = (digits | eight_zeros) >> 8 * zeros;
  std::memcpy(at, &text, sizeof text);
  return at + 8 - zeros;
}

}  // namespace synthgraph::detail
