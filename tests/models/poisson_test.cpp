#include "synthgraph/poisson.hpp"
#include "support/test.hpp"
#include "synthgraph/analysis.hpp"

namespace {

template <class Law = sg::poisson_law>
void require_guarantees(const sg::poisson_parameters& p, std::uint64_t seed) {
  const auto listed =
      sg::generate<sg::edge_list>(sg::hierarchical_poisson<Law>{p}, sg::seed{seed});
  const sg::graph g{listed};
  const std::uint64_t components = p.edges + 1 >= p.vertices
                                       ? std::min<std::uint64_t>(p.vertices, 1)
                                       : p.vertices - p.edges;
  const bool holds = g.vertex_count() == p.vertices && listed.edges.size() == p.edges &&
                     g.edge_count() == p.edges &&
                     sg::fit_poisson(g).max_degree <= p.max_degree.value_or(p.vertices) &&
                     sg::connected_components(g).sizes.size() == components;
  if (!holds)
    FAIL("N " << p.vertices << ", M " << p.edges << ", d_max "
              << p.max_degree.value_or(999) << ", seed " << seed);
}

template <class Law>
int sweep_feasible(std::uint64_t most_vertices, std::uint64_t seeds) {
  int feasible = 0;
  for (std::uint64_t n = 0; n <= most_vertices; ++n) {
    for (std::uint64_t cap = 0; cap <= n; ++cap) {
      const std::uint64_t most = std::min(n * cap, n * (n - 1)) / 2;
      for (std::uint64_t m = 0; m <= most; ++m, ++feasible) {
        for (std::uint64_t seed = 0; seed < seeds; ++seed) {
          const auto limit = cap == n ? std::nullopt : std::optional{cap};
          require_guarantees<Law>({n, m, limit, seed % 2 == 1, seed % 4 >= 2}, seed);
        }
      }
      REQUIRE_THROWS_AS((sg::hierarchical_poisson{{n, most + 1, cap}}),
                        sg::parameter_error);
    }
  }
  return feasible;
}

}  // namespace

TEST_CASE("every feasible request up to 12 vertices is met, in each variant",
          "[models]") {
  CHECK(sweep_feasible<sg::poisson_law>(12, 12) > 1500);
}

TEST_CASE("the other degree laws keep the guarantees", "[models]") {
  const auto check = []<class Law>(Law) {
    CHECK(sweep_feasible<Law>(8, 4) > 300);
    require_guarantees<Law>({.vertices = 400, .edges = 20000, .max_degree = 300}, 1);
  };
  check(sg::uniform_law{});
  check(sg::normal_law{});
  check(sg::exponential_law{});
  check(sg::gamma_law{});
  check(sg::pareto_law{});
}

TEST_CASE("complete, regular, tree-sized and dense requests finish", "[models]") {
  const std::vector<sg::poisson_parameters> requests{
      {200, 19900, 199}, {200, 19899, 199},  {200, 19800, 198},   {1000, 1500, 3},
      {1001, 25025, 50}, {5000, 5000, 2},    {5000, 4999, 2},     {5000, 4999, 4999},
      {5000, 2500, 1},   {70000, 69999, 30}, {10000, 300000, 200}};
  for (const sg::poisson_parameters& request : requests)
    CHECK_NOTHROW(require_guarantees(request, 7));
}

TEST_CASE("an infeasible request is refused with its bound", "[models]") {
  CHECK_FAILS_WITH((sg::hierarchical_poisson{{10, 46}}),
                   "at most vertices * (vertices - 1) / 2 = 45");
  CHECK_FAILS_WITH((sg::hierarchical_poisson{{11, 17, 3}}),
                   "at most vertices * max_degree / 2 = 16");
  CHECK_FAILS_WITH((sg::hierarchical_poisson{{65537, 2147516417}}), "= 2147516416");
  CHECK_FAILS_WITH((sg::hierarchical_poisson{{1ULL << 32U, 1}}), "32-bit ids");
  CHECK_NOTHROW(sg::hierarchical_poisson{{65537, 2147516416}});
  CHECK_NOTHROW(sg::hierarchical_poisson{{4294967295, 1ULL << 62U, ~0ULL}});
}

TEST_CASE("the largest degree is reached, and truncation removes the tail", "[models]") {
  const auto largest = [](const sg::poisson_parameters& p) {
    return sg::fit_poisson(sg::generate(sg::hierarchical_poisson{p}, sg::seed{3}))
        .max_degree;
  };
  CHECK(largest({.vertices = 3000, .edges = 3000, .max_degree = 500}) == 500U);
  CHECK(largest({.vertices = 3000, .edges = 3000}) > 5U);
  CHECK(largest({.vertices = 3000, .edges = 3000, .truncate = true}) ==
        3U);  // The paper's example: k = 4 at mean degree 2.
}
