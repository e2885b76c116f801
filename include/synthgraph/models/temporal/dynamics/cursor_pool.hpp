#pragma once

#include <cstdint>
#include <iterator>
#include <map>
#include <mutex>
#include <utility>
#include <vector>

#include "synthgraph/models/temporal/dynamics/cursor.hpp"

namespace synthgraph::detail {

/// Makes any window of a plan, on any thread. Each call borrows the cursor that is
/// nearest behind its window.
class cursor_pool {
 public:
  /// The plan must outlive it.
  cursor_pool(const log_plan& plan, std::vector<std::uint64_t> starts)
      : plan_(&plan), calendar_(plan, std::move(starts)) {}

  [[nodiscard]] const calendar& windows() const { return calendar_; }

  void make(vertex window, std::vector<timed_event>& events) {
    plan_cursor cursor = borrow(window);
    cursor.make(window, events);
    const std::scoped_lock lock{mutex_};
    idle_.emplace(cursor.next_window(), std::move(cursor));
  }

 private:
  plan_cursor borrow(vertex window) {
    const std::scoped_lock lock{mutex_};
    const auto ahead = idle_.upper_bound(window);
    if (ahead != idle_.begin())
      return std::move(idle_.extract(std::prev(ahead)).mapped());
    // A new one takes an idle one's place, so there are never more than threads.
    if (!idle_.empty()) idle_.erase(ahead);
    return {*plan_, calendar_};
  }

  const log_plan* plan_;
  calendar calendar_;
  std::mutex mutex_;
  /// By their next windows.
  std::multimap<vertex, plan_cursor> idle_;
};

}  // namespace synthgraph::detail
