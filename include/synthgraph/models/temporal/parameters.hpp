#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "synthgraph/core/edge.hpp"

namespace synthgraph {

struct interval {
  double low = 0;
  double high = 0;

  friend bool operator==(const interval&, const interval&) = default;
};

/// Activity within a cycle follows a Cauchy density, wrapped around. Each cycle draws its own peak and width.
struct cauchy_cycle {
  interval peak{12, 12};  // The paper's l, in snapshots.
  interval width{8, 8};   // The paper's s.

  friend bool operator==(const cauchy_cycle&, const cauchy_cycle&) = default;
};

/// The sources or the targets.
struct temporal_side {
  std::uint64_t vertices = 0;
  /// Each vertex's weight is `weight_floor` plus a gamma variate of this shape and scale 1.
  double weight_shape = 1;
  double weight_floor = 0;
  /// The vertices that are active in a snapshot, for each of its events, on average.
  double activity = 0.5;
  cauchy_cycle cycle{};

  friend bool operator==(const temporal_side&, const temporal_side&) = default;
};

struct anomaly {
  /// Of all the graph's events.
  double share = 0;
  std::uint64_t source_attackers = 0;
  std::uint64_t target_attackers = 0;
  /// The victims on the other side, for each attacker.
  double burstiness = 1;
  std::uint64_t start = 0;
  /// Unset: to the last snapshot.
  std::optional<std::uint64_t> duration{};
  /// The chance in each snapshot that a victim that has been hit is infected, and attacks from the next one
  /// on.
  double propagation = 0;

  friend bool operator==(const anomaly&, const anomaly&) = default;
};

/// So many vertices have partners with whom they share these numbers of events.
struct partner_profile {
  std::uint64_t vertices = 0;
  std::vector<std::uint64_t> events{};

  friend auto operator<=>(const partner_profile&, const partner_profile&) = default;
};

/// What a fit keeps beyond the paper's parameters. It holds neither ids nor real pairs.
struct observed_habits {
  /// The events in each snapshot. Further snapshots repeat its last whole cycles.
  std::vector<std::uint64_t> timeline{};
  std::vector<partner_profile> sources{};
  std::vector<partner_profile> targets{};
  /// How many events of a pair come together in one snapshot.
  double session_length = 1;

  friend bool operator==(const observed_habits&, const observed_habits&) = default;
};

struct temporal_parameters {
  temporal_side sources{};
  temporal_side targets{};
  /// Exact, and the anomalous ones are among them.
  std::uint64_t edges = 0;
  std::uint64_t snapshots = 1;
  std::uint64_t cycle_length = 24;
  cauchy_cycle cycle{};
  std::vector<anomaly> anomalies{};
  std::optional<observed_habits> habits{};
  /// The time that a snapshot stands for, in the units of the fitted log. Only the JODIE layout uses it.
  double snapshot_length = 3600;
  /// Ignore `habits`: Cauchy cycles, gamma weights, and no memory of partners.
  bool as_published = false;

  /// More or fewer vertices and events over the same time.
  [[nodiscard]] temporal_parameters scaled(double factor) const {
    detail::require(factor > 0 && factor <= 1e9, "scale is ", factor,
                    ", but must be above 0 and at most 1e9");
    temporal_parameters p = *this;
    const auto scale = [&](std::uint64_t& count) {
      count = count == 0 ? 0
                         : static_cast<std::uint64_t>(
                               std::clamp(std::round(factor * static_cast<double>(count)), 1.0, 0x1p63));
    };
    for (std::uint64_t* count : {&p.sources.vertices, &p.targets.vertices, &p.edges}) scale(*count);
    for (anomaly& a : p.anomalies) scale(a.source_attackers), scale(a.target_attackers);
    return p;
  }

  friend bool operator==(const temporal_parameters&, const temporal_parameters&) = default;
};

}  // namespace synthgraph
