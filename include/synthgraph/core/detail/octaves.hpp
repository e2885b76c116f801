#pragma once

#include <bit>
#include <cstdint>

namespace synthgraph::detail {

/// `std::bit_width`, which is signed in some standard libraries and not in others.
inline unsigned bits_in(std::uint64_t count) {
  return static_cast<unsigned>(std::bit_width(count));
}

/// About 4 log2(1 + count), in whole numbers, so that it is the same on every machine.
inline int quarter_octaves(std::uint64_t count) {
  const int octave = static_cast<int>(std::bit_width(count + 1)) - 1;
  const std::uint64_t quarter = (((count + 1) << 2U) >> octave) & 3U;
  return 4 * octave + static_cast<int>(quarter);
}

}  // namespace synthgraph::detail
