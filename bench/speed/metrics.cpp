#include "synthgraph/metrics.hpp"

#include "harness.hpp"
#include "synthgraph/metrics/lambda_distance.hpp"
#include "synthgraph/poisson.hpp"

namespace bench {
namespace {

work orbits_on_one_thread() {
  return [g = network("epinions")] {
    return sg::orbit_counts(g, {.threads = 1}).empty() ? 0 : g.edge_count();
  };
}

work mmd_of(const std::string& name) {
  const std::vector<sg::graph> real = collection(name);
  std::vector<sg::hierarchical_poisson<>> models;
  std::uint64_t edges = 0;
  for (const sg::graph& g : real) {
    models.emplace_back(sg::fit_poisson(g));
    edges += 2 * g.edge_count();
  }
  return [real, edges, made = sg::generate_collection(models, sg::seed{1})] {
    return sg::graphrnn_mmd2(real, made, sg::mmd_estimate::biased, {.threads = 1})
                       .degree >= 0
               ? edges
               : 0;
  };
}

/// Between epinions and itself.
template <std::invocable<const sg::graph&> Measure>
std::function<work()> on_epinions(Measure measure) {
  return [=]() -> work {
    return
        [=, g = network("epinions")] { return measure(g) >= 0 ? 2 * g.edge_count() : 0; };
  };
}

const bool metric_cases =
    add(computed, {"metrics/gcd_epinions", on_epinions([](const sg::graph& g) {
                     return sg::graphlet_correlation_distance(g, g, {.threads = 1});
                   })}) &&
    add(computed, {"metrics/deltacon_epinions", on_epinions([](const sg::graph& g) {
                     return sg::deltacon_distance(g, g, {}, {.threads = 1});
                   })}) &&
    add(computed, {"metrics/lambda_epinions", on_epinions([](const sg::graph& g) {
                     return sg::lambda_distance(g, g).value_or(0);
                   })}) &&
    add(computed, {"metrics/l1_epinions", on_epinions([](const sg::graph& g) {
                     return sg::l1_distances(g, g, {}, {.threads = 1}).mean();
                   })}) &&
    add(computed, {"metrics/orbits_epinions_1_thread", orbits_on_one_thread}) &&
    add(computed,
        {"metrics/mmd_REDDIT-BINARY", [] { return mmd_of("REDDIT-BINARY"); }}) &&
    add(computed,
        {"metrics/mmd_deezer_ego_nets", [] { return mmd_of("deezer_ego_nets"); }});

}  // namespace
}  // namespace bench
