#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/core/roles.hpp"
#include "synthgraph/models/temporal/detail/timeline.hpp"
#include "synthgraph/models/temporal/detail/validate.hpp"
#include "synthgraph/random/detail/distinct.hpp"

namespace synthgraph::detail {

/// One anomaly, by the paper's Algorithm 2. Who is hit and infected when is settled in
/// advance, so that snapshots stay independent: the first events take the attackers and
/// victims in turn, and later ones any.
class attack {
 public:
  template <std::uniform_random_bit_generator Engine>
  attack(const anomaly& a, std::uint32_t number, std::uint64_t events,
         const temporal_parameters& p, const timeline& times, Engine& engine)
      : number_(number),
        events_(times, events, a.start,
                a.start + a.duration.value_or(p.snapshots - a.start)),
        both_sides_(a.source_attackers > 0 && a.target_attackers > 0),
        first_side_(a.source_attackers > 0 ? 0 : 1) {
    const std::array attackers{a.source_attackers, a.target_attackers};
    const std::array sizes{p.sources.vertices, p.targets.vertices};
    for (std::size_t side = 0; side < 2; ++side) {
      std::vector<std::uint64_t> cast = distinct_below(
          sizes[side], attackers[side] + victim_count(attackers[1 - side], a.burstiness),
          engine);
      synthgraph::shuffle(cast, engine);
      for (std::size_t i = 0; i < cast.size(); ++i) {
        std::vector<vertex>& group =
            i < attackers[side] ? sides_[side].attackers : sides_[side].victims;
        group.push_back(static_cast<vertex>(cast[i] + side * sizes[0]));
      }
      sides_[side].first_attackers = attackers[side];
    }
    for (std::size_t side = 0; side < 2; ++side) cast_roles(side, a.propagation, engine);
  }

  [[nodiscard]] const std::vector<vertex_role>& roles() const { return roles_; }

  template <std::uniform_random_bit_generator Engine>
  void append(std::uint32_t snapshot, std::vector<event>& events, Engine& engine) const {
    for (std::uint64_t number = events_.before(snapshot),
                       last = events_.before(snapshot + std::uint64_t{1});
         number < last; ++number) {
      const std::size_t side = both_sides_ ? number % 2 : first_side_;
      const std::uint64_t turn = both_sides_ ? number / 2 : number;
      const party& own = sides_[side];
      const std::vector<vertex>& victims = sides_[1 - side].victims;
      const std::size_t able =
          own.first_attackers +
          static_cast<std::size_t>(
              std::ranges::upper_bound(own.infected_since, snapshot) -
              own.infected_since.begin());
      const vertex attacker =
          own.attackers[turn < own.first_attackers ? turn : uniform_below(engine, able)];
      const vertex victim =
          victims[turn < victims.size() ? turn : uniform_below(engine, victims.size())];
      events.push_back(
          {std::min(attacker, victim), std::max(attacker, victim), snapshot, number_});
    }
  }

 private:
  struct party {
    std::vector<vertex> attackers;  // The first ones, and then the infected in order.
    std::vector<vertex> victims;
    std::size_t first_attackers = 0;
    std::vector<std::uint32_t> infected_since;
  };

  /// The number of the event in which a side takes a turn.
  [[nodiscard]] std::uint64_t event_of(std::size_t side, std::uint64_t turn) const {
    return both_sides_ ? 2 * turn + side : turn;
  }

  /// Those whose turn never comes get no role.
  template <std::uniform_random_bit_generator Engine>
  void cast_roles(std::size_t side, double propagation, Engine& engine) {
    party& own = sides_[side];
    const auto time_of = [&](std::uint64_t number) {
      return static_cast<std::uint32_t>(events_.snapshot_of(number));
    };
    for (std::size_t i = 0;
         i < own.attackers.size() && event_of(side, i) < events_.total(); ++i)
      roles_.push_back(
          {number_, own.attackers[i], role::attacker, time_of(event_of(side, i))});
    std::vector<std::pair<std::uint32_t, vertex>> infections;
    for (std::size_t i = 0;
         i < own.victims.size() && event_of(1 - side, i) < events_.total(); ++i) {
      const std::uint32_t hit = time_of(event_of(1 - side, i));
      roles_.push_back({number_, own.victims[i], role::victim, hit});
      if (propagation == 0) continue;
      const double since =
          hit + 1 +
          std::floor(std::log1p(-uniform_unit(engine)) / std::log1p(-propagation));
      if (since < static_cast<double>(events_.last()))
        infections.emplace_back(static_cast<std::uint32_t>(since), own.victims[i]);
    }
    std::ranges::sort(infections);
    for (const auto& [since, v] : infections) {
      own.attackers.push_back(v);
      own.infected_since.push_back(since);
      roles_.push_back({number_, v, role::infected, since});
    }
  }

  std::uint32_t number_;
  schedule events_;
  bool both_sides_;
  std::size_t first_side_;
  std::array<party, 2> sides_;
  std::vector<vertex_role> roles_;
};

}  // namespace synthgraph::detail
