#include "support/test.hpp"
#include "synthgraph/analysis/components.hpp"
#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/poisson.hpp"

TEST_CASE("a clustering target keeps every guarantee", "[models]") {
  std::uint64_t seed = 0;
  for (std::uint64_t n = 1; n <= 9; ++n)
    for (std::uint64_t cap = 0; cap < n; ++cap)
      for (std::uint64_t m = 0; m <= n * cap / 2; ++m)
        for (const double target : {0.0, 0.5, 1.0}) {
          CAPTURE(n, m, cap, target);
          const sg::graph g = sg::generate(
              sg::hierarchical_poisson{
                  {.vertices = n, .edges = m, .max_degree = cap, .clustering = target}},
              sg::seed{++seed});
          REQUIRE((g.vertex_count() == n && g.edge_count() == m &&
                   sg::fit_poisson(g).max_degree <= cap));
          REQUIRE(sg::connected_components(g).sizes.size() == (m + 1 >= n ? 1 : n - m));
        }
}

TEST_CASE("a clustering target is met, or the graph says that it is not", "[models]") {
  for (const double target : {0.0, 0.1, 0.35, 0.6}) {
    const sg::hierarchical_poisson model{
        {.vertices = 2000, .edges = 8000, .max_degree = 50, .clustering = target}};
    CHECK(sg::mean_clustering(sg::generate(model, sg::seed{1})) ==
          Approx(target).margin(0.01));
    CHECK(sg::generate_into([](auto /*block*/) {}, model, sg::seed{1}).note.empty());
  }
  const sg::hierarchical_poisson tree{{.vertices = 50, .edges = 49, .clustering = 0.5}};
  test::check_contains(sg::generate_into([](auto /*block*/) {}, tree, sg::seed{1}).note,
                       "clustering");
}
