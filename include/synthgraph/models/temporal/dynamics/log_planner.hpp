#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/models/temporal/dynamics/strays.hpp"
#include "synthgraph/models/temporal/dynamics/traffic_planner.hpp"
#include "synthgraph/random/detail/distinct.hpp"

namespace synthgraph::detail {

/// The size of a log that follows some `log_dynamics`.
struct plan_size {
  std::uint64_t sources = 0;
  std::uint64_t targets = 0;
  std::uint64_t events = 0;
  std::uint64_t last_tick = 0;
  bool incidents = true;
};

inline double expected_runs(const log_dynamics& learned, const plan_size& size) {
  double runs = 0;
  double events = 0;
  const auto count = [&](const traffic& real) {
    for (const sender& s : real.senders) runs += s.runs;
    events += static_cast<double>(real.event_count());
  };
  count(learned.normal);
  for (const traffic& incident : learned.incidents)
    if (size.incidents) count(incident);
  return runs / events * static_cast<double>(size.events);
}

inline double bytes_for(const log_dynamics& learned, const plan_size& size) {
  // A source's career and its share of the blocks that the threads hold; an id; and the
  // two clocks' tables.
  constexpr double bytes_for_a_source = 400;
  constexpr double bytes_for_a_slot = 48;
  const double runs = expected_runs(learned, size);
  const double cohorts = std::ceil(static_cast<double>(size.sources) / learned.sources);
  const std::uint64_t slots = size.last_tick / learned.activity.slot_ticks;
  return bytes_for_a_source * static_cast<double>(size.sources) +
         sizeof(vertex) * (runs + static_cast<double>(size.targets)) +
         2 * sizeof(tie) * runs / cohorts + bytes_for_a_slot * static_cast<double>(slots);
}

/// Plans a whole log, one cohort after another, so that the work on each stays in the
/// cache.
class log_planner {
 public:
  /// `learned` must outlive it.
  log_planner(const log_dynamics& learned, const plan_size& size, std::uint64_t key)
      : learned_(&learned),
        size_(size),
        engine_(key),
        plan_(std::make_shared<log_plan>(learned, size.last_tick)),
        next_anomaly_(static_cast<std::uint32_t>(learned.incidents.size()) + 1),
        offered_(learned.targets, no_run) {}

  std::shared_ptr<const log_plan> plan() && {
    // A cohort counts its events and runs in 32 bits.
    constexpr std::uint64_t most_events = std::uint64_t{1} << 31U;
    const std::vector<vertex> sources = shuffled_ids(size_.sources);
    std::vector<vertex> targets =
        learned_->style.shared ? sources : shuffled_ids(size_.targets);
    for (vertex& id : targets) id += static_cast<vertex>(size_.sources);
    const std::uint64_t cohorts = std::max({blocks_of(size_.sources, learned_->sources),
                                            blocks_of(size_.targets, learned_->targets),
                                            blocks_of(size_.events, most_events)});
    reserve(cohorts);
    traffic_planner planner{*plan_, engine_};
    dealer deal_events{size_.events, cohorts};
    for (std::uint64_t number = 0; number < cohorts; ++number) {
      // Shared sides must select the same vertices.
      default_engine twin = engine_;
      const cohort members{
          .sources = {learned_->sources, part_of(sources, {number, cohorts}), engine_},
          .targets = {learned_->targets, part_of(targets, {number, cohorts}), twin},
          .shared = learned_->style.shared,
          .stretching = static_cast<double>(size_.last_tick + 1) /
                        static_cast<double>(learned_->last_tick + 1)};
      add_cohort(planner, members, deal_events(1), number);
    }
    return std::move(plan_);
  }

 private:
  static constexpr std::size_t no_run = ~std::size_t{0};

  /// So that an id tells nothing about its vertex.
  std::vector<vertex> shuffled_ids(std::uint64_t count) {
    std::vector<vertex> ids = indices(static_cast<vertex>(count));
    synthgraph::shuffle(ids, engine_);
    return ids;
  }

  /// With fewer ids than cohorts, several have the same one.
  static std::span<const vertex> part_of(std::span<const vertex> ids, shard part) {
    const auto [first, last] = part.range(ids.size());
    return ids.subspan(first, std::max<std::uint64_t>(last - first, 1));
  }

  void reserve(std::uint64_t cohorts) {
    // A selection has a few more or fewer than its share.
    constexpr double margin = 1.05;
    std::uint64_t careers = learned_->normal.senders.size();
    for (const traffic& incident : learned_->incidents)
      careers += incident.senders.size();
    reserve_large(plan_->careers, std::min(careers * cohorts, size_.events));
    reserve_large(plan_->run_targets,
                  static_cast<std::size_t>(margin * expected_runs(*learned_, size_)));
  }

