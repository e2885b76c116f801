#include <iostream>

#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <synthgraph/interop/boost_graph.hpp>
#include <synthgraph/models/classic/grid.hpp>
#include <synthgraph/models/generate.hpp>

namespace sg = synthgraph;

int main() {
  // [boost]
  const sg::graph g = sg::generate(sg::grid{{.rows = 3, .columns = 4}}, sg::seed{1});
  const std::vector<int> lengths(g.edge_count(), 5);
  const auto weights =
      boost::make_iterator_property_map(lengths.begin(), get(boost::edge_index, g));
  std::vector<int> distances(g.vertex_count());
  boost::dijkstra_shortest_paths(
      g, 0, boost::weight_map(weights).distance_map(distances.data()));
  // [boost]
  std::cout << "the far corner is " << distances.back() << " away\n";
}
