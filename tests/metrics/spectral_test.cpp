#include <Eigen/LU>

#include "support/test.hpp"
#include "synthgraph/analysis/communities.hpp"
#include "synthgraph/metrics.hpp"
#include "synthgraph/spectral.hpp"

namespace {

sg::graph ring_of_cliques(sg::vertex cliques, sg::vertex size) {
  std::vector<sg::edge> edges;
  for (sg::vertex v = 0; v < cliques * size; ++v) {
    for (sg::vertex u = v / size * size; u < v; ++u) edges.push_back({u, v});
    if (v % size == 0) edges.push_back({v, (v + size + 1) % (cliques * size)});
  }
  return {cliques * size, edges};
}

sg::graph copies_of(const sg::graph& g, sg::vertex copies) {
  std::vector<sg::edge> edges;
  for (sg::vertex first = 0; first < copies * g.vertex_count(); first += g.vertex_count())
    g.for_each_edge(
        [&](sg::vertex u, sg::vertex v) { edges.push_back({first + u, first + v}); });
  return {copies * g.vertex_count(), edges};
}

sg::graph hypercube(unsigned dimensions) {
  std::vector<sg::edge> edges;
  for (sg::vertex v = 0; v < 1U << dimensions; ++v)
    for (unsigned bit = 0; bit < dimensions; ++bit) edges.push_back({v, v ^ (1U << bit)});
  return {1U << dimensions, edges};
}

sg::graph torus(sg::vertex side) {
  std::vector<sg::edge> edges;
  for (sg::vertex v = 0; v < side * side; ++v) {
    edges.push_back({v, (v + side) % (side * side)});
    edges.push_back({v, v / side * side + (v + 1) % side});
  }
  return {side * side, edges};
}

Eigen::MatrixXd affinities(const sg::graph& g) {
  const Eigen::MatrixXd a =
      sg::detail::scaled_adjacency{&g, Eigen::VectorXd::Ones(g.vertex_count())}.dense();
  const Eigen::VectorXd degrees = a.rowwise().sum();
  const double e = 1 / (1 + degrees.maxCoeff());
  Eigen::MatrixXd system = -e * a;
  system.diagonal() = 1 + e * e * degrees.array();
  return system.fullPivLu().inverse().cwiseMax(0).cwiseSqrt();
}

}  // namespace

TEST_CASE("spectral methods keep cliques whole", "[metrics]") {
  const sg::graph g = ring_of_cliques(8, 16);
  for (const auto& cluster :
       {sg::find_communities(g, sg::seed{1}, sg::spectral_bipartition{}),
        sg::find_communities(g, sg::seed{1}, sg::spectral_k_means{})}) {
    CHECK(std::ranges::max(cluster) > 0);
    for (sg::vertex v = 0; v < g.vertex_count(); ++v)
      REQUIRE(cluster[v] == cluster[v / 16 * 16]);
  }
}

TEST_CASE("the lambda distance has its closed forms, whole and truncated", "[metrics]") {
  CHECK(sg::lambda_distance(test::star_graph(9), test::star_graph(25)).value() ==
        Approx(std::sqrt(8)));
  CHECK(sg::lambda_distance(test::star_graph(1600), test::star_graph(2500)).value() ==
        Approx(10));
  const sg::graph g = test::coin_flip_graph(200, 0.05, 1);
  CHECK(sg::adjacency_spectrum(g, 5).value()[4] ==
        Approx(sg::adjacency_spectrum(g, 200).value()[4]));
}

TEST_CASE("repeated eigenvalues come as often as a dense solver finds them",
          "[metrics]") {
  const sg::graph small = test::coin_flip_graph(12, 0.4, 1);
  for (const sg::graph& g :
       {hypercube(7), torus(12), copies_of(small, 25), copies_of(small, 12),
        ring_of_cliques(24, 6), test::coin_flip_graph(110, 1, 1), test::star_graph(150),
        copies_of(test::path_graph(2), 80)}) {
    const sg::detail::scaled_adjacency plain{&g, Eigen::VectorXd::Ones(g.vertex_count())};
    for (const sg::detail::scaled_adjacency& a :
         {plain, sg::detail::normalised_adjacency(g)}) {
      CAPTURE(g.vertex_count(), g.edge_count(), a.scale[0]);
      const Eigen::VectorXd expected =
          sg::detail::dense_eigenpairs(a, 20, false).value().values;
      const auto [values, vectors] =
          sg::detail::top_eigenpairs(a, 20, true, 1e-6).value();
      CHECK((values - expected).norm() < 1e-6);
      // Spectral clustering needs a basis of each eigenspace.
      for (Eigen::Index i = 0; i < 20; ++i) {
        Eigen::VectorXd image(a.rows());
        a.perform_op(&vectors(0, i), image.data());
        CHECK((image - values[i] * vectors.col(i)).norm() < 1e-3);
        for (Eigen::Index j = 0; j < i; ++j)
          REQUIRE(std::abs(vectors.col(i).dot(vectors.col(j))) < 1e-3);
      }
    }
  }
}

TEST_CASE("the lambda distance counts repeats above 1,000 vertices", "[metrics]") {
  const sg::graph one = test::coin_flip_graph(35, 0.3, 1);
  const std::vector<double> own = sg::adjacency_spectrum(one, 2).value();
  CHECK(sg::lambda_distance(copies_of(one, 30), copies_of(one, 12)).value() ==
        Approx(std::sqrt(8) * (own[0] - own[1])));
  // A hypercube has the eigenvalue d - 2k, d choose k times.
  const std::vector<double> cube = sg::adjacency_spectrum(hypercube(10), 20).value();
  for (std::size_t i = 0; i < 20; ++i)
    CHECK(cube[i] == Approx(10 - 2 * (i > 0) - 2 * (i > 10)));
}

TEST_CASE("DeltaCon equals its matrix definition, and grouping only lowers it",
          "[metrics]") {
  const sg::graph a = test::coin_flip_graph(40, 0.15, 1);
  const sg::graph b = test::path_graph(40);
  CHECK(sg::deltacon_distance(a, b) ==
        Approx((affinities(a) - affinities(b)).norm()).epsilon(1e-5));
  CHECK(sg::deltacon_distance(a, b, {.exact_up_to = 0, .groups = 8}) <
        sg::deltacon_distance(a, b));
  CHECK(sg::deltacon_distance(a, a) == 0);
}

TEST_CASE("L1 distances are relative, and GCD ignores the ids", "[metrics]") {
  CHECK(sg::l1_distance(std::vector{1.0, 3.0}, std::vector{2.0, 3.0, 1.0}) == 0.5);
  CHECK(sg::l1_distance(std::vector{0.0}, std::vector{0.1}) == 1);
  auto renamed = sg::graph_cast<sg::edge_list>(test::coin_flip_graph(50, 0.2, 1));
  for (sg::edge& e : renamed.edges) e = {49 - e.source, 49 - e.target};
  CHECK(sg::graphlet_correlation_distance(test::coin_flip_graph(50, 0.2, 1), renamed) ==
        Approx(0).margin(1e-12));
  CHECK(sg::l1_distances(test::coin_flip_graph(50, 0.2, 1), renamed).mean() ==
        Approx(0).margin(1e-12));
}
