#include "synthgraph/temporal.hpp"

#include <map>
#include <numeric>
#include <set>

#include "support/test.hpp"
#include "synthgraph/analysis/events.hpp"
#include "synthgraph/metrics/event_distances.hpp"

namespace {

sg::temporal_parameters ten_days() {
  const sg::cauchy_cycle evening{{18.5, 18.5}, {3, 3}};
  return {.sources = {2000, 0.5, 0.05, 0.4, evening},
          .targets = {300, 0.5, 0.05, 0.2, evening},
          .edges = 50000,
          .snapshots = 240,
          .cycle = evening};
}

sg::event_log log_of(const sg::temporal_parameters& p, std::uint64_t seed = 1,
                     unsigned threads = 2) {
  return sg::generate<sg::event_log>(sg::temporal_graph{p}, sg::seed{seed},
                                     {.threads = threads});
}

double correlation(const std::vector<double>& a, const std::vector<double>& b) {
  const auto n = static_cast<double>(a.size());
  const auto covariance = [&](const auto& x, const auto& y) {
    return std::inner_product(x.begin(), x.end(), y.begin(), 0.0) -
           std::accumulate(x.begin(), x.end(), 0.0) *
               std::accumulate(y.begin(), y.end(), 0.0) / n;
  };
  return covariance(a, b) / std::sqrt(covariance(a, a) * covariance(b, b));
}

const sg::anomaly outbreak{.share = 0.05,
                           .source_attackers = 3,
                           .target_attackers = 3,
                           .burstiness = 20,
                           .start = 100,
                           .duration = 40,
                           .propagation = 0.1};

}  // namespace

TEST_CASE("observation 1: events and active vertices follow the Cauchy cycle",
          "[models]") {
  const sg::snapshot_activity activity = sg::activity_by_snapshot(log_of(ten_days()));
  std::vector<double> expected(activity.events.size());
  for (std::size_t t = 0; t < expected.size(); ++t) {
    for (int slice = 0; slice < 100;
         ++slice) {  // The density at the distance around the clock, integrated.
      const double distance =
          std::remainder(static_cast<double>(t) + (slice + 0.5) / 100 - 18.5, 24);
      expected[t] +=
          5000 / (3 * (1 + distance * distance / 9)) / (2 * std::atan(4)) / 100;
    }
  }
  for (std::size_t t = 0; t < expected.size(); ++t)
    CHECK(activity.events[t] == Approx(expected[t]).margin(1.5));
  CHECK(correlation(activity.sources, expected) > 0.95);
  CHECK(correlation(activity.targets, expected) > 0.95);
}

TEST_CASE("observation 2: busy vertices stay busy", "[models]") {
  std::vector<std::vector<double>> degrees(2, std::vector<double>(2300));
  for (const sg::event& e : log_of(ten_days()).events) {
    ++degrees[e.snapshot / 120][e.source];
    ++degrees[e.snapshot / 120][e.target];
  }
  CHECK(correlation({degrees[0].begin(), degrees[0].begin() + 2000},
                    {degrees[1].begin(), degrees[1].begin() + 2000}) > 0.8);
  CHECK(correlation({degrees[0].begin() + 2000, degrees[0].end()},
                    {degrees[1].begin() + 2000, degrees[1].end()}) > 0.8);
}

TEST_CASE("observation 3: an outbreak keeps to its window and its roles, and spreads",
          "[models]") {
  sg::temporal_parameters p = ten_days();
  for (const double propagation : {0.0, 0.1}) {
    p.anomalies = {outbreak};
    p.anomalies[0].propagation = propagation;
    std::map<sg::vertex, std::uint32_t> attacks_from;
    std::map<sg::vertex, std::uint32_t> hit_from;
    for (const sg::vertex_role& r : sg::temporal_graph{p}.roles(sg::seed{1}))
      (r.role == sg::role::victim ? hit_from : attacks_from)[r.id] = r.since;
    std::set<sg::vertex> seen_attacking;
    for (const sg::event& e : sg::anomaly_subgraph(log_of(p)).events) {
      const auto attacks = [&](sg::vertex a, sg::vertex b) {
        return attacks_from.contains(a) && attacks_from[a] <= e.snapshot &&
               hit_from.contains(b) && hit_from[b] <= e.snapshot;
      };
      REQUIRE((e.snapshot >= 100 && e.snapshot < 140));
      REQUIRE((attacks(e.source, e.target) || attacks(e.target, e.source)));
      if (attacks(e.source, e.target) != attacks(e.target, e.source))
        seen_attacking.insert(attacks(e.source, e.target) ? e.source : e.target);
    }
    CHECK(hit_from.size() == 120);
    CHECK((propagation == 0 ? seen_attacking.size() == 6 : seen_attacking.size() > 50));
  }
}

