#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/random/uniform.hpp"

// The last steps on events that are in order of time.
namespace synthgraph::detail {

/// Riffles the events of one tick at random, so that no position gives a label away. Each
/// career's events keep their order.
template <std::uniform_random_bit_generator Engine>
void riffle(std::span<timed_event> events, Engine& engine) {
  const std::vector<timed_event> before{events.begin(), events.end()};
  // Each event names the start of its career's row, and there `next` counts on.
  std::vector<std::size_t> turns(events.size());
  std::vector<std::size_t> next(events.size());
  for (std::size_t i = 1; i < events.size(); ++i) {
    const bool goes_on = before[i].source == before[i - 1].source &&
                         before[i].anomaly == before[i - 1].anomaly;
    turns[i] = goes_on ? turns[i - 1] : i;
  }
  synthgraph::shuffle(turns, engine);
  for (std::size_t i = 0; i < events.size(); ++i)
    events[i] = before[turns[i] + next[turns[i]]++];
}

inline void set_snapshots(std::span<timed_event> events, const log_clock& clock) {
  std::uint32_t snapshot = 0;
  std::uint64_t next_start = 0;
  for (timed_event& e : events) {
    if (e.tick >= next_start) {
      snapshot = clock.snapshot_of(e.tick);
      next_start = clock.start_of(snapshot + std::uint64_t{1});
    }
    e.snapshot = snapshot;
  }
}

/// Riffles each tick that has both labels.
template <std::uniform_random_bit_generator Engine>
void riffle_labelled_ticks(std::span<timed_event> events, Engine& engine) {
  for (std::size_t i = 1; i < events.size(); ++i) {
    const std::uint64_t tick = events[i].tick;
    if (events[i].label() == events[i - 1].label() || events[i - 1].tick != tick)
      continue;
    std::size_t first = i;
    while (first > 0 && events[first - 1].tick == tick) --first;
    while (i < events.size() && events[i].tick == tick) ++i;
    riffle(events.subspan(first, i - first), engine);
  }
}

}  // namespace synthgraph::detail
