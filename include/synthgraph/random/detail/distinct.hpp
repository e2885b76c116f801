#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/detail/radix_sort.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Sorts values that are spread evenly below `bound`, in linear time: by their leading
/// bits, eleven at a time so that the buckets stay in the cache, and then by insertion.
template <compiled_on_use = void>
void sort_uniform(std::vector<std::uint64_t>& values, std::uint64_t bound) {
  // Fewer are not worth the buckets.
  constexpr std::size_t least_values = 256;
  if (values.size() < least_values) {
    std::sort(values.begin(), values.end());
    return;
  }
  constexpr unsigned digit = 11;
  const auto bits = static_cast<unsigned>(std::bit_width(bound));
  const unsigned sorted_bits =
      (static_cast<unsigned>(std::bit_width(values.size())) + digit - 3) / digit * digit;
  const unsigned shift = bits - std::min(bits, sorted_bits);
  radix_sort(values, bound >> shift, [&](std::uint64_t value) { return value >> shift; });
  for (std::size_t i = 1; i < values.size(); ++i)
    for (std::size_t j = i; j > 0 && values[j] < values[j - 1]; --j)
      std::swap(values[j], values[j - 1]);
}

/// A uniformly random set of `count` values below `bound`, in increasing order.
template <std::uniform_random_bit_generator Engine>
std::vector<std::uint64_t> distinct_below(std::uint64_t bound, std::uint64_t count,
                                          Engine& engine) {
  std::vector<std::uint64_t> values;

  if (count > bound / 8) {  // Dense: decide on each value in turn.
    for (std::uint64_t value = 0; values.size() < count; ++value)
      if (uniform_below(engine, bound - value) < count - values.size())
        values.push_back(value);
  }
  while (values.size() < count) {
    std::vector<std::uint64_t> more = large_vector<std::uint64_t>(count - values.size());
    for (std::uint64_t& value : more) value = uniform_below(engine, bound);
    sort_uniform(more, bound);
    if (!values.empty()) {
      std::vector<std::uint64_t> merged = large_vector<std::uint64_t>(count);
      std::ranges::merge(values, more, merged.begin());
      more.swap(merged);
    }
    values = std::move(more);
    values.erase(std::unique(values.begin(), values.end()), values.end());
  }
  return values;
}

template <compiled_on_use = void>
std::uint64_t pairs_among(std::uint64_t vertices) {
  require_ids_fit<vertex>(vertices);
  return vertices * (vertices - 1) / 2;
}

template <compiled_on_use = void>
void require_pairs_for(std::uint64_t vertices, std::uint64_t edges) {
  require(edges <= pairs_among(vertices), "edges is ", edges, ", but ", vertices,
          " vertices have only ", pairs_among(vertices), " pairs");
}

/// The share of the pairs that are edges. Throws `parameter_error` if that is above 1.
template <compiled_on_use = void>
double density_of(std::uint64_t vertices, std::uint64_t edges) {
  require_pairs_for(vertices, edges);
  if (edges == 0) return 0;
  return static_cast<double>(edges) / static_cast<double>(pairs_among(vertices));
}

/// The pair at a position in the order (0, 1), (0, 2), (1, 2), (0, 3), ...
inline edge pair_at(std::uint64_t position) {
  auto larger =
      static_cast<std::uint64_t>(std::sqrt(2 * static_cast<double>(position))) + 1;
  while (uint128{larger} * (larger - 1) / 2 > position) --larger;
  return {static_cast<vertex>(position - larger * (larger - 1) / 2),
          static_cast<vertex>(larger)};
}

template <std::uniform_random_bit_generator Engine>
std::vector<edge> distinct_pairs(vertex vertices, std::uint64_t count, Engine& engine) {
  std::vector<edge> pairs(count);
  std::ranges::transform(distinct_below(pairs_among(vertices), count, engine),
                         pairs.begin(), pair_at);
  return pairs;
}

}  // namespace synthgraph::detail
