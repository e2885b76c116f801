#include <iostream>

#include <synthgraph/io.hpp>
#include <synthgraph/poisson.hpp>

namespace sg = synthgraph;

int main() {
  // [files]
  const sg::hierarchical_poisson model{{.vertices = 100, .edges = 300}};
  sg::generate_into(sg::graph_writer{"example.csv.gz"}, model, sg::seed{1});

  const sg::graph_file file = sg::read_graph("example.csv.gz");
  for (const std::string& note : file.report.notes) std::cerr << note << '\n';
  sg::write_graph("example.graphml", file.graph, {.labels = file.labels});
  // [files]
  return file.graph.edge_count() == 300 ? 0 : 1;
}
