#include "synthgraph/temporal.hpp"

#include "synthgraph/io/read_events.hpp"
#include "synthgraph/metrics/event_distances.hpp"
#include "tables.hpp"

namespace bench {
namespace {

void print_temporal_table() {
  print_head("G2A2 fitted to jodie_wikipedia",
             {"Model", "User degree KS", "Page degree KS", "Hour of day L1",
              "Distinct pairs", "User clustering KS", "Page clustering KS"});
  unless_data_is_missing([] {
    const sg::event_log real =
        sg::read_events(data_path("temporal/jodie_wikipedia.csv.gz")).log;
    for (const bool as_published : {false, true}) {
      const sg::temporal_graph model{
          sg::fit_temporal(real, {.as_published = as_published})};
      std::array<std::vector<double>, 6> columns;
      for (const sg::event_log& made :
           sg::generate_collection<sg::event_log>(model, runs(5), sg::seed{1})) {
        const sg::event_scores s = sg::event_distances(real, made);
        const std::array values{s.source_degree.ks,
                                s.target_degree.ks,
                                s.cycle.l1,
                                static_cast<double>(sg::graph{made}.edge_count()),
                                s.source_clustering.ks,
                                s.target_clustering.ks};
        for (std::size_t i = 0; i < values.size(); ++i) columns[i].push_back(values[i]);
      }
      std::vector<std::string> cells{as_published ? "As published" : "Default"};
      for (const std::vector<double>& column : columns)
        cells.push_back(mean_and_spread(column, column[0] > 2 ? 0 : 3));
      print_row(cells);
    }
  });
}

const bool temporal_table = add_table("temporal", print_temporal_table);

}  // namespace
}  // namespace bench
