#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/models/temporal/dynamics/cohort.hpp"
#include "synthgraph/models/temporal/dynamics/partners.hpp"
#include "synthgraph/models/temporal/dynamics/plan.hpp"
#include "synthgraph/models/temporal/dynamics/replies.hpp"
#include "synthgraph/models/temporal/dynamics/targets.hpp"
#include "synthgraph/models/temporal/dynamics/vacancies.hpp"

namespace synthgraph::detail {

/// Adds one cohort's part of one traffic to a plan: draws each sender's life, its runs
/// and which of them share a partner, and then finds the partners. Vertices still go by
/// their places in the model.
class traffic_planner {
 public:
  /// Both must outlive it.
  traffic_planner(log_plan& plan, default_engine& engine)
      : plan_(&plan), engine_(&engine) {}

  /// The senders are the cohort's, in the order of their careers. Returns the ties, whose
  /// runs count from the plan's first new one.
  std::span<const tie> add(const cohort& members, const traffic& real,
                           std::span<const sender> senders, std::uint32_t anomaly,
                           const partner_law& law) {
    members_ = &members;
    const std::vector<receiver> receivers = members.targets.among(real.receivers);
    const partner_chooser chooser{law};
    const std::size_t first_run = plan_->run_targets.size();
    cascade_ = &plan_->cascade_of(anomaly);
    ties_.clear();
    awaits_opening_ = true;
    const std::size_t first_career = plan_->careers.size();
    for (sender s : senders) {
      s.partners = std::min(s.partners, static_cast<vertex>(receivers.size()));
      if (s.partners == 1) s.runs = 1;
      career& made = plan_->careers.emplace_back(draw_life(real, s));
      made.anomaly = anomaly;
      add_ties(s, made, chooser, first_run);
    }
    const std::span<const career> careers =
        std::span{plan_->careers}.subspan(first_career);
    for (std::size_t i = 0; i < careers.size(); i += cascade_cutter::usual_wholes)
      measure_ties(
          careers.subspan(i, std::min(cascade_cutter::usual_wholes, careers.size() - i)));
    std::span<tie> rest = ties_;
    for (const sender& s : senders) {
      const std::span<tie> own =
          rest.first(std::min<std::size_t>(s.partners, receivers.size()));
      if (s.loops > 0) choose_loop(own, s.loops);
      if (s.mutual > 0) choose_mutual(own, s.mutual, *engine_);
      rest = rest.subspan(own.size());
    }
    find_targets(receivers, real.between);
    for (vertex& run : std::span{plan_->run_targets}.subspan(first_run))
      run = ties_[run].target;
    return ties_;
  }

 private:
  /// The tick that comes so many of the real log's ticks after `start`.
  [[nodiscard]] std::uint64_t stretched(std::uint64_t ticks, std::uint64_t start) const {
    const double own = busy_clock::as_double(ticks) * members_->stretching;
    return std::min(start + busy_clock::as_count(own), cascade_->clock.last_tick());
  }

  /// Within an interval between quantiles, after `start`, by the busy clock.
  std::uint64_t draw_tick(const std::vector<std::uint64_t>& quantiles, vertex interval,
                          std::uint64_t start) {
    const std::uint64_t first = stretched(quantiles[interval], start);
    const std::uint64_t last = stretched(quantiles[interval + 1], start);
    const busy_clock& clock = cascade_->clock;
    return std::clamp(
        clock.tick_at(clock.time_between(first, last, uniform_unit(*engine_))), first,
        last);
  }

  career draw_life(const traffic& real, const sender& s) {
    // One sender opens the traffic, so that it starts when the real one did.
    const bool opens = s.arrival == 0 && std::exchange(awaits_opening_, false);
    const std::uint64_t first =
        opens ? stretched(real.arrivals[0], 0) : draw_tick(real.arrivals, s.arrival, 0);
    return {.first = first,
            .last = s.events == 1 ? first : draw_tick(real.lives, s.life, first),
            .key = (*engine_)(),
            .first_run = plan_->run_targets.size(),
            .gaps = s.events - 1,
            .changes = s.runs - 1,
            .source = s.who};
  }

  /// Until the ties have targets, a run's entry in the plan is the number of its tie.
  void add_ties(const sender& s, const career& c, const partner_chooser& chooser,
                std::size_t first_run) {
    plan_->run_targets.resize(c.first_run + s.runs);
    const std::span<vertex> runs = std::span{plan_->run_targets}.last(s.runs);
    chooser.choose(runs, s.partners, *engine_);
    const auto first_tie = static_cast<vertex>(ties_.size());
    for (vertex run = 0; run < s.runs; ++run) {
      runs[run] += first_tie;
      if (runs[run] == ties_.size())
        ties_.push_back({.first_tick = c.last,
                         .source = s.who,
                         .run = static_cast<vertex>(c.first_run - first_run + run),
                         .group = static_cast<std::uint16_t>(s.group)});
      ++ties_[runs[run]].runs;
    }
  }

  /// Cuts the careers only until each part has one target, and is small enough to count
  /// for one cell of time.
  void measure_ties(std::span<const career> careers) {
    constexpr std::uint32_t most_gaps_in_a_cell = 256;
    const auto judge = [](const stretch& s) {
      const unsigned one_run =
          unsigned{s.changes == 0} & unsigned{s.gaps <= most_gaps_in_a_cell};
      return stretch_fate{.wanted = 1, .finished = one_run | s.settled()};
    };
    std::vector<stretch> wholes;
    for (const career& c : careers) wholes.push_back(c.whole(wholes.size()));
    for (const stretch& s : cutter_.parts_of(wholes, *cascade_, judge)) {
      const vertex* const runs = &plan_->run_targets[careers[s.whole].first_run + s.run];
      const auto count = [&](tie& own, std::uint64_t first, std::uint64_t last,
                             vertex events) {
        own.first_tick = std::min(own.first_tick, first);
        own.last_tick = std::max(own.last_tick, last);
        own.events += events;
      };
      // Where it has changes, each gap is one.
      count(ties_[runs[0]], s.first, s.changes == 0 ? s.last : s.first,
            s.gaps - s.changes + 1);
      for (std::uint32_t i = 1; i <= s.changes; ++i)
        count(ties_[runs[i]], s.last, s.last, 1);
      plan_->events_in_cell[(s.first + s.last) / 2 >> plan_->cell_bits] += s.gaps + 1;
    }
  }

  void find_targets(const std::vector<receiver>& receivers, const mixing& groups) {
    met_pairs met{ties_.size(), members_->shared};
    if (members_->shared) reply_matcher{ties_, groups, met}.match(*engine_);
    for (tie& t : ties_) {
      t.arrival = cascade_->clock.part_of(t.first_tick);
      t.departure = cascade_->clock.part_of(t.last_tick);
    }
    target_matcher{vacancies_of(receivers, ties_), groups, met, *engine_}.match(ties_);
  }

  log_plan* plan_;
  default_engine* engine_;
  const cohort* members_ = nullptr;
  const cascade* cascade_ = nullptr;
  bool awaits_opening_ = true;
  std::vector<tie> ties_;
  cascade_cutter cutter_;
};

}  // namespace synthgraph::detail
