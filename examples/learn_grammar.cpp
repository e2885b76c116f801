#include <iostream>

#include <synthgraph/grammar.hpp>
#include <synthgraph/metrics/gcd.hpp>
#include <synthgraph/poisson.hpp>

namespace sg = synthgraph;

int main() {
  const sg::graph real = sg::generate(
      sg::hierarchical_poisson{{.vertices = 300, .edges = 1500}}, sg::seed{7});
  // [grammar]
  const sg::grammar model = sg::fit_grammar(real, sg::seed{1}, {.max_rule_size = 4});
  const sg::graph similar = sg::generate(model, sg::seed{2});
  const sg::graph larger = sg::generate(model.with({.scale = 10}), sg::seed{3});
  const double distance = sg::graphlet_correlation_distance(real, similar);
  // [grammar]
  std::cout << model.rules().size() << " rules, GCD " << distance << ", scaled to "
            << larger.vertex_count() << " vertices\n";
}
