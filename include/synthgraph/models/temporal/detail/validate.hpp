#pragma once

#include <cmath>
#include <cstdint>
#include <string_view>

#include "synthgraph/models/temporal/parameters.hpp"

namespace synthgraph::detail {

/// Beyond these, one vertex has all the weight, or all have the same.
inline constexpr double least_weight_shape = 1e-3;
inline constexpr double largest_weight = 1e6;

inline std::uint64_t victim_count(std::uint64_t attackers, double burstiness) {
  return attackers == 0
             ? 0
             : static_cast<std::uint64_t>(std::clamp(
                   std::round(static_cast<double>(attackers) * burstiness), 1.0, 0x1p62));
}

inline std::uint64_t edge_count(const anomaly& a, const temporal_parameters& p) {
  return static_cast<std::uint64_t>(std::llround(a.share * static_cast<double>(p.edges)));
}

template <compiled_on_use = void>
void validate(const cauchy_cycle& cycle) {
  require(std::abs(cycle.peak.low) <= 1e12 && cycle.peak.low <= cycle.peak.high &&
              cycle.peak.high <= 1e12,
          "a cycle's peak is from ", cycle.peak.low, " to ", cycle.peak.high,
          ", which is not a finite range");
  require(cycle.width.low >= 1e-3 && cycle.width.low <= cycle.width.high &&
              cycle.width.high <= 1e12,
          "a cycle's width is from ", cycle.width.low, " to ", cycle.width.high,
          ", but must be a finite range from 0.001 up");
}

template <compiled_on_use = void>
void validate(const temporal_side& side, std::string_view name) {
  require(side.vertices >= 1 && side.vertices < no_vertex / 2, name, " is ",
          side.vertices, ", but must be from 1 to 2^31 - 2");
  require(side.weight_shape >= least_weight_shape && side.weight_shape <= largest_weight,
          "the weight_shape of the ", name, " is ", side.weight_shape,
          ", but must be from 0.001 to 1e6");
  require(side.weight_floor >= 0 && side.weight_floor <= largest_weight,
          "the weight_floor of the ", name, " is ", side.weight_floor,
          ", but must be from 0 to 1e6");
  require(side.activity > 0 && side.activity <= 1, "the activity of the ", name, " is ",
          side.activity, ", but must be above 0 and at most 1");
  validate(side.cycle);
}

inline bool is_from_the_paper(attack_kind kind) {
  return kind == attack_kind::burst || kind == attack_kind::propagation;
}

template <compiled_on_use = void>
void validate_kind(const anomaly& a, const temporal_parameters& p) {
  require(a.stealth >= 0 && a.stealth <= 1, "stealth is ", a.stealth,
          ", but must be from 0 to 1");
  require(a.open_duration != 0U, "open_duration is 0, but must be at least 1");
  require(a.kind != attack_kind::propagation || a.propagation > 0,
          "the kind propagation needs a propagation above 0");
  require(is_from_the_paper(a.kind) || a.target_attackers == 0, "the kind ",
          attack_kind_names.at(static_cast<std::size_t>(a.kind)),
          " has its attackers among the sources only");
  require(a.kind != attack_kind::cycle ||
              (a.source_attackers >= 2 && a.source_attackers <= p.targets.vertices),
          "a cycle has ", a.source_attackers, " attackers, but needs from 2 to the ",
          p.targets.vertices, " targets");
}

template <compiled_on_use = void>
void validate(const anomaly& a, const temporal_parameters& p) {
  require(a.share >= 0 && a.share <= 1, "an anomaly's share is ", a.share,
          ", but must be from 0 to 1");
  require(a.source_attackers > 0 || a.target_attackers > 0,
          "an anomaly has 0 attackers, but needs at least 1 on one side");
  require(a.burstiness > 0 && std::isfinite(a.burstiness), "burstiness is ", a.burstiness,
          ", but must be finite and above 0");
  require(a.propagation >= 0 && a.propagation <= 1, "propagation is ", a.propagation,
          ", but must be from 0 to 1");
  require(a.propagation == 0 || (a.source_attackers > 0 && a.target_attackers > 0),
          "propagation needs attackers on both sides, since an infected victim attacks "
          "the other side");
  require(a.start < p.snapshots && a.duration != 0U &&
              a.duration.value_or(1) <= p.snapshots - a.start,
          "an anomaly's window starts at snapshot ", a.start, " and lasts ",
          a.duration.value_or(1), ", but must be at least 1 long and end within the ",
          p.snapshots, " snapshots");
  validate_kind(a, p);
  const auto fits = [&](std::uint64_t attackers, std::uint64_t opponents,
                        std::uint64_t vertices, std::string_view side) {
    const std::uint64_t victims = victim_count(opponents, a.burstiness);
    require(attackers <= vertices && victims <= vertices - attackers, "an anomaly has ",
            attackers, " attackers and ", victims, " victims among the ", side,
            ", but there are only ", vertices, " ", side);
  };
  fits(a.source_attackers, a.target_attackers, p.sources.vertices, "sources");
  fits(a.target_attackers, a.source_attackers, p.targets.vertices, "targets");
}

template <compiled_on_use = void>
void validate(const observed_habits& habits) {
  const auto is_count = [](std::uint64_t count) {
    return count >= 1 && count <= no_vertex;
  };
  require(std::ranges::any_of(habits.timeline, is_count) &&
              std::ranges::max(habits.timeline) <= no_vertex,
          "the timeline must have an event, and fewer than 2^32 in a snapshot");
  require(habits.session_length >= 1 && habits.session_length <= 1e6,
          "session_length is ", habits.session_length, ", but must be from 1 to 1e6");
  for (const auto* side : {&habits.sources, &habits.targets}) {
    require(!side->empty(), "each side needs at least 1 partner profile");
    for (const partner_profile& profile : *side)
      require(is_count(profile.vertices) && !profile.events.empty() &&
                  std::ranges::all_of(profile.events, is_count),
              "a partner profile needs vertices and events, each from 1 to 2^32 - 1");
  }
}

template <compiled_on_use = void>
void validate(const temporal_parameters& p) {
  validate(p.sources, "sources");
  validate(p.targets, "targets");
  validate(p.cycle);
  require(p.edges <= std::uint64_t{1} << 50U, "edges is ", p.edges,
          ", but must be at most 2^50");
  require(p.snapshots >= 1 && p.snapshots <= no_vertex, "snapshots is ", p.snapshots,
          ", but must be from 1 to 2^32 - 1");
  require(p.cycle_length >= 1 && p.cycle_length <= no_vertex, "cycle_length is ",
          p.cycle_length, ", but must be from 1 to 2^32 - 1");
  require(p.snapshot_length > 0 && std::isfinite(p.snapshot_length),
          "snapshot_length is ", p.snapshot_length, ", but must be finite and above 0");
  std::uint64_t anomalous = 0;
  for (const anomaly& a : p.anomalies) {
    validate(a, p);
    anomalous += edge_count(a, p);
    require(anomalous <= p.edges, "the anomalies' shares add up to ", anomalous,
            " events, but there are only ", p.edges);
  }
  if (p.habits) validate(*p.habits);
}

}  // namespace synthgraph::detail
