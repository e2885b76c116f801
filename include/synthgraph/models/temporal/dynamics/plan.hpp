#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "synthgraph/models/temporal/dynamics/cascade.hpp"

namespace synthgraph::detail {

/// All events of one source in one traffic.
struct career {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::uint64_t key = 0;
  /// Where its runs begin in `log_plan::run_targets`.
  std::uint64_t first_run = 0;
  std::uint32_t gaps = 0;
  std::uint32_t changes = 0;
  vertex source = 0;
  /// The number of its incident, or 0.
  std::uint32_t anomaly = 0;

  [[nodiscard]] stretch whole(std::size_t place) const {
    return {first, last, key, gaps, changes, 0, 0, static_cast<std::uint32_t>(place)};
  }
};

/// The labelled events within a normal career, which are an anomaly of their own.
struct career_marks {
  std::size_t career = 0;
  std::uint32_t anomaly = 0;
  /// In increasing order.
  std::vector<std::uint64_t> events{};
};

/// What all blocks of one seed's log share. It has no times but the ends of the careers.
struct log_plan {
  log_plan(const log_dynamics& learned, std::uint64_t last_tick)
      : cascades{cascade{split_table{learned.splits[0]}, {learned.activity, last_tick}},
                 cascade{split_table{learned.splits[1]},
                         busy_clock::even(learned.activity, last_tick)}},
        cell_bits(
            std::max(static_cast<int>(std::bit_width(last_tick)) - most_cell_bits, 0)),
        events_in_cell((last_tick >> cell_bits) + 1) {}

  [[nodiscard]] const cascade& cascade_of(std::uint32_t anomaly) const {
    return cascades[anomaly == 0 ? 0 : 1];
  }

  /// Fine enough to cut the log into even blocks, and still within the cache.
  static constexpr int most_cell_bits = 14;

  /// For the normal traffic, and for the incidents.
  std::array<cascade, 2> cascades;
  std::vector<career> careers;
  std::vector<vertex> run_targets;
  /// In the order of their careers.
  std::vector<career_marks> marks;
  /// About how many events fall in each cell of 2^cell_bits ticks.
  int cell_bits;
  std::vector<std::uint64_t> events_in_cell;
};

}  // namespace synthgraph::detail
