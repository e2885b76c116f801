#include <iostream>

#include <synthgraph/io/read_events.hpp>
#include <synthgraph/io/write_events.hpp>
#include <synthgraph/temporal.hpp>
#include <synthgraph/timed_log.hpp>

namespace sg = synthgraph;

int main() {
  sg::generate_into(sg::event_writer{"real.csv"},
                    sg::temporal_graph{sg::articles_preset().scaled(0.05)}, sg::seed{1});

  // [timed]
  const sg::event_log real = sg::read_events("real.csv", {.with_layout = true}).log;
  sg::timed_log_parameters parameters = sg::fit_timed_log(real).scaled(2);
  parameters.anomalies = {{.share = 0.01,
                           .source_attackers = 1,
                           .kind = sg::attack_kind::scan,
                           .stealth = 0.5}};
  const auto made = sg::generate<sg::event_log>(sg::timed_log{parameters}, sg::seed{1});
  sg::write_events("stand-in.csv", made);
  const sg::behaviour_scores scores = sg::behaviour_errors(real, made);
  // [timed]
  std::cout << "mean error: " << scores.mean << '\n';
}
