#include <iostream>

#include <synthgraph/temporal.hpp>

namespace sg = synthgraph;

int main() {
  // [temporal]
  sg::temporal_parameters parameters = sg::articles_preset();
  parameters.anomalies = {{.share = 0.01,
                           .source_attackers = 5,
                           .burstiness = 10,
                           .start = 300,
                           .duration = 24}};
  const sg::temporal_graph model{parameters};

  std::uint64_t anomalous = 0;
  const auto detector = [&](std::span<const sg::event> events) {
    for (const sg::event& e : events) anomalous += e.label() ? 1U : 0U;
  };
  sg::generate_into(detector, model, sg::seed{1});
  const std::vector<sg::vertex_role> truth = model.roles(sg::seed{1});
  // [temporal]
  std::cout << anomalous << " anomalous events among " << truth.size() << " vertices\n";
}
