#include "support/test.hpp"
#include "synthgraph/analysis.hpp"

namespace {

/// A small connected graph's edge count, largest degree and a vertex's own degree name
/// its orbit.
void count_subset(const sg::graph& g, const std::vector<sg::vertex>& subset,
                  std::vector<sg::orbit_vector>& orbits) {
  std::vector<int> degree(subset.size());
  int ends = 0;
  for (std::size_t i = 0; i < subset.size(); ++i) {
    for (const sg::vertex other : subset)
      degree[i] += g.has_edge(subset[i], other) ? 1 : 0;
    if (degree[i] == 0) return;
    ends += degree[i];
  }
  const int edges = ends / 2;
  const int top = std::ranges::max(degree);
  if (edges + 1 < static_cast<int>(subset.size())) return;
  for (std::size_t i = 0; i < subset.size(); ++i) {
    const int d = degree[i];
    int orbit = 14;
    if (subset.size() == 2)
      orbit = 0;
    else if (subset.size() == 3)
      orbit = edges == 3 ? 3 : d;
    else if (edges == 3)
      orbit = top == 2 ? 3 + d : 6 + d / 3;
    else if (edges == 4)
      orbit = top == 2 ? 8 : 8 + d;
    else if (edges == 5)
      orbit = 10 + d;
    ++orbits[subset[i]][orbit];
  }
}

std::vector<sg::orbit_vector> orbits_by_enumeration(const sg::graph& g) {
  const sg::vertex n = g.vertex_count();
  std::vector<sg::orbit_vector> orbits(n);
  for (sg::vertex a = 0; a < n; ++a) {
    for (sg::vertex b = a + 1; b < n; ++b) {
      count_subset(g, {a, b}, orbits);
      for (sg::vertex c = b + 1; c < n; ++c) {
        count_subset(g, {a, b, c}, orbits);
        for (sg::vertex d = c + 1; d < n; ++d) count_subset(g, {a, b, c, d}, orbits);
      }
    }
  }
  return orbits;
}

}  // namespace

TEST_CASE("orbit formulas equal an enumeration of all subsets", "[analysis]") {
  for (std::uint64_t seed = 0; seed < 44; ++seed) {
    const sg::graph g =
        test::coin_flip_graph(seed % 19, 0.1 * static_cast<double>(seed % 11), seed);
    const auto expected = orbits_by_enumeration(g);
    REQUIRE(sg::orbit_counts(g) == expected);
    const auto triangles = sg::triangle_counts(g);
    for (sg::vertex v = 0; v < g.vertex_count(); ++v)
      REQUIRE(triangles[v] == expected[v][3]);
  }
}

TEST_CASE("orbits of a large star and a clique have closed forms", "[analysis]") {
  constexpr std::uint64_t leaves = 100000;
  const auto star = sg::orbit_counts(test::star_graph(leaves));
  CHECK(star[0][7] == leaves * (leaves - 1) * (leaves - 2) / 6);
  CHECK(star[1][6] == (leaves - 1) * (leaves - 2) / 2);
  const sg::orbit_vector in_clique{139, 0, 0, 139 * 138 / 2,      0, 0, 0, 0, 0, 0, 0,
                                   0,   0, 0, 139 * 138 * 137 / 6};
  CHECK(sg::orbit_counts(test::coin_flip_graph(140, 1, 0)) ==
        std::vector(140, in_clique));
}

TEST_CASE("orbits are the same at any thread count", "[analysis][threads]") {
  const sg::graph g = test::coin_flip_graph(600, 0.05, 1);
  CHECK(sg::orbit_counts(g, {.threads = 1}) == sg::orbit_counts(g, {.threads = 5}));
}

TEST_CASE("degrees, clustering and components of a tailed triangle", "[analysis]") {
  const sg::edge_list g{5, true, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 2}, {3, 3}}};
  CHECK(sg::degrees(g) == std::vector<std::uint64_t>{2, 2, 3, 1, 0});
  CHECK(sg::out_degrees(g) == std::vector<std::uint64_t>{1, 1, 2, 2, 0});
  CHECK(sg::in_degrees(g) == std::vector<std::uint64_t>{1, 1, 2, 2, 0});
  CHECK(sg::degree_distribution(g) == std::vector{0.2, 0.2, 0.4, 0.2});
  CHECK(sg::local_clustering(g) == std::vector{1.0, 1.0, 1.0 / 3, 0.0, 0.0});
  CHECK(sg::mean_clustering(g) == Approx(7.0 / 15));
  CHECK(sg::connected_components(g).sizes == std::vector<sg::vertex>{4, 1});
}
