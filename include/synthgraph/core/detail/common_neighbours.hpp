#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

#include "synthgraph/core/edge.hpp"

namespace synthgraph::detail {

/// The head of a sorted list.
inline std::span<const vertex> ids_below(std::span<const vertex> all, vertex bound) {
  return {all.begin(), std::lower_bound(all.begin(), all.end(), bound)};
}

/// Calls `visit(w, copies)` for each w in both sorted lists, with the product of its
/// multiplicities.
template <std::invocable<vertex, std::int64_t> Visit>
void for_each_common(std::span<const vertex> a, std::span<const vertex> b,
                     const Visit& visit) {
  // A binary search takes about as long as scanning this many entries.
  constexpr std::size_t scans_for_a_search = 12;
  if (a.size() > b.size()) std::swap(a, b);
  const bool lopsided = b.size() > scans_for_a_search * a.size();
  auto i = a.begin();
  auto j = b.begin();
  while (i != a.end()) {
    if (lopsided) j = std::lower_bound(j, b.end(), *i);
    if (j == b.end()) return;
    const vertex x = *i;
    const vertex y = *j;
    if (x != y) {
      i += x < y;
      j += y < x;
      continue;
    }
    const auto differs = [x](vertex w) { return w != x; };
    const auto next_i = std::find_if(i, a.end(), differs);
    const auto next_j = std::find_if(j, b.end(), differs);
    visit(x, (next_i - i) * (next_j - j));
    i = next_i;
    j = next_j;
  }
}

/// The length of the common part of two sorted lists without repeats.
inline vertex count_common(std::span<const vertex> a, std::span<const vertex> b) {
  vertex count = 0;
  for_each_common(a, b, [&](vertex /*w*/, std::int64_t /*copies*/) { ++count; });
  return count;
}

}  // namespace synthgraph::detail
