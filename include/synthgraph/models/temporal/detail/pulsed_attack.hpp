#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/event.hpp"
#include "synthgraph/models/temporal/detail/timeline.hpp"
#include "synthgraph/models/temporal/detail/validate.hpp"
#include "synthgraph/random/detail/distinct.hpp"

namespace synthgraph::detail {

/// One snapshot's labelled events, in pulses: those that belong close together in time.
struct pulse_list {
  std::vector<event> events;
  /// Where each pulse ends.
  std::vector<std::size_t> ends;

  void end_pulse() {
    if (events.size() > (ends.empty() ? 0 : ends.back())) ends.push_back(events.size());
  }
};

/// So many events of a flood, a scan, a block in lockstep or a cycle. With any stealth,
/// each pulse is sent by other hijacked vertices, and otherwise all by the attack's own.
class pulsed_attack {
 public:
  template <std::uniform_random_bit_generator Engine>
  pulsed_attack(const anomaly& a, std::uint32_t number, std::uint64_t events,
                const temporal_parameters& p, bool shared, const timeline& times,
                Engine& engine)
      : a_(a),
        number_(number),
        shared_(shared),
        sources_(static_cast<vertex>(p.sources.vertices)),
        targets_(static_cast<vertex>(p.targets.vertices)),
        events_(events),
        pulse_(pulse_size()),
        pulses_(times, (events_ + pulse_ - 1) / pulse_, a.start,
                a.start + a.duration.value_or(p.snapshots - a.start)),
        scan_start_(uniform_below(engine, targets_)) {
    const std::uint64_t victims = a.kind == attack_kind::cycle
                                      ? a.source_attackers
                                      : victim_count(a.source_attackers, a.burstiness);
    own_.sources = draw_ids(0, sources_, a.source_attackers, engine);
    own_.targets = draw_ids(sources_, targets_, victims, engine);
  }

  /// `normal` has the snapshot's other events.
  template <std::derived_from<event> Event, std::uniform_random_bit_generator Engine>
  void append(std::uint32_t snapshot, std::span<const Event> normal, pulse_list& out,
              Engine& engine) const {
    const bool hides = a_.stealth > 0 && !normal.empty();
    const std::uint64_t end = pulses_.before(snapshot + std::uint64_t{1});
    for (std::uint64_t pulse = pulses_.before(snapshot); pulse < end; ++pulse) {
      const cast hijacked = hides ? hijack(normal, engine) : cast{};
      const std::uint64_t size = std::min(pulse_, events_ - pulse * pulse_);
      for (std::uint64_t step = 0; step < size; ++step) {
        const edge ends = ends_of(hides ? hijacked : own_, pulse, step);
        out.events.push_back({ends.source, ends.target, snapshot, number_});
      }
      if (hides) out.end_pulse();
    }
    out.end_pulse();
  }

 private:
  struct cast {
    std::vector<vertex> sources;
    std::vector<vertex> targets;
  };

  template <std::uniform_random_bit_generator Engine>
  static std::vector<vertex> draw_ids(vertex first, vertex among, std::uint64_t count,
                                      Engine& engine) {
    std::vector<vertex> ids;
    for (const std::uint64_t id : distinct_below(among, count, engine))
      ids.push_back(first + static_cast<vertex>(id));
    synthgraph::shuffle(ids, engine);
    return ids;
  }

  /// Between separate sides, a cycle passes through a target between each two sources.
  [[nodiscard]] std::uint64_t round_trip() const {
    return (shared_ ? 1 : 2) * a_.source_attackers;
  }

  /// From a size that no detector misses, in even ratios to the least that has the shape.
  template <compiled_on_use = void>
  [[nodiscard]] std::uint64_t pulse_size() const {
    constexpr double obvious = 256;
    double least = 1;
    if (a_.kind == attack_kind::scan) least = 2;
    if (a_.kind == attack_kind::lockstep) least = 4;
    if (a_.kind == attack_kind::cycle) least = static_cast<double>(round_trip());
    const double multiple = std::pow(std::max(obvious / least, 1.0), 1 - a_.stealth);
    return static_cast<std::uint64_t>(least * std::round(multiple));
  }

  /// The sources that act together in a pulse.
  [[nodiscard]] std::uint64_t width() const {
    if (a_.kind == attack_kind::cycle) return a_.source_attackers;
    if (a_.kind != attack_kind::lockstep) return 1;
    const auto side = static_cast<std::uint64_t>(std::sqrt(static_cast<double>(pulse_)));
    return std::min(side, a_.source_attackers);
  }

  /// The ends of normal events, all different if a few draws can find that.
  template <std::derived_from<event> Event, std::uniform_random_bit_generator Engine>
  cast hijack(std::span<const Event> normal, Engine& engine) const {
    constexpr int attempts = 8;
    cast found;
    for (std::uint64_t i = 0; i < width(); ++i) {
      event taken;
      for (int attempt = 0; attempt < attempts; ++attempt) {
        taken = normal[uniform_below(engine, normal.size())];
        if (std::count(found.sources.begin(), found.sources.end(), taken.source) == 0 &&
            std::count(found.targets.begin(), found.targets.end(), taken.target) == 0)
          break;
      }
      found.sources.push_back(taken.source);
      found.targets.push_back(taken.target);
    }
    return found;
  }

  [[nodiscard]] edge ends_of(const cast& who, std::uint64_t pulse,
                             std::uint64_t step) const {
    const auto source = [&](std::uint64_t i) {
      return who.sources[i % who.sources.size()];
    };
    const auto target = [&](std::uint64_t i) {
      return who.targets[i % who.targets.size()];
    };
    if (a_.kind == attack_kind::flood) return {source(pulse), target(pulse)};
    if (a_.kind == attack_kind::scan) {
      const std::uint64_t place = (scan_start_ + pulse * pulse_ + step) % targets_;
      return {source(pulse), sources_ + static_cast<vertex>(place)};
    }
    if (a_.kind == attack_kind::lockstep) {
      // A block that is larger than a pulse is covered in turn.
      const std::uint64_t first = pulse * width();
      return {source(first + step % width()),
              target(first / who.sources.size() * (pulse_ / width()) + step / width())};
    }
    if (shared_) return {source(step), sources_ + source(step + 1)};
    return {source((step + 1) / 2), target(step / 2)};
  }

  anomaly a_;
  std::uint32_t number_;
  bool shared_;
  vertex sources_;
  vertex targets_;
  std::uint64_t events_;
  std::uint64_t pulse_;
  schedule pulses_;
  vertex scan_start_;
  cast own_;
};

}  // namespace synthgraph::detail
