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

Eigen::MatrixXd affinities(const sg::graph& g) {
  const Eigen::MatrixXd a = sg::detail::scaled_adjacency{&g, Eigen::VectorXd::Ones(g.vertex_count())}.dense();
  const Eigen::VectorXd degrees = a.rowwise().sum();
  const double e = 1 / (1 + degrees.maxCoeff());
  Eigen::MatrixXd system = -e * a;
  system.diagonal() = 1 + e * e * degrees.array();
  return system.fullPivLu().inverse().cwiseMax(0).cwiseSqrt();
}

}  // namespace

TEST_CASE("spectral methods keep cliques whole", "[metrics]") {
  const sg::graph g = ring_of_cliques(8, 16);
  for (const auto& cluster : {sg::find_communities(g, sg::seed{1}, sg::spectral_bipartition{}),
                              sg::find_communities(g, sg::seed{1}, sg::spectral_k_means{})}) {
    CHECK(std::ranges::max(cluster) > 0);
    for (sg::vertex v = 0; v < g.vertex_count(); ++v) REQUIRE(cluster[v] == cluster[v / 16 * 16]);
  }
}

TEST_CASE("the lambda distance has its closed forms, whole and truncated", "[metrics]") {
  CHECK(sg::lambda_distance(test::star_graph(9), test::star_graph(25)).value() == Approx(std::sqrt(8)));
  CHECK(sg::lambda_distance(test::star_graph(1600), test::star_graph(2500)).value() == Approx(10));
  const sg::graph g = test::coin_flip_graph(200, 0.05, 1);
  CHECK(sg::adjacency_spectrum(g, 5).value()[4] == Approx(sg::adjacency_spectrum(g, 200).value()[4]));
}

TEST_CASE("DeltaCon equals its matrix definition, and grouping only lowers it", "[metrics]") {
  const sg::graph a = test::coin_flip_graph(40, 0.15, 1);
  const sg::graph b = test::path_graph(40);
  CHECK(sg::deltacon_distance(a, b) == Approx((affinities(a) - affinities(b)).norm()).epsilon(1e-5));
  CHECK(sg::deltacon_distance(a, b, {.exact_up_to = 0, .groups = 8}) < sg::deltacon_distance(a, b));
  CHECK(sg::deltacon_distance(a, a) == 0);
}

TEST_CASE("L1 distances are relative, and GCD ignores the ids", "[metrics]") {
  CHECK(sg::l1_distance(std::vector{1.0, 3.0}, std::vector{2.0, 3.0, 1.0}) == 0.5);
  CHECK(sg::l1_distance(std::vector{0.0}, std::vector{0.1}) == 1);
  auto renamed = sg::graph_cast<sg::edge_list>(test::coin_flip_graph(50, 0.2, 1));
  for (sg::edge& e : renamed.edges) e = {49 - e.source, 49 - e.target};
  CHECK(sg::graphlet_correlation_distance(test::coin_flip_graph(50, 0.2, 1), renamed) ==
        Approx(0).margin(1e-12));
  CHECK(sg::l1_distances(test::coin_flip_graph(50, 0.2, 1), renamed).mean() == Approx(0).margin(1e-12));
}
