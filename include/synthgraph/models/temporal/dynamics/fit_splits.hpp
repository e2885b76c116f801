#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/models/temporal/dynamics/busy_clock.hpp"
#include "synthgraph/models/temporal/dynamics/split_table.hpp"
#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Keeps a small random sample of the splits in real sources' events, from every class,
/// rounded and in no order.
class split_sampler {
 public:
  /// The clock must outlive it.
  explicit split_sampler(const busy_clock& clock) : clock_(&clock) {}

  /// The events of one source, in order of time. Each gap is the longest of one stretch,
  /// which reaches to the next longer gap on either side; a stack finds all in one pass.
  void add(std::span<const timed_event> events) {
    changes_before_.assign(1, 0);
    for (std::size_t i = 1; i < events.size(); ++i) {
      const bool changes = events[i].target != events[i - 1].target;
      changes_before_.push_back(changes_before_.back() + (changes ? 1 : 0));
    }
    const std::uint64_t salt = engine_();
    const auto length_after = [&](std::size_t i) {
      return std::pair{events[i + 1].tick - events[i].tick, mix(salt + i)};
    };
    std::vector<std::size_t> open;
    for (std::size_t last = 0; last < events.size(); ++last) {
      while (!open.empty() && (last + 1 == events.size() ||
                               length_after(open.back()) < length_after(last))) {
        const std::size_t middle = open.back();
        open.pop_back();
        offer(events, open.empty() ? 0 : open.back() + 1, middle, last);
      }
      open.push_back(last);
    }
  }

  [[nodiscard]] std::vector<split> sample() && {
    // A split takes about seven bytes of a packed model, and an event about five of a
    // packed log. More than the most would not be noticed.
    constexpr double share_kept = 1.0 / 32;
    constexpr double most_kept = 4096;
    const double share = std::min(share_kept, most_kept / static_cast<double>(seen_ + 1));
    std::vector<split> kept;
    for (reservoir& own : classes_) {
      if (own.seen == 0) continue;
      const auto wanted =
          static_cast<std::size_t>(std::ceil(share * static_cast<double>(own.seen)));
      synthgraph::shuffle(own.splits, engine_);
      own.splits.resize(std::min(wanted, own.splits.size()));
      std::sort(own.splits.begin(), own.splits.end());
      kept.insert(kept.end(), own.splits.begin(), own.splits.end());
    }
    return kept;
  }

 private:
  static constexpr std::size_t most_in_a_class = 64;

  struct reservoir {
    std::uint64_t seen = 0;
    std::vector<split> splits;
  };

  /// The longest gap comes after the event `middle`.
  void offer(std::span<const timed_event> events, std::size_t first, std::size_t middle,
             std::size_t last) {
    const std::uint64_t gaps = last - first;
    const std::uint64_t changes = changes_before_[last] - changes_before_[first];
    const std::uint64_t length = events[last].tick - events[first].tick;
    if (gaps < 2 || (length == 0 && (changes == 0 || changes == gaps))) return;
    reservoir& own = classes_[stretch_classes::of(gaps, changes, length)];
    ++seen_;
    ++own.seen;
    if (own.splits.size() < most_in_a_class) {
      own.splits.push_back(measure(events, first, middle, last));
    } else if (const std::uint64_t place = uniform_below(engine_, own.seen);
               place < most_in_a_class) {
      own.splits[place] = measure(events, first, middle, last);
    }
  }

  [[nodiscard]] split measure(std::span<const timed_event> events, std::size_t first,
                              std::size_t middle, std::size_t last) const {
    const auto changes = [&](std::size_t from, std::size_t to) {
      return roughly(changes_before_[to] - changes_before_[from]);
    };
    const auto busy = [&](std::size_t from, std::size_t to) {
      return clock_->at(events[to].tick) - clock_->at(events[from].tick);
    };
    const auto whole = static_cast<double>(events[last].tick - events[first].tick);
    const auto length = [&](std::size_t from, std::size_t to) {
      const std::uint64_t ticks = events[to].tick - events[from].tick;
      if (static_cast<double>(ticks) < clock_->slot_ticks()) return roughly(ticks);
      const double share = busy(from, to) / busy(first, last);
      const double scaled = std::max(clock_->slot_ticks(), share * whole);
      return roughly(static_cast<std::uint64_t>(std::round(scaled)));
    };
    return {.left_gaps = roughly(middle - first),
            .right_gaps = roughly(last - middle - 1),
            .left_changes = changes(first, middle),
            .right_changes = changes(middle + 1, last),
            .middle_changes = changes(middle, middle + 1),
            .left_length = length(first, middle),
            .middle_length = length(middle, middle + 1),
            .right_length = length(middle + 1, last)};
  }

  const busy_clock* clock_;
  default_engine engine_;
  std::uint64_t seen_ = 0;
  std::vector<reservoir> classes_ = std::vector<reservoir>(stretch_classes::count);
  std::vector<std::uint64_t> changes_before_;
};

}  // namespace synthgraph::detail
