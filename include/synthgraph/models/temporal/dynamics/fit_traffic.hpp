#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/radix_sort.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/temporal/dynamics/fit_partners.hpp"
#include "synthgraph/models/temporal/dynamics/fit_splits.hpp"

namespace synthgraph::detail {

/// A traffic's summaries, with its pairs, which the model does not keep.
struct summarised_traffic {
  traffic summary;
  /// Distinct, and in order.
  std::vector<edge> pairs;
};

inline bool is_returned(const std::vector<edge>& pairs, edge pair) {
  return pair.source != pair.target &&
         std::binary_search(pairs.begin(), pairs.end(), edge{pair.target, pair.source});
}

/// Returns quantiles of the values, and gives each sender its interval among them.
inline std::vector<std::uint64_t> place_among_quantiles(
    const std::vector<std::uint64_t>& values, std::vector<sender>& senders,
    vertex sender::* interval) {
  // The distribution is then right to half a percent, and no interval singles a source
  // out.
  constexpr std::size_t most_intervals = 128;
  constexpr std::size_t least_senders_in_one = 4;
  const std::size_t count = values.size();
  const std::size_t intervals =
      std::clamp<std::size_t>(count / least_senders_in_one, 1, most_intervals);
  const std::vector<std::size_t> order =
      sorted_indices(count, [&](std::size_t i) { return values[i]; });
  std::vector<std::uint64_t> quantiles;
  for (std::size_t i = 0; i <= intervals; ++i)
    quantiles.push_back(
        values[order[std::min((i * count + intervals - 1) / intervals, count - 1)]]);
  for (std::size_t rank = 0; rank < count; ++rank) {
    // A value that is a quantile twice has an interval of its own.
    const auto [low, high] =
        std::equal_range(quantiles.begin(), quantiles.end(), values[order[rank]]);
    const std::size_t place = high - low > 1
                                  ? static_cast<std::size_t>(low - quantiles.begin())
                                  : rank * intervals / count;
    senders[order[rank]].*interval = static_cast<vertex>(place);
  }
  return quantiles;
}

/// Summarises traffics, and learns the laws that they share.
class traffic_learner {
 public:
  /// The clock must outlive it.
  traffic_learner(const busy_clock& clock, bool shared, bool keeps_marks)
      : clock_(&clock), shared_(shared), keeps_marks_(keeps_marks), splits_(clock) {}

  /// The events are in order of time, and their targets count from 0.
  summarised_traffic add(std::vector<timed_event> events) {
    summarised_traffic found;
    if (events.empty()) return found;
    const std::vector<vertex> targets = count_receivers(events);
    radix_sort(events, std::ranges::max(events, {}, &event::source).source,
               [](const timed_event& e) { return e.source; });
    std::vector<std::uint64_t> arrivals;
    std::vector<std::uint64_t> lives;
    for (auto first = events.begin(); first != events.end();) {
      const auto last = std::find_if(
          first, events.end(), [&](const event& e) { return e.source != first->source; });
      found.summary.senders.push_back(sender_of({first, last}, found.pairs));
      arrivals.push_back(first->tick);
      lives.push_back((last - 1)->tick - first->tick);
      first = last;
    }
    traffic& summary = found.summary;
    summary.arrivals = place_among_quantiles(arrivals, summary.senders, &sender::arrival);
    summary.lives = place_among_quantiles(lives, summary.senders, &sender::life);
    auto next = summary.senders.begin();
    for (const edge pair : found.pairs) {
      ++receivers_[pair.target].partners;
      if (next->who != pair.source) ++next;
      if (shared_ && is_returned(found.pairs, pair)) ++next->mutual;
    }
    for (const vertex target : targets)
      summary.receivers.push_back(std::exchange(receivers_[target], {}));
    return found;
  }

  void finish(std::vector<split>& splits, partner_law& partners) && {
    splits = std::move(splits_).sample();
    partners = partners_.law();
  }

 private:
  /// Sets all but their partners, and returns who they are, in order.
  std::vector<vertex> count_receivers(std::span<const timed_event> events) {
    std::vector<vertex> targets;
    for (const timed_event& e : events) {
      if (e.target >= receivers_.size()) receivers_.resize(std::size_t{e.target} + 1);
      receiver& own = receivers_[e.target];
      own.departure = clock_->part_of(e.tick);
      if (own.events++ > 0) continue;
      own.who = e.target;
      own.arrival = own.departure;
      targets.push_back(e.target);
    }
    std::sort(targets.begin(), targets.end());
    return targets;
  }

  /// Appends its pairs.
  sender sender_of(std::span<const timed_event> events, std::vector<edge>& pairs) {
    sender s{.who = events[0].source, .events = static_cast<vertex>(events.size())};
    std::vector<vertex> targets;
    for (std::size_t i = 0; i < events.size(); ++i) {
      if (targets.empty() || targets.back() != events[i].target)
        targets.push_back(events[i].target);
      if (shared_ && events[i].target == s.who) ++s.loops;
      if (!keeps_marks_ || !events[i].label()) continue;
      const std::size_t gaps = std::max<std::size_t>(events.size() - 1, 1);
      s.marks_to = static_cast<vertex>((i * mark_parts + gaps / 2) / gaps);
      if (s.marks++ == 0) s.marks_from = s.marks_to;
    }
    s.loops = static_cast<vertex>(roughly(s.loops));
    s.runs = static_cast<vertex>(targets.size());
    std::sort(targets.begin(), targets.end());
    targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    s.partners = static_cast<vertex>(targets.size());
    for (const vertex target : targets) pairs.push_back({s.who, target});
    splits_.add(events);
    partners_.add(events, s.partners);
    return s;
  }

  const busy_clock* clock_;
  bool shared_;
  bool keeps_marks_;
  /// By id, and blank between traffics.
  std::vector<receiver> receivers_;
  split_sampler splits_;
  partner_learner partners_;
};

}  // namespace synthgraph::detail
