#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "synthgraph/core/edge.hpp"

namespace synthgraph {

/// A range, from which a value is drawn uniformly.
struct interval {
  /// At most `high`.
  double low = 0;
  /// Equal to `low` for a fixed value.
  double high = 0;

  /// True if all members are equal.
  friend bool operator==(const interval&, const interval&) = default;
};

/// Activity within a cycle follows a Cauchy density, wrapped around. Each cycle draws its
/// own peak and width.
struct cauchy_cycle {
  /// The paper's l, in snapshots.
  interval peak{12, 12};
  /// The paper's s, in snapshots.
  interval width{8, 8};

  /// True if all members are equal.
  friend bool operator==(const cauchy_cycle&, const cauchy_cycle&) = default;
};

/// The sources or the targets.
struct temporal_side {
  /// Their number, from 1 to 2^31 - 2.
  std::uint64_t vertices = 0;
  /// Each vertex's weight is `weight_floor` plus a gamma variate of this shape and
  /// scale 1.
  double weight_shape = 1;
  /// The least weight, from 0.
  double weight_floor = 0;
  /// The vertices that are active in a snapshot, for each of its events, on average.
  double activity = 0.5;
  /// When in a cycle its vertices are active.
  cauchy_cycle cycle{};

  /// True if all members are equal.
  friend bool operator==(const temporal_side&, const temporal_side&) = default;
};

/// The shapes of attack.
enum class attack_kind : std::uint8_t {
  burst,        ///< The paper's: a few attackers hit their victims at random.
  propagation,  ///< The same from both sides, and victims begin to attack.
  flood,        ///< Each attacker repeats one pair.
  scan,         ///< An attacker goes through the targets in the order of their ids.
  lockstep,     ///< All attackers hit all victims at the same times.
  cycle,        ///< Payments go round a ring of the attackers.
};

/// The names of the kinds in flags and files, in their order.
inline constexpr std::array<std::string_view, 6> attack_kind_names{
    "burst", "propagation", "flood", "scan", "lockstep", "cycle"};

/// One attack, whose events carry its number as their label.
struct anomaly {
  /// Of all the graph's events.
  double share = 0;
  /// Attackers among the sources, whose victims are targets.
  std::uint64_t source_attackers = 0;
  /// Attackers among the targets. One side at least must have some.
  std::uint64_t target_attackers = 0;
  /// The victims on the other side, for each attacker.
  double burstiness = 1;
  /// Its first snapshot.
  std::uint64_t start = 0;
  /// Unset: to the last snapshot.
  std::optional<std::uint64_t> duration{};
  /// The chance in each snapshot that a victim that has been hit is infected, and attacks
  /// from the next one on.
  double propagation = 0;
  /// Beyond the paper's two, the attackers are sources.
  attack_kind kind = attack_kind::burst;
  /// From 0, obvious, to 1, barely detectable: the share of the events that hide. They go
  /// through hijacked vertices, which are active anyway, in pulses that shrink with it.
  double stealth = 0;
  /// The snapshots in the middle of its window to which the other events keep. Unset:
  /// all.
  std::optional<std::uint64_t> open_duration{};

  /// True if all members are equal.
  friend bool operator==(const anomaly&, const anomaly&) = default;
};

/// So many vertices have partners with whom they share these numbers of events.
struct partner_profile {
  /// At least 1.
  std::uint64_t vertices = 0;
  /// One count for each partner.
  std::vector<std::uint64_t> events{};

  /// Orders by the members, the first one first.
  friend auto operator<=>(const partner_profile&, const partner_profile&) = default;
};

/// What a fit keeps beyond the paper's parameters. It holds neither ids nor real pairs.
struct observed_habits {
  /// The events in each snapshot. Further snapshots repeat its last whole cycles.
  std::vector<std::uint64_t> timeline{};
  /// Dealt to the sources in proportion, however many there are.
  std::vector<partner_profile> sources{};
  /// The same for the targets.
  std::vector<partner_profile> targets{};
  /// How many events of a pair come together in one snapshot.
  double session_length = 1;

  /// True if all members are equal.
  friend bool operator==(const observed_habits&, const observed_habits&) = default;
};

/// Defines a `temporal_graph`.
struct temporal_parameters {
  /// The side with the lower ids, such as users.
  temporal_side sources{};
  /// The other side, such as pages.
  temporal_side targets{};
  /// Exact, and the anomalous ones are among them.
  std::uint64_t edges = 0;
  /// The time steps, from 1 to 2^32 - 1.
  std::uint64_t snapshots = 1;
  /// The snapshots in a cycle.
  std::uint64_t cycle_length = 24;
  /// When in a cycle the events happen.
  cauchy_cycle cycle{};
  /// Numbered from 1 in this order. Their shares must not add up to more than 1.
  std::vector<anomaly> anomalies{};
  /// Set by a fit, unless that is as published.
  std::optional<observed_habits> habits{};
  /// The time that a snapshot stands for, in the units of the fitted log. Only the JODIE
  /// layout uses it.
  double snapshot_length = 3600;
  /// Ignore `habits`: Cauchy cycles, gamma weights, and no memory of partners.
  bool as_published = false;

  /// More or fewer vertices and events over the same time.
  [[nodiscard]] temporal_parameters scaled(double factor) const {
    detail::require(factor > 0 && factor <= 1e9, "scale is ", factor,
                    ", but must be above 0 and at most 1e9");
    temporal_parameters p = *this;
    const auto scale = [&](std::uint64_t& count) {
      count = count == 0
                  ? 0
                  : static_cast<std::uint64_t>(std::clamp(
                        std::round(factor * static_cast<double>(count)), 1.0, 0x1p63));
    };
    for (std::uint64_t* count : {&p.sources.vertices, &p.targets.vertices, &p.edges})
      scale(*count);
    for (anomaly& a : p.anomalies) {
      scale(a.source_attackers);
      scale(a.target_attackers);
    }
    return p;
  }

  /// True if all members are equal.
  friend bool operator==(const temporal_parameters&,
                         const temporal_parameters&) = default;
};

}  // namespace synthgraph
