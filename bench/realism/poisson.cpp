#include "synthgraph/poisson.hpp"

#include <array>
#include <iostream>

#include "synthgraph/metrics.hpp"
#include "tables.hpp"

namespace bench {
namespace {

using triple = std::array<double, 3>;

const std::vector<std::pair<std::string, triple>> table_iii{
    {"MUTAG", {.0003, .0419, .0004}},         {"ENZYMES", {.1659, .6304, .3203}},
    {"NCI1", {.0087, .0170, .0001}},          {"deezer_ego_nets", {.0463, .1004, .0045}},
    {"IMDB-BINARY", {.0456, .7215, .1314}},   {"IMDB-MULTI", {.0180, .4639, .0502}},
    {"REDDIT-BINARY", {.4123, 1.1913, .1996}}};

std::string spelled(const triple& t) {
  return fixed(t[0], 4) + " / " + fixed(t[1], 4) + " / " + fixed(t[2], 4);
}

void print_poisson_table() {
  print_head("Hierarchical Poisson: MMD^2 of degree / clustering / orbits",
             {"Collection", "Ours", "Table III (quoted)"});
  std::vector<double> ratios;
  for (const auto& [name, published] : table_iii) {
    unless_data_is_missing([&] {
      const std::vector<sg::graph> real = collection(name);
      std::vector<sg::hierarchical_poisson<>> models;
      models.reserve(real.size());
      for (const sg::graph& g : real) models.emplace_back(sg::fit_poisson(g));
      const sg::mmd_scores scores = sg::graphrnn_mmd2(real, sg::generate_collection(models, sg::seed{1}));
      const triple ours{scores.degree, scores.clustering, scores.orbit};
      for (std::size_t i = 0; i < 3; ++i)
        ratios.push_back(std::max(ours[i], 0.001) / std::max(published[i], 0.001));
      print_row({name, spelled(ours), spelled(published)});
    });
  }
  if (!ratios.empty()) print_row({"Score", fixed(geometric_mean(ratios), 2), "1"});
}

const bool poisson_table = add_table("poisson", print_poisson_table);

}  // namespace
}  // namespace bench
