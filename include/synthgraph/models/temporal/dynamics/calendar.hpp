#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/weighted_graph.hpp"
#include "synthgraph/models/temporal/dynamics/plan.hpp"

namespace synthgraph::detail {

struct tick_window {
  std::uint64_t first = 0;
  /// Not in it.
  std::uint64_t end = 0;

  [[nodiscard]] bool has(std::uint64_t tick) const { return tick - first < end - first; }
};

/// A plan's time in windows, with the careers that begin in each.
class calendar {
 public:
  /// `starts` has each window's first tick, and then the end of the last.
  calendar(const log_plan& plan, std::vector<std::uint64_t> starts)
      : starts_(std::move(starts)),
        cell_bits_(plan.cell_bits),
        of_cell_(windows_of_cells(plan.events_in_cell.size())),
        beginning_(first_windows(plan.careers), size()) {}

  [[nodiscard]] vertex size() const { return static_cast<vertex>(starts_.size() - 1); }
  [[nodiscard]] tick_window window(vertex number) const {
    return {starts_[number], starts_[number + 1]};
  }
  [[nodiscard]] std::span<const vertex> careers_beginning_in(vertex number) const {
    return beginning_[number];
  }

  [[nodiscard]] vertex window_of(std::uint64_t tick) const {
    vertex number = of_cell_[tick >> cell_bits_];
    while (starts_[number + 1] <= tick) ++number;
    return number;
  }

 private:
  [[nodiscard]] std::vector<vertex> windows_of_cells(std::uint64_t cells) const {
    std::vector<vertex> found;
    vertex number = 0;
    for (std::uint64_t cell = 0; cell < cells; ++cell) {
      while (starts_[number + 1] <= cell << cell_bits_) ++number;
      found.push_back(number);
    }
    return found;
  }

  [[nodiscard]] std::vector<vertex> first_windows(std::span<const career> careers) const {
    std::vector<vertex> found;
    found.reserve(careers.size());
    for (const career& c : careers) found.push_back(window_of(c.first));
    return found;
  }

  std::vector<std::uint64_t> starts_;
  int cell_bits_;
  /// The window in which each cell of the plan starts.
  std::vector<vertex> of_cell_;
  grouping beginning_;
};

}  // namespace synthgraph::detail
