#include <iostream>

#include <synthgraph/metrics/mmd.hpp>
#include <synthgraph/poisson.hpp>

namespace sg = synthgraph;

int main() {
  // [collections]
  const sg::poisson_parameters size{.vertices = 30, .edges = 60, .max_degree = 8};
  const auto poisson =
      sg::generate_collection(sg::hierarchical_poisson{size}, 200, sg::seed{1});
  const auto pareto = sg::generate_collection(
      sg::hierarchical_poisson{size, sg::pareto_law{}}, 200, sg::seed{2});

  const sg::mmd_scores scores = sg::graphrnn_mmd2(poisson, pareto);
  const double laplacian =
      sg::mmd2(poisson, pareto, sg::degree_histogram{}, sg::laplacian_kernel{0.5},
               sg::mmd_estimate::unbiased);
  // [collections]
  std::cout << "degree " << scores.degree << ", orbit " << scores.orbit << ", Laplacian "
            << laplacian << '\n';
}
