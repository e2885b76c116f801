#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/models/temporal/dynamics/dynamics.hpp"
#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

// A log of any size is made of cohorts, none larger than the real log. Each has an even
// selection of the real vertices' summaries, and its own times and partners.
namespace synthgraph::detail {

/// The vertices of one side that a cohort has, and their ids.
class selection {
 public:
  /// There are at least 1 and at most `all` ids.
  selection(vertex all, std::span<const vertex> ids, default_engine& engine)
      : stand_in_(all), ids_(all, no_vertex) {
    const std::uint64_t offset = uniform_below(engine, all);
    vertex next = 0;
    for (std::uint64_t i = 0; i < ids.size(); ++i) {
      const auto kept = static_cast<vertex>((i * all + offset) / ids.size());
      ids_[kept] = ids[i];
      const vertex end = i + 1 == ids.size() ? all : kept + 1;
      for (; next < end; ++next) stand_in_[next] = kept;
    }
  }

  [[nodiscard]] vertex id_of(vertex who) const { return ids_[who]; }

  /// Those of the summaries whose vertices are here. If none is, the first goes to a
  /// neighbour in the order, who is much alike.
  template <class Summary>
    requires requires(Summary one) { one.who; }
  [[nodiscard]] std::vector<Summary> among(const std::vector<Summary>& all) const {
    std::vector<Summary> kept;
    kept.reserve(all.size());
    for (const Summary& one : all)
      if (ids_[one.who] != no_vertex) kept.push_back(one);
    if (kept.empty()) {
      kept.push_back(all[0]);
      kept[0].who = stand_in_[all[0].who];
    }
    return kept;
  }

 private:
  std::vector<vertex> stand_in_;
  std::vector<vertex> ids_;
};

struct cohort {
  selection sources;
  selection targets;
  bool shared = false;
  /// The ticks of this log for each of the real one.
  double stretching = 1;
};

/// The same sender with another number of events, at least 1, and the same habits.
inline sender with_events(sender s, vertex events) {
  if (events == s.events) return s;
  const auto in_step = [&](vertex count) {
    if (count == s.events) return events;
    const double share = (count - 1.0) / (s.events - 1.0);
    return 1 + static_cast<vertex>(std::lround(share * (events - 1)));
  };
  const vertex partners = in_step(s.partners);
  s.mutual = static_cast<vertex>(dealer{partners, s.partners}(s.mutual));
  s.marks = static_cast<vertex>(dealer{events, s.events}(s.marks));
  s.runs = partners == 1 ? 1 : in_step(s.runs);
  s.partners = partners;
  s.events = events;
  return s;
}

/// Gives the senders exactly so many events together. Each keeps one, if there are
/// enough.
inline void set_event_count(std::vector<sender>& senders, std::uint64_t count) {
  std::uint64_t spare = 0;
  for (const sender& s : senders) spare += s.events - 1;
  const std::uint64_t ones = std::min<std::uint64_t>(count, senders.size());
  dealer deal_ones{ones, senders.size()};
  dealer deal_rest{count - ones, spare > 0 ? spare : senders.size()};
  std::size_t kept = 0;
  for (const sender& s : senders) {
    const std::uint64_t events = deal_ones(1) + deal_rest(spare > 0 ? s.events - 1 : 1);
    if (events > 0) senders[kept++] = with_events(s, static_cast<vertex>(events));
  }
  senders.resize(kept);
}

}  // namespace synthgraph::detail
