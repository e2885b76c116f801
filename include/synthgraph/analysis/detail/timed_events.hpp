#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/radix_sort.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/event.hpp"

namespace synthgraph::detail {

/// A log's events in order of time, with ticks from 0. Those of one tick keep their
/// order.
struct timed_events {
  std::vector<timed_event> events;
  /// What the first tick was.
  std::uint64_t first_tick = 0;
  /// Moved to match. Without ticks it counts snapshots, which are usually hours.
  log_clock clock;

  explicit timed_events(const event_log& log) : clock(log.style.clock) {
    constexpr double hour = 3600;
    log.validate();
    require(!log.events.empty() && log.events.size() < no_vertex / 2, "the log has ",
            log.events.size(), " events, but needs from 1 to 2^31 - 2");
    events.reserve(log.events.size());
    for (std::size_t i = 0; i < log.events.size(); ++i)
      events.push_back({log.events[i], log.tick_of(i)});
    const auto [earliest, latest] = std::ranges::minmax(events, {}, &timed_event::tick);
    first_tick = earliest.tick;
    for (timed_event& e : events) e.tick -= first_tick;
    if (!std::ranges::is_sorted(events, {}, &timed_event::tick))
      radix_sort(events, latest.tick - first_tick,
                 [](const timed_event& e) { return e.tick; });
    if (log.ticks.empty()) clock = {.tick_length = hour};
    clock.phase += static_cast<double>(first_tick);
  }
};

/// The same with the pairs numbered.
struct ordered_log : timed_events {
  /// The distinct ones, with targets from 0.
  std::vector<edge> pairs;
  /// For each event, its place among them.
  std::vector<vertex> pair_of;

  explicit ordered_log(const event_log& log) : timed_events(log), pair_of(events.size()) {
    std::vector<vertex> order = indices(static_cast<vertex>(events.size()));
    const auto pair_at = [&](vertex i) {
      return edge{events[i].source, events[i].target - log.sources};
    };
    radix_sort(order, log.targets - 1, [&](vertex i) { return pair_at(i).target; });
    radix_sort(order, log.sources - 1, [&](vertex i) { return pair_at(i).source; });
    for (const vertex i : order) {
      if (pairs.empty() || pairs.back() != pair_at(i)) pairs.push_back(pair_at(i));
      pair_of[i] = static_cast<vertex>(pairs.size() - 1);
    }
  }
};

}  // namespace synthgraph::detail
