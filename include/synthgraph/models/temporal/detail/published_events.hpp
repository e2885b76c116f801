#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <vector>

#include <boost/random/gamma_distribution.hpp>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/event.hpp"
#include "synthgraph/models/temporal/detail/timeline.hpp"
#include "synthgraph/random/detail/weighted_subsets.hpp"

// The paper's Algorithm 1: who is active in a snapshot, their degrees in it, and the
// configuration model.
namespace synthgraph::detail {

class weighted_side {
 public:
  template <std::uniform_random_bit_generator Engine>
  weighted_side(const temporal_side& side, const temporal_parameters& p, vertex first_id,
                std::uint64_t cycle_key, Engine& engine)
      : subsets_(falling_weights(side, engine)),
        ids_(indices(static_cast<vertex>(side.vertices))),
        first_id_(first_id),
        active_({side.cycle, p.cycle_length, cycle_key},
                static_cast<std::uint64_t>(side.activity * static_cast<double>(p.edges)),
                0, p.snapshots) {
    synthgraph::shuffle(ids_, engine);
  }

  /// Fills one end of each event. Each active vertex gets one, and the rest go by weight.
  template <std::uniform_random_bit_generator Engine>
  void fill_ends(std::uint64_t snapshot, std::span<event> events, vertex event::* end,
                 Engine& engine) const {
    std::vector<vertex> active =
        subsets_.draw(std::clamp<std::uint64_t>(active_.in(snapshot), 1,
                                                std::min(events.size(), ids_.size())),
                      engine);
    std::vector<double> weights(active.size());
    for (std::size_t i = 0; i < active.size(); ++i) {
      weights[i] = subsets_.weight(active[i]);
      active[i] = first_id_ + ids_[active[i]];
      events[i].*end = active[i];
    }
    if (active.size() == events.size()) return;
    const alias_table by_weight{weights};
    for (event& e : events.subspan(active.size())) e.*end = active[by_weight(engine)];
  }

 private:
  template <std::uniform_random_bit_generator Engine>
  static std::vector<double> falling_weights(const temporal_side& side, Engine& engine) {
    boost::random::gamma_distribution<double> gamma{side.weight_shape};
    std::vector<double> weights(side.vertices);
    for (double& weight : weights)
      weight = std::max(static_cast<float>(side.weight_floor + gamma(engine)), 1e-30F);
    std::ranges::sort(weights, std::greater{});
    return weights;
  }

  weighted_subsets subsets_;
  std::vector<vertex> ids_;
  vertex first_id_;
  schedule active_;
};

class published_events {
 public:
  template <std::uniform_random_bit_generator Engine>
  published_events(const temporal_parameters& p, std::uint64_t edges,
                   std::uint64_t cycle_key, Engine& engine)
      : edges_({p.cycle, p.cycle_length, cycle_key}, edges, 0, p.snapshots),
        sources_(p.sources, p, 0, cycle_key, engine),
        targets_(p.targets, p, static_cast<vertex>(p.sources.vertices), cycle_key,
                 engine) {}

  template <std::uniform_random_bit_generator Engine>
  void append(std::uint32_t snapshot, std::vector<event>& events, Engine& engine) const {
    const std::size_t count = edges_.in(snapshot);
    if (count == 0) return;
    events.resize(events.size() + count, {.snapshot = snapshot});
    const std::span<event> added = std::span{events}.last(count);
    sources_.fill_ends(snapshot, added, &event::source, engine);
    synthgraph::shuffle(added, engine);
    targets_.fill_ends(snapshot, added, &event::target, engine);
  }

 private:
  schedule edges_;
  weighted_side sources_;
  weighted_side targets_;
};

}  // namespace synthgraph::detail