TEST_CASE("the totals are exact, even with fewer events than snapshots", "[models]") {
  sg::temporal_parameters p = ten_days();
  p.anomalies = {outbreak, {.share = 0.123, .target_attackers = 2, .burstiness = 7}};
  for (const std::uint64_t edges : {0U, 1U, 17U, 239U, 10007U}) {
    p.edges = edges;
    const sg::event_log log = log_of(p, edges);
    log.validate();
    CHECK(log.events.size() == edges);
    CHECK(std::ranges::is_sorted(log.events, {}, &sg::event::snapshot));
    for (const std::uint32_t number : {1U, 2U})
      CHECK(std::ranges::count(log.events, number, &sg::event::anomaly) ==
            std::llround(p.anomalies[number - 1].share * static_cast<double>(edges)));
  }
}

TEST_CASE("neither ids nor row order give a label away", "[models]") {
  sg::temporal_parameters p = ten_days();
  p.edges = 2000;
  p.snapshots = 2;
  p.anomalies = {{.share = 0.1, .source_attackers = 20, .burstiness = 2}};
  std::vector<double> by_id(10);
  std::vector<double> by_place(10);
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    for (const sg::vertex_role& r : sg::temporal_graph{p}.roles(sg::seed{seed}))
      ++by_id[r.id < 2000 ? r.id / 200 : (r.id - 2000) / 30];
    const sg::event_log log = log_of(p, seed, 1);
    for (const std::uint32_t snapshot : {0U, 1U}) {
      const auto rows =
          std::ranges::equal_range(log.events, snapshot, {}, &sg::event::snapshot);
      for (std::size_t i = 0; i < rows.size(); ++i)
        by_place[10 * i / rows.size()] +=
            rows.begin()[static_cast<std::ptrdiff_t>(i)].label() ? 1 : 0;
    }
  }
  CHECK(test::misfit(by_id, std::vector<double>(10, 240)) < test::chance_limit);
  CHECK(test::misfit(by_place, std::vector<double>(10, 800)) < test::chance_limit);
}

TEST_CASE("a fit finds the cycle, and its graphs are like the log at any thread count",
          "[models][threads]") {
  sg::temporal_parameters p = ten_days();
  p.edges = 12000;
  sg::event_log real = log_of(p);
  const sg::temporal_parameters fitted = sg::fit_temporal(real);
  CHECK(fitted.cycle_length == 24);
  CHECK(fitted.cycle.peak.low == Approx(18.5).margin(0.3));
  CHECK(fitted.cycle.width.low == Approx(3).margin(0.3));
  const sg::event_scores scores = sg::event_distances(real, log_of(fitted, 2));
  CHECK(scores.source_degree.ks < 0.05);
  CHECK(scores.cycle.l1 < 0.05);
  CHECK(log_of(fitted, 2, 1) == log_of(fitted, 2, 7));
  CHECK(log_of(p, 1, 7) == real);
  std::ranges::reverse(real.events);
  CHECK(sg::fit_temporal(real) == fitted);
}

TEST_CASE("impossible anomalies are refused", "[models]") {
  const auto with = [](const sg::anomaly& a) {
    sg::temporal_parameters p = ten_days();
    p.anomalies = {a};
    return sg::temporal_graph{p};
  };
  CHECK_FAILS_WITH(with({.source_attackers = 2001}), "only 2000 sources");
  CHECK_FAILS_WITH(with({.source_attackers = 2, .burstiness = 151}), "only 300 targets");
  CHECK_FAILS_WITH(with({.source_attackers = 1, .start = 200, .duration = 41}),
                   "within the 240 snapshots");
  CHECK_FAILS_WITH(with({.source_attackers = 1, .propagation = 0.1}), "both sides");
}
