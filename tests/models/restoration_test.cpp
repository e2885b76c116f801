#include <map>

#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/metrics/l1.hpp"
#include "synthgraph/restoration.hpp"

namespace {

using joint_counts = std::map<std::pair<sg::vertex, sg::vertex>, std::int64_t>;

joint_counts joint_degrees(const auto& g) {
  joint_counts counts;
  g.for_each_edge([&](sg::vertex u, sg::vertex v) {
    ++counts[std::minmax(g.degree(u), g.degree(v))];
  });
  return counts;
}

std::vector<std::int64_t> triangles_by_triples(const sg::detail::trading_graph& g) {
  std::vector<std::int64_t> counts(g.vertex_count());
  for (sg::vertex a = 0; a < g.vertex_count(); ++a)
    for (sg::vertex b = 0; b < a; ++b)
      for (sg::vertex c = 0, links = g.multiplicity(a, b); c < b && links > 0; ++c)
        for (const sg::vertex v : {a, b, c})
          counts[v] += links * g.multiplicity(a, c) * g.multiplicity(b, c);
  return counts;
}

bool meets_the_seven_conditions(const sg::detail::dk_targets& targets,
                                const std::vector<sg::edge>& sample) {
  const auto& [n, m, class_of] = targets;
  joint_counts sampled;
  for (const auto& [u, v] : sample) ++sampled[std::minmax(class_of[u], class_of[v])];
  std::int64_t degree_sum = 0;
  for (sg::vertex k = 0; k < m.size(); ++k) {
    if (n.counts[k].target < std::ranges::count(class_of, k)) return false;  // DV-1, DV-3
    std::int64_t ends = 0;
    for (sg::vertex l = 0; l < m.size(); ++l) {
      if (m(k, l).target < sampled[std::minmax(k, l)] || m(k, l).target != m(l, k).target)
        return false;  // JDM-1, JDM-4, JDM-2
      ends += m(k, l).target * (k == l ? 2 : 1);
    }
    if (ends != n.degrees[k] * n.counts[k].target) return false;  // JDM-3
    degree_sum += ends;
  }
  return degree_sum % 2 == 0;  // DV-2
}

bool keeps_the_sample(const sg::edge_list& restored, const sg::walk<sg::vertex>& walk) {
  const sg::graph g{restored};
  const auto degrees = sg::detail::degrees_in(g.vertex_count(), restored.edges);
  return std::ranges::all_of(walk.steps(), [&](sg::vertex v) {
    return std::ranges::equal(g.neighbours(v), walk.neighbours(v)) &&
           degrees[v] == g.degree(v);
  });
}

}  // namespace

TEST_CASE("the published phases meet their conditions, and rewiring keeps count",
          "[models]") {
  using namespace sg::detail;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    INFO("seed " << seed);
    const sg::graph original =
        seed % 3 == 0 ? largest_component(test::coin_flip_graph(40, 0.2, seed)).graph
                      : test::social_graph(20 + seed, seed);
    const auto walk =
        sg::crawl(original, sg::seed{seed}, {.queries = 4 + seed % 15}).walk;
    const walk_structure& w = walk.checked_structure();
    const std::vector<sg::edge> sample =
        seed % 4 == 0 ? std::vector<sg::edge>{} : w.edges();
    sg::default_engine engine{seed};
    dk_targets targets = published_targets(
        w, sample, original.vertex_count() * (0.3 + static_cast<double>(seed % 5) / 3),
        engine, {});
    REQUIRE(meets_the_seven_conditions(targets, sample));

    trading_graph g = build_around_sample(targets, sample, engine);
    const joint_counts built = joint_degrees(g);
    for (const auto& [pair, edges] : built)
      REQUIRE(targets
                  .joint(targets.degrees.index_of(pair.first),
                         targets.degrees.index_of(pair.second))
                  .target == edges);
    group_clustering_goal goal{g, goal_by_degree(targets, clustering_by_degree_of(w))};
    const double before = goal.distance();
    const trade_proposals proposals{g, targets.class_of};
    for (int attempt = 0; attempt < 600 && g.end_count() > 0; ++attempt)
      goal.try_trade(proposals.uniform(engine), false);
    REQUIRE(goal.triangles() == triangles_by_triples(g));
    REQUIRE(goal.distance() <= before);
    REQUIRE(joint_degrees(g) == built);
  }
}

TEST_CASE("aimed rewiring keeps count too", "[models]") {
  using namespace sg::detail;
  trading_graph g{
      80, {}, sg::graph_cast<sg::edge_list>(test::coin_flip_graph(80, 0.1, 1)).edges};
  group_clustering_goal goal{g, {std::vector<sg::vertex>(80), {0.4}, {1}}};
  sg::default_engine engine{1};
  rewire_aimed(g, goal, std::vector<sg::vertex>(80), {"rewiring", 200}, engine, {});
  CHECK(goal.triangles() == triangles_by_triples(g));
  CHECK(sg::mean_clustering(g) == Approx(0.4).epsilon(0.01));
}

TEST_CASE(
    "restoration keeps the sample; by default it is simple, connected and of the given "
    "size",
    "[models]") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    INFO("seed " << seed);
    const std::array originals{test::social_graph(30 + seed, seed), test::star_graph(40),
                               test::path_graph(40),
                               test::coin_flip_graph(30, 0.9, seed)};
    const sg::graph& original = originals.at(seed < 120 ? 0 : 1 + seed % 3);
    const auto walk =
        sg::crawl(original, sg::seed{seed}, {.queries = 3 + seed % 25}).walk;
    const auto restored = sg::generate<sg::edge_list>(
        sg::restoration{walk, {.vertices = original.vertex_count()}}, sg::seed{seed});
    REQUIRE(keeps_the_sample(restored, walk));
    REQUIRE(sg::graph{restored}.edge_count() == restored.edges.size());
    REQUIRE(sg::connected_components(restored).sizes ==
            std::vector{original.vertex_count()});
    const sg::restoration published{
        walk, {.vertices = original.vertex_count(), .rewiring = 5, .as_published = true}};
    REQUIRE(
        keeps_the_sample(sg::generate<sg::edge_list>(published, sg::seed{seed}), walk));
  }
}

