#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/detail/octaves.hpp"
#include "synthgraph/core/detail/radix_sort.hpp"
#include "synthgraph/core/detail/rounded_product.hpp"
#include "synthgraph/models/temporal/dynamics/ties.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Of a source's ties, the one nearest to so many events goes to itself.
inline void choose_loop(std::span<tie> own, vertex events) {
  const auto difference = [&](const tie& t) {
    return std::max(t.events, events) - std::min(t.events, events);
  };
  tie& nearest = *std::ranges::min_element(own, {}, difference);
  nearest.target = nearest.source;
}

/// Marks so many of a source's ties. A larger one is more likely to be returned.
inline void choose_mutual(std::span<tie> own, vertex count, default_engine& engine) {
  std::uint64_t weight_left = 0;
  vertex ties_left = 0;
  for (const tie& t : own) {
    if (t.target != no_vertex) continue;
    weight_left += bits_in(t.events);
    ++ties_left;
  }
  for (tie& t : own) {
    if (t.target != no_vertex) continue;
    const std::uint64_t weight = bits_in(t.events);
    t.mutual = count >= ties_left || uniform_below(engine, weight_left) < weight * count;
    count -= t.mutual ? 1 : 0;
    weight_left -= weight;
    --ties_left;
  }
}

/// Joins the mutual ties in twos, so that each is the other's reply. In order of time,
/// each one that is still free looks at those that begin next, and takes the first that
/// suits it by group and size. A tie that finds none stays without a target.
class reply_matcher {
 public:
  reply_matcher(std::span<tie> ties, const mixing& groups, met_pairs& met)
      : ties_(ties), groups_(&groups), met_(&met), affinity_(affinities(groups)) {
    // Finer than any reply, and sorted in two passes.
    constexpr int time_bits = 22;
    std::uint64_t latest = 0;
    for (const tie& t : ties) latest = std::max(latest, t.first_tick);
    const int dropped = std::max(static_cast<int>(std::bit_width(latest)) - time_bits, 0);
    for (vertex i = 0; i < ties.size(); ++i) {
      const tie& t = ties[i];
      if (t.mutual)
        free_.push_back({static_cast<vertex>(t.first_tick >> dropped), i, t.source,
                         t.group, static_cast<std::uint16_t>(std::bit_width(t.events))});
    }
    radix_sort(free_, latest >> dropped, [](const candidate& c) { return c.time; });
  }

  void match(default_engine& engine) && {
    for (std::size_t first = 0; first < free_.size(); ++first) {
      const candidate opening = free_[first];
      const std::span<candidate> later = std::span{free_}.subspan(first + 1);
      const std::size_t chosen = choose(opening, later, engine);
      if (chosen == later.size()) continue;
      const candidate reply = later[chosen];
      ties_[opening.tie].target = reply.source;
      ties_[reply.tie].target = opening.source;
      met_->insert(opening.source, reply.source);
      for (std::size_t i = chosen; i > 0; --i) later[i] = later[i - 1];
      ++first;
    }
  }

 private:
  struct candidate {
    vertex time;
    vertex tie;
    vertex source;
    std::uint16_t group;
    std::uint16_t octave;
  };

  /// In proportion to how much more often than by chance two groups reply to each other.
  static std::vector<float> affinities(const mixing& groups) {
    // Of a random candidate. More would make replies sooner, but heed the groups less.
    constexpr float mean_affinity = 0.25F;
    std::vector<float> totals(groups.groups);
    for (std::size_t cell = 0; cell < groups.mutual.size(); ++cell)
      totals[cell / groups.groups] += static_cast<float>(groups.mutual[cell]);
    const float all = std::accumulate(totals.begin(), totals.end(), 0.0F);
    std::vector<float> found(groups.mutual.size());
    for (std::size_t cell = 0; cell < found.size(); ++cell) {
      const float by_chance = totals[cell / groups.groups] * totals[cell % groups.groups];
      if (by_chance > 0)
        found[cell] =
            mean_affinity * static_cast<float>(groups.mutual[cell]) * all / by_chance;
    }
    return found;
  }

  /// Each candidate adds its fitness to a sum, and the one that takes the sum past an
  /// exponential wait is chosen. If none does, it is the first that can serve.
  std::size_t choose(const candidate& opening, std::span<const candidate> later,
                     default_engine& engine) const {
    // By how many octaves the sizes differ. A stricter choice would make replies later.
    constexpr std::array<float, 4> size_fitness{1, 0.4F, 0.1F, 0.03F};
    // Enough to reach the smallest group's next tie.
    constexpr std::size_t furthest = 256;
    const float* const affinity = &affinity_[groups_->cell(opening.group, 0)];
    const auto draw_wait = [&] {
      return static_cast<float>(-std::log(1 - uniform_unit(engine)));
    };
    float wait = draw_wait();
    const std::size_t end = std::min(later.size(), furthest);
    for (std::size_t i = 0; i < end; ++i) {
      const auto apart =
          static_cast<std::size_t>(std::abs(later[i].octave - opening.octave));
      wait -= rounded_product(affinity[later[i].group],
                              size_fitness[std::min(apart, size_fitness.size() - 1)]);
      if (wait >= 0) continue;
      if (!met_->contains(opening.source, later[i].source)) return i;
      wait = draw_wait();
    }
    for (std::size_t i = 0; i < end; ++i)
      if (affinity[later[i].group] > 0 &&
          !met_->contains(opening.source, later[i].source))
        return i;
    return later.size();
  }

  std::span<tie> ties_;
  const mixing* groups_;
  met_pairs* met_;
  std::vector<float> affinity_;
  /// In order of time.
  std::vector<candidate> free_;
};

}  // namespace synthgraph::detail
