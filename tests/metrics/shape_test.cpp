#include "synthgraph/metrics/shape.hpp"

#include "support/social_graph.hpp"
#include "support/test.hpp"

TEST_CASE("core numbers agree with peeling by brute force", "[metrics]") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const sg::graph g = seed % 2 == 0 ? test::coin_flip_graph(40, 0.01 * seed, seed)
                                      : test::social_graph(60, seed);
    std::vector<sg::vertex> cores(g.vertex_count());
    std::vector<bool> gone(g.vertex_count());
    const auto degree_left = [&](sg::vertex v) {
      return std::ranges::count_if(g.neighbours(v),
                                   [&](sg::vertex w) { return !gone[w]; });
    };
    for (sg::vertex k = 1; k < g.vertex_count(); ++k) {
      for (sg::vertex pass = 0; pass < g.vertex_count(); ++pass)
        for (sg::vertex v = 0; v < g.vertex_count(); ++v)
          if (degree_left(v) < k) gone[v] = true;
      for (sg::vertex v = 0; v < g.vertex_count(); ++v)
        if (!gone[v]) cores[v] = k;
    }
    CHECK(sg::core_numbers(g) == cores);
  }
}

TEST_CASE("the shape of small graphs has its closed form", "[metrics]") {
  // A 4-clique, a separate edge, and a vertex that does not count.
  const sg::graph g{7, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}, {4, 5}}};
  const std::array<double, 10> expected{4. / 6, 3,      1,        4. / 6, 2,
                                        0,      4. / 6, 12. / 49, 0.75,   1};
  const sg::shape_properties found = sg::measure_shape(g);
  CHECK(found.vertices == 6);
  for (std::size_t i = 0; i < expected.size(); ++i)
    CHECK(found.values.at(i) == Approx(expected.at(i)).margin(1e-12));
  CHECK(sg::measure_shape(test::star_graph(9)).values[2] == Approx(-1));
  CHECK(sg::measure_shape(sg::graph{3, {}}).values == std::array<double, 10>{});
  CHECK(sg::shape_errors(g, g).mean == 0);
  // Sizes that differ leave out what depends on them.
  const sg::shape_scores apart = sg::shape_errors(g, test::path_graph(9));
  CHECK(apart.errors[1].value_or(0) == Approx(2. / 3));
  CHECK(!apart.errors[7]);
}

TEST_CASE("a copy is found under any ids", "[metrics]") {
  const sg::graph g = test::social_graph(300, 1);
  std::vector<sg::edge> mirrored;
  g.for_each_edge(
      [&](sg::vertex u, sg::vertex v) { mirrored.push_back({299 - u, 299 - v}); });
  CHECK(sg::copied_neighbourhoods(g, sg::graph{300, mirrored}) == 1);
  CHECK(sg::copied_neighbourhoods(g, test::social_graph(300, 2)) < 0.05);
  CHECK(sg::copied_neighbourhoods(g, test::path_graph(5)) == 0);
}
