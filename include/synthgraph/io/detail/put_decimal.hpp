#pragma once

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>

namespace synthgraph::detail {

/// Writes a number and returns its end. It may overwrite up to 20 bytes.
inline char* put_decimal(char* at, std::uint64_t value) {
  if (std::endian::native != std::endian::little || value == 0 || value >= 100'000'000)
    return std::to_chars(at, at + 20, value).ptr;
  // Halves, quarters, then single digits, side by side in one word: no loop and no branch
  // on the length.
  const std::uint64_t halves = value / 10000 | value % 10000 << 32U;
  const std::uint64_t hundreds = halves * 10486 >> 20U & 0x7f0000007fU;
  const std::uint64_t quarters = hundreds | (halves - 100 * hundreds) << 16U;
  const std::uint64_t tens = quarters * 103 >> 10U & 0x000f000f000f000fU;
  const std::uint64_t digits = tens | (quarters - 10 * tens) << 8U;
  const auto zeros = static_cast<unsigned>(std::countr_zero(digits)) / 8;
  const std::uint64_t text = (digits | 0x3030303030303030U) >> 8 * zeros;
  std::memcpy(at, &text, sizeof text);
  return at + 8 - zeros;
}

}  // namespace synthgraph::detail
