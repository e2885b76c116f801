#include <iostream>
#include <iterator>
#include <vector>

#include <boost/graph/topological_sort.hpp>
#include <synthgraph/dag.hpp>
#include <synthgraph/interop/boost_graph.hpp>

namespace sg = synthgraph;

int main() {
  // [dag]
  const sg::fast_dag model{
      {.vertices = 10000, .exponent = 0.7, .edges = 50000, .shuffled = true}};
  const sg::graph g = sg::generate(model, sg::seed{42});

  std::vector<sg::vertex> last_to_first;
  boost::topological_sort(g, std::back_inserter(last_to_first));

  const sg::dag_fit fit = sg::fit_dag(g, sg::seed{1});
  // [dag]
  std::cout << "vertex " << last_to_first.back()
            << " comes first; the fitted exponent is " << fit.parameters.exponent << '\n';
}
