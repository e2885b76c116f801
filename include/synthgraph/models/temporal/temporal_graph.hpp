#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <variant>
#include <vector>

#include "synthgraph/core/detail/block_size.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/models/temporal/detail/attack_set.hpp"
#include "synthgraph/models/temporal/detail/habitual_events.hpp"
#include "synthgraph/models/temporal/detail/published_events.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph {
namespace detail {

template <stream_source Streams>
std::uint64_t cycle_key(const Streams& streams) {
  auto engine = streams.family(0).stream(0);
  return random_bits(engine);
}

template <stream_source Streams>
attack_set plan_attacks(const temporal_parameters& p, const Streams& streams) {
  const timeline times = p.habits && !p.as_published
                             ? timeline{p.habits->timeline, p.cycle_length}
                             : timeline{p.cycle, p.cycle_length, cycle_key(streams)};
  return {p, false, times, 1, streams};
}

/// One seed's vertices and attacks, from which any snapshot can be made. A block is a run
/// of snapshots.
class snapshot_generator {
 public:
  using edge_type = event;

  template <stream_source Streams>
  snapshot_generator(const temporal_parameters& p, const Streams& streams)
      : shape_{.vertices = p.sources.vertices + p.targets.vertices,
               .edges = p.edges,
               .first_side = p.sources.vertices,
               .repeats = true},
        snapshots_(p.snapshots),
        normal_(normal_events(p, streams)),
        attacks_(plan_attacks(p, streams)) {
    // An event is twice the size of an edge, and an empty snapshot still takes a moment.
    constexpr std::uint64_t most_events = most_edges_in_a_block / 2;
    constexpr std::uint64_t most_snapshots = 65536;
    const auto events_in_block =
        std::clamp<std::uint64_t>(p.edges / usual_block_count, 1, most_events);
    const std::uint64_t even_share =
        events_in_block * p.snapshots / std::max<std::uint64_t>(p.edges, 1);
    snapshots_in_block_ = std::clamp<std::uint64_t>(even_share, 1, most_snapshots);
  }

  [[nodiscard]] graph_shape shape() const { return shape_; }
  [[nodiscard]] std::uint64_t block_count() const {
    return blocks_of(snapshots_, snapshots_in_block_);
  }

  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<event>& events) const {
    auto engine = streams.stream(block);
    for (std::uint64_t t = block * snapshots_in_block_;
         t < std::min((block + 1) * snapshots_in_block_, snapshots_); ++t) {
      const auto snapshot = static_cast<std::uint32_t>(t);
      const std::size_t first = events.size();
      std::visit([&](const auto& model) { model.append(snapshot, events, engine); },
                 normal_);
      const auto normal = std::span<const event>{events}.subspan(first);
      const pulse_list labelled = attacks_.in_snapshot(snapshot, normal, engine);
      events.insert(events.end(), labelled.events.begin(), labelled.events.end());
      synthgraph::shuffle(std::span{events}.subspan(first),
                          engine);  // No position gives a label away.
    }
  }

 private:
  template <stream_source Streams>
  static std::variant<published_events, habitual_events> normal_events(
      const temporal_parameters& p, const Streams& streams) {
    std::uint64_t edges = p.edges;
    for (const anomaly& a : p.anomalies) edges -= edge_count(a, p);
    auto engine = streams.family(0).stream(1);
    if (p.habits && !p.as_published) return habitual_events{p, *p.habits, edges, engine};
    return published_events{p, edges, cycle_key(streams), engine};
  }

  graph_shape shape_;
  std::uint64_t snapshots_;
  std::uint64_t snapshots_in_block_ = 1;
  std::variant<published_events, habitual_events> normal_;
  attack_set attacks_;
};

template <compiled_on_use = void>
double mean_partners(const std::vector<partner_profile>& profiles) {
  double vertices = 0;
  double partners = 0;
  for (const partner_profile& profile : profiles) {
    vertices += static_cast<double>(profile.vertices);
    partners += static_cast<double>(profile.vertices * profile.events.size());
  }
  return partners / vertices;
}

template <compiled_on_use = void>
double bytes_for(const temporal_parameters& p) {
  // Each end of a partnership, or else each vertex; and the snapshots that the threads
  // hold at once.
  constexpr double bytes_for_an_end = 40;
  constexpr double bytes_for_an_event = 150;
  auto source_ends = static_cast<double>(p.sources.vertices);
  auto target_ends = static_cast<double>(p.targets.vertices);
  if (p.habits && !p.as_published) {
    source_ends *= mean_partners(p.habits->sources);
    target_ends *= mean_partners(p.habits->targets);
  }
  const double in_a_snapshot =
      static_cast<double>(p.edges) / static_cast<double>(p.snapshots);
  return bytes_for_an_end * (source_ends + target_ends) +
         bytes_for_an_event * in_a_snapshot;
}

}  // namespace detail

/// G2A2: a dynamic bipartite graph with labelled anomalies, as a stream of events in
/// snapshot order.
///
/// The number of events is exact, and so is each anomaly's share, to the nearest event. A
/// snapshot costs its own size; beyond that, memory follows the vertices and not the
/// snapshots.
class temporal_graph {
 public:
  /// What its sinks get.
  using edge_type = event;

  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit temporal_graph(temporal_parameters parameters)
      : parameters_(std::move(parameters)) {
    detail::validate(parameters_);
  }

  /// As they were given.
  [[nodiscard]] const temporal_parameters& parameters() const { return parameters_; }
  /// Always the exact number of events.
  [[nodiscard]] double expected_edges() const {
    return static_cast<double>(parameters_.edges);
  }

  /// Draws what all snapshots share: see `staged_generator`.
  template <stream_source Streams>
  [[nodiscard]] detail::snapshot_generator prepare(const Streams& streams) const {
    detail::require_memory(detail::bytes_for(parameters_), "this temporal graph",
                           "more snapshots make each one smaller");
    return {parameters_, streams};
  }

  /// The roles in the graph that `generate` makes from the same seed.
  template <repeatable_source Random>
  [[nodiscard]] std::vector<vertex_role> roles(Random&& random) const {
    const auto streams = detail::streams_from(random);
    const detail::attack_set attacks = detail::plan_attacks(parameters_, streams);
    if (attacks.is_all_planned()) return attacks.planned_roles();
    return detail::observed_roles(prepare(streams), streams, attacks.planned_roles());
  }

  /// Deprecated, since it gives the roles of another log than the engine has just made.
  template <random_engine Engine>
  [[nodiscard,
    deprecated(
        "generate() has moved the engine on; give both calls one draw_seed(engine)")]]
  std::vector<vertex_role> roles(Engine& engine) const {
    return roles(detail::streams_from(engine));
  }

 private:
  temporal_parameters parameters_;
};

/// Lets `generate` take the parameters in place of the model.
template <compiled_on_use = void>
temporal_graph model_of(const temporal_parameters& p) {
  return temporal_graph{p};
}

}  // namespace synthgraph
