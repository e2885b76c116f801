#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/analysis.hpp"

namespace {

/// Distances and path counts from powers of the adjacency matrix; then betweenness by its
/// definition.
sg::path_statistics paths_by_definition(const sg::graph& g) {
  const std::size_t n = g.vertex_count();
  std::vector<std::vector<double>> count(n, std::vector<double>(n));
  std::vector<std::vector<std::size_t>> distance(n, std::vector<std::size_t>(n, n));
  sg::path_statistics expected{.length_distribution = std::vector<double>(n),
                               .betweenness = std::vector<double>(n)};
  for (sg::vertex s = 0; s < n; ++s) {
    distance[s][s] = 0;
    count[s][s] = 1;
    for (std::size_t d = 0; d < n; ++d)
      for (sg::vertex v = 0; v < n; ++v)
        for (const sg::vertex w : g.neighbours(v))
          if (distance[s][v] == d && distance[s][w] > d) {
            distance[s][w] = d + 1;
            count[s][w] += count[s][v];
          }
  }
  for (std::size_t pair = 0; pair < n * n; ++pair) {
    const std::size_t s = pair / n;
    const std::size_t t = pair % n;
    if (s != t)
      expected.length_distribution[distance[s][t]] +=
          1.0 / static_cast<double>(n * (n - 1));
    for (std::size_t v = 0; v < n; ++v)
      if (v != s && v != t && distance[s][v] + distance[v][t] == distance[s][t])
        expected.betweenness[v] += count[s][v] * count[v][t] / count[s][t];
  }
  return expected;
}

}  // namespace

TEST_CASE("path lengths and betweenness equal their definitions", "[analysis]") {
  std::vector<sg::graph> graphs{test::path_graph(2), test::path_graph(3),
                                test::path_graph(9), test::star_graph(6)};
  for (std::uint64_t seed = 0; seed < 12; ++seed)
    graphs.push_back(test::social_graph(25, seed));
  for (const sg::graph& g : graphs) {
    const sg::path_statistics found = sg::shortest_paths(g);
    const sg::path_statistics expected = paths_by_definition(g);
    for (sg::vertex v = 0; v < g.vertex_count(); ++v) {
      REQUIRE(found.betweenness[v] == Approx(expected.betweenness[v]).margin(1e-9));
      REQUIRE((v <= found.diameter ? found.length_distribution[v] : 0) ==
              Approx(expected.length_distribution[v]));
    }
  }
}

TEST_CASE("sampled paths are close, say so, and ignore the thread count",
          "[analysis][threads]") {
  const sg::graph g = test::social_graph(1200, 1);
  const sg::path_options few{.exact_up_to = 100, .sources = 300};
  const sg::path_statistics sampled = sg::shortest_paths(g, few, {.threads = 3});
  const sg::path_statistics exact = sg::shortest_paths(g);
  CHECK((exact.exact && !sampled.exact));
  CHECK(sampled.mean_length == Approx(exact.mean_length).epsilon(0.03));
  CHECK(sampled.betweenness[0] == Approx(exact.betweenness[0]).epsilon(0.25));
  CHECK(sampled.betweenness == sg::shortest_paths(g, few, {.threads = 1}).betweenness);
}

TEST_CASE("more shortest paths than a double can count", "[analysis]") {
  std::vector<sg::edge> diamonds;
  for (sg::vertex v = 0; v < 3300; v += 3)
    diamonds.insert(diamonds.end(),
                    {{v, v + 1}, {v, v + 2}, {v + 1, v + 3}, {v + 2, v + 3}});
  CHECK(sg::shortest_paths(sg::graph{3301, diamonds}).betweenness[1650] ==
        Approx(2 * 1650.0 * 1650 + 2));
}

TEST_CASE("the largest eigenvalue has its closed forms", "[analysis]") {
  CHECK(sg::largest_eigenvalue(test::star_graph(900)) == Approx(30));
  CHECK(sg::largest_eigenvalue(test::coin_flip_graph(20, 1, 0)) == Approx(19));
  CHECK(sg::largest_eigenvalue(test::path_graph(100)) ==
        Approx(2 * std::cos(std::acos(-1) / 101)).epsilon(1e-9));
  CHECK(sg::largest_eigenvalue(sg::graph{3, {}}) == 0);
}
