#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/radix_sort.hpp"
#include "synthgraph/core/event.hpp"
#include "synthgraph/models/temporal/dynamics/calendar.hpp"

namespace synthgraph::detail {

/// Makes the events of one window after another, and may skip some. It files the
/// stretches that it cuts off under the windows in which they are due, so none is cut
/// twice. That only saves work: a window's events do not depend on which were made
/// before.
class plan_cursor {
 public:
  /// Both must outlive it.
  plan_cursor(const log_plan& plan, const calendar& windows)
      : plan_(&plan), calendar_(&windows), due_(windows.size()) {}

  /// The first that it can still make.
  [[nodiscard]] vertex next_window() const { return next_; }

  /// In order of time, then of their careers, and still without their snapshots.
  void make(vertex number, std::vector<timed_event>& events) {
    window_ = calendar_->window(number);
    gather(number);
    marked_ = plan_->marks.begin();
    for (std::size_t i = 0; i < gathered_.size(); ++i) {
      prefetch(&plan_->careers[gathered_[std::min(i + look_ahead, gathered_.size() - 1)]
                                   .whole]);
      const stretch& s = gathered_[i];
      const career& c = plan_->careers[s.whole];
      const bool other_law =
          !batch_.empty() && (batch_[0].anomaly == 0) != (c.anomaly == 0);
      if (other_law || batch_.size() == cascade_cutter::usual_wholes)
        append_batch(events);
      wholes_.push_back(s);
      wholes_.back().whole = static_cast<std::uint32_t>(batch_.size());
      batch_.push_back({&plan_->run_targets[c.first_run], s.whole, c.source, c.anomaly});
      prefetch(batch_.back().targets + s.run);
    }
    if (!batch_.empty()) append_batch(events);
    const auto time_of = [first = window_.first](const timed_event& e) {
      return e.tick - first;
    };
    radix_sort(events, window_.end - window_.first - 1, time_of, spare_events_);
  }

 private:
  /// Careers lie far apart, and about so many steps pass while one is loaded.
  static constexpr std::size_t look_ahead = 24;

  /// A stretch's events in the window, which are consecutive.
  struct portion {
    /// Of its career's runs.
    const vertex* targets;
    std::uint32_t career;
    vertex source;
    std::uint32_t anomaly;
    std::uint32_t first_event = no_vertex;
    std::uint32_t count = 0;
    /// Of the first, in the output.
    std::size_t place = 0;
  };

  /// All that is due, in the order of the careers and their events.
  void gather(vertex number) {
    gathered_.clear();
    for (; next_ <= number; ++next_) {
      for (const vertex i : calendar_->careers_beginning_in(next_))
        if (plan_->careers[i].last >= window_.first)
          gathered_.push_back(plan_->careers[i].whole(i));
      for (const stretch& s : std::exchange(due_[next_], {}))
        if (s.last >= window_.first) gathered_.push_back(s);
    }
    radix_sort(
        gathered_, plan_->careers.size(), [](const stretch& s) { return s.whole; },
        spare_stretches_);
    const auto is_later = [](const stretch& a, const stretch& b) {
      return a.whole == b.whole && a.event > b.event;
    };
    for (std::size_t i = 1; i < gathered_.size(); ++i)
      for (std::size_t j = i; j > 0 && is_later(gathered_[j - 1], gathered_[j]); --j)
        std::swap(gathered_[j - 1], gathered_[j]);
  }

  /// Which events of a finished stretch are in the window, counted from its first.
  [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> inside(const stretch& s) const {
    return {window_.has(s.first) ? 0 : 1, 1 + (window_.has(s.last) ? s.gaps : 0)};
  }

  void append_batch(std::vector<timed_event>& events) {
    const auto judge = [window = window_](const stretch& s) {
      return stretch_fate{.wanted = unsigned{s.last >= window.first},
                          .finished = s.settled() | unsigned{s.first >= window.end}};
    };
    const std::span<const stretch> parts =
        cutter_.parts_of(wholes_, plan_->cascade_of(batch_[0].anomaly), judge);
    for (const stretch& s : parts) {
      const auto [first, end] = inside(s);
      portion& p = batch_[s.whole];
      p.first_event = std::min(p.first_event, s.event + first);
      p.count += end - first;
    }
    std::size_t size = events.size();
    for (portion& p : batch_) p.place = std::exchange(size, size + p.count);
    events.resize(size);
    for (const stretch& s : parts) {
      put(s, events);
      if (s.last >= window_.end) postpone(s);
    }
    for (const portion& p : batch_) mark(p, events);
    batch_.clear();
    wholes_.clear();
  }

  void put(const stretch& s, std::span<timed_event> events) const {
    const portion& p = batch_[s.whole];
    const auto [first, end] = inside(s);
    for (std::uint32_t i = first; i < end; ++i) {
      const event made{p.source, p.targets[s.run + std::min(i, s.changes)], 0, p.anomaly};
      events[p.place + (s.event + i - p.first_event)] = {made, i == 0 ? s.first : s.last};
    }
  }

  void postpone(const stretch& s) {
    const std::uint64_t next_tick = s.first >= window_.end ? s.first : s.last;
    due_[calendar_->window_of(next_tick)].emplace_back(s).whole = batch_[s.whole].career;
  }

  void mark(const portion& p, std::span<timed_event> events) {
    while (marked_ != plan_->marks.end() && marked_->career < p.career) ++marked_;
    if (marked_ == plan_->marks.end() || marked_->career != p.career) return;
    const std::vector<std::uint64_t>& marks = marked_->events;
    for (auto event = std::lower_bound(marks.begin(), marks.end(), p.first_event);
         event != marks.end() && *event - p.first_event < p.count; ++event)
      events[p.place + (*event - p.first_event)].anomaly = marked_->anomaly;
  }

  const log_plan* plan_;
  const calendar* calendar_;
  vertex next_ = 0;
  /// By window. Here a stretch's `whole` is its career.
  std::vector<std::vector<stretch>> due_;

  tick_window window_;
  std::vector<career_marks>::const_iterator marked_;
  std::vector<stretch> gathered_;
  std::vector<portion> batch_;
  std::vector<stretch> wholes_;
  cascade_cutter cutter_;
  std::vector<stretch> spare_stretches_;
  std::vector<timed_event> spare_events_;
};

}  // namespace synthgraph::detail
