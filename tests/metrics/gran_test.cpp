#include "synthgraph/metrics/gran.hpp"

#include <numbers>

#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/metrics/novelty.hpp"

namespace {

std::vector<sg::graph> social_graphs(sg::vertex count, sg::vertex smallest) {
  std::vector<sg::graph> graphs(count);
  for (sg::vertex i = 0; i < count; ++i)
    graphs[i] = test::social_graph(smallest + i % 17, i);
  return graphs;
}

}  // namespace

TEST_CASE("a path's spectrum is that of the closed form", "[metrics]") {
  for (const sg::vertex length : {2U, 3U, 7U, 60U}) {
    std::vector<sg::edge> edges;
    for (sg::vertex v = 1; v < length; ++v) edges.push_back({v - 1, v});
    std::vector<double> counts(200);
    counts[0] = 1;  // For an isolated vertex.
    for (sg::vertex k = 0; k < length; ++k) {
      const double value = 1 - std::cos(std::numbers::pi * k / (length - 1));
      const auto bin = static_cast<std::size_t>((value + 1e-5) / (2 + 1e-5) * 200);
      ++counts[std::min<std::size_t>(bin, 199)];
    }
    for (double& count : counts) count /= length + 1;
    CHECK(sg::spectrum_histogram{}({length + 1, edges}) == counts);
  }
  CHECK(sg::spectrum_histogram{}({1, {}})[0] == 1);
  CHECK(sg::spectrum_histogram{}({}).empty());
}

TEST_CASE("GRAN's figures are those of the general estimate", "[metrics][threads]") {
  std::vector<sg::graph> real = social_graphs(60, 3);
  real.emplace_back();
  const std::vector<sg::graph> made = social_graphs(45, 9);
  const auto general = [&](const auto& descriptor, double sigma) {
    const sg::total_variation_kernel kernel{sigma};
    return Approx(sg::mmd2(real, made, descriptor, kernel)).epsilon(1e-10);
  };
  const sg::gran_scores scores = sg::gran_mmd2(real, made, {.threads = 3});
  CHECK(scores.degree == general(sg::degree_histogram{}, 1));
  CHECK(scores.clustering == general(sg::clustering_histogram{}, 0.1));
  CHECK(scores.orbit == general(sg::mean_orbits{}, 30));
  CHECK(scores.spectrum == general(sg::spectrum_histogram{}, 1));
  CHECK(scores.spectrum == sg::gran_mmd2(real, made, {.threads = 1}).spectrum);
  CHECK_FAILS_WITH(sg::gran_mmd2(real, std::vector<sg::graph>{}), "has 0 graphs");
}

TEST_CASE("the ratio leaves out what the real sets do not differ in", "[metrics]") {
  CHECK(sg::mmd_ratio({2, 9, 4, 12}, {1, 0, 1, 2}) == 4);
  CHECK_FALSE(sg::mmd_ratio({1, 1, 1, 1}, {}).has_value());
}

TEST_CASE("repeats count once, and training graphs are not novel", "[metrics]") {
  const sg::graph path{3, {{0, 1}, {1, 2}}};
  const sg::graph bent{3, {{0, 2}, {0, 1}}};
  const sg::graph with_a_loner{4, {{0, 1}, {1, 2}}};
  const auto [unique, novel] =
      sg::novelty(std::vector{path, with_a_loner, bent, bent}, std::vector{bent, bent});
  CHECK(unique == 0.5);
  CHECK(novel == 0.25);
}

TEST_CASE("a small graph's orbit totals are the sums of its vertices'", "[metrics]") {
  for (sg::vertex vertices = 0; vertices <= 66; ++vertices) {
    const sg::graph g = test::coin_flip_graph(vertices, vertices % 5 / 4.0, vertices);
    std::vector<double> sums(15);
    for (const sg::orbit_vector& counts : sg::orbit_counts(g))
      for (std::size_t orbit = 0; orbit < 15; ++orbit) sums[orbit] += counts[orbit];
    const sg::detail::orbit_totals totals = sg::detail::total_orbits(g, {});
    CHECK(totals.sums == sums);
    CHECK(totals.triangles == sg::triangle_counts(g));
  }
}
