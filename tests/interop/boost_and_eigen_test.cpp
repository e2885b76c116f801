#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/strong_components.hpp>

#include "support/test.hpp"
#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/interop.hpp"
#include "synthgraph/poisson.hpp"

BOOST_CONCEPT_ASSERT((boost::IncidenceGraphConcept<sg::graph>));
BOOST_CONCEPT_ASSERT((boost::AdjacencyGraphConcept<sg::graph64>));
BOOST_CONCEPT_ASSERT(
    (boost::VertexAndEdgeListGraphConcept<sg::directed_view<sg::vertex>>));

TEST_CASE("Boost containers and Eigen matrices hold the same graph", "[interop]") {
  const sg::hierarchical_poisson model{{.vertices = 60, .edges = 200, .max_degree = 12}};
  const sg::graph expected = sg::generate(model, sg::seed{4});
  const auto check = [&](const auto& other) {
    CHECK(sg::graph{other, sg::direction::undirected} == expected);
    CHECK(sg::triangle_counts(other) == sg::triangle_counts(expected));
  };
  const auto listed =
      sg::generate<boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>>(
          model, sg::seed{4});
  CHECK(num_edges(listed) == 200);
  check(listed);
  check(sg::graph_cast<
        boost::adjacency_list<boost::listS, boost::listS, boost::undirectedS>>(expected));
  check(sg::graph_cast<boost::adjacency_matrix<boost::undirectedS>>(expected));
  CHECK(num_edges(sg::graph_cast<boost::adjacency_list<>>(expected)) == 400);

  const auto a = sg::generate<Eigen::SparseMatrix<double>>(model, sg::seed{4});
  check(a);
  CHECK_FALSE(sg::graph{a}.directed());
  const Eigen::SparseMatrix<double> closed_walks = (a * a).cwiseProduct(a);
  const auto triangles = sg::triangle_counts(expected);
  CHECK(closed_walks.sum() ==
        2 * std::accumulate(triangles.begin(), triangles.end(), 0.0));
  CHECK_FAILS_WITH(sg::graph{Eigen::SparseMatrix<float>(2, 3)}, "2 by 3");
}

TEST_CASE("direction survives the way in and out", "[interop]") {
  const std::vector<std::pair<int, int>> arcs{{0, 1}, {1, 2}, {2, 0}, {2, 3}};
  const sg::graph g{boost::compressed_sparse_row_graph<>{boost::edges_are_sorted,
                                                         arcs.begin(), arcs.end(), 5}};
  CHECK(g == sg::graph{5, {{0, 1}, {1, 2}, {2, 0}, {2, 3}}, sg::direction::directed});
  CHECK(sg::graph{sg::graph_cast<Eigen::SparseMatrix<int, Eigen::RowMajor>>(g)} == g);
  std::vector<int> component(5);
  CHECK(boost::strong_components(sg::directed_view{g},
                                 boost::make_iterator_property_map(
                                     component.begin(), get(boost::vertex_index, g))) ==
        3);
}

TEST_CASE("the compact graph runs in Boost's algorithms", "[interop]") {
  const sg::graph g{6, {{0, 1}, {1, 2}, {2, 3}, {0, 2}}};
  std::vector<int> values(6);
  boost::breadth_first_search(
      g, 0,
      boost::visitor(boost::make_bfs_visitor(
          boost::record_distances(values.data(), boost::on_tree_edge{}))));
  CHECK(values == std::vector{0, 1, 1, 2, 0, 0});
  CHECK(boost::connected_components(g, values.data()) == 3);
  const auto [first, last] = edges(g);
  CHECK(std::vector<sg::edge>(first, last) == sg::graph_cast<sg::edge_list>(g).edges);
}
