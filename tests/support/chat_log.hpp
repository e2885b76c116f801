#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/random.hpp"

namespace sg = synthgraph;

namespace test {

/// Messages among 400 people in eight circles, over four weeks in seconds. They join at
/// any time, write in evening sessions, mostly within their circle, and often get an
/// answer.
inline sg::event_log chat_log(std::uint64_t seed = 1) {
  constexpr sg::vertex people = 400;
  constexpr std::uint64_t day = 86400;
  sg::default_engine engine{seed};
  const auto below = [&](std::uint64_t bound) {
    return sg::uniform_below(engine, bound);
  };
  const auto chance = [&](double p) { return sg::uniform_unit(engine) < p; };
  std::vector<sg::timed_event> events;
  for (sg::vertex u = 0; u < people; ++u) {
    const std::uint64_t joins = below(24);
    std::vector<sg::vertex> friends;
    for (std::uint64_t session = below(1 + below(30)) + 1; session > 0; --session) {
      std::uint64_t tick = (joins + below(28 - joins)) * day + 64800 + below(14400);
      do {
        if (friends.empty() || chance(0.3)) {
          const std::uint64_t circle = chance(0.9) ? u % 8 : below(8);
          friends.push_back(static_cast<sg::vertex>(8 * below(people / 8) + circle));
        }
        const sg::vertex v =
            friends[friends.size() - 1 - below(1 + below(friends.size()))];
        tick += 1 + below(120);
        if (u != v) events.push_back({{u, people + v}, tick});
        if (u != v && chance(0.2))
          events.push_back({{v, people + u}, tick + 1 + below(600)});
      } while (chance(0.7));
    }
  }
  std::sort(events.begin(), events.end(), [](const auto& a, const auto& b) {
    return std::tie(a.tick, a) < std::tie(b.tick, b);
  });
  sg::event_log log{people, people};
  log.style = {.shared = true, .clock = {.snapshot_ticks = 3600}};
  for (sg::timed_event& e : events) e.snapshot = log.style.clock.snapshot_of(e.tick);
  log.write(std::span<const sg::timed_event>{events});
  return log;
}

}  // namespace test
