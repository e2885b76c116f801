#pragma once

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"

namespace synthgraph::detail {

/// Sorts by a key of at most `largest`, in linear time. It is stable, and takes as few
/// passes as keep its counters within the cache. `other` is scratch.
template <std::semiregular Item, std::invocable<const Item&> Key>
void radix_sort(std::vector<Item>& items, std::uint64_t largest, const Key& key,
                std::vector<Item>& other) {
  constexpr int most_digit_bits = 11;
  const auto bits = static_cast<int>(std::bit_width(largest));
  const int passes = (bits + most_digit_bits - 1) / most_digit_bits;
  if (passes == 0 || items.size() < 2) return;
  const int digit_bits = (bits + passes - 1) / passes;
  if (other.empty()) reserve_large(other, items.size());
  other.resize(items.size());
  std::vector<std::size_t> starts;
  for (int shift = 0; shift < bits; shift += digit_bits) {
    starts.assign(std::size_t{1} << digit_bits, 0);
    const std::uint64_t mask = starts.size() - 1;
    const auto digit = [&](const Item& item) {
      return std::uint64_t{key(item)} >> shift & mask;
    };
    for (const Item& item : items) ++starts[digit(item)];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), std::size_t{0});
    for (const Item& item : items) other[starts[digit(item)]++] = item;
    items.swap(other);
  }
}

template <std::semiregular Item, std::invocable<const Item&> Key>
void radix_sort(std::vector<Item>& items, std::uint64_t largest, const Key& key) {
  std::vector<Item> other;
  radix_sort(items, largest, key, other);
}

}  // namespace synthgraph::detail