TEST_CASE("restoring beats taking the sample as it is", "[models]") {
  const sg::graph original = test::social_graph(3000, 1);
  const sg::path_options paths{.exact_up_to = 0, .sources = 200};
  double restored = 0;
  double sampled = 0;
  double size = 0;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const auto walk = sg::crawl(original, sg::seed{seed}, {.queries = 450}).walk;
    const sg::graph g =
        sg::generate(sg::restoration{walk, {.rewiring = 20}}, sg::seed{seed});
    size += g.vertex_count() / 4.0;
    restored += sg::l1_distances(original, g, paths).mean();
    sampled +=
        sg::l1_distances(
            original,
            sg::generate(
                sg::restoration{walk, {.method = sg::restoration_method::subgraph}},
                sg::seed{0}),
            paths)
            .mean();
  }
  CHECK(size == Approx(3000).epsilon(0.08));
  CHECK(restored < 0.7 * sampled);
}

TEST_CASE("walks that cannot be restored say why", "[models]") {
  sg::walk<int> straight;
  for (int v = 0; v < 200; ++v) straight.visit(v, std::vector{v - 1, v + 1});
  CHECK_FALSE(sg::estimate_vertex_count(straight));
  CHECK_FAILS_WITH(sg::restoration{straight}, "no collisions");
  CHECK_FAILS_WITH((sg::restoration{straight, {.as_published = true}}), "no collisions");
  CHECK_FAILS_WITH((sg::restoration{straight, {.vertices = 100}}),
                   "the walk has seen 202");
  CHECK(sg::generate(sg::restoration{straight, {.vertices = 900}}, sg::seed{1})
            .vertex_count() == 900);
  straight.revisit(3);
  CHECK_FAILS_WITH(sg::restoration{straight},
                   "step 201 goes from '199' to '3', which is not its neighbour");

  const sg::graph small = test::social_graph(12, 1);
  CHECK(sg::generate(sg::restoration{sg::crawl(small, sg::seed{1}, {.queries = 50}).walk},
                     sg::seed{1})
            .edge_count() == small.edge_count());
  CHECK_FAILS_WITH(
      sg::restoration{sg::crawl(small, sg::seed{1},
                                {.queries = 5, .method = sg::crawl_method::snowball})
                          .walk},
      "need a random walk");
}

TEST_CASE("each dK level keeps its own properties, and little else", "[models]") {
  const sg::graph original = test::social_graph(600, 4);
  const auto imitate = [&](sg::dk_level level) {
    return sg::generate(sg::dk_series{original, {.level = level}}, sg::seed{1});
  };
  CHECK(imitate(sg::dk_level::mean_degree).edge_count() == original.edge_count());
  CHECK(sg::degrees(imitate(sg::dk_level::degrees)) == sg::degrees(original));
  CHECK(joint_degrees(imitate(sg::dk_level::degrees)) != joint_degrees(original));
  CHECK(joint_degrees(imitate(sg::dk_level::joint_degrees)) == joint_degrees(original));
  CHECK(sg::l1_distances(original, imitate(sg::dk_level::joint_degrees))
            .clustering_by_degree > 0.3);
  const sg::graph closest = imitate(sg::dk_level::clustering);
  CHECK(joint_degrees(closest) == joint_degrees(original));
  CHECK(sg::l1_distances(original, closest).clustering_by_degree < 0.1);
}

TEST_CASE("aimed rewiring gives one graph on any threads", "[models][threads]") {
  const sg::graph real = test::social_graph(12'000, 1);
  const sg::dk_series model{real, {.rewiring = 2}};
  const sg::graph alone = sg::generate(model, sg::seed{1}, {.threads = 1});
  CHECK(alone == sg::generate(model, sg::seed{1}, {.threads = 3}));
  CHECK(sg::mean_clustering(alone) >
        2 * sg::mean_clustering(
                sg::generate(sg::dk_series{real, {.rewiring = 0}}, sg::seed{1})));
}

TEST_CASE("intervals hold the truth in most walks, and short walks are not trusted",
          "[models]") {
  const sg::graph real = test::social_graph(4000, 1);
  const double mean_degree = 2.0 * static_cast<double>(real.edge_count()) / 4000;
  const auto intervals = [](const sg::graph& g, std::uint64_t queries,
                            std::uint64_t seed) {
    return sg::estimate_intervals(
        sg::crawl(g, sg::seed{seed}, {.queries = queries}).walk);
  };
  const auto holds = [](const std::optional<sg::interval_estimate>& range, double truth) {
    return range && range->low <= truth && truth <= range->high ? 1 : 0;
  };
  int sizes = 0;
  int degrees = 0;
  int trusted = 0;
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const sg::walk_intervals found = intervals(real, 600, seed);
    sizes += holds(found.vertices, 4000);
    degrees += holds(found.mean_degree, mean_degree);
    trusted += found.trustworthy ? 1 : 0;
  }
  CHECK(sizes >= 40);
  CHECK(degrees >= 40);
  CHECK(trusted >= 45);
  CHECK(!intervals(real, 40, 1).trustworthy);
  CHECK(!intervals(real, 4, 1).mean_degree);
  CHECK(!intervals(test::path_graph(100'000), 200, 1).trustworthy);
}
