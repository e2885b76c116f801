#include "synthgraph/temporal.hpp"

#include "harness.hpp"
#include "synthgraph/io/read_events.hpp"
#include "synthgraph/metrics/event_distances.hpp"

namespace bench {
namespace {

/// A million vertices, and about 13,400 events in each snapshot.
std::function<work()> event_stream(std::uint64_t edges) {
  sg::temporal_parameters p = sg::social_media_preset();
  p.sources.vertices = 900'000;
  p.targets.vertices = 100'000;
  p.edges = edges;
  p.snapshots = edges / 13'440;
  return just([p] { return stream(sg::temporal_graph{p}, 2); });
}

sg::event_log wikipedia() {
  return sg::read_events(data_path("temporal/jodie_wikipedia.csv.gz")).log;
}

work fitted_stream() {
  const sg::event_log log = wikipedia();
  return
      [model = sg::temporal_graph{sg::fit_temporal(log).scaled(
           1e7 / static_cast<double>(log.events.size()))}] { return stream(model, 2); };
}

const bool temporal_cases =
    add({2, output::streamed}, {"temporal/10M", event_stream(10'000'000)}) &&
    add({2, output::streamed},
        {"temporal/100M", event_stream(100'000'000), "", "temporal/10M"}) &&
    add({2, output::streamed}, {"temporal/10M_fitted", fitted_stream}) &&
    add(computed, {"temporal/fit_wikipedia",
                   []() -> work {
                     return [log = wikipedia()] {
                       return sg::fit_temporal(log, {}, {.threads = 1}).edges;
                     };
                   }}) &&
    add(computed, {"metrics/events_wikipedia", []() -> work {
                     return [log = wikipedia()] {
                       return sg::event_distances(log, log, {}, {.threads = 1}).time.ks >=
                                      0
                                  ? 2 * log.events.size()
                                  : 0;
                     };
                   }});

}  // namespace
}  // namespace bench
