#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/detail/vertex_sets.hpp"
#include "synthgraph/core/event.hpp"

namespace synthgraph::detail {

/// Labelled events belong together if they follow one another at an attacker or a victim
/// without a long pause. The events are in order of time.
inline vertex_sets link_labelled(std::span<const timed_event> labelled,
                                 std::uint64_t vertices, std::uint64_t longest_pause) {
  constexpr std::size_t none = ~std::size_t{0};
  vertex_sets sets{labelled.size()};
  std::vector<std::size_t> latest(vertices, none);
  for (std::size_t i = 0; i < labelled.size(); ++i) {
    for (const vertex end : {labelled[i].source, labelled[i].target}) {
      const std::size_t before = std::exchange(latest[end], i);
      if (before != none && labelled[i].tick - labelled[before].tick <= longest_pause)
        sets.join(before, i);
    }
  }
  return sets;
}

/// Takes the incidents out of a log that is in order of time, and returns them in the
/// order of their starts. Labelled events that form none stay, as marks.
inline std::vector<std::vector<timed_event>> take_incidents(
    std::vector<timed_event>& events, std::uint64_t vertices) {
  // A smaller incident's summary would be its events. The number is bounded for the sake
  // of the model's size, since each takes as much room as a hundred events of a log.
  constexpr std::size_t least_events = 8;
  constexpr std::size_t least_room = 16;
  constexpr std::size_t events_for_each = 2000;
  // A pause of this part of the log ends an incident: three hours in a month.
  constexpr std::uint64_t pauses_in_a_log = 256;
  std::vector<timed_event> labelled;
  for (const timed_event& e : events)
    if (e.label()) labelled.push_back(e);
  vertex_sets sets =
      link_labelled(labelled, vertices, events.back().tick / pauses_in_a_log + 1);
  std::vector<std::size_t> sizes(labelled.size());
  for (std::size_t i = 0; i < labelled.size(); ++i) ++sizes[sets.leader_of(i)];
  std::vector<std::size_t> roots;
  for (std::size_t i = 0; i < labelled.size(); ++i)
    if (sizes[i] >= least_events) roots.push_back(i);
  std::sort(roots.begin(), roots.end(), [&](std::size_t a, std::size_t b) {
    return std::pair{sizes[b], a} < std::pair{sizes[a], b};
  });
  roots.resize(std::min(roots.size(), least_room + events.size() / events_for_each));
  std::sort(roots.begin(), roots.end());

  std::vector<std::vector<timed_event>> incidents(roots.size());
  std::size_t next_labelled = 0;
  std::size_t kept = 0;
  for (const timed_event& e : events) {
    const std::size_t root =
        e.label() ? sets.leader_of(next_labelled++) : labelled.size();
    const auto found = std::lower_bound(roots.begin(), roots.end(), root);
    if (found != roots.end() && *found == root) {
      incidents[static_cast<std::size_t>(found - roots.begin())].push_back(e);
    } else {
      events[kept++] = e;
    }
  }
  events.resize(kept);
  return incidents;
}

}  // namespace synthgraph::detail
