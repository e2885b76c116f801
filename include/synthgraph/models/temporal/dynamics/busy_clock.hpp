#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/rounded_product.hpp"
#include "synthgraph/models/temporal/dynamics/dynamics.hpp"

namespace synthgraph::detail {

/// Time that runs as fast as the log is busy, from 0 to 1. What is spread evenly in it
/// follows the trend and the daily and weekly cycles.
class busy_clock {
 public:
  static constexpr std::uint64_t slots_in_a_week = 168;
  /// Its tables then take 20 MB.
  static constexpr std::uint64_t most_slots = std::uint64_t{1} << 20U;

  /// Beyond the profile's end, its whole weeks repeat.
  busy_clock(const activity_profile& profile, std::uint64_t last_tick)
      : slot_ticks_(static_cast<double>(profile.slot_ticks)),
        slots_in_a_tick_(1 / slot_ticks_),
        last_tick_(last_tick) {
    // A slot without events is nearly skipped, but the clock never stands still.
    constexpr double least_weight = 1e-3;
    const std::uint64_t slots = last_tick / profile.slot_ticks + 1;
    const std::uint64_t known = profile.trend.size() * profile.stride;
    const std::uint64_t period =
        known - (known > slots_in_a_week ? known % slots_in_a_week : 0);
    for (std::uint64_t slot = 0; slot < slots; ++slot) {
      const std::uint64_t like = slot < known ? slot : slot % period;
      const auto weight = static_cast<double>(profile.trend[like / profile.stride]) *
                          static_cast<double>(profile.week[like % profile.week.size()]);
      before_.push_back(before_.back() + weight + least_weight);
    }
    const double total = before_.back();
    for (double& share : before_) share /= total;
    for (std::uint32_t slot = 0; slot < slots; ++slot)
      while (static_cast<double>(guide_.size()) <=
             before_[slot + 1] * static_cast<double>(guides_for_a_slot * slots))
        guide_.push_back(slot);
  }

  /// One that runs evenly, with the same slots. Attacks keep no office hours.
  static busy_clock even(const activity_profile& profile, std::uint64_t last_tick) {
    return {{profile.slot_ticks, 1, {1}, {1}}, last_tick};
  }

  [[nodiscard]] double slot_ticks() const { return slot_ticks_; }
  [[nodiscard]] std::uint64_t last_tick() const { return last_tick_; }

  /// At the middle of a tick, which is at most the last.
  [[nodiscard]] double at(std::uint64_t tick) const {
    return at_moment(as_double(tick) + 0.5);
  }

  /// At the start of a tick, which is at most one after the last.
  [[nodiscard]] double before(std::uint64_t tick) const {
    return at_moment(as_double(tick));
  }

  /// The tick in which it shows a time from 0 to 1.
  [[nodiscard]] std::uint64_t tick_at(double time) const {
    std::size_t slot = guide_[as_count(time * as_double(guide_.size() - 1))];
    while (before_[slot + 1] < time && slot + 2 < before_.size()) ++slot;
    const double within =
        (time - before_[slot]) / (before_[slot + 1] - before_[slot] + least_step);
    return std::min(as_count((as_double(slot) + within) * slot_ticks_), last_tick_);
  }

  /// At a share, from 0 to 1, of the way from one tick to another.
  [[nodiscard]] double time_between(std::uint64_t first, std::uint64_t last,
                                    double share) const {
    const double start = at(first);
    return start + rounded_product(share, at(last) - start);
  }

  /// Which of the `activity_parts` a tick is in.
  [[nodiscard]] std::uint8_t part_of(std::uint64_t tick) const {
    return static_cast<std::uint8_t>(
        std::min(at(tick) * activity_parts, activity_parts - 1.0));
  }

  /// Ticks and counts are below 2^63, and a signed conversion is one instruction.
  static double as_double(std::uint64_t count) {
    return static_cast<double>(static_cast<std::int64_t>(count));
  }
  static std::uint64_t as_count(double number) {
    return static_cast<std::uint64_t>(static_cast<std::int64_t>(number));
  }

 private:
  [[nodiscard, gnu::always_inline]] double at_moment(double ticks) const {
    const double place = rounded_product(ticks, slots_in_a_tick_);
    const std::size_t slot = std::min(as_count(place), before_.size() - 2);
    return before_[slot] +
           rounded_product(place - as_double(slot), before_[slot + 1] - before_[slot]);
  }

  /// With so many, the search in `tick_at` seldom takes a step.
  static constexpr std::uint64_t guides_for_a_slot = 4;

  /// Rounding may leave a quiet slot with no length at all.
  static constexpr double least_step = 1e-15;

  double slot_ticks_;
  double slots_in_a_tick_;
  std::uint64_t last_tick_;
  std::vector<double> before_{0};
  /// The slot at each of many even steps of time.
  std::vector<std::uint32_t> guide_;
};

}  // namespace synthgraph::detail
