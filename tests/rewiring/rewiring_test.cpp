#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/rewiring/clustering.hpp"
#include "synthgraph/rewiring/repairs.hpp"
#include "synthgraph/rewiring/surroundings.hpp"

namespace {

/// Makes random edits, and checks each against a plain list of edges.
template <sg::detail::neighbour_order Order>
void check_edits() {
  constexpr sg::vertex vertices = 9;
  sg::default_engine engine{1};
  std::vector<sg::edge> twin{{0, 1}, {0, 1}, {0, 2}, {3, 3}};
  sg::detail::editable_graph<int, Order> g{vertices, {std::span<const sg::edge>{twin}}};
  for (int step = 0; step < 2000; ++step) {
    sg::shuffle(twin, engine);
    const unsigned choice =
        twin.size() < 2 ? 0 : sg::uniform_below(engine, step < 1000 ? 4U : 5U);
    if (choice < 2) {
      twin.push_back(
          {sg::uniform_below(engine, vertices), sg::uniform_below(engine, vertices)});
      g.add_edge(twin.back().source, twin.back().target);
    } else if (choice == 2) {
      g.exchange_ends(twin[0], twin[1]);
      std::swap(twin[0].source, twin[1].source);
    } else {
      g.remove_edge(twin.back().source, twin.back().target);
      twin.pop_back();
    }
    std::vector<sg::edge> expected;
    expected.reserve(twin.size());
    for (const auto [u, v] : twin) expected.push_back({std::min(u, v), std::max(u, v)});
    std::ranges::sort(expected);
    std::vector<sg::edge> found;
    g.for_each_edge([&](sg::vertex u, sg::vertex v) { found.push_back({u, v}); });
    REQUIRE((found == expected));
    REQUIRE(g.multiplicity(0, 1) == std::ranges::count(expected, sg::edge{0, 1}));
  }
}

}  // namespace

TEST_CASE("the editable graph equals a list of edges, in either order", "[rewiring]") {
  check_edits<sg::detail::neighbour_order::arrival>();
  check_edits<sg::detail::neighbour_order::sorted>();
}

TEST_CASE("the mean clustering is tracked while edges come and go", "[rewiring]") {
  using sg::detail::edge_change;
  sg::detail::editable_graph<int> g{20, 19};
  sg::detail::mean_clustering_goal goal{g, 0.5};
  sg::default_engine engine{2};
  for (int step = 0; step < 600; ++step) {
    const sg::edge e{sg::uniform_below(engine, 20U), sg::uniform_below(engine, 20U)};
    if (e.source == e.target) continue;
    if (g.has_edge(e.source, e.target)) {
      goal.record(edge_change::removing(e));
      g.remove_edge(e.source, e.target);
    } else {
      goal.record(edge_change::adding(e));
      g.add_edge(e.source, e.target);
    }
    REQUIRE(goal.reached() / 20 ==
            Approx(sg::mean_clustering(g, {.threads = 1})).margin(1e-9));
  }
}

TEST_CASE("the driver ends at its budget, at its goal, or on request", "[rewiring]") {
  using sg::detail::attempt;
  int made = 0;
  const auto count = [&](attempt /*now*/) { ++made; };
  sg::detail::rewire({"trying", 3}, {}, [] { return 5; }, count);
  CHECK(made == 15);
  sg::detail::rewire({"trying", 1000}, {}, [&] { return made < 25 ? 5 : 0; }, count);
  CHECK(made == 25);
  std::stop_source source;
  const auto stop = [&](attempt /*now*/) { source.request_stop(); };
  CHECK_THROWS_AS(sg::detail::rewire(
                      {"trying", ~std::uint64_t{0}}, {.stop = source.get_token()},
                      [] { return 1; }, stop),
                  sg::cancelled);
}

TEST_CASE("repairs keep the degrees, and leave one simple component", "[rewiring]") {
  sg::default_engine engine{3};
  std::vector<sg::edge> edges;
  for (sg::vertex first = 0; first < 60; first += 3)
    edges.insert(edges.end(), {{first, first + 1},
                               {first, first + 1},
                               {first + 1, first + 2},
                               {first + 2, first},
                               {first + 2, first + 2}});
  sg::detail::trading_graph g{60, {}, edges};
  sg::detail::trade_away_repeats(g, engine, {});
  sg::detail::reconnect(g, engine, {});
  const sg::graph simple{g};
  for (sg::vertex v = 0; v < 60; ++v) CHECK(simple.degree(v) == (v % 3 == 2 ? 4 : 3));
  CHECK(sg::connected_components(simple).sizes.size() == 1);
}

TEST_CASE("a survey counts the neighbours that each vertex shares with its centre",
          "[rewiring]") {
  const sg::graph plain = test::coin_flip_graph(40, 0.3, 1);
  const sg::detail::trading_graph g{40, {}, sg::graph_cast<sg::edge_list>(plain).edges};
  sg::detail::surroundings near{g};
  sg::default_engine engine{1};
  for (sg::vertex centre = 0; centre < 40; ++centre) {
    near.survey(centre, engine);
    for (sg::vertex v = 0; v < 40; ++v) {
      unsigned shared = 0;
      for (const sg::vertex w : plain.neighbours(centre))
        shared += plain.has_edge(v, w) ? 1 : 0;
      const bool is_joined = plain.has_edge(centre, v);
      if (is_joined) REQUIRE(near.triangles_on_edge_to(v) == shared);
      REQUIRE(near.would_close(v) == (is_joined || v == centre ? 0 : shared));
    }
  }
}

TEST_CASE("aimed trades reach a clustering from above and from below", "[rewiring]") {
  using namespace sg::detail;
  const sg::graph start = test::social_graph(600, 1);
  const std::vector<sg::vertex> one_class(start.vertex_count());
  for (const double factor : {0.4, 1.3}) {
    const double wanted = factor * sg::mean_clustering(start);
    trading_graph g{start.vertex_count(), {}, sg::graph_cast<sg::edge_list>(start).edges};
    group_clustering_goal goal{g, {one_class, {wanted}, {1}}};
    sg::default_engine engine{1};
    rewire_aimed(g, goal, one_class, budgets::dk_clustering, engine, {});
    CHECK(sg::mean_clustering(g) == Approx(wanted).epsilon(0.01));
    CHECK(sg::degree_distribution(g) == sg::degree_distribution(start));
  }
}
