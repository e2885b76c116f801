#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/detail/rounded_product.hpp"
#include "synthgraph/models/temporal/dynamics/busy_clock.hpp"
#include "synthgraph/models/temporal/dynamics/split_table.hpp"
#include "synthgraph/random/engine.hpp"

// The times of a source's events. Its life is cut at its longest gap as real stretches of
// that size and pace were, and so is each part, down to single events. That gives
// sessions and bursts at every scale, and keeps the counts and both ends exact. Each part
// carries its own random key, so any window of time can be made without the rest.
namespace synthgraph::detail {

/// Consecutive events of one source.
struct stretch {
  /// The ticks of its first and its last event.
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::uint64_t key = 0;
  /// One fewer than its events, and one fewer than its runs.
  std::uint32_t gaps = 0;
  std::uint32_t changes = 0;
  /// The numbers of its first event and run among the source's.
  std::uint32_t event = 0;
  std::uint32_t run = 0;
  /// The place of the whole that it is a part of.
  std::uint32_t whole = 0;

  /// 1 if the ticks and the runs of its events are plain without a further cut, or else
  /// 0.
  [[nodiscard]] unsigned settled() const {
    const unsigned plain_runs = unsigned{changes == 0} | unsigned{changes == gaps};
    return unsigned{gaps < 2} | (unsigned{first == last} & plain_runs);
  }
};

/// What becomes of a stretch. Each is 1 or 0, so that sorting stretches needs no branch.
struct stretch_fate {
  unsigned wanted;
  /// It must be 1 for a stretch that is settled.
  unsigned finished;
};

struct cascade {
  split_table splits;
  busy_clock clock;
};

/// Cuts many stretches a level at a time. Each cut is a long chain of steps that wait for
/// one another, so doing many side by side is faster than going down each
/// tree.
class cascade_cutter {
 public:
  /// So many wholes at a time keep the levels long, and within the cache.
  static constexpr std::size_t usual_wholes = 256;

  /// The finished parts that are wanted, in no order. They last until the next call.
  template <std::invocable<const stretch&> Judge>
  std::span<const stretch> parts_of(std::span<const stretch> wholes, const cascade& law,
                                    const Judge& judge) {
    std::size_t finished = 0;
    for (std::span<const stretch> level = wholes; !level.empty();) {
      make_room(finished_, finished + level.size());
      make_room(open_, level.size());
      std::size_t open = 0;
      for (const stretch& s : level) {
        const stretch_fate found = judge(s);
        // An unwanted one is overwritten by the next.
        const std::array places{&open_[open], &finished_[finished]};
        *places[found.finished] = s;
        finished += found.wanted & found.finished;
        open += found.wanted & ~found.finished;
      }
      level = cut_all(std::span{open_}.first(open), law);
    }
    return std::span{finished_}.first(finished);
  }

 private:
  /// An end of a part that outlasts a slot, which the busy clock is to place.
  struct far_end {
    const stretch* within;
    std::uint64_t* tick;
    /// First in ticks from the stretch's start, and then by that clock.
    double time;
  };

  struct drawn_split {
    std::uint64_t bits;
    const split_rates* like;
    /// The lengths of the two parts.
    double before;
    double after;
  };

  template <std::semiregular Item>
  static void make_room(std::vector<Item>& items, std::size_t count) {
    if (items.size() < count) items.resize(count + count / 4);
  }

  /// Rounds up with the chance of the fraction, by the lowest twelve of the bits.
  static std::uint64_t rounded(double value, std::uint64_t bits) {
    constexpr std::uint64_t steps = 4096;
    return busy_clock::as_count(value +
                                (busy_clock::as_double(bits % steps) + 0.5) / steps);
  }

  /// Each step has a short loop of its own, so that the processor sees many cuts at once.
  std::span<const stretch> cut_all(std::span<const stretch> open, const cascade& law) {
    make_room(drawn_, open.size());
    make_room(halves_, 2 * open.size());
    make_room(far_ends_, 2 * open.size());
    for (std::size_t i = 0; i < open.size(); ++i) {
      const stretch& s = open[i];
      const std::size_t kind = stretch_classes::of(s.gaps, s.changes, s.last - s.first);
      drawn_[i].bits = mix(s.key);
      drawn_[i].like = &law.splits.draw(kind, drawn_[i].bits >> 48U);
    }
    for (std::size_t i = 0; i < open.size(); ++i)
      divide_counts(open[i], *drawn_[i].like, drawn_[i].bits, halves_[2 * i],
                    halves_[2 * i + 1]);
    for (std::size_t i = 0; i < open.size(); ++i)
      set_lengths(drawn_[i], busy_clock::as_double(open[i].last - open[i].first),
                  halves_[2 * i].gaps, halves_[2 * i + 1].gaps);
    place_ends(open, law.clock);
    return std::span{halves_}.first(2 * open.size());
  }

