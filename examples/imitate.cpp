#include <iostream>

#include <synthgraph/catalogue.hpp>

namespace sg = synthgraph;

int main() {
  const sg::graph real = sg::generate(sg::holme_kim{{100, 3, 0.7}}, sg::seed{1});

  // [workflow]
  const auto fake = sg::imitate(real, sg::seed{1}, {.scale = 10});  // It is a graph.
  std::cout << fake.chosen.name << " made " << fake.edge_count() << " edges\n";

  const auto model = sg::fit<sg::grammar>(real, sg::seed{1});  // Only needs grammar.hpp.
  const auto result = sg::compare(real, sg::generate(model, sg::seed{2}));
  std::cout << "clustering is off by " << result.scores.l1->clustering << '\n';

  const sg::evaluation ranking = sg::evaluate(real, sg::seed{1}, {.samples = 1});
  const std::string page = sg::html_report(ranking);

  const sg::model_entry& entry = sg::find_model(sg::catalogue(), "gnm");
  const sg::any_model chosen = entry.make({{"vertices", 50}, {"edges", 200}});
  const sg::graph g = sg::generate(chosen, sg::seed{1});
  // [workflow]
  return page.empty() || g.edge_count() != 200 ? 1 : 0;
}
