// A community benchmark with its ground truth, a road network, and exact degrees.
#include <iostream>

#include <synthgraph/prescribed.hpp>
#include <synthgraph/spatial.hpp>

namespace sg = synthgraph;

int main() {
  // [benchmarks]
  const sg::lfr model{{.vertices = 1000, .edges = 10'000, .mixing = 0.2}};
  const sg::graph g = sg::generate(model, sg::seed{1});
  const sg::table truth = sg::ground_truth(model, sg::seed{1});  // The same seed.
  std::cout << "vertex 7 has " << g.degree(7) << " edges, and is in community "
            << truth.find("community")->values[7] << '\n';

  const sg::graph roads =
      sg::generate(sg::delaunay{{.vertices = 1000, .edges = 1300}}, sg::seed{1});
  const sg::exact_degrees same_degrees{
      {.degrees = sg::degrees(roads), .connected = true}};
  const sg::graph scrambled = sg::generate(same_degrees, sg::seed{1});
  // [benchmarks]
  return sg::degrees(scrambled) == sg::degrees(roads) ? 0 : 1;
}