  void add_cohort(traffic_planner& planner, const cohort& members, std::uint64_t events,
                  std::uint64_t number) {
    const std::size_t first_career = plan_->careers.size();
    const std::size_t first_run = plan_->run_targets.size();
    const std::uint64_t normal = learned_->normal.event_count();
    dealer deal{events, size_.incidents ? learned_->event_count() : normal};
    std::vector<std::size_t> to_trade;
    if (normal > 0) {
      const std::vector<sender> senders =
          senders_of(learned_->normal, members, deal(normal));
      to_trade = some_lone_runs(
          planner.add(members, learned_->normal, senders, 0, learned_->partners[0]));
      for (std::size_t i = 0; i < senders.size(); ++i)
        add_marks(senders[i], first_career + i);
    }
    for (std::uint32_t i = 0; size_.incidents && i < learned_->incidents.size(); ++i) {
      const traffic& real = learned_->incidents[i];
      planner.add(members, real, senders_of(real, members, deal(real.event_count())),
                  i + 1, learned_->partners[1]);
    }
    const std::span<career> careers = std::span{plan_->careers}.subspan(first_career);
    if (learned_->most_in_common)
      part_strays(careers, plan_->run_targets, learned_->sources,
                  *learned_->most_in_common, engine_);

    const std::span<vertex> runs = std::span{plan_->run_targets}.subspan(first_run);
    std::vector<vertex> summaries;
    summaries.reserve(to_trade.size());
    for (const std::size_t run : to_trade) summaries.push_back(runs[run]);
    for (career& c : careers) c.source = members.sources.id_of(c.source);
    for (vertex& target : runs) target = members.targets.id_of(target);
    for (std::size_t i = 0; i < to_trade.size(); ++i)
      trade(first_run + to_trade[i], offered_[summaries[i]], first_run, number);
  }

  /// In a random order, which the events of one tick will have.
  std::vector<sender> senders_of(const traffic& real, const cohort& members,
                                 std::uint64_t events) {
    std::vector<sender> senders = members.sources.among(real.senders);
    for (sender& s : senders) {
      if (size_.incidents || s.marks == 0) continue;
      s = with_events(s, std::max<vertex>(s.events - s.marks, 1));
      s.marks = 0;
    }
    synthgraph::shuffle(senders, engine_);
    set_event_count(senders, events);
    return senders;
  }

  void add_marks(const sender& s, std::size_t career) {
    if (s.marks == 0) return;
    const auto event_at = [&](vertex part) {
      return (std::uint64_t{s.events - 1} * part + mark_parts / 2) / mark_parts;
    };
    const std::uint64_t room = std::max<std::uint64_t>(
        event_at(s.marks_to) - event_at(s.marks_from) + 1, s.marks);
    const std::uint64_t first = std::min(event_at(s.marks_from), s.events - room);
    std::vector<std::uint64_t> events = distinct_below(room, s.marks, engine_);
    for (std::uint64_t& event : events) event += first;
    plan_->marks.push_back({career, next_anomaly_++, std::move(events)});
  }

  /// Of ties that have only one run and no reply.
  std::vector<std::size_t> some_lone_runs(std::span<const tie> ties) {
    // Enough to connect the cohorts, and too few to thin out their triangles. A small log
    // needs a larger share, since both cohorts must pick the same target's summary.
    constexpr std::size_t least_looked_at = 128;
    constexpr std::size_t longest_step = 32;
    const std::size_t one_in =
        std::clamp<std::size_t>(ties.size() / least_looked_at, 1, longest_step);
    std::vector<std::size_t> runs;
    for (std::size_t i = uniform_below(engine_, one_in); i < ties.size(); i += one_in)
      if (ties[i].runs == 1 && !ties[i].mutual && ties[i].target != ties[i].source)
        runs.push_back(ties[i].run);
    return runs;
  }

  /// Makes the cohorts one whole: a run trades its target with the one that an earlier
  /// cohort has offered, which has the same summary. No pair can repeat by that.
  void trade(std::size_t run, std::size_t& offered, std::size_t first_run,
             std::uint64_t cohort) {
    if (offered < first_run)
      std::swap(plan_->run_targets[run], plan_->run_targets[offered]);
    // Each earlier cohort is then as likely to be the next one's partner.
    if (offered == no_run || uniform_below(engine_, cohort + 1) == 0) offered = run;
  }

  const log_dynamics* learned_;
  plan_size size_;
  default_engine engine_;
  std::shared_ptr<log_plan> plan_;
  std::uint32_t next_anomaly_;
  /// For each target's summary, a run that may be traded.
  std::vector<std::size_t> offered_;
};

}  // namespace synthgraph::detail
