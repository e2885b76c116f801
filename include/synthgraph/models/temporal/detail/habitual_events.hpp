#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/event.hpp"
#include "synthgraph/models/temporal/detail/timeline.hpp"
#include "synthgraph/random/detail/permutation.hpp"

// Events between partners who keep meeting.
//
// Partnerships are drawn once, by a configuration model that joins ends with the same
// number of events, which keeps both sides' degrees. Their events stand in one line, cut
// into sessions, and a keyed permutation deals the sessions to the snapshots. So each
// snapshot can be made alone, and still no event is lost or doubled.
namespace synthgraph::detail {

struct partnership_end {
  vertex at;
  std::uint32_t events;
};

/// Gives the profiles, in proportion, to vertices in random order. The ends come by
/// rising events.
template <std::uniform_random_bit_generator Engine>
std::vector<partnership_end> partnership_ends(
    const std::vector<partner_profile>& profiles, vertex vertices, vertex first_id,
    Engine& engine) {
  std::vector<vertex> ids = indices(vertices);
  synthgraph::shuffle(ids, engine);
  uint128 observed = 0;
  for (const partner_profile& profile : profiles) observed += profile.vertices;
  std::map<std::uint64_t, std::vector<vertex>> by_events;
  uint128 passed = 0;
  for (const partner_profile& profile : profiles) {
    const auto share = [&](uint128 count) {
      return ids.begin() +
             static_cast<std::ptrdiff_t>((count * vertices + observed / 2) / observed);
    };
    for (const std::uint64_t events : profile.events)
      by_events[events].insert(by_events[events].end(), share(passed),
                               share(passed + profile.vertices));
    passed += profile.vertices;
  }
  std::vector<partnership_end> ends;
  for (auto& [events, holders] : by_events) {
    synthgraph::shuffle(holders, engine);
    for (const vertex v : holders)
      ends.push_back({first_id + v, static_cast<std::uint32_t>(events)});
  }
  return ends;
}

class habitual_events {
 public:
  template <std::uniform_random_bit_generator Engine>
  habitual_events(const temporal_parameters& p, const observed_habits& habits,
                  std::uint64_t edges, Engine& engine)
      : edges_(edges),
        sessions_({habits.timeline, p.cycle_length}, session_count(habits, edges), 0,
                  p.snapshots),
        dealt_(sessions_.total(), engine) {
    const auto sources = partnership_ends(
        habits.sources, static_cast<vertex>(p.sources.vertices), 0, engine);
    const auto targets =
        partnership_ends(habits.targets, static_cast<vertex>(p.targets.vertices),
                         static_cast<vertex>(p.sources.vertices), engine);
    require_ids_fit<vertex>(sources.size());
    uint128 observed = 0;
    for (const partnership_end end : sources) observed += end.events;
    uint128 passed = 0;
    reserve_large(pairs_, sources.size());
    for (std::size_t i = 0; i < sources.size(); ++i) {
      passed += sources[i].events;
      pairs_.push_back(
          {sources[i].at,
           targets[static_cast<std::size_t>(uint128{i} * targets.size() / sources.size())]
               .at,
           static_cast<std::uint64_t>(passed * edges / observed)});
    }
    guide_shift_ = static_cast<unsigned>(std::bit_width(edges / pairs_.size() / 2));
    for (vertex i = 0; i < pairs_.size(); ++i)
      while (guide_.size() << guide_shift_ < pairs_[i].events_until) guide_.push_back(i);
  }

  template <std::uniform_random_bit_generator Engine>
  void append(std::uint32_t snapshot, std::vector<event>& events,
              Engine& /*engine*/) const {
    struct session {
      std::uint64_t first;
      std::uint64_t last;
      vertex pair;
    };
    const double length =
        static_cast<double>(edges_) /
        static_cast<double>(std::max<std::uint64_t>(sessions_.total(), 1));
    const auto start = [&](std::uint64_t number) {
      return number == sessions_.total()
                 ? edges_
                 : static_cast<std::uint64_t>(static_cast<double>(number) * length);
    };
    std::vector<session> sessions(sessions_.in(snapshot));
    std::uint64_t next = sessions_.before(snapshot);
    // Three loops, so that the cache misses of each overlap.
    for (session& s : sessions) {
      const std::uint64_t number = dealt_(next++);
      s = {start(number), start(number + 1), 0};
    }
    for (session& s : sessions) {
      s.pair = guide_[s.first >> guide_shift_];
      prefetch(&pairs_[s.pair]);
    }
    for (auto [position, last, pair] : sessions) {
      for (; position < last; ++position) {
        while (pairs_[pair].events_until <= position) ++pair;
        events.push_back({pairs_[pair].source, pairs_[pair].target, snapshot});
      }
    }
  }

 private:
  struct partnership {
    vertex source;
    vertex target;
    std::uint64_t events_until;
  };

  static std::uint64_t session_count(const observed_habits& habits, std::uint64_t edges) {
    return static_cast<std::uint64_t>(
        std::ceil(static_cast<double>(edges) / habits.session_length));
  }

  std::uint64_t edges_;
  schedule sessions_;
  permutation dealt_;
  std::vector<partnership> pairs_;
  std::vector<vertex> guide_;  // The first pair in each stretch of the line.
  unsigned guide_shift_ = 0;
};

}  // namespace synthgraph::detail
