#include <iostream>

#include "commands.hpp"
#include "input.hpp"
#include "synthgraph/metrics.hpp"

namespace synthgraph::cli {
namespace {

/// Each number's mean over the inputs.
results mean_of(const std::vector<results>& all) {
  results means;
  for (const auto& [key, first] : all.front().entries()) {
    if (!std::holds_alternative<double>(first)) {
      means.set(key, first);
      continue;
    }
    double sum = 0;
    for (const results& one : all) sum += std::get<double>(*one.find(key));
    means.set(key, sum / static_cast<double>(all.size()));
  }
  return means;
}

struct compare_command {
  std::string real;
  std::vector<std::string> generated;
  bool unbiased = false;
  input_flags input;
  common_flags common;

  void declare(command& to) {
    to.value("REAL", real, "The real collection").required();
    to.value("GENERATED", generated, "One or more collections to measure against it").required();
    to.flag("--unbiased", unbiased, "Use the unbiased estimate of MMD^2");
    input.declare(to, false);
    common.declare(to);
  }

  [[nodiscard]] std::vector<results> compare_collections() const {
    const std::vector<graph> reference = read_graphs(real, common);
    std::vector<results> all;
    for (const std::string& path : generated) {
      const mmd_scores scores =
          graphrnn_mmd2(reference, read_graphs(path, common),
                        unbiased ? mmd_estimate::unbiased : mmd_estimate::biased, common.run());
      results& found = all.emplace_back();
      found.set("mmd2.degree", scores.degree);
      found.set("mmd2.clustering", scores.clustering);
      found.set("mmd2.orbit", scores.orbit);
    }
    return all;
  }

  void run() const {
    const std::vector<results> all = compare_collections();
    results found = mean_of(all);
    if (common.json()) {
      for (std::size_t i = 0; i < all.size(); ++i) {
        found.set(detail::concat("inputs.", i, ".path"), generated[i]);
        found.set_all(detail::concat("inputs.", i, "."), all[i]);
      }
      return common.print(found);
    }
    std::vector<std::vector<std::string>> rows{{""}};
    rows[0].insert(rows[0].end(), generated.begin(), generated.end());
    for (const auto& [key, mean] : found.entries()) {
      std::vector<std::string>& row = rows.emplace_back(1, key);
      for (const results& one : all) row.push_back(to_text(*one.find(key)));
    }
    clear_progress_bar();
    print_table(std::cout, rows);
  }
};

}  // namespace

void add_compare(command& root) {
  root.add<compare_command>("compare", "Measure how far generated data is from real data",
                            "synthgraph compare ENZYMES generated --json");
}

}  // namespace synthgraph::cli
