#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/models/temporal/dynamics/ties.hpp"

namespace synthgraph::detail {

/// What the receivers lack beyond their replies, in proportion to the ties that are
/// left.
inline std::vector<vacancy> vacancies_of(std::span<const receiver> receivers,
                                         std::span<const tie> ties) {
  struct load {
    std::uint64_t events = 0;
    std::uint64_t partners = 0;
  };
  load left;
  std::vector<load> replies;
  for (const tie& t : ties) {
    if (t.target != no_vertex && t.target >= replies.size()) replies.resize(t.target + 1);
    load& own = t.target == no_vertex ? left : replies[t.target];
    own.events += t.events;
    ++own.partners;
  }
  std::vector<load> lacking;
  load all;
  for (const receiver& r : receivers) {
    const load has = r.who < replies.size() ? replies[r.who] : load{};
    const std::uint64_t partners =
        r.partners - std::min<std::uint64_t>(r.partners, has.partners);
    const std::uint64_t events = r.events - std::min<std::uint64_t>(r.events, has.events);
    lacking.push_back({partners == 0 ? 0 : std::max(events, partners), partners});
    all.events += lacking.back().events;
    all.partners += partners;
  }
  dealer deal_events{left.events, all.events};
  dealer deal_partners{left.partners, all.partners};
  std::vector<vacancy> found;
  found.reserve(receivers.size());
  for (std::size_t i = 0; i < receivers.size(); ++i) {
    const receiver& r = receivers[i];
    found.push_back({.events = static_cast<std::int64_t>(deal_events(lacking[i].events)),
                     .target = r.who,
                     .partners = static_cast<vertex>(deal_partners(lacking[i].partners)),
                     .group = static_cast<std::uint16_t>(r.group),
                     .arrival = static_cast<std::uint8_t>(r.arrival),
                     .departure = static_cast<std::uint8_t>(r.departure),
                     .all_events = static_cast<float>(r.events)});
  }
  return found;
}

}  // namespace synthgraph::detail
