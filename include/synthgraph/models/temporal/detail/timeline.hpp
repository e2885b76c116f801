#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <numeric>
#include <vector>

#include "synthgraph/models/temporal/parameters.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph::detail {

/// The share of a cycle's mass before `time`, for a Cauchy density of the distance around
/// the cycle to `peak`.
inline double wrapped_cauchy_before(double time, double peak, double width,
                                    double length) {
  const auto unwrapped = [&](double x) {
    const double turns = std::round((x - peak) / length);
    return turns + std::atan((x - peak - turns * length) / width) /
                       (2 * std::atan(length / 2 / width));
  };
  return unwrapped(time) - unwrapped(0);
}

/// How much happens before each snapshot. Any snapshot is found in constant time, so none
/// needs the others, and nothing is stored for each.
class timeline {
 public:
  timeline(const cauchy_cycle& cycle, std::uint64_t length, std::uint64_t key)
      : cycle_(cycle), length_(length), key_(key) {}

  template <compiled_on_use = void>
  timeline(const std::vector<std::uint64_t>& counts, std::uint64_t cycle_length)
      : length_(counts.size()) {
    std::vector<double> sums{0};
    for (const std::uint64_t count : counts)
      sums.push_back(sums.back() + static_cast<double>(count));
    if (cycle_length <= length_) length_ -= length_ % cycle_length;
    observed_ = std::make_shared<const std::vector<double>>(std::move(sums));
  }

  template <compiled_on_use = void>
  [[nodiscard]] double before(std::uint64_t snapshot) const {
    if (observed_) {
      const std::vector<double>& sums = *observed_;
      const std::uint64_t repeats =
          snapshot < sums.size() ? 0 : (snapshot - sums.size()) / length_ + 1;
      return sums[snapshot - repeats * length_] +
             static_cast<double>(repeats) *
                 (sums.back() - sums[sums.size() - 1 - length_]);
    }
    const std::uint64_t turn = snapshot / length_;
    const auto draw = [&](interval range, std::uint64_t salt) {
      return range.low + (range.high - range.low) *
                             static_cast<double>(hash_pair(key_ + salt, turn) >> 40U) /
                             0x1p24;
    };
    return static_cast<double>(turn) +
           wrapped_cauchy_before(static_cast<double>(snapshot % length_),
                                 draw(cycle_.peak, 0), draw(cycle_.width, 1),
                                 static_cast<double>(length_));
  }

 private:
  cauchy_cycle cycle_;
  std::uint64_t length_;
  std::uint64_t key_ = 0;
  std::shared_ptr<const std::vector<double>> observed_;
};

/// An exact total of items, dealt out over a window of snapshots in proportion to a
/// timeline.
class schedule {
 public:
  template <compiled_on_use = void>
  schedule(timeline times, std::uint64_t total, std::uint64_t first, std::uint64_t last)
      : times_(std::move(times)),
        total_(total),
        first_(first),
        last_(last),
        start_(times_.before(first)),
        mass_(times_.before(last) - start_) {}

  /// Rounding the running sum, and not each snapshot, keeps the total exact.
  template <compiled_on_use = void>
  [[nodiscard]] std::uint64_t before(std::uint64_t snapshot) const {
    if (snapshot <= first_ || snapshot >= last_) return snapshot >= last_ ? total_ : 0;
    const double share = mass_ > 0 ? (times_.before(snapshot) - start_) / mass_
                                   : static_cast<double>(snapshot - first_) /
                                         static_cast<double>(last_ - first_);
    // Not quite a half, so that symmetric cycles do not land on the rounding point.
    constexpr double rounding_point = 0.4987;
    const double items = std::max(share, 0.0) * static_cast<double>(total_);
    return std::min(static_cast<std::uint64_t>(items + rounding_point), total_);
  }

  template <compiled_on_use = void>
  [[nodiscard]] std::uint64_t in(std::uint64_t snapshot) const {
    return before(snapshot + 1) - std::min(before(snapshot), before(snapshot + 1));
  }
  [[nodiscard]] std::uint64_t total() const { return total_; }
  [[nodiscard]] std::uint64_t last() const { return last_; }

  template <compiled_on_use = void>
  [[nodiscard]] std::uint64_t snapshot_of(std::uint64_t item) const {
    std::uint64_t low = first_;
    for (std::uint64_t high = last_ - 1; low < high;) {
      const std::uint64_t middle = low + (high - low) / 2;
      if (before(middle + 1) <= item) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

 private:
  timeline times_;
  std::uint64_t total_;
  std::uint64_t first_;
  std::uint64_t last_;
  double start_;
  double mass_;
};

}  // namespace synthgraph::detail
