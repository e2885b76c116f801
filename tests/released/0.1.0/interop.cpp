// Boost.Graph and Eigen.
#include <map>

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/graph/topological_sort.hpp>
#include <synthgraph/interop.hpp>

#include "expect.hpp"

namespace released::interop {

struct parent_recorder : boost::default_bfs_visitor {
  std::vector<sg::vertex>* parents;
  void tree_edge(const sg::edge& e, const sg::graph& /*g*/) const { (*parents)[e.target] = e.source; }
};

void containers() {
  const sg::graph g = paw();
  const auto listed = sg::graph_cast<boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>>(g);
  EXPECT(num_edges(listed) == 4 && sg::graph{listed} == g);
  const auto matrix = sg::graph_cast<Eigen::SparseMatrix<double>>(g);
  EXPECT(matrix.sum() == 8 && sg::graph{matrix} == g);
}

void undirected() {
  const sg::graph g = paw();
  EXPECT(sg::num_vertices(g) == 5 && sg::num_edges(g) == 4 && out_degree(2, g) == 3);
  EXPECT(*vertices(g).first == 0 && *adjacent_vertices(3, g).first == 2);
  const auto [first, last] = edges(g);
  EXPECT(std::vector<sg::edge>(first, last) == sg::graph_cast<sg::edge_list>(g).edges);
  const auto [from, to] = *out_edges(3, g).first;
  EXPECT(from == 3 && to == 2 && *out_edges(3, g).first == sg::edge{3, 2});
  const boost::graph_traits<sg::graph>::edge_descriptor made{1, 2};
  EXPECT(source(made, g) == 1 && target(sg::edge{1, 2}, g) == made.target);
  std::vector<sg::vertex> values(5);
  boost::breadth_first_search(g, 3, boost::visitor(parent_recorder{{}, &values}));
  EXPECT(values == std::vector<sg::vertex>{2, 2, 3, 0, 0});
  EXPECT(boost::connected_components(g, values.data()) == 2);
}

void directed() {
  const sg::graph dag{3, {{2, 1}, {1, 0}}, sg::direction::directed};
  std::vector<sg::vertex> order;
  boost::topological_sort(dag, std::back_inserter(order));
  EXPECT(order == std::vector<sg::vertex>{0, 1, 2});

  const sg::graph both_ways{3, {{0, 1}, {1, 0}, {1, 2}}, sg::direction::directed};
  std::map<sg::edge, int> weights{{{0, 1}, 1}, {{1, 0}, 7}, {{1, 2}, 2}};
  std::vector<int> values(3);
  boost::dijkstra_shortest_paths(
      both_ways, 1, boost::weight_map(boost::make_assoc_property_map(weights)).distance_map(values.data()));
  EXPECT(values == std::vector{7, 0, 2});
  const sg::directed_view view{both_ways};
  EXPECT(boost::strong_components(
             view, boost::make_iterator_property_map(values.begin(), get(boost::vertex_index, view))) == 2);
  EXPECT(&view.base() == &both_ways && get(boost::vertex_index, view, 2) == 2);
}

}  // namespace released::interop

int main() {
  released::interop::containers();
  released::interop::undirected();
  released::interop::directed();
  return 0;
}
