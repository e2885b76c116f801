#include "synthgraph/temporal.hpp"

#include "synthgraph/io/read_events.hpp"
#include "synthgraph/metrics/event_distances.hpp"
#include "synthgraph/timed_log.hpp"
#include "tables.hpp"

namespace bench {
namespace {

struct real_log {
  const char* name;
  bool shared;
};

/// One way to fit, and its log for a seed.
struct log_maker {
  const char* name;
  std::function<sg::event_log(sg::seed)> make;
};

template <sg::generator Model>
log_maker maker_of(const char* name, const Model& model) {
  return {name,
          [model](sg::seed from) { return sg::generate<sg::event_log>(model, from); }};
}

void print_log_row(const std::string& name, const sg::event_log& real,
                   const log_maker& maker) {
  std::array<std::vector<double>, 6> columns;
  for (std::uint64_t run = 1; run <= runs(3); ++run) {
    const sg::event_log made = maker.make(sg::seed{run});
    const sg::behaviour_scores b = sg::behaviour_errors(real, made);
    const sg::event_scores s = sg::event_distances(real, made);
    const std::array values{b.mean,           b.worst_auc_gap,
                            b.copied_rhythms, s.target_degree.ks,
                            s.cycle.l1,       s.source_clustering.ks};
    for (std::size_t i = 0; i < values.size(); ++i) columns[i].push_back(values[i]);
  }
  std::vector<std::string> cells{name, maker.name};
  for (const std::vector<double>& column : columns)
    cells.push_back(mean_and_spread(column, 3));
  print_row(cells);
}

void print_temporal_table() {
  print_head("Event logs, in-sample",
             {"Log", "Model", "Mean error", "Worst AUC gap", "Copied rhythms",
              "Target degree KS", "Hour of day L1", "Source clustering KS"});
  for (const real_log log : {real_log{"jodie_wikipedia", false},
                             {"college_messages", true},
                             {"darpa_weeks1to5", true}}) {
    if (!row_is_wanted(log.name)) continue;
    unless_data_is_missing([&] {
      const auto path = data_path(std::string{"temporal/"} + log.name + ".csv.gz");
      const sg::event_log real =
          sg::read_events(path, {.shared_sides = log.shared, .with_ticks = true}).log;
      for (const log_maker& maker :
           {maker_of("Default", sg::fit<sg::timed_log>(real, sg::seed{})),
            maker_of("Habits", sg::fit<sg::temporal_graph>(real, sg::seed{})),
            maker_of("As published", sg::fit<sg::temporal_graph>(
                                         real, sg::seed{}, {.as_published = true}))})
        print_log_row(log.name, real, maker);
    });
  }
}

const bool temporal_table = add_table("temporal", print_temporal_table);

}  // namespace
}  // namespace bench
