#include "synthgraph/timed_log.hpp"

#include <map>
#include <set>

#include "support/chat_log.hpp"
#include "support/test.hpp"
#include "synthgraph/analysis/components.hpp"
#include "synthgraph/metrics/event_distances.hpp"
#include "synthgraph/temporal.hpp"

namespace {

/// Two samples of 400 from one law are further apart once in a hundred times.
constexpr double chance_ks = 0.115;

const sg::timed_log_parameters& fitted_chat() {
  static const sg::timed_log_parameters p = sg::fit_timed_log(test::chat_log());
  return p;
}

sg::event_log stand_in(const sg::timed_log_parameters& p, unsigned threads = 2) {
  return sg::generate<sg::event_log>(sg::timed_log{p}, sg::seed{1}, {.threads = threads});
}

void add_labelled(sg::event_log& log, sg::vertex source, sg::vertex target,
                  std::uint64_t tick) {
  log.events.push_back(
      {source, log.sources + target, log.style.clock.snapshot_of(tick), 1});
  log.ticks.push_back(tick);
}

/// Of the pairs that meet both ways, how long the second direction comes after the first.
std::vector<double> reply_delays(const sg::event_log& log) {
  std::map<sg::edge, std::uint64_t> opened;
  for (std::size_t i = 0; i < log.events.size(); ++i)
    opened.try_emplace({log.events[i].source, log.events[i].target - log.sources},
                       log.ticks[i]);
  std::vector<double> delays;
  for (const auto& [pair, tick] : opened)
    if (const auto back = opened.find({pair.target, pair.source});
        back != opened.end() && back->second > tick)
      delays.push_back(static_cast<double>(back->second - tick));
  std::sort(delays.begin(), delays.end());
  return delays;
}

struct footprint {
  std::set<sg::vertex> attackers;
  std::set<sg::vertex> victims;
  std::set<sg::edge> pairs;
  std::vector<std::uint32_t> snapshots;
};

std::map<std::uint32_t, footprint> footprints_of(const sg::event_log& log) {
  std::map<std::uint32_t, footprint> found;
  for (const sg::event& e : log.events) {
    if (!e.label()) continue;
    footprint& own = found[e.anomaly];
    own.attackers.insert(e.source);
    own.victims.insert(e.target);
    own.pairs.insert({e.source, e.target});
    own.snapshots.push_back(e.snapshot);
  }
  return found;
}

sg::anomaly attack_of(sg::attack_kind kind, std::uint64_t attackers, double stealth) {
  const bool spreads = kind == sg::attack_kind::propagation;
  return {.share = 0.1,
          .source_attackers = attackers,
          .target_attackers = spreads ? attackers : 0,
          .start = 400,
          .duration = 48,
          .propagation = spreads ? 0.01 : 0,
          .kind = kind,
          .stealth = stealth};
}

}  // namespace

TEST_CASE("a timed log behaves like the one that it was fitted to, and is no copy",
          "[models]") {
  const sg::event_log real = test::chat_log();
  const sg::event_log made = stand_in(fitted_chat());
  made.validate();
  CHECK(made.style.shared);
  CHECK(std::is_sorted(made.ticks.begin(), made.ticks.end()));
  const sg::behaviour_scores scores = sg::behaviour_errors(real, made);
  for (const auto& [name, error] : scores.errors) {
    INFO(name);
    CHECK(error < (name == "butterflies" || name == "triangles" ? 0.25 : chance_ks));
  }
  CHECK(scores.copied_rhythms == 0);
  CHECK(sg::behaviour_errors(real, real).copied_rhythms == 1);
  CHECK(sg::event_distances(real, made).cycle.ks < 0.08);
  // Pairs matched without regard to time would be days apart.
  const std::vector<double> delays = reply_delays(made);
  CHECK(delays[delays.size() / 2] < 3 * 3600);
}

TEST_CASE("a log that never repeats a pair gets no repeats, at any scale", "[models]") {
  sg::event_log real = test::chat_log();
  real.style.shared = false;
  std::set<sg::edge> seen;
  for (std::size_t i = 0; i < real.events.size(); ++i) {
    if (!seen.insert({real.events[i].source, real.events[i].target}).second) continue;
    real.events[seen.size() - 1] = real.events[i];
    real.ticks[seen.size() - 1] = real.ticks[i];
  }
  real.events.resize(seen.size());
  real.ticks.resize(seen.size());
  for (const double scale : {0.4, 1.0, 2.5}) {
    const sg::event_log made = stand_in(sg::fit_timed_log(real).scaled(scale));
    CHECK(sg::graph{made}.edge_count() == made.events.size());
  }
}

