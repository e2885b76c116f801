#include <iostream>

#include <synthgraph/analysis/triangles.hpp>
#include <synthgraph/poisson.hpp>

namespace sg = synthgraph;

int main() {
  const sg::hierarchical_poisson model{
      {.vertices = 1000, .edges = 4000, .max_degree = 40}};
  const sg::graph g = sg::generate(model, sg::seed{42});
  std::cout << g.edge_count() << " edges, clustering " << sg::mean_clustering(g) << '\n';
}
