#pragma once

#include <algorithm>
#include <concepts>
#include <numeric>
#include <utility>
#include <vector>

namespace synthgraph::detail {

template <std::unsigned_integral Index>
std::vector<Index> indices(Index count) {
  std::vector<Index> all(count);
  std::iota(all.begin(), all.end(), Index{0});
  return all;
}

/// The indices below `count` by increasing key. Ties go by index, so every standard
/// library gives one order.
template <std::unsigned_integral Index, std::invocable<Index> Key>
std::vector<Index> sorted_indices(Index count, const Key& key) {
  std::vector<Index> order = indices(count);
  std::sort(order.begin(), order.end(), [&](Index a, Index b) {
    return std::pair{key(a), a} < std::pair{key(b), b};
  });
  return order;
}

}  // namespace synthgraph::detail
