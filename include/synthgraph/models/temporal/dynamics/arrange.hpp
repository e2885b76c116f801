#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "synthgraph/models/temporal/dynamics/fit_traffic.hpp"

// Gives a model's vertices their groups, and numbers them by their summaries. Nothing of
// the real ids is left, alike summaries pack well, and an even selection is like the
// whole.
namespace synthgraph::detail {

/// What decides a vertex's place.
struct vertex_portrait {
  sender sends{};
  receiver receives{};
  /// A digest of its parts in the incidents, so that those who act together stand
  /// together.
  std::uint64_t incidents = 0;

  friend auto operator<=>(const vertex_portrait&, const vertex_portrait&) = default;
};

/// For the sources and then, unless they are the same, the targets.
inline std::vector<vertex_portrait> portraits_of(const log_dynamics& d) {
  const vertex first_target = d.style.shared ? 0 : d.sources;
  std::vector<vertex_portrait> all(first_target + d.targets);
  for (sender s : d.normal.senders) {
    vertex_portrait& own = all[std::exchange(s.who, 0)];
    own.sends = s;
  }
  for (receiver r : d.normal.receivers) {
    vertex_portrait& own = all[first_target + std::exchange(r.who, 0)];
    own.receives = r;
  }
  for (std::size_t i = 0; i < d.incidents.size(); ++i) {
    const auto note = [&](vertex v, std::uint64_t part) {
      all[v].incidents = hash_pair(all[v].incidents + i, part);
    };
    for (const sender& s : d.incidents[i].senders)
      note(s.who, 2 * std::uint64_t{s.events});
    for (const receiver& r : d.incidents[i].receivers)
      note(first_target + r.who, 2 * std::uint64_t{r.events} + 1);
  }
  return all;
}

/// The new place of each vertex of one side.
inline std::vector<vertex> places_of(std::span<const vertex_portrait> side) {
  const std::vector<vertex> order =
      sorted_indices(static_cast<vertex>(side.size()), [&](vertex v) { return side[v]; });
  std::vector<vertex> places(side.size());
  for (vertex place = 0; place < order.size(); ++place) places[order[place]] = place;
  return places;
}

/// `pairs` are the normal traffic's, and `group_of` has the sources and then the targets.
inline void set_groups(log_dynamics& d, const std::vector<edge>& pairs,
                       std::span<const vertex> group_of, vertex groups) {
  for (sender& s : d.normal.senders) s.group = group_of[s.who];
  for (receiver& r : d.normal.receivers) r.group = group_of[d.sources + r.who];
  const std::vector<std::uint64_t> grid(std::size_t{groups} * groups);
  mixing& between = d.normal.between;
  between = {groups, grid, grid};
  for (const edge pair : pairs) {
    if (d.style.shared && pair.source == pair.target) continue;
    const vertex row = group_of[pair.source];
    if (d.style.shared && is_returned(pairs, pair)) {
      ++between.mutual[between.cell(row, group_of[pair.target])];
    } else {
      ++between.one_way[between.cell(row, group_of[d.sources + pair.target])];
    }
  }
}

inline void renumber_by_summaries(log_dynamics& d) {
  const std::vector<vertex_portrait> all = portraits_of(d);
  const std::vector<vertex> sources = places_of(std::span{all}.first(d.sources));
  const std::vector<vertex> targets = places_of(std::span{all}.last(d.targets));
  const auto renumber = [&](traffic& t) {
    for (sender& s : t.senders) s.who = sources[s.who];
    for (receiver& r : t.receivers) r.who = targets[r.who];
    std::sort(t.senders.begin(), t.senders.end());
    std::sort(t.receivers.begin(), t.receivers.end());
  };
  renumber(d.normal);
  for (traffic& incident : d.incidents) renumber(incident);
}

}  // namespace synthgraph::detail