  void place_ends(std::span<const stretch> open, const busy_clock& clock) {
    const double slot = clock.slot_ticks();
    std::size_t far = 0;
    for (std::size_t i = 0; i < open.size(); ++i) {
      const stretch& s = open[i];
      const auto [bits, like, before, after] = drawn_[i];
      const std::uint64_t ticks = s.last - s.first;
      std::uint64_t& end = halves_[2 * i].last;
      std::uint64_t& start = halves_[2 * i + 1].first;
      end = s.first + std::min(rounded(before, bits >> 24U), ticks);
      start = s.last - std::min(rounded(after, bits >> 36U), ticks);
      far_ends_[far] = {&s, &end, before};
      far += before >= slot ? 1U : 0U;
      far_ends_[far] = {&s, &start, busy_clock::as_double(ticks) - after};
      far += after >= slot ? 1U : 0U;
    }
    for (far_end& end : std::span{far_ends_}.first(far)) {
      const double length = busy_clock::as_double(end.within->last - end.within->first);
      end.time =
          clock.time_between(end.within->first, end.within->last, end.time / length);
    }
    for (const far_end& end : std::span{far_ends_}.first(far))
      *end.tick = std::min(std::max(clock.tick_at(end.time), end.within->first),
                           end.within->last);
    for (std::size_t i = 0; i < open.size(); ++i)
      halves_[2 * i + 1].first = std::max(halves_[2 * i + 1].first, halves_[2 * i].last);
  }

  /// Sets all of both parts but the ticks beside the gap.
  static void divide_counts(const stretch& s, const split_rates& like, std::uint64_t bits,
                            stretch& left, stretch& right) {
    const std::uint32_t beside = s.gaps - 1;
    const auto left_gaps = static_cast<std::uint32_t>(
        rounded(static_cast<double>(like.left_share) * beside, bits));
    const std::uint32_t right_gaps = beside - left_gaps;
    const std::uint32_t must_change = s.changes > beside ? 1 : 0;
    const std::uint32_t middle = std::min(like.middle_changes | must_change, s.changes);
    const std::uint32_t others = s.changes - middle;
    const auto drawn = static_cast<std::uint32_t>(
        rounded(static_cast<double>(like.left_change_share) * others, bits >> 12U));
    const std::uint32_t least = others - std::min(others, right_gaps);
    const std::uint32_t left_changes = std::min(std::max(drawn, least), left_gaps);
    left = {.first = s.first,
            .key = bits - golden_gamma,
            .gaps = left_gaps,
            .changes = left_changes,
            .event = s.event,
            .run = s.run,
            .whole = s.whole};
    right = {.last = s.last,
             .key = bits + golden_gamma,
             .gaps = right_gaps,
             .changes = others - left_changes,
             .event = s.event + left_gaps + 1,
             .run = s.run + left_changes + middle,
             .whole = s.whole};
  }

  /// The parts keep their own pace if the gap can make up the difference,
  /// since stretching would blur typical intervals. Otherwise gaps of at least a tick
  /// stay so if they can, or a pair would meet twice at once.
  static void set_lengths(drawn_split& cut, double length, double left_gaps,
                          double right_gaps) {
    const split_rates& like = *cut.like;
    const double left = static_cast<double>(like.left_pace) * left_gaps;
    const double right = static_cast<double>(like.right_pace) * right_gaps;
    const auto usual_gap = static_cast<double>(like.middle_length);
    const double gap =
        std::min(std::max(length - left - right, usual_gap / 2), 2 * usual_gap);
    const double left_floor = static_cast<double>(like.left_floor) * left_gaps;
    const double right_floor = static_cast<double>(like.right_floor) * right_gaps;
    const double floors = left_floor + 1 + right_floor;
    const double for_floors = std::min(length, floors);
    const double of_floors = for_floors / floors;
    const double of_rest =
        (length - for_floors) / (std::abs(left + gap + right - floors) + tiny);
    const auto length_for = [&](double floor, double wanted) {
      return rounded_product(of_floors, floor) + rounded_product(of_rest, wanted - floor);
    };
    cut.before = std::min(length_for(left_floor, left), length);
    cut.after = std::min(length_for(right_floor, right), length);
  }

  /// Keeps a division by nothing finite.
  static constexpr double tiny = 1e-9;

  std::vector<stretch> finished_;
  std::vector<stretch> open_;
  std::vector<drawn_split> drawn_;
  std::vector<stretch> halves_;
  std::vector<far_end> far_ends_;
};

}  // namespace synthgraph::detail
