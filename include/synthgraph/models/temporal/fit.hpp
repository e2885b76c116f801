#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdint>
#include <map>
#include <numbers>
#include <optional>
#include <span>
#include <vector>

#include "synthgraph/analysis/events.hpp"
#include "synthgraph/core/detail/minimise.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/models/generate.hpp"
#include "synthgraph/models/temporal/temporal_graph.hpp"

namespace synthgraph {

/// How `fit_temporal` fits.
struct temporal_fit_options {
  /// In snapshots. Unset: the strongest period of the timeline.
  std::optional<std::uint64_t> cycle_length{};
  /// Keep only the paper's parameters.
  bool as_published = false;
};

namespace detail {

/// In snapshots: a day of minutes, or twelve weeks of hours. The search takes time in
/// proportion to it.
inline constexpr std::size_t longest_cycle = 2000;

/// How alike the changes from one snapshot to the next are, `lag` snapshots apart: 1 if
/// they repeat exactly.
template <compiled_on_use = void>
double repetition(std::span<const double> counts, std::size_t lag) {
  double product = 0;
  double squares = 0;
  for (std::size_t t = lag + 1; t < counts.size(); ++t) {
    const double now = counts[t] - counts[t - 1];
    const double before = counts[t - lag] - counts[t - lag - 1];
    product += now * before;
    squares += (now * now + before * before) / 2;
  }
  return squares > 0 ? product / squares : 0;
}

/// A short burst in each cycle has as much power at each fraction of the cycle, though it
/// does not repeat there. Then the first multiple at which it does is the cycle.
template <compiled_on_use = void>
std::uint64_t fundamental_period(std::span<const double> counts, std::uint64_t period) {
  // Noise alone stays far below the first, and bursts of uneven size reach the second.
  constexpr double hardly = 0.2;
  constexpr double plainly = 0.5;
  if (repetition(counts, period) > hardly) return period;
  const std::size_t longest = std::min(counts.size() / 2, longest_cycle);
  for (std::uint64_t multiple = 2 * period; multiple <= longest; multiple += period)
    if (repetition(counts, multiple) > plainly) return multiple;
  return period;
}

/// The period with the most power. Long periods are played down, since slow drifts would
/// drown a cycle.
template <compiled_on_use = void>
std::uint64_t strongest_period(const std::vector<double>& counts) {
  // Ten turns show any cycle.
  constexpr std::size_t most_snapshots = 10 * longest_cycle;
  const std::size_t used = std::min(counts.size(), most_snapshots);
  std::uint64_t best = counts.size();
  double most = 0;
  for (std::size_t period = 2; period <= std::min(used / 2, longest_cycle); ++period) {
    const std::complex<double> turn =
        std::polar(1.0, 2 * std::numbers::pi / static_cast<double>(period));
    std::complex<double> phase = 1;
    std::complex<double> sum = 0;
    for (std::size_t t = 1; t < used; ++t, phase *= turn)
      sum += (counts[t] - counts[t - 1]) * phase;
    const double power =
        std::norm(sum) / std::abs(turn - 1.0);  // Halfway between counts and differences.
    if (power > most) {
      best = period;
      most = power;
    }
  }
  return fundamental_period(std::span{counts}.first(used), best);
}

struct cauchy_fit {
  double peak;
  double width;
};

template <compiled_on_use = void>
cauchy_fit fit_cauchy(std::span<const double> counts, interval peaks,
                      interval log_widths) {
  // About three digits of each, which is all that the counts can tell.
  constexpr int width_bits = 10;
  constexpr int peak_bits = 12;
  const auto length = static_cast<double>(counts.size());
  const auto best_width = [&](double peak) {
    const auto deviance = [&](double log_width) {
      double sum = 0;
      double before = 0;
      for (std::size_t t = 0; t < counts.size(); ++t) {
        const double until = wrapped_cauchy_before(static_cast<double>(t + 1), peak,
                                                   std::exp(log_width), length);
        sum -=
            counts[t] * std::log(std::max(until - std::exchange(before, until), 1e-300));
      }
      return sum;
    };
    return minimise(deviance, log_widths.low, log_widths.high, width_bits);
  };
  const double peak = minimise([&](double at) { return best_width(at).value; }, peaks.low,
                               peaks.high, peak_bits)
                          .at;
  return {peak, std::exp(best_width(peak).at)};
}

/// All cycles together give the centre, and single cycles the range around it: their
/// middle half.
template <compiled_on_use = void>
cauchy_cycle fit_cycle(const std::vector<double>& counts, std::uint64_t length) {
  std::vector<double> folded(length);
  for (std::size_t t = 0; t < counts.size(); ++t) folded[t % length] += counts[t];
  const auto size = static_cast<double>(length);
  std::complex<double> centre = 0;
  for (std::size_t t = 0; t < length; ++t)
    centre += std::polar(folded[t],
                         2 * std::numbers::pi * (static_cast<double>(t) + 0.5) / size);
  const double rough = std::fmod(std::arg(centre) / (2 * std::numbers::pi) + 1, 1) * size;
  // From all in one snapshot, to as good as flat.
  constexpr double narrowest = 0.05;
  constexpr double widest_in_cycles = 20;
  const cauchy_fit all =
      fit_cauchy(folded, {rough - size / 4, rough + size / 4},
                 {std::log(narrowest), std::log(widest_in_cycles * size)});
  std::vector<double> peaks{all.peak};
  std::vector<double> widths{all.width};
  for (std::size_t first = 0; first + length <= counts.size() && first < longest_cycle;
       first += length) {
    const cauchy_fit one = fit_cauchy(std::span{counts}.subspan(first, length),
                                      {all.peak - size / 8, all.peak + size / 8},
                                      {std::log(all.width / 2), std::log(2 * all.width)});
    peaks.push_back(one.peak);
    widths.push_back(one.width);
  }
  const auto middle_half = [](std::vector<double>& values) {
    std::ranges::sort(values);
    return interval{values[values.size() / 4], values[values.size() * 3 / 4]};
  };
  return {middle_half(peaks), middle_half(widths)};
}

/// A gamma law from the least degree on, by its first two moments.
template <compiled_on_use = void>
temporal_side fit_side(std::vector<std::uint64_t> degrees,
                       const std::vector<double>& active, std::uint64_t cycle_length) {
  std::erase(degrees, 0U);
  std::ranges::sort(degrees);  // The sums then do not depend on the order of the ids.
  const auto count = static_cast<double>(degrees.size());
  const double least = static_cast<double>(degrees.front()) / 2;
  const double total = std::accumulate(degrees.begin(), degrees.end(), 0.0);
  double variance = 0;
  for (const std::uint64_t degree : degrees)
    variance += std::pow(static_cast<double>(degree) - total / count, 2) / count;
  const double scale = std::max(variance, 1e-6) / (total / count - least);
  return {degrees.size(),
          std::clamp((total / count - least) / scale, least_weight_shape, largest_weight),
          std::min(least / scale, largest_weight),
          std::accumulate(active.begin(), active.end(), 0.0) / total,
          fit_cycle(active, cycle_length)};
}

/// Sources are taken for the attackers, and the targets of their labelled events for the
/// victims.
template <compiled_on_use = void>
anomaly fit_anomaly(const event_log& labelled, std::uint64_t edges) {
  const std::vector<std::uint64_t> counts = event_counts(labelled);
  const auto involved = [](auto first, auto last) {
    return static_cast<std::uint64_t>(
        std::count_if(first, last, [](std::uint64_t count) { return count > 0; }));
  };
  const std::uint64_t attackers =
      involved(counts.begin(), counts.begin() + labelled.sources);
  const auto [first, last] = std::ranges::minmax(labelled.events, {}, &event::snapshot);
  return {
      .share = static_cast<double>(labelled.events.size()) / static_cast<double>(edges),
      .source_attackers = attackers,
      .burstiness =
          static_cast<double>(involved(counts.begin() + labelled.sources, counts.end())) /
          static_cast<double>(attackers),
      .start = first.snapshot,
      .duration = last.snapshot - first.snapshot + 1};
}

/// The number of distinct (source, target, snapshot).
template <compiled_on_use = void>
std::size_t meeting_count(std::vector<event> events) {
  for (event& e : events) e.anomaly = 0;
  std::ranges::sort(events);
  return static_cast<std::size_t>(std::unique(events.begin(), events.end()) -
                                  events.begin());
}

template <compiled_on_use = void>
observed_habits observe_habits(event_log log, const snapshot_activity& activity) {
  std::ranges::sort(log.events);
  std::vector<std::vector<std::uint64_t>> shared(log.vertex_count());
  for (auto first = log.events.begin(); first != log.events.end();) {
    const auto last = std::find_if(first, log.events.end(), [&](const event& e) {
      return e.source != first->source || e.target != first->target;
    });
    for (const vertex v : {first->source, first->target})
      shared[v].push_back(static_cast<std::uint64_t>(last - first));
    first = last;
  }
  const auto profiles = [&](std::size_t first, std::size_t last) {
    std::map<std::pair<std::uint64_t, std::vector<std::uint64_t>>, std::uint64_t>
        counts;  // By total, so that a scaled copy thins evenly.
    for (std::size_t v = first; v < last; ++v) {
      std::ranges::sort(shared[v]);
      if (!shared[v].empty())
        ++counts[{std::accumulate(shared[v].begin(), shared[v].end(), std::uint64_t{0}),
                  shared[v]}];
    }
    std::vector<partner_profile> all;
    all.reserve(counts.size());
    for (const auto& [key, vertices] : counts) all.push_back({vertices, key.second});
    return all;
  };
  return {{activity.events.begin(), activity.events.end()},
          profiles(0, log.sources),
          profiles(log.sources, shared.size())};
}

/// Longer sessions give fewer meetings; a few simulated logs find the length that gives
/// the real number.
template <compiled_on_use = void>
double fit_session_length(temporal_parameters p, std::size_t meetings,
                          const run_options& run) {
  // Each halving costs a whole log, and seven give the length to 3%.
  constexpr double longest_session = 64;
  constexpr int halvings = 7;
  interval log_length{0, std::log(longest_session)};
  for (int step = 0; step < halvings && p.habits; ++step) {
    const double middle = (log_length.low + log_length.high) / 2;
    p.habits->session_length = std::exp(middle);
    event_log trial = generate<event_log>(temporal_graph{p}, seed{0}, run);
    if (meeting_count(std::move(trial.events)) > meetings) {
      log_length.low = middle;
    } else {
      log_length.high = middle;
    }
  }
  return std::round(100 * std::exp(log_length.low)) / 100;
}

template <compiled_on_use = void>
temporal_parameters fit_log(const event_log& log, const temporal_fit_options& options,
                            const run_options& run) {
  require(!log.events.empty(), "the log has 0 events, but fitting needs at least 1");
  const snapshot_activity activity = activity_by_snapshot(log);
  const std::uint64_t length =
      options.cycle_length
          ? *options.cycle_length
          : std::min<std::uint64_t>(strongest_period(activity.events), longest_cycle);
  require(length >= 1 && length <= activity.events.size(), "cycle_length is ", length,
          ", but must be from 1 to the log's ", activity.events.size(), " snapshots");
  const std::vector<std::uint64_t> degrees = event_counts(log);
  temporal_parameters p{
      .sources = fit_side({degrees.begin(), degrees.begin() + log.sources},
                          activity.sources, length),
      .targets = fit_side({degrees.begin() + log.sources, degrees.end()},
                          activity.targets, length),
      .edges = log.events.size(),
      .snapshots = activity.events.size(),
      .cycle_length = length,
      .cycle = fit_cycle(activity.events, length)};
  if (!options.as_published) {
    p.habits = observe_habits(log, activity);
    p.habits->session_length = fit_session_length(p, meeting_count(log.events), run);
  }
  if (const event_log labelled = anomaly_subgraph(log); !labelled.events.empty())
    p.anomalies.push_back(fit_anomaly(labelled, p.edges));
  return p;
}

}  // namespace detail

/// Learns the cycles, weights, activity, anomalies and habits of a log, in any order of
/// its events.
inline temporal_parameters fit_temporal(const event_log& log,
                                        const temporal_fit_options& options = {},
                                        const run_options& run = {});

/// Not for use: see `compiled_on_use`.
template <compiled_on_use = void>
struct fit_temporal_body {
  /// As declared above.
  friend temporal_parameters fit_temporal(const event_log& log,
                                          const temporal_fit_options& options,
                                          const run_options& run) {
    return detail::fit_log(log, options, run);
  }
};
static_assert(detail::defines_its_friend<fit_temporal_body<>>);

namespace detail {

template <>
struct fitter<temporal_graph> {
  using options = temporal_fit_options;

  template <random_source Random>
  static temporal_graph fit(const event_log& real, Random& /*random*/,
                            const options& chosen, const run_options& run) {
    return temporal_graph{fit_temporal(real, chosen, run)};
  }
};

}  // namespace detail

}  // namespace synthgraph
