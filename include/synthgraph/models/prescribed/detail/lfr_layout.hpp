#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/prescribed/detail/lfr_plan.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Who is in which community, and how many edges each has there. All goes by rank.
template <compiled_on_use = void>
struct lfr_layout {
  /// Each outlier has a number of its own, after those of the communities.
  std::vector<vertex> community_of;
  std::vector<std::vector<vertex>> members;
  std::vector<vertex> inner_degrees;
  std::vector<vertex> outer_degrees;
  /// Random, so that the ids give nothing away.
  std::vector<vertex> ids;

  template <std::uniform_random_bit_generator Engine>
  lfr_layout(const lfr_plan& plan, Engine engine)
      : members(plan.sizes.size()),
        inner_degrees(plan.inner_degrees),
        outer_degrees(plan.degrees),
        ids(indices(static_cast<vertex>(plan.degrees.size()))) {
    synthgraph::shuffle(ids, engine);
    for (std::size_t rank = 0; rank < ids.size(); ++rank)
      outer_degrees[rank] -= inner_degrees[rank];
    seat(plan, engine);
    make_sums_even();
  }

 private:
  /// Each vertex takes a random free seat in a community with room to spare for it. When
  /// there is none, the next smaller community is opened, which the plan knows to do.
  template <std::uniform_random_bit_generator Engine>
  void seat(const lfr_plan& plan, Engine& engine) {
    const std::vector<vertex> need = plan.needs();
    std::vector<vertex> free_seats;
    vertex opened = 0;
    auto next_outlier = static_cast<vertex>(members.size());
    for (vertex rank = 0; rank < ids.size(); ++rank) {
      if (plan.is_outlier[rank]) {
        community_of.push_back(next_outlier++);
        continue;
      }
      while (opened < members.size() &&
             (free_seats.empty() || plan.sizes[opened] > lfr_elbow_room * need[rank])) {
        free_seats.insert(free_seats.end(), plan.sizes[opened], opened);
        ++opened;
      }
      vertex& taken = free_seats[uniform_below(engine, free_seats.size())];
      community_of.push_back(taken);
      members[taken].push_back(rank);
      taken = free_seats.back();
      free_seats.pop_back();
    }
  }

  /// The communities whose inner degrees have an odd sum come in pairs.
  void make_sums_even() {
    const std::vector<vertex>* waiting = nullptr;
    for (const std::vector<vertex>& own : members) {
      vertex parity = 0;
      for (const vertex rank : own) parity ^= inner_degrees[rank] & 1U;
      if (parity == 0) continue;
      if (waiting == nullptr) {
        waiting = &own;
      } else {
        pass_an_end(*std::exchange(waiting, nullptr), own);
      }
    }
  }

  /// An outer end goes the other way if there is one, so that no degree changes.
  void pass_an_end(const std::vector<vertex>& from, const std::vector<vertex>& to) {
    const vertex giver =
        *std::ranges::find_if(from, [&](vertex rank) { return inner_degrees[rank] > 0; });
    const auto has_room = [&](vertex rank) {
      return inner_degrees[rank] + 1 < to.size();
    };
    auto taker = std::find_if(to.rbegin(), to.rend(), [&](vertex rank) {
      return has_room(rank) && outer_degrees[rank] > 0;
    });
    if (taker != to.rend()) {
      --outer_degrees[*taker];
      ++outer_degrees[giver];
    } else {
      taker = std::find_if(to.rbegin(), to.rend(), has_room);
    }
    --inner_degrees[giver];
    ++inner_degrees[*taker];
  }
};

}  // namespace synthgraph::detail
