#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/compiled_on_use.hpp"

namespace synthgraph::detail {

struct tally_entry {
  double value;
  double count;
};

/// The distinct values, in increasing order, and how often each occurs.
template <compiled_on_use = void>
std::vector<tally_entry> tally(std::vector<std::uint64_t> values) {
  std::ranges::sort(values);
  std::vector<tally_entry> entries;
  for (const std::uint64_t value : values) {
    if (entries.empty() || entries.back().value != static_cast<double>(value))
      entries.push_back({static_cast<double>(value), 0});
    ++entries.back().count;
  }
  return entries;
}

template <std::invocable<double> Function>
double sum_over_tally(std::span<const tally_entry> entries, const Function& f) {
  double sum = 0;
  for (const auto& [value, count] : entries) sum += count * f(value);
  return sum;
}

inline double tally_size(std::span<const tally_entry> entries) {
  return sum_over_tally(entries, [](double) { return 1.0; });
}

}  // namespace synthgraph::detail
