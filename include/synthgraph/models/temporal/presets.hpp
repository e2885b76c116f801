#pragma once

#include "synthgraph/models/temporal/parameters.hpp"

// The paper's three domains, with hourly snapshots. Sizes and anomaly shares are those of
// its Table 2. It gives no other parameters, so the rest are plausible values and not
// measurements.
namespace synthgraph {

/// Users post in forums, as on Reddit. A few users misbehave, each in a forum or two.
inline temporal_parameters social_media_preset() {
  const cauchy_cycle evening{{18, 21}, {8, 11}};
  return {
      .sources = {10000, 0.8, 0.2, 0.6, evening},
      .targets = {984, 0.3, 0.02, 0.3, evening},
      .edges = 672447,
      .snapshots = 744,
      .cycle = evening,
      .anomalies = {{.share = 366.0 / 672447, .source_attackers = 100, .burstiness = 1}}};
}

/// Users edit articles, as on Wikipedia.
inline temporal_parameters articles_preset() {
  const cauchy_cycle late{{19, 22}, {14, 18}};
  return {
      .sources = {8227, 0.15, 0.005, 0.37, late},
      .targets = {1000, 1.2, 1, 0.34, late},
      .edges = 157474,
      .snapshots = 744,
      .cycle = late,
      .anomalies = {{.share = 217.0 / 157474, .source_attackers = 100, .burstiness = 1}}};
}

/// Hosts inside and outside a network, and a botnet that spreads between them during the
/// second day.
inline temporal_parameters network_traffic_preset() {
  const cauchy_cycle midday{{12, 15}, {5, 7}};
  return {.sources = {157225, 0.2, 0.02, 0.4, midday},
          .targets = {96037, 0.2, 0.02, 0.3, midday},
          .edges = 597098,
          .snapshots = 48,
          .cycle = midday,
          .anomalies = {{.share = 6012.0 / 597098,
                         .source_attackers = 5,
                         .target_attackers = 5,
                         .burstiness = 20,
                         .start = 30,
                         .duration = 12,
                         .propagation = 0.1}}};
}

}  // namespace synthgraph
