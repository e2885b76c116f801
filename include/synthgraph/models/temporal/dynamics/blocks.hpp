#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/models/temporal/detail/attack_set.hpp"
#include "synthgraph/models/temporal/dynamics/cursor_pool.hpp"
#include "synthgraph/models/temporal/dynamics/log_planner.hpp"
#include "synthgraph/models/temporal/dynamics/tick_order.hpp"

namespace synthgraph::detail {

/// One seed's plan and attacks, from which any window of time can be made. A block is
/// such a window.
class window_generator {
 public:
  using edge_type = timed_event;

  /// `frame` has the sizes and the anomalies, and `size` what is left for the plan.
  template <stream_source Streams>
  window_generator(const log_dynamics& learned, const temporal_parameters& frame,
                   const plan_size& size, const Streams& streams)
      : shape_{.vertices = size.sources + size.targets,
               .edges = frame.edges,
               .first_side = size.sources,
               .repeats = true},
        style_{learned.style.shared, learned.style.clock},
        snapshots_(frame.snapshots),
        last_tick_(size.last_tick) {
    auto engine = streams.family(0).stream(0);
    plan_ = log_planner{learned, size, random_bits(engine)}.plan();
    if (!frame.anomalies.empty()) {
      const std::size_t fitted =
          size.incidents ? learned.incidents.size() + plan_->marks.size() : 0;
      attacks_.emplace(frame, style_.shared, activity_by_snapshot(),
                       static_cast<std::uint32_t>(fitted) + 1, streams);
    }
    cursors_ = std::make_shared<cursor_pool>(*plan_, block_starts(size.events));
  }

  [[nodiscard]] graph_shape shape() const { return shape_; }
  [[nodiscard]] std::uint64_t block_count() const { return cursors_->windows().size(); }
  [[nodiscard]] std::vector<vertex_role> planned_roles() const {
    return attacks_ ? attacks_->planned_roles() : std::vector<vertex_role>{};
  }

  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<timed_event>& events) const {
    auto engine = streams.stream(block);
    const auto number = static_cast<vertex>(block);
    cursors_->make(number, events);
    if (attacks_) inject(*attacks_, cursors_->windows().window(number), events, engine);
    set_snapshots(events, style_.clock);
    riffle_labelled_ticks(events, engine);
  }

 private:
  [[nodiscard]] std::uint64_t start_of(std::uint64_t snapshot) const {
    return snapshot < snapshots_ ? std::min(style_.clock.start_of(snapshot), last_tick_)
                                 : last_tick_ + 1;
  }

  /// Where ticks are longer than snapshots, most snapshots have none.
  [[nodiscard]] timeline activity_by_snapshot() const {
    constexpr double precision = 1e12;
    const busy_clock& clock = plan_->cascade_of(0).clock;
    std::vector<std::uint64_t> weights;
    for (std::uint64_t t = 0; t < snapshots_; ++t) {
      const double share = clock.before(start_of(t + 1)) - clock.before(start_of(t));
      weights.push_back(static_cast<std::uint64_t>(precision * std::max(share, 0.0)));
    }
    return {weights, 1};
  }

  /// And then the end of the last. Attacks need blocks of whole snapshots.
  [[nodiscard]] std::vector<std::uint64_t> block_starts(std::uint64_t events) const {
    // Twice the usual, since each block files stretches for later ones.
    constexpr std::uint64_t most_events = 2 * most_edges_in_a_block;
    const std::uint64_t wanted =
        std::clamp(events / least_block_count, least_edges_in_a_block, most_events);
    std::vector<std::uint64_t> starts{0};
    std::uint64_t gathered = 0;
    for (std::uint64_t cell = 0; cell < plan_->events_in_cell.size(); ++cell) {
      std::uint64_t start = cell << plan_->cell_bits;
      if (attacks_) start = start_of(style_.clock.snapshot_of(start));
      if (gathered >= wanted && start > starts.back()) {
        starts.push_back(start);
        gathered = 0;
      }
      gathered += plan_->events_in_cell[cell];
    }
    starts.push_back(last_tick_ + 1);
    return starts;
  }

  /// The first snapshot that starts at this tick or later.
  [[nodiscard]] std::uint64_t first_snapshot_from(std::uint64_t tick) const {
    std::uint64_t low = 0;
    for (std::uint64_t high = snapshots_; low < high;) {
      const std::uint64_t middle = low + (high - low) / 2;
      if (start_of(middle) < tick) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  template <std::uniform_random_bit_generator Engine>
  void inject(const attack_set& attacks, tick_window window,
              std::vector<timed_event>& events, Engine& engine) const {
    const auto is_earlier = [](const timed_event& a, const timed_event& b) {
      return a.tick < b.tick;
    };
    std::vector<timed_event> added;
    auto first = events.cbegin();
    for (std::uint64_t t = first_snapshot_from(window.first); start_of(t) < window.end;
         ++t) {
      const tick_window own{start_of(t), start_of(t + 1)};
      const auto last = std::find_if(
          first, events.cend(), [&](const timed_event& e) { return e.tick >= own.end; });
      const pulse_list made =
          attacks.in_snapshot(static_cast<std::uint32_t>(t),
                              std::span<const timed_event>{first, last}, engine);
      std::size_t start = 0;
      for (const std::size_t end : made.ends) {
        give_ticks(std::span{made.events}.subspan(start, end - start), own, added,
                   engine);
        start = end;
      }
      first = last;
    }
    radix_sort(added, window.end - window.first,
               [&](const timed_event& e) { return e.tick - window.first; });
    std::vector<timed_event> all(events.size() + added.size());
    std::merge(events.begin(), events.end(), added.begin(), added.end(), all.begin(),
               is_earlier);
    events.swap(all);
  }

  /// The pulse's events keep their order. Among shared vertices, none attacks itself.
  template <std::uniform_random_bit_generator Engine>
  void give_ticks(std::span<const event> pulse, tick_window snapshot,
                  std::vector<timed_event>& timed, Engine& engine) const {
    // A pulse is brief for the log's length: four minutes in a month.
    constexpr std::uint64_t pulses_in_a_log = 10'000;
    const auto sources = static_cast<vertex>(shape_.first_side.value_or(0));
    const std::uint64_t room = std::max<std::uint64_t>(snapshot.end - snapshot.first, 1);
    const std::uint64_t length = std::min(last_tick_ / pulses_in_a_log + 1, room);
    const std::uint64_t start = snapshot.first + uniform_below(engine, room - length + 1);
    std::vector<std::uint64_t> ticks(pulse.size());
    for (std::uint64_t& tick : ticks) tick = start + uniform_below(engine, length);
    std::sort(ticks.begin(), ticks.end());
    for (std::size_t i = 0; i < ticks.size(); ++i) {
      event e = pulse[i];
      if (style_.shared && e.target == sources + e.source)
        e.target = sources + (e.source + 1) % sources;
      timed.push_back({e, ticks[i]});
    }
  }

  graph_shape shape_;
  log_style style_;
  std::uint64_t snapshots_;
  std::uint64_t last_tick_;
  std::shared_ptr<const log_plan> plan_;
  std::optional<attack_set> attacks_;
  std::shared_ptr<cursor_pool> cursors_;
};

}  // namespace synthgraph::detail
