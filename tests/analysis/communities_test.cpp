#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/analysis.hpp"

TEST_CASE("Leiden's clusters are connected, and at least as good as Louvain's",
          "[analysis]") {
  double advantage = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const sg::graph g = test::social_graph(800, seed);
    const std::vector<sg::vertex> community = sg::find_communities(g, sg::seed{seed});
    std::vector<sg::edge> inside;
    g.for_each_edge([&](sg::vertex u, sg::vertex v) {
      inside.push_back({u, community[u] == community[v] ? v : u});
    });
    CHECK(sg::connected_components(sg::graph{800, inside}).sizes.size() ==
          std::ranges::max(community) + 1);
    advantage +=
        sg::modularity(g, community) -
        sg::modularity(g, sg::find_communities(g, sg::seed{seed}, sg::louvain{}));
  }
  CHECK(advantage > 0);
}

TEST_CASE("two triangles and a bridge have their known modularity and graphlets",
          "[analysis]") {
  const sg::graph g{6, {{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}, {2, 3}}};
  CHECK(sg::modularity(g, sg::find_communities(g, sg::seed{1})) == Approx(5.0 / 14));
  CHECK(sg::graphlet_counts(g) == std::array<double, 9>{7, 4, 2, 4, 0, 0, 2, 0, 0});
}
