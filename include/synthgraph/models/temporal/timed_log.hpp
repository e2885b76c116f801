#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/temporal/dynamics/blocks.hpp"
#include "synthgraph/models/temporal/dynamics/fit.hpp"

namespace synthgraph {

/// Defines a `timed_log`. It comes from `fit_timed_log`, and its sizes may then be
/// changed.
struct timed_log_parameters {
  /// Their number.
  std::uint64_t sources = 0;
  /// Their number. With shared sides, it must be that of the sources.
  std::uint64_t targets = 0;
  /// Exact, and the anomalous ones are among them.
  std::uint64_t edges = 0;
  /// More or fewer than the real log's stretch the vertices' lives, but not the cycles.
  std::uint64_t snapshots = 1;
  /// Whether the real log's labelled incidents are imitated.
  bool incidents = true;
  /// Attacks to inject. They are numbered after the incidents.
  std::vector<anomaly> anomalies{};
  /// Distributions and summaries of vertices, with neither ids nor events.
  std::shared_ptr<const detail::log_dynamics> learned{};

  /// More or fewer vertices and events over the same time.
  [[nodiscard]] timed_log_parameters scaled(double factor) const {
    const temporal_parameters sizes = frame().scaled(factor);
    timed_log_parameters p = *this;
    p.sources = sizes.sources.vertices;
    p.targets = sizes.targets.vertices;
    p.edges = sizes.edges;
    p.anomalies = sizes.anomalies;
    return p;
  }

  /// The same sizes and attacks, with the paper's normal events.
  [[nodiscard]] temporal_parameters frame() const {
    return {.sources = {sources},
            .targets = {targets},
            .edges = edges,
            .snapshots = snapshots,
            .anomalies = anomalies};
  }
};

/// A stand-in for a real event log, as a stream in order of time, at the log's own
/// resolution.
///
/// Sources arrive, act in sessions and leave; they keep, drop or never repeat partners,
/// share them within groups, and among shared vertices get replies. The number of events
/// is exact. Memory follows the vertices and their changes of partner, and not the
/// events.
class timed_log {
 public:
  /// What its sinks get.
  using edge_type = timed_event;

  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit timed_log(timed_log_parameters parameters) : p_(std::move(parameters)) {
    detail::require(p_.learned != nullptr,
                    "a timed log's parameters must come from a fit");
    detail::validate(p_.frame());
    detail::require(!style().shared || p_.sources == p_.targets, "there are ", p_.sources,
                    " sources and ", p_.targets,
                    " targets, but shared sides must be equal");
    detail::require(p_.incidents || !p_.learned->normal.senders.empty(),
                    "the real log had only incidents, so they cannot be left out");
    const std::uint64_t first = style().clock.snapshot_of(0);
    detail::require(p_.snapshots > first, "snapshots is ", p_.snapshots,
                    ", but the log begins in snapshot ", first);
    const double ticks = static_cast<double>(p_.snapshots) * style().clock.snapshot_ticks;
    detail::require(p_.snapshots == p_.learned->snapshots() || ticks < detail::most_ticks,
                    "snapshots is ", p_.snapshots, ", but must stay below 2^52 ticks");
  }

  /// As they were given.
  [[nodiscard]] const timed_log_parameters& parameters() const { return p_; }
  /// The real log's, for `event_write_options`.
  [[nodiscard]] const log_style& style() const { return p_.learned->style; }
  /// Always the exact number of events.
  [[nodiscard]] double expected_edges() const { return static_cast<double>(p_.edges); }

  /// Draws what all windows of time share: see `staged_generator`.
  template <stream_source Streams>
  [[nodiscard]] detail::window_generator prepare(const Streams& streams) const {
    const temporal_parameters frame = p_.frame();
    detail::plan_size size{p_.sources, p_.targets, p_.edges, p_.learned->last_tick,
                           p_.incidents};
    for (const anomaly& a : p_.anomalies) size.events -= detail::edge_count(a, frame);
    if (p_.snapshots != p_.learned->snapshots())
      size.last_tick =
          std::max<std::uint64_t>(style().clock.start_of(p_.snapshots), 1) - 1;
    detail::require_memory(detail::bytes_for(*p_.learned, size), "this event log",
                           "make it smaller or shorter");
    return {*p_.learned, frame, size, streams};
  }

  /// The roles in the log that `generate` makes from the same seed. It costs as much.
  template <repeatable_source Random>
  [[nodiscard]] std::vector<vertex_role> roles(Random&& random) const {
    const auto streams = detail::streams_from(random);
    const detail::window_generator blocks = prepare(streams);
    return detail::observed_roles(blocks, streams, blocks.planned_roles());
  }

 private:
  timed_log_parameters p_;
};

/// Lets `generate` take the parameters in place of the model.
inline timed_log model_of(const timed_log_parameters& p) { return timed_log{p}; }

/// Learns a log's dynamics, in any order of its events. Read it `with_ticks`, or its
/// snapshots are its times. Throws `parameter_error` if it is not valid or has no events.
inline timed_log_parameters fit_timed_log(const event_log& log,
                                          const run_options& run = {}) {
  auto learned =
      std::make_shared<const detail::log_dynamics>(detail::fit_dynamics(log, run));
  return {.sources = log.sources,
          .targets = log.targets,
          .edges = log.events.size(),
          .snapshots = learned->snapshots(),
          .learned = std::move(learned)};
}

namespace detail {

template <>
struct fitter<timed_log> {
  using options = no_fit_options;

  template <random_source Random>
  static timed_log fit(const event_log& real, Random& /*random*/, options /*none*/,
                       const run_options& run) {
    return timed_log{fit_timed_log(real, run)};
  }
};

}  // namespace detail

}  // namespace synthgraph
