#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/temporal/detail/attack.hpp"
#include "synthgraph/models/temporal/detail/pulsed_attack.hpp"

namespace synthgraph::detail {

/// The anomalies that are injected into a log, whichever model makes its normal events.
class attack_set {
 public:
  /// They are numbered from `first_number`.
  template <stream_source Streams>
  attack_set(const temporal_parameters& p, bool shared, const timeline& times,
             std::uint32_t first_number, const Streams& streams) {
    for (std::uint32_t i = 0; i < p.anomalies.size(); ++i) {
      const anomaly& a = p.anomalies[i];
      auto engine = streams.family(1).stream(i);
      const std::uint64_t events = edge_count(a, p);
      const auto hidden =
          static_cast<std::uint64_t>(std::round(a.stealth * static_cast<double>(events)));
      const std::uint32_t number = first_number + i;
      if (is_from_the_paper(a.kind)) {
        published_.emplace_back(open_part(a, p), number, events - hidden, p, times,
                                engine);
      } else {
        pulsed_.emplace_back(open_part(a, p), number, events - hidden, p, shared, times,
                             engine);
      }
      if (hidden > 0)
        pulsed_.emplace_back(hidden_part(a), number, hidden, p, shared, times, engine);
    }
  }

  /// `normal` has the snapshot's other events.
  template <std::derived_from<event> Event, std::uniform_random_bit_generator Engine>
  [[nodiscard]] pulse_list in_snapshot(std::uint32_t snapshot,
                                       std::span<const Event> normal,
                                       Engine& engine) const {
    pulse_list made;
    for (const attack& one : published_) {
      one.append(snapshot, made.events, engine);
      made.end_pulse();
    }
    for (const pulsed_attack& one : pulsed_) one.append(snapshot, normal, made, engine);
    return made;
  }

  /// Whether `planned_roles` has all roles, without a look at the events.
  [[nodiscard]] bool is_all_planned() const { return pulsed_.empty(); }

  /// In order.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<vertex_role> planned_roles() const {
    std::vector<vertex_role> all;
    for (const attack& one : published_)
      all.insert(all.end(), one.roles().begin(), one.roles().end());
    std::sort(all.begin(), all.end());
    return all;
  }

 private:
  static anomaly open_part(anomaly a, const temporal_parameters& p) {
    const std::uint64_t window = a.duration.value_or(p.snapshots - a.start);
    const std::uint64_t duration = std::min(a.open_duration.value_or(window), window);
    a.start += (window - duration) / 2;
    a.duration = duration;
    a.stealth = 0;
    return a;
  }

  /// What is left of the paper's attacks is single events between hijacked vertices.
  static anomaly hidden_part(const anomaly& a) {
    if (!is_from_the_paper(a.kind)) return a;
    return {.source_attackers = 1,
            .start = a.start,
            .duration = a.duration,
            .kind = attack_kind::flood,
            .stealth = 1};
  }

  std::vector<attack> published_;
  std::vector<pulsed_attack> pulsed_;
};

/// Generates all blocks, and gives each end of a labelled event its planned roles.
/// Without any, a source is an attacker and a target a victim.
template <block_generator Blocks, stream_source Streams>
std::vector<vertex_role> observed_roles(const Blocks& blocks, const Streams& streams,
                                        const std::vector<vertex_role>& planned) {
  std::map<std::pair<std::uint32_t, vertex>, std::uint32_t> first_seen;
  std::vector<edge_type_of<Blocks>> events;
  for (std::uint64_t block = 0; block < blocks.block_count(); ++block) {
    events.clear();
    blocks.generate_block(block, streams, events);
    for (const event& e : events) {
      if (!e.label()) continue;
      first_seen.try_emplace({e.anomaly, e.source}, e.snapshot);
      first_seen.try_emplace({e.anomaly, e.target}, e.snapshot);
    }
  }
  const std::uint64_t sources = blocks.shape().first_side.value_or(0);
  std::vector<vertex_role> roles;
  for (const auto& [who, since] : first_seen) {
    const auto [number, id] = who;
    const std::size_t before = roles.size();
    for (auto r =
             std::lower_bound(planned.begin(), planned.end(), vertex_role{number, id});
         r != planned.end() && r->anomaly == number && r->id == id; ++r)
      roles.push_back({number, id, r->role, std::max(since, r->since)});
    if (roles.size() == before)
      roles.push_back({number, id, id < sources ? role::attacker : role::victim, since});
  }
  return roles;
}

}  // namespace synthgraph::detail
