#pragma once

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/core/log_style.hpp"
#include "synthgraph/core/table.hpp"

namespace synthgraph {

/// An edge of a dynamic bipartite graph. Sources have the lower ids, and targets follow
/// them.
struct event {
  /// Below the log's number of sources.
  vertex source = 0;
  /// From the log's number of sources on.
  vertex target = 0;
  /// The time step, from 0.
  std::uint32_t snapshot = 0;
  /// 0 for a normal event, and otherwise the number of its anomaly, from 1.
  std::uint32_t anomaly = 0;

  /// Whether it is anomalous.
  [[nodiscard]] bool label() const { return anomaly != 0; }

  /// Orders by the members, the first one first.
  friend auto operator<=>(const event&, const event&) = default;
};

/// An event with its time at the log's own resolution.
struct timed_event : event {
  /// As a `log_clock` counts.
  std::uint64_t tick = 0;

  /// Orders by the members, the first one first.
  friend auto operator<=>(const timed_event&, const timed_event&) = default;
};

/// Events in memory. It is a sink for them, and the bipartite graph of all their
/// snapshots together.
struct event_log {
  /// Their number. They have the ids from 0.
  vertex sources = 0;
  /// Their number. Their ids follow the sources'.
  vertex targets = 0;
  /// In any order.
  std::vector<event> events{};
  /// One for each event, or none if their snapshots are all that is known.
  std::vector<std::uint64_t> ticks{};
  /// What the ids and the ticks mean.
  log_style style{};
  /// A row for each event, or no columns.
  table attributes{};

  /// The tick of the event in that place. Without ticks, it is the snapshot.
  [[nodiscard]] std::uint64_t tick_of(std::size_t place) const {
    return ticks.empty() ? events[place].snapshot : ticks[place];
  }

  /// Up to the last one that has an event.
  [[nodiscard]] std::uint64_t snapshot_count() const {
    return events.empty()
               ? 0
               : std::uint64_t{std::ranges::max(events, {}, &event::snapshot).snapshot} +
                     1;
  }

  /// The sources and the targets together.
  [[nodiscard]] std::uint64_t vertex_count() const {
    return std::uint64_t{sources} + targets;
  }
  /// Never: the two sides tell the ends apart.
  [[nodiscard]] static bool directed() { return false; }
  /// One edge for each event, so pairs repeat.
  template <std::invocable<vertex, vertex> Visit>
  void for_each_edge(const Visit& visit) const {
    for (const event& e : events) visit(e.source, e.target);
  }

  /// Throws unless each event goes from a source to a target.
  void validate() const {
    detail::require_ids_fit<vertex>(vertex_count());
    detail::require(ticks.empty() || ticks.size() == events.size(), "the log has ",
                    events.size(), " events, but ", ticks.size(), " ticks");
    detail::require(!style.shared || sources == targets, "the log has ", sources,
                    " sources and ", targets, " targets, but shared sides must be equal");
    for (const event& e : events)
      detail::require(
          e.source < sources && e.target >= sources && e.target < vertex_count(),
          "the event (", e.source, ", ", e.target, ") must go from an id below ", sources,
          " to one from there up to ", vertex_count());
  }

  /// Drops any events and makes room. The shape's `first_side` gives the sources.
  void begin(const graph_shape& shape) {
    sources = static_cast<vertex>(shape.first_side.value_or(0));
    targets = static_cast<vertex>(shape.vertices - sources);
    events.clear();
    ticks.clear();
    detail::reserve_large(events, shape.edges.value_or(0));
  }
  /// Appends the events.
  void write(std::span<const event> block) {
    events.insert(events.end(), block.begin(), block.end());
  }
  /// Appends the events and their ticks.
  template <std::same_as<timed_event> Event>
  void write(std::span<const Event> block) {
    if (ticks.empty()) detail::reserve_large(ticks, events.capacity());
    events.insert(events.end(), block.begin(), block.end());
    for (const Event& e : block) ticks.push_back(e.tick);
  }

  /// True if the same events come in the same order and at the same ticks, between the
  /// same sides.
  friend bool operator==(const event_log& a, const event_log& b) {
    return a.sources == b.sources && a.targets == b.targets && a.events == b.events &&
           a.ticks == b.ticks;
  }
};

/// Lets `generate<event_log>` keep the times and the labels.
template <>
struct graph_builder<event_log> : event_log {
  /// Moves the log out.
  event_log build() { return std::move(*this); }
};

}  // namespace synthgraph
