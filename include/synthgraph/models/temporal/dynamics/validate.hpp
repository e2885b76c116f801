#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "synthgraph/core/detail/model_codec.hpp"
#include "synthgraph/core/error.hpp"
#include "synthgraph/models/temporal/dynamics/busy_clock.hpp"

// What generating relies on, for dynamics that come from a file.
namespace synthgraph::detail {

inline bool all_at_most(std::span<const std::uint64_t> values, std::uint64_t most) {
  return std::ranges::all_of(values, [&](std::uint64_t value) { return value <= most; });
}

inline void validate(const log_layout& layout) {
  const auto columns = [&](column_use use) {
    return std::ranges::count(layout.columns, use, &log_column::use);
  };
  require(columns(column_use::source) == 1 && columns(column_use::target) == 1 &&
              columns(column_use::time) == 1,
          "the layout needs one source, one target and one time");
  require(std::string_view{",;:| \t"}.find(layout.separator) != std::string_view::npos,
          "the layout's separator is not known");
  require(layout.times.step >= 1 && layout.times.decimals <= 9,
          "the times need a step of at least 1, and at most 9 decimals");
}

inline void validate_clock(const log_dynamics& d) {
  const log_clock& clock = d.style.clock;
  require(
      d.last_tick < most_ticks && clock.tick_length > 0 && clock.snapshot_ticks > 0 &&
          clock.phase >= 0 &&
          (static_cast<double>(d.last_tick) + clock.phase) / clock.snapshot_ticks <
              no_vertex,
      "the clock must be positive, and give fewer than 2^52 ticks and 2^32 snapshots");
}

inline void validate(const activity_profile& a, const log_dynamics& d) {
  require(a.slot_ticks >= 1 && d.last_tick / a.slot_ticks <= busy_clock::most_slots &&
              a.stride >= 1 && a.stride <= busy_clock::most_slots && !a.trend.empty() &&
              !a.week.empty(),
          "the activity needs a trend and a week, and from 1 to 2^20 slots");
}

inline void validate(const sender& s, const traffic& t, const log_dynamics& d) {
  require(s.who < d.sources && s.group < t.between.groups &&
              s.arrival + std::size_t{1} < t.arrivals.size() &&
              s.life + std::size_t{1} < t.lives.size(),
          "a sender's place, group, arrival or life is out of range");
  require(s.partners >= 1 && s.partners <= s.runs && s.runs <= s.events &&
              s.mutual <= s.partners,
          "a sender must have 1 <= partners <= runs <= events, and mutual <= partners");
  require(d.style.shared || (s.mutual == 0 && s.loops == 0),
          "only shared sides have mutual partners and loops");
  require(s.marks <= s.events && s.marks_from <= s.marks_to && s.marks_to <= mark_parts,
          "a sender's marks must lie within its events");
}

inline void validate(const traffic& t, const log_dynamics& d) {
  const mixing& m = t.between;
  require(m.groups >= 1 && m.groups <= most_log_groups &&
              m.one_way.size() == m.cell(m.groups, 0) &&
              m.mutual.size() == m.one_way.size() && all_at_most(m.one_way, no_vertex) &&
              all_at_most(m.mutual, no_vertex),
          "there must be from 1 to ", most_log_groups,
          " groups, with a count for each two");
  for (const std::vector<std::uint64_t>* quantiles : {&t.arrivals, &t.lives})
    require(std::is_sorted(quantiles->begin(), quantiles->end()) &&
                all_at_most(*quantiles, d.last_tick),
            "arrivals and lives must rise, up to the last tick");
  require(t.senders.empty() == t.receivers.empty(), "senders need receivers");
  for (const sender& s : t.senders) validate(s, t, d);
  for (const receiver& r : t.receivers)
    require(r.who < d.targets && r.group < m.groups && r.partners >= 1 &&
                r.partners <= r.events && r.arrival <= r.departure &&
                r.departure < activity_parts,
            "a receiver's place, group, partners or life is out of range");
}

inline void validate(const std::vector<split>& splits, const partner_law& law) {
  for (const split& s : splits)
    require(s.left_gaps + s.right_gaps >= 1 &&
                std::max(s.left_gaps, s.right_gaps) <= no_vertex &&
                s.left_changes <= s.left_gaps && s.right_changes <= s.right_gaps &&
                s.middle_changes <= 1 &&
                std::max({s.left_length, s.middle_length, s.right_length}) <= most_ticks,
            "a split's gaps, changes or lengths are out of range");
  const auto is_usable = [](const std::vector<double>& values, std::size_t count) {
    return values.size() == count &&
           std::ranges::all_of(values, [](double v) { return v >= 1e-12 && v <= 1e12; });
  };
  require(
      is_usable(law.novelty, partner_law{}.novelty.size()) &&
          is_usable(law.recall, partner_law::lag_octaves),
      "the novelty or the recall has a wrong length, or a value that is not positive");
}

inline void validate(const log_dynamics& d) {
  if (d.style.layout) validate(*d.style.layout);
  validate_clock(d);
  validate(d.activity, d);
  validate(d.normal, d);
  std::uint64_t listed = d.normal.senders.size() + d.normal.receivers.size();
  for (const traffic& incident : d.incidents) {
    require(!incident.senders.empty(), "an incident needs an attacker");
    validate(incident, d);
    listed += incident.senders.size() + incident.receivers.size();
  }
  require(d.event_count() >= 1 && d.event_count() < no_vertex / 2,
          "the senders must have from 1 to 2^31 - 2 events");
  require(std::max(d.sources, d.targets) <= listed + most_unlisted_vertices,
          "more than 2^24 vertices have no events");
  require(d.style.shared ? d.sources == d.targets : !d.most_in_common,
          "shared sides must be equal, and only they have partners in common");
  for (std::size_t i = 0; i < d.splits.size(); ++i)
    validate(d.splits.at(i), d.partners.at(i));
}

}  // namespace synthgraph::detail
