#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "synthgraph/core/edge.hpp"
#include "synthgraph/core/log_style.hpp"

// What `timed_log` learns: distributions, and a summary of each vertex. A *run* is a row
// of a source's events with one target, and a *tie* all events of a pair.
namespace synthgraph::detail {

/// Doubles count so many exactly, with room to spare.
inline constexpr std::uint64_t most_ticks = std::uint64_t{1} << 52U;

/// How many sources are active in each slot of time, which is usually an hour.
struct activity_profile {
  std::uint64_t slot_ticks = 1;
  /// The slots that one value of the trend stands for.
  std::uint64_t stride = 1;
  std::vector<std::uint64_t> trend{};
  /// Multiplies the trend, slot by slot, over and over. It is flat if the stride is 1.
  std::vector<std::uint64_t> week{};
};

/// How a stretch of a source's events falls in two at its longest gap. A change is a gap
/// after which the target is another.
struct split {
  std::uint64_t left_gaps = 0;
  std::uint64_t right_gaps = 0;
  std::uint64_t left_changes = 0;
  std::uint64_t right_changes = 0;
  /// 1 if the longest gap is a change.
  std::uint64_t middle_changes = 0;
  std::uint64_t left_length = 0;
  std::uint64_t middle_length = 0;
  std::uint64_t right_length = 0;

  friend auto operator<=>(const split&, const split&) = default;
};

/// Whom a source turns to when it changes its target.
struct partner_law {
  static constexpr std::size_t parts_of_life = 8;
  /// Sources differ by whether few, some or most of their runs bring a new partner.
  static constexpr std::size_t kinds_of_source = 3;
  static constexpr std::size_t lag_octaves = 32;

  /// By kind and part of life: the chance of a new partner, over that of an even spread.
  std::vector<double> novelty = std::vector<double>(kinds_of_source * parts_of_life, 1);
  /// The pull of an earlier run's target, by the octave of how many runs ago that was.
  std::vector<double> recall = std::vector<double>(lag_octaves, 1);
};

/// With more, the ties between groups would no longer be a summary.
inline constexpr vertex most_log_groups = 64;
/// The marks' places count in these parts of a life, with both ends exact.
inline constexpr vertex mark_parts = 8;
/// The lives of targets count in these parts of all activity.
inline constexpr vertex activity_parts = 16;

struct sender {
  /// Its place among the sources.
  vertex who = 0;
  vertex group = 0;
  vertex events = 0;
  vertex runs = 0;
  vertex partners = 0;
  /// The partners that send to it too.
  vertex mutual = 0;
  /// About how many of its events go to itself.
  vertex loops = 0;
  /// Its intervals among the traffic's `arrivals` and `lives`.
  vertex arrival = 0;
  vertex life = 0;
  /// Labelled events that are too few for an incident of their own, and between which
  /// parts of its life they fall.
  vertex marks = 0;
  vertex marks_from = 0;
  vertex marks_to = 0;

  friend auto operator<=>(const sender&, const sender&) = default;
};

struct receiver {
  /// Its place among the targets.
  vertex who = 0;
  vertex group = 0;
  vertex events = 0;
  vertex partners = 0;
  /// The first and the last part of all activity in which it has an event.
  vertex arrival = 0;
  vertex departure = 0;

  friend auto operator<=>(const receiver&, const receiver&) = default;
};

/// The ties between groups of vertices with like partners: communities, or roles such as
/// client and server. Senders and receivers have so many groups each.
struct mixing {
  vertex groups = 1;
  /// A row for each group of senders: its ties that are not returned, to each group of
  /// receivers; and those that are, to each group of senders.
  std::vector<std::uint64_t> one_way{1};
  std::vector<std::uint64_t> mutual{1};

  [[nodiscard]] std::size_t cell(vertex row, vertex column) const {
    return std::size_t{row} * groups + column;
  }
};

/// The normal events, or those of one incident.
struct traffic {
  /// Both are in the order of `who`.
  std::vector<sender> senders{};
  std::vector<receiver> receivers{};
  /// Quantiles of the senders' first ticks, and of the ticks from there to their last.
  std::vector<std::uint64_t> arrivals{};
  std::vector<std::uint64_t> lives{};
  mixing between{};

  [[nodiscard]] std::uint64_t event_count() const {
    std::uint64_t count = 0;
    for (const sender& s : senders) count += s.events;
    return count;
  }
};

struct log_dynamics {
  log_style style{};
  vertex sources = 0;
  vertex targets = 0;
  std::uint64_t last_tick = 0;
  activity_profile activity{};
  traffic normal{};
  std::vector<traffic> incidents{};
  /// For the normal traffic, and for the incidents.
  std::array<std::vector<split>, 2> splits{};
  std::array<partner_law, 2> partners{};
  /// Set for a log that avoids triangles: no pair has more partners in common.
  std::optional<std::uint64_t> most_in_common{};

  [[nodiscard]] std::uint64_t snapshots() const {
    return std::uint64_t{style.clock.snapshot_of(last_tick)} + 1;
  }

  [[nodiscard]] std::uint64_t event_count() const {
    std::uint64_t count = normal.event_count();
    for (const traffic& incident : incidents) count += incident.event_count();
    return count;
  }
};

/// To four binary digits, which is within 6%: enough for a distribution, and too coarse
/// for a copy.
inline std::uint64_t roughly(std::uint64_t value) {
  constexpr int digits = 4;
  const int dropped = std::max(static_cast<int>(std::bit_width(value)) - digits, 0);
  const std::uint64_t half = (std::uint64_t{1} << dropped) / 2;
  return (value + half) >> dropped << dropped;
}

/// Deals out a whole amount in proportion to weights that come one by one. Rounding the
/// running sum, and not each share, keeps the total exact.
class dealer {
 public:
  dealer(std::uint64_t amount, std::uint64_t all_weights)
      : amount_(amount), all_weights_(std::max<std::uint64_t>(all_weights, 1)) {}

  std::uint64_t operator()(std::uint64_t weight) {
    if (amount_ == all_weights_) return weight;
    owed_ += uint128{amount_} * weight;
    const auto share = static_cast<std::uint64_t>(owed_ / all_weights_);
    owed_ -= uint128{share} * all_weights_;
    return share;
  }

 private:
  std::uint64_t amount_;
  std::uint64_t all_weights_;
  uint128 owed_ = all_weights_ / 2;
};

}  // namespace synthgraph::detail