TEST_CASE("a timed log is the same on any threads and in any shards",
          "[models][threads]") {
  sg::timed_log_parameters p = fitted_chat().scaled(3.5);
  if (GENERATE(false, true)) p.anomalies = {attack_of(sg::attack_kind::scan, 2, 0.5)};
  const sg::event_log whole = stand_in(p, 1);
  CHECK(whole.events.size() == p.edges);
  CHECK(stand_in(p, 5) == whole);
  std::vector<sg::timed_event> joined;
  for (std::uint64_t i = 0; i < 7; ++i)
    sg::generate_shard_into(joined, sg::timed_log{p}, sg::seed{1}, {i, 7});
  sg::event_log again{whole.sources, whole.targets};
  again.write(std::span<const sg::timed_event>{joined});
  CHECK(again == whole);
}

TEST_CASE("a larger timed log is one whole, with the same habits", "[models]") {
  const sg::event_log made = stand_in(fitted_chat().scaled(8));
  for (const auto& [name, error] : sg::behaviour_errors(test::chat_log(), made).errors)
    if (name != "pairs" && name != "butterflies" && name != "triangles")
      CHECK(error < chance_ks);
  std::vector<sg::edge> pairs;
  pairs.reserve(made.events.size());
  for (const sg::event& e : made.events)
    pairs.push_back({e.source, e.target - made.sources});
  CHECK(sg::detail::largest_component_vertices(sg::graph{made.sources, pairs}).size() >
        0.99 * made.sources);
}

TEST_CASE("any sizes of a timed log are met exactly, and tiny logs can be fitted",
          "[models]") {
  sg::default_engine engine{1};
  const auto up_to = [&](std::uint32_t most) {
    return 1 + sg::uniform_below(engine, most);
  };
  for (int trial = 0; trial < 150; ++trial) {
    sg::event_log real{up_to(6), up_to(6)};
    real.style.shared = real.sources == real.targets;
    const std::uint32_t snapshots = up_to(30);
    for (std::uint32_t left = up_to(60); left > 0; --left)
      real.events.push_back({up_to(real.sources) - 1,
                             real.sources + up_to(real.targets) - 1, 2 + up_to(snapshots),
                             up_to(3) / 3 * static_cast<unsigned>(trial % 2)});
    sg::timed_log_parameters p = sg::fit_timed_log(real);
    p.sources = up_to(20);
    p.targets = real.style.shared ? p.sources : up_to(20);
    p.edges = up_to(300) - 1;
    p.snapshots = real.events[0].snapshot + up_to(40);
    const sg::event_log made = stand_in(p);
    made.validate();
    CHECK(made.events.size() == p.edges);
    CHECK(made.snapshot_count() <= p.snapshots);
  }
  CHECK_FAILS_WITH(sg::fit_timed_log({1, 1}), "0 events");
  CHECK_FAILS_WITH(sg::timed_log{{}}, "must come from a fit");
}

TEST_CASE("labelled events come back as separate incidents", "[models]") {
  sg::event_log real = test::chat_log();
  const std::uint64_t normal = real.events.size();
  for (sg::vertex i = 0; i < 600; ++i) add_labelled(real, 7, 9, 100 * 3600 + 5 * i);
  for (sg::vertex i = 0; i < 300; ++i)
    add_labelled(real, 20 + i % 5, 100 + i % 61, 500 * 3600 + 40 * i);
  sg::timed_log_parameters p = sg::fit_timed_log(real);
  const sg::event_log made = stand_in(p);
  std::map<std::uint32_t, footprint> found = footprints_of(made);
  REQUIRE(found.size() == 2);
  CHECK(found[1].pairs.size() == 1);
  CHECK(found[1].snapshots == std::vector<std::uint32_t>(600, 100));
  CHECK(found[2].attackers.size() == 5);
  CHECK(found[2].victims.size() >= 55);
  CHECK(found[2].snapshots.front() == 500);
  CHECK(found[2].snapshots.back() == 503);
  CHECK(sg::behaviour_errors(real, made).worst_auc_gap < 0.1);
  CHECK(sg::timed_log{p}.roles(sg::seed{1}).size() == 2 + 5 + found[2].victims.size());

  p.incidents = false;
  p.edges = normal;
  const sg::event_log quiet = stand_in(p);
  CHECK(footprints_of(quiet).empty());
  CHECK(sg::behaviour_errors(test::chat_log(), quiet).mean < 0.08);
}

