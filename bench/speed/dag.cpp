#include "synthgraph/dag.hpp"

#include "igraph_peer.hpp"

namespace bench {
namespace {

std::function<work()> dag_stream(std::uint64_t vertices, double exponent,
                                 unsigned threads, bool shuffled = false) {
  return just([=] {
    return stream(sg::fast_dag{{.vertices = vertices,
                                .exponent = exponent,
                                .edges = 10 * vertices,
                                .shuffled = shuffled}},
                  threads);
  });
}

/// One of 4,096 shards of a DAG with 10^10 vertices and 10^12 edges, set-up included.
std::function<work()> dag_shard(std::uint64_t index) {
  return just([=] {
    const sg::fast_dag64 model{
        {.vertices = 10'000'000'000, .exponent = 0.7, .edges = 1'000'000'000'000}};
    return stream(model, 2, {index, 4096});
  });
}

std::uint64_t dag_held() {
  return hold(
      sg::fast_dag{{.vertices = 1'000'000, .exponent = 0.7, .edges = 10'000'000}});
}

bool add_dags() {
  const terms alone{1, output::streamed};
  const terms paired{2, output::streamed};
  for (const std::uint64_t index : {0U, 2048U, 4095U})
    add(paired, {"dag/1T_shard_" + std::to_string(index), dag_shard(index)});
  add(held, {"dag/10M_held", just(dag_held), "dag/igraph_gnm_directed"});
  add(alone, {"dag/10M_1_thread", dag_stream(1'000'000, 0.7, 1)});
  add(alone, {"dag/10M_steep_1_thread", dag_stream(1'000'000, 2, 1)});
  add(alone, {"dag/10M_shuffled_1_thread", dag_stream(1'000'000, 0.7, 1, true)});
  add(paired, {"dag/10M_2_threads", dag_stream(1'000'000, 0.7, 2)});
  add(paired,
      {"dag/100M_2_threads", dag_stream(10'000'000, 0.7, 2), "", "dag/10M_2_threads"});
  add(paired,
      {"dag/1000M_2_threads", dag_stream(100'000'000, 0.7, 2), "", "dag/100M_2_threads"});
  return true;
}

const bool dag_cases = add_dags();

#ifdef SYNTHGRAPH_WITH_IGRAPH
const bool dag_peer = add_peer_generator("dag/igraph_gnm_directed", [](igraph_t* g) {
  igraph_erdos_renyi_game_gnm(g, 1'000'000, 10'000'000, true, false);
});
#endif

}  // namespace
}  // namespace bench
