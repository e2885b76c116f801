#include <set>

#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/analysis.hpp"
#include "synthgraph/restoration.hpp"

TEST_CASE("each method queries each vertex once, within the budget", "[models]") {
  const sg::graph g = test::social_graph(400, 1);
  for (const auto method :
       {sg::crawl_method::random_walk, sg::crawl_method::breadth_first,
        sg::crawl_method::snowball, sg::crawl_method::forest_fire}) {
    for (const std::uint64_t budget : {1, 60, 400, 999}) {
      std::vector<sg::vertex> asked;
      const auto query = [&](sg::vertex v) {
        return g.neighbours(asked.emplace_back(v));
      };
      const auto [walk, end] =
          sg::crawl(query, sg::vertex{5}, sg::seed{budget},
                    {.queries = budget, .method = method, .snowball_width = 2});
      CHECK(asked.size() == std::min<std::uint64_t>(budget, 400));
      CHECK(std::set(asked.begin(), asked.end()).size() == asked.size());
      CHECK(end == (budget > 400 ? sg::crawl_end::component_exhausted
                                 : sg::crawl_end::budget_spent));
      CHECK_NOTHROW(walk.validate());
    }
  }
}

TEST_CASE("the walk so far survives a failing query, a dead end and a stop request",
          "[models]") {
  int calls = 0;
  const auto flaky = [&](int v) {
    return ++calls <= 7 ? std::vector{v - 1, v + 1}
                        : throw std::runtime_error{"rate limit"};
  };
  try {
    sg::crawl(flaky, 0, sg::seed{1}, {.queries = 50});
    FAIL("nothing was thrown");
  } catch (const sg::crawl_error<int>& failure) {
    test::check_contains(failure.what(), "query 8 failed: rate limit");
    CHECK(failure.walk_so_far().query_count() == 7);
    CHECK_THROWS_AS(std::rethrow_exception(failure.cause()), std::runtime_error);
  }
  const auto one_way =
      sg::crawl([](int v) { return v == 0 ? std::vector{1, 2} : std::vector<int>{}; }, 0,
                sg::seed{1}, {.queries = 9});
  CHECK(one_way.end == sg::crawl_end::stalled);
  CHECK_FAILS_WITH(sg::restoration{one_way.walk},
                   "the neighbour lists contradict each other: '0' lists");

  std::stop_source source;
  const auto stopping = [&](int v) {
    source.request_stop();
    return std::vector{v - 1, v + 1};
  };
  const auto stopped =
      sg::crawl(stopping, 0, sg::seed{1}, {.queries = 9}, {.stop = source.get_token()});
  CHECK(stopped.end == sg::crawl_end::cancelled);
  CHECK(stopped.walk.query_count() == 1);
}

TEST_CASE("the size estimate equals the paper's double sum", "[models]") {
  const auto walk =
      sg::crawl(test::social_graph(500, 2), sg::seed{2}, {.queries = 150}).walk;
  const auto& steps = walk.steps();
  const auto degree = [&](std::size_t i) {
    return static_cast<double>(walk.neighbours(steps[i]).size());
  };
  double ratios = 0;
  double collisions = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    for (std::size_t j = 0; j < steps.size(); ++j) {
      if (40 * (std::max(i, j) - std::min(i, j)) < steps.size()) continue;
      ratios += degree(i) / degree(j);
      collisions += steps[i] == steps[j] ? 1 : 0;
    }
  }
  CHECK(sg::estimate_vertex_count(walk).value() == Approx(ratios / collisions));
}

TEST_CASE("on a long walk all five estimators approach the truth", "[models]") {
  const sg::graph g = test::social_graph(120, 3);
  sg::walk<sg::vertex> walk;
  sg::default_engine engine{3};
  for (sg::vertex v = 0; walk.steps().size() < 200000;
       v = g.neighbours(v)[sg::uniform_below(engine, g.degree(v))])
    if (!walk.revisit(v)) walk.visit(v, g.neighbours(v));
  const sg::graph_properties truth = sg::measure_properties(g);
  CHECK(sg::estimate_vertex_count(walk).value() == Approx(120).epsilon(0.02));
  CHECK(sg::estimate_mean_degree(walk) == Approx(truth.mean_degree[0]).epsilon(0.02));
  for (const auto& [k, share] : sg::estimate_degree_distribution(walk))
    CHECK(share == Approx(truth.degree_distribution[k]).margin(0.01));
  for (const auto& [k, value] : sg::estimate_clustering_by_degree(walk))
    CHECK(value == Approx(truth.clustering_by_degree[k]).margin(0.04));
  sg::by_degree_pair error = sg::estimate_joint_degree_distribution(walk, 120);
  for (sg::vertex u = 0; u < 120; ++u)
    for (const sg::vertex v : g.neighbours(u))
      error[{g.degree(u), g.degree(v)}] -= 0.5 / static_cast<double>(g.edge_count());
  double total = 0;
  for (const auto& [pair, difference] : error) total += std::abs(difference);
  CHECK(total < 0.05);
}