TEST_CASE("each obvious attack has its shape", "[models]") {
  using enum sg::attack_kind;
  sg::timed_log_parameters p = fitted_chat();
  p.anomalies = {attack_of(flood, 1, 0), attack_of(scan, 1, 0),
                 attack_of(lockstep, 12, 0), attack_of(cycle, 5, 0)};
  const sg::event_log made = stand_in(p);
  std::map<std::uint32_t, footprint> found = footprints_of(made);
  for (const auto& [number, own] : found) {
    CHECK(own.snapshots.size() ==
          static_cast<std::size_t>(std::llround(0.1 * static_cast<double>(p.edges))));
    CHECK(own.snapshots.front() >= 400);
    CHECK(own.snapshots.back() < 448);
  }
  CHECK(found[1].pairs.size() == 1);
  CHECK(found[2].attackers.size() == 1);
  CHECK(found[2].victims.size() == made.targets - 1);
  CHECK(found[3].pairs.size() == found[3].attackers.size() * found[3].victims.size());
  CHECK(found[3].attackers.size() == 12);
  REQUIRE(found[4].pairs.size() == 5);
  sg::vertex at = *found[4].attackers.begin();
  std::set<sg::vertex> ring;
  while (ring.insert(at).second)
    at = found[4].pairs.lower_bound({at, 0})->target - made.sources;
  CHECK(ring == found[4].attackers);

  p.anomalies = {attack_of(cycle, 1, 0)};
  CHECK_FAILS_WITH(sg::timed_log{p}, "a cycle has 1 attackers");
  p.anomalies = {attack_of(flood, 1, 1.5)};
  CHECK_FAILS_WITH(sg::timed_log{p}, "stealth is 1.5");
}

TEST_CASE("a hidden attack's roles are those of its events, in the paper's model too",
          "[models]") {
  sg::temporal_parameters p = sg::articles_preset().scaled(0.1);
  p.anomalies = {attack_of(
      GENERATE(sg::attack_kind::burst, sg::attack_kind::lockstep, sg::attack_kind::cycle),
      4, 0.5)};
  const sg::temporal_graph model{p};
  const footprint own = footprints_of(sg::generate<sg::event_log>(model, sg::seed{1}))[1];
  footprint by_roles;
  for (const sg::vertex_role& r : model.roles(sg::seed{1}))
    (r.role == sg::role::attacker ? by_roles.attackers : by_roles.victims).insert(r.id);
  CHECK(by_roles.attackers == own.attackers);
  CHECK(by_roles.victims == own.victims);
  CHECK(own.attackers.size() > 4);
}

TEST_CASE("the order of one tick's events gives no label away", "[models]") {
  sg::event_log real{2, 1};
  for (std::uint32_t i = 0; i < 20000; ++i)
    real.events.push_back({i % 2, 2, i / 200, i % 2});
  const sg::event_log made = stand_in(sg::fit_timed_log(real));
  double first = 0;
  double mixed = 0;
  std::map<std::uint64_t, std::vector<bool>> by_tick;
  for (std::size_t i = 0; i < made.events.size(); ++i)
    by_tick[made.ticks[i]].push_back(made.events[i].label());
  for (const auto& [tick, labels] : by_tick) {
    for (std::size_t i = 0; i < labels.size() / 2; ++i) {
      if (labels[i] == labels[labels.size() - 1 - i]) continue;
      ++mixed;
      first += labels[i] ? 1 : 0;
    }
  }
  REQUIRE(mixed > 1000);
  CHECK(std::abs(first - mixed / 2) < test::chance_limit * std::sqrt(mixed / 4));
}

TEST_CASE("a race draws the same subsets as drawing one by one", "[models]") {
  std::vector<double> weights(600);
  for (unsigned i = 0; i < weights.size(); ++i) weights[i] = 1 / (1 + 0.05 * i);
  const sg::detail::weighted_subsets subsets{weights};
  const sg::detail::alias_table one{weights};
  sg::default_engine engine{1};
  std::vector<double> raced(weights.size());
  std::vector<double> drawn(weights.size());
  for (int trial = 0; trial < 400; ++trial) {
    const std::vector<sg::vertex> taken = subsets.draw(300, engine);
    REQUIRE(std::set(taken.begin(), taken.end()).size() == 300);
    for (const sg::vertex i : taken) ++raced[i];
    std::set<sg::vertex> slow;
    while (slow.size() < 300) slow.insert(one(engine));
    for (const sg::vertex i : slow) ++drawn[i];
  }
  CHECK(test::disagreement(raced, drawn) < test::chance_limit);
}
