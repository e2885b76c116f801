#include "synthgraph/restoration.hpp"

#include <array>

#include "synthgraph/metrics/l1.hpp"
#include "tables.hpp"

namespace bench {
namespace {

struct restoration_row {
  std::string name;
  sg::crawl_method crawl;
  sg::restoration_options options;
  std::array<double, 4> quoted;  // Table III; 0 where the paper has no such row.
};

const std::array<std::string, 4> restored_networks{"anybeat", "brightkite", "epinions",
                                                   "gowalla"};

std::vector<restoration_row> restoration_rows() {
  using enum sg::crawl_method;
  const sg::restoration_options subgraph{.method = sg::restoration_method::subgraph};
  return {{"default", random_walk, {}, {}},
          {"published", random_walk, {.as_published = true}, {.086, .075, .058, .097}},
          {"gjoka",
           random_walk,
           {.method = sg::restoration_method::gjoka},
           {.174, .151, .123, .221}},
          {"walk", random_walk, subgraph, {.118, .197, .170, .176}},
          {"forest-fire", forest_fire, subgraph, {.099, .207, .167, .185}},
          {"snowball", snowball, subgraph, {.129, .261, .182, .232}},
          {"breadth-first", breadth_first, subgraph, {.270, .279, .203, .305}}};
}

void print_restoration_table(std::size_t column) {
  const std::string& name = restored_networks[column];
  print_head("Restoration of " + name +
                 " from 10%: mean L1 and its standard deviation over " +
                 std::to_string(runs(10)) + " seeds",
             {"Method", "Ours", "Table III (quoted)"});
  unless_data_is_missing([&] {
    const sg::graph real = network(name);
    const sg::graph_properties truth = sg::measure_properties(real);
    for (const restoration_row& row : restoration_rows()) {
      if (!row_is_wanted(row.name)) continue;
      std::vector<double> scores(runs(10));
      sg::parallel_for(
          scores.size(), {}, "", [&](std::uint64_t seed, unsigned /*worker*/) {
            const auto walk =
                sg::crawl(real, sg::seed{seed},
                          {.queries = real.vertex_count() / 10, .method = row.crawl})
                    .walk;
            const sg::graph restored =
                sg::generate(sg::restoration{walk, row.options}, sg::seed{seed});
            scores[seed] = sg::l1_distances(truth, sg::measure_properties(restored, {},
                                                                          {.threads = 1}))
                               .mean();
          });
      print_row({row.name, mean_and_spread(scores, 3),
                 row.quoted[column] > 0 ? fixed(row.quoted[column], 3) : ""});
    }
  });
}

/// Walks that are too short for any interval are left out.
void print_interval_row(const std::string& name, sg::vertex one_in) {
  const sg::graph real = network(name);
  const double size = real.vertex_count();
  const double degree = 2 * static_cast<double>(real.edge_count()) / size;
  double walks = 0;
  std::array<double, 4> counts{};
  for (std::uint64_t seed = 0; seed < runs(100); ++seed) {
    const auto [vertices, mean_degree, trustworthy] = sg::estimate_intervals(
        sg::crawl(real, sg::seed{seed}, {.queries = real.vertex_count() / one_in}).walk);
    if (!vertices || !mean_degree) continue;
    ++walks;
    const std::array found{vertices->low <= size && size <= vertices->high,
                           mean_degree->low <= degree && degree <= mean_degree->high,
                           std::isinf(vertices->high), trustworthy};
    for (std::size_t i = 0; i < found.size(); ++i) counts.at(i) += found.at(i) ? 1 : 0;
  }
  std::vector<std::string> cells{name, std::to_string(100 / one_in) + "%",
                                 fixed(walks, 0)};
  for (const double count : counts)
    cells.push_back(walks > 0 ? fixed(100 * count / walks, 0) + "%" : "");
  print_row(cells);
}

void print_intervals() {
  print_head("The 90% intervals of a random walk",
             {"Graph", "Queried", "Walks", "Hold the size", "Hold the mean degree",
              "No upper end", "Trusted"});
  for (const std::string name : {"anybeat", "brightkite", "epinions", "gowalla", "eucore",
                                 "polblogs", "openflights", "grqc", "gnutella",
                                 "wikivote", "internet_as", "astroph", "mesh_4elt2"})
    for (const sg::vertex one_in : {100U, 10U})
      unless_data_is_missing([&] { print_interval_row(name, one_in); });
}

bool add_restoration_tables() {
  add_table("intervals", print_intervals);
  for (std::size_t column = 0; column < restored_networks.size(); ++column)
    add_table("restoration/" + restored_networks[column],
              [column] { print_restoration_table(column); });
  return true;
}

const bool restoration_tables = add_restoration_tables();

}  // namespace
}  // namespace bench
