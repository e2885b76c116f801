#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/rounded_product.hpp"
#include "synthgraph/models/temporal/dynamics/ties.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// A tie with the vacancy that it took.
struct placed_tie {
  tie* own;
  vacancy* place;
};

/// What giving one target so many more events, and another so many fewer, does to the sum
/// of their squared relative errors.
inline float cost_of_moving(const vacancy& to, const vacancy& from, std::int64_t events) {
  const auto change = [](const vacancy& v, std::int64_t more) {
    const float before = static_cast<float>(v.events) / v.all_events;
    const float after = static_cast<float>(v.events - more) / v.all_events;
    return rounded_product(after, after) - rounded_product(before, before);
  };
  return change(to, events) + change(from, -events);
}

/// A target that is left short of events trades one of its ties for a larger one. The
/// ties are those of one group, the largest first, so partners and mixing stay as they
/// are. Each tie starts at most one trade.
inline void balance(std::span<placed_tie> ties, met_pairs& met, default_engine& engine) {
  // Less is within the noise of who is a source's partner.
  constexpr float short_by = 0.03F;
  constexpr std::int64_t least_shortfall = 3;
  constexpr int attempts = 12;
  std::size_t larger = 0;
  for (std::size_t i = 1; i < ties.size(); ++i) {
    auto& [small, to] = ties[i];
    if (small->events != ties[i - 1].own->events) larger = i;
    if (larger == 0 || to->events < least_shortfall ||
        static_cast<float>(to->events) < short_by * to->all_events)
      continue;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      auto& [large, from] = ties[uniform_below(engine, larger)];
      const std::int64_t events = std::int64_t{large->events} - small->events;
      if (cost_of_moving(*to, *from, events) >= 0) continue;
      if (to->outside(*large) + from->outside(*small) >
          to->outside(*small) + from->outside(*large) + 1)
        continue;
      if (met.contains(large->source, to->target) ||
          met.contains(small->source, from->target))
        continue;
      to->events -= events;
      from->events += events;
      std::swap(small->target, large->target);
      std::swap(to, from);
      met.insert(small->source, small->target);
      met.insert(large->source, large->target);
      break;
    }
  }
}

}  // namespace synthgraph::detail
