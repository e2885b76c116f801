#include <algorithm>
#include <iostream>

#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <synthgraph/catalogue.hpp>
#include <synthgraph/properties.hpp>

namespace sg = synthgraph;

int main() {
  // In place of real data: a small road network with lengths.
  const sg::graph roads =
      sg::generate(sg::delaunay{{.vertices = 200, .edges = 300}}, sg::seed{1});
  const sg::property_graph real = sg::with_edge_rows(
      roads, sg::random_weights({sg::weight_kind::lognormal}, sg::seed{1}));

  // [dijkstra]
  const sg::property_graph g = sg::imitate(real, sg::seed{1}, {.scale = 10});
  std::vector<double> distances(g.vertex_count());
  boost::dijkstra_shortest_paths(
      g.structure(), 0,
      boost::weight_map(sg::weight_map_of(g)).distance_map(distances.data()));
  // [dijkstra]
  std::ranges::sort(distances);
  const double median = distances[distances.size() / 2];
  std::cout << "half of " << g.vertex_count() << " vertices are within " << median
            << '\n';
  return median > 0 ? 0 : 1;
}
