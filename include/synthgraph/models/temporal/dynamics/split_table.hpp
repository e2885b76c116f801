#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/octaves.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/temporal/dynamics/dynamics.hpp"

namespace synthgraph::detail {

/// Stretches are alike if their numbers of gaps, their mean gaps and their shares of
/// changes are. Each of the three has its steps, and a class is a cell of that grid.
struct stretch_classes {
  static constexpr std::size_t sizes = 28;
  static constexpr std::size_t paces = 48;
  static constexpr std::size_t mixes = 4;
  static constexpr std::size_t count = sizes * paces * mixes;

  /// For at least two gaps.
  static std::size_t of(std::uint64_t gaps, std::uint64_t changes, std::uint64_t length) {
    // Octaves, down to 256 events in a tick.
    constexpr unsigned pace_bits = 8;
    // Half octaves up to 16 gaps, where most stretches are, and octaves from there.
    static constexpr std::array<std::uint8_t, 16> small_sizes{0, 0, 0, 1, 2, 2, 3, 3,
                                                              4, 4, 4, 4, 5, 5, 5, 5};
    const std::size_t size =
        small_sizes[std::min<std::size_t>(gaps, small_sizes.size() - 1)] +
        bits_in(gaps / small_sizes.size());
    const std::size_t pace = bits_in(((length << pace_bits) + gaps - 1) / gaps);
    const std::size_t mix = (changes > 0 ? 1U : 0U) + (3 * changes > gaps ? 1U : 0U) +
                            (changes == gaps ? 1U : 0U);
    return (std::min(size, sizes - 1) * paces + std::min(pace, paces - 1)) * mixes + mix;
  }

  static std::size_t of(const split& s) {
    return of(s.left_gaps + 1 + s.right_gaps,
              s.left_changes + s.middle_changes + s.right_changes,
              s.left_length + s.middle_length + s.right_length);
  }
};

/// A split in the terms that carry over to a stretch of another size.
struct split_rates {
  /// Of the gaps beside the longest.
  float left_share;
  /// The mean gaps, and the longest.
  float left_pace;
  float right_pace;
  float middle_length;
  /// 1 if the mean gap is at least a tick, and otherwise 0.
  float left_floor;
  float right_floor;
  /// Of the changes beside the longest gap.
  float left_change_share;
  std::uint32_t middle_changes;
};

/// Draws a split of the stretch's own class, or of the nearest class that has any.
class split_table {
 public:
  explicit split_table(std::vector<split> splits) : ranges_(stretch_classes::count) {
    // Without any, stretches are halved.
    if (splits.empty()) splits.push_back({1, 1, 1, 1, 1, 1, 1, 1});
    const auto class_of = [&](std::size_t i) { return stretch_classes::of(splits[i]); };
    for (const std::size_t i : sorted_indices(splits.size(), class_of)) {
      range& own = ranges_[class_of(i)];
      if (own.count++ == 0) own.first = static_cast<std::uint32_t>(rates_.size());
      rates_.push_back(rates_of(splits[i]));
    }
    lend_to_empty_classes();
  }

  /// `chance` has 16 random bits.
  [[nodiscard]] const split_rates& draw(std::size_t stretch_class,
                                        std::uint64_t chance) const {
    const range own = ranges_[stretch_class];
    return rates_[own.first + (chance * own.count >> 16U)];
  }

 private:
  struct range {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
  };

  static split_rates rates_of(const split& s) {
    const auto ratio = [](std::uint64_t amount, std::uint64_t gaps) {
      return static_cast<float>(amount) /
             static_cast<float>(std::max<std::uint64_t>(gaps, 1));
    };
    const float left_share = ratio(s.left_gaps, s.left_gaps + s.right_gaps);
    const std::uint64_t changes = s.left_changes + s.right_changes;
    return {
        .left_share = left_share,
        .left_pace = ratio(s.left_length, s.left_gaps),
        .right_pace = ratio(s.right_length, s.right_gaps),
        .middle_length = std::max(static_cast<float>(s.middle_length), 1.0F),
        .left_floor =
            s.left_length >= std::max<std::uint64_t>(s.left_gaps, 1) ? 1.0F : 0.0F,
        .right_floor =
            s.right_length >= std::max<std::uint64_t>(s.right_gaps, 1) ? 1.0F : 0.0F,
        .left_change_share = changes > 0 ? ratio(s.left_changes, changes) : left_share,
        .middle_changes = static_cast<std::uint32_t>(s.middle_changes)};
  }

  /// A breadth-first search from all classes that have splits.
  void lend_to_empty_classes() {
    using grid = stretch_classes;
    std::vector<std::size_t> reached;
    for (std::size_t cell = 0; cell < grid::count; ++cell)
      if (ranges_[cell].count > 0) reached.push_back(cell);
    for (std::size_t next = 0; next < reached.size(); ++next) {
      const std::size_t cell = reached[next];
      const auto lend = [&](std::size_t other) {
        if (ranges_[other].count > 0) return;
        ranges_[other] = ranges_[cell];
        reached.push_back(other);
      };
      std::size_t stride = 1;
      for (const std::size_t steps : {grid::mixes, grid::paces, grid::sizes}) {
        const std::size_t step = cell / stride % steps;
        if (step > 0) lend(cell - stride);
        if (step + 1 < steps) lend(cell + stride);
        stride *= steps;
      }
    }
  }

  std::vector<range> ranges_;
  std::vector<split_rates> rates_;
};

}  // namespace synthgraph::detail
