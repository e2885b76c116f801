#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/pair_patterns.hpp"
#include "synthgraph/analysis/detail/timed_events.hpp"
#include "synthgraph/models/temporal/dynamics/arrange.hpp"
#include "synthgraph/models/temporal/dynamics/fit_groups.hpp"
#include "synthgraph/models/temporal/dynamics/fit_incidents.hpp"
#include "synthgraph/models/temporal/dynamics/log_planner.hpp"
#include "synthgraph/models/temporal/dynamics/validate.hpp"

namespace synthgraph::detail {

inline activity_profile fit_activity(std::span<const timed_event> events,
                                     const log_dynamics& d) {
  constexpr double hour = 3600;
  constexpr std::uint64_t slots_in_a_day = 24;
  // A long session counts in full, but a flood does not pass for a busy hour.
  constexpr std::uint64_t most_from_a_source = 32;
  // A short log gets shorter slots.
  constexpr double least_slots = 128;
  // A value takes about a byte of a packed model. A longer log gets a trend by whole
  // days.
  constexpr std::uint64_t events_for_a_value = 8;
  constexpr std::uint64_t most_values = 8192;
  const double wished = std::min(hour / d.style.clock.tick_length,
                                 static_cast<double>(d.last_tick) / least_slots);
  activity_profile profile{.slot_ticks =
                               std::max(static_cast<std::uint64_t>(std::round(wished)),
                                        d.last_tick / busy_clock::most_slots + 1)};
  const std::uint64_t slots = d.last_tick / profile.slot_ticks + 1;
  const std::uint64_t values = std::clamp<std::uint64_t>(
      events.size() / events_for_a_value, busy_clock::slots_in_a_week, most_values);
  if (slots > values)
    profile.stride = blocks_of(slots, values * slots_in_a_day) * slots_in_a_day;
  profile.trend.resize(blocks_of(slots, profile.stride));
  profile.week.resize(profile.stride == 1 ? 1 : busy_clock::slots_in_a_week);
  std::vector<std::uint64_t> last_seen(d.sources, slots);
  std::vector<std::uint64_t> in_slot(d.sources);
  for (const timed_event& e : events) {
    const std::uint64_t slot = e.tick / profile.slot_ticks;
    if (std::exchange(last_seen[e.source], slot) != slot) in_slot[e.source] = 0;
    if (++in_slot[e.source] > most_from_a_source) continue;
    ++profile.trend[slot / profile.stride];
    ++profile.week[slot % profile.week.size()];
  }
  if (profile.stride == 1) profile.week = {1};
  for (std::uint64_t& count : profile.trend) count = roughly(count);
  return profile;
}

inline vertex most_in_common(const graph& g, const run_options& run) {
  const std::vector<vertex> counts = triangles_by_edge(ranked_graph{g}, run);
  return counts.empty() ? 0 : std::ranges::max(counts);
}

/// The pairs that one seed's log would have, with targets from 0.
inline std::vector<edge> planned_pairs(const log_dynamics& d) {
  const auto plan =
      log_planner{d, {d.sources, d.targets, d.event_count(), d.last_tick}, 0}.plan();
  std::vector<edge> pairs;
  for (const career& c : plan->careers)
    for (std::uint64_t run = 0; run <= c.changes; ++run)
      pairs.push_back({c.source, plan->run_targets[c.first_run + run] - d.sources});
  return pairs;
}

/// More groups give more butterflies and triangles, and too many find patterns in noise.
/// So their number doubles, and trials tell which one gives the real counts.
inline log_dynamics with_best_groups(log_dynamics d, const std::vector<edge>& normal,
                                     const std::vector<edge>& all,
                                     const run_options& run) {
  // The ties between groups must stay a summary, with several in each cell.
  constexpr std::size_t least_ties_in_a_cell = 4;
  // A log avoids triangles if chance alone gives so many times its own.
  constexpr double far_more = 4;
  std::vector<edge> arcs = normal;
  for (edge& arc : arcs) arc.target += d.sources;
  group_finder finder{graph{d.sources + d.targets, arcs}, d.sources};
  const auto patterns = [&](const std::vector<edge>& pairs) {
    return patterns_of(pairs, d.sources, d.targets, d.style.shared, run);
  };
  const pair_patterns real = patterns(all);
  log_dynamics best;
  double least = std::numeric_limits<double>::infinity();
  while (true) {
    log_dynamics trial = d;
    set_groups(trial, normal, finder.group_of(), finder.count());
    renumber_by_summaries(trial);
    const pair_patterns made = patterns(planned_pairs(trial));
    const double error =
        std::abs(std::log((made.butterflies + 1) / (real.butterflies + 1))) +
        std::abs(std::log((made.triangles + 1) / (real.triangles + 1)));
    if (finder.count() == 1 && made.triangles > far_more * (real.triangles + 1))
      d.most_in_common = most_in_common(graph{d.sources, all}, run);
    if (error < least) {
      least = error;
      best = std::move(trial);
    }
    const std::size_t next = 2 * std::size_t{finder.count()};
    if (next > most_log_groups || next * next * least_ties_in_a_cell > arcs.size())
      return best;
    finder.double_groups(run);
  }
}

inline log_dynamics fit_dynamics(const event_log& log, const run_options& run) {
  timed_events ordered{log};
  std::vector<timed_event> normal = std::move(ordered.events);
  log_dynamics d{.style = log.style,
                 .sources = log.sources,
                 .targets = log.targets,
                 .last_tick = normal.back().tick};
  d.style.clock = ordered.clock;
  if (d.style.layout)
    d.style.layout->times.origin +=
        static_cast<std::int64_t>(ordered.first_tick * d.style.layout->times.step);
  validate_clock(d);
  std::vector<std::vector<timed_event>> incidents =
      take_incidents(normal, log.vertex_count());
  d.activity = fit_activity(normal, d);
  const auto from_zero = [&](std::vector<timed_event>& events) {
    for (timed_event& e : events) e.target -= log.sources;
    return std::move(events);
  };

  const busy_clock clock{d.activity, d.last_tick};
  traffic_learner of_normal{clock, d.style.shared, true};
  summarised_traffic found = of_normal.add(from_zero(normal));
  d.normal = std::move(found.summary);
  std::move(of_normal).finish(d.splits[0], d.partners[0]);
  std::vector<edge> all_pairs = found.pairs;
  const busy_clock even_clock = busy_clock::even(d.activity, d.last_tick);
  traffic_learner of_incidents{even_clock, d.style.shared, false};
  for (std::vector<timed_event>& events : incidents) {
    summarised_traffic one = of_incidents.add(from_zero(events));
    d.incidents.push_back(std::move(one.summary));
    all_pairs.insert(all_pairs.end(), one.pairs.begin(), one.pairs.end());
  }
  std::move(of_incidents).finish(d.splits[1], d.partners[1]);
  return with_best_groups(std::move(d), found.pairs, all_pairs, run);
}

}  // namespace synthgraph::detail
