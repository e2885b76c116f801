
#include <iostream>

#include "commands.hpp"
#include "output.hpp"
#include "report/report.hpp"

namespace synthgraph::cli {
namespace {

void print_side_by_side(const std::vector<subject>& inputs, const results& keys) {
  std::vector<std::vector<std::string>> rows{{""}};
  for (const subject& input : inputs) rows[0].push_back(input.name);
  for (const auto& [key, mean] : keys.entries()) {
    std::vector<std::string>& row = rows.emplace_back(1, results::unescape(key));
    for (const subject& input : inputs) row.push_back(to_text(*input.scores.find(key)));
  }
  clear_progress_bar();
  print_table(std::cout, rows);
}

struct compare_command {
  std::string real;
  std::vector<std::string> generated;
  std::optional<std::string> report;
  comparison_settings settings;

  void declare(command& to) {
    to.value("REAL", real, "The real graph, collection, event log or table").required();
    to.value("GENERATED", generated, "One or more of the same kind, to measure against it").required();
    to.value("--report FILE", report, "Also write a page with plots and drawings, as HTML");
    to.value("--metrics A,B", settings.metrics, "For graphs, only these (default: all)")
        .with_commas()
        .one_of({"l1", "gcd", "graphlets", "lambda", "deltacon"});
    to.value("--exact-up-to N", settings.paths.exact_up_to,
             "The most vertices for which paths are exact (default: 15000)");
    to.value("--path-sources N", settings.paths.sources,
             "The sources that are sampled above that (default: 1500)");
    to.flag("--unbiased", settings.unbiased, "For collections, use the unbiased estimate of MMD^2");
    to.value("--cycle-length N", settings.cycle_length,
             "For event logs, the snapshots in a cycle (default: 24)");
    settings.data.declare(to);
    settings.common.declare(to);
  }

  [[nodiscard]] comparison compare() const {
    std::vector<std::string> paths = generated;
    paths.push_back(real);
    constexpr std::array by_kind{compare_graphs, compare_collections, compare_events, compare_tables};
    return by_kind.at(static_cast<std::size_t>(settings.data.kind_of(paths)))(real, generated, settings);
  }

  void run() {
    settings.paths.seed = settings.common.sampling_seed();
    comparison all = compare();
    all.real.name = real;
    std::vector<results> scores;
    for (std::size_t i = 0; i < generated.size(); ++i) {
      all.generated[i].name = generated[i];
      scores.push_back(all.generated[i].scores);
    }
    results found = mean_of(scores);
    all.rank();
    if (report) write_text(*report, render_report(all));
    if (!settings.common.json()) return print_side_by_side(all.generated, found);
    for (std::size_t i = 0; i < generated.size(); ++i) {
      found.set(detail::concat("inputs.", i, ".path"), generated[i]);
      found.set_all(detail::concat("inputs.", i, "."), scores[i]);
    }
    settings.common.print(found);
  }
};

}  // namespace

void add_compare(command& root) {
  root.add<compare_command>("compare", "Measure how far generated data is from real data",
                            "synthgraph compare real.edges generated.edges --json");
}

}  // namespace synthgraph::cli
