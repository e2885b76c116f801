#include "synthgraph/dag.hpp"

#include "igraph_peer.hpp"

namespace bench {
namespace {

std::function<work()> dag_stream(std::uint64_t vertices, double exponent, unsigned threads,
                                 bool shuffled = false) {
  return just([=] {
    return stream(
        sg::fast_dag{
            {.vertices = vertices, .exponent = exponent, .edges = 10 * vertices, .shuffled = shuffled}},
        threads);
  });
}

const bool dag_cases =
    add({"dag/10M_1_thread", dag_stream(1'000'000, 0.7, 1), "dag/igraph_gnm_directed"}) &&
    add({"dag/10M_2_threads", dag_stream(1'000'000, 0.7, 2), "dag/10M_1_thread"}) &&
    add({"dag/10M_steep_1_thread", dag_stream(1'000'000, 2, 1), "dag/igraph_gnm_directed"}) &&
    add({"dag/10M_shuffled_1_thread", dag_stream(1'000'000, 0.7, 1, true), "dag/igraph_gnm_directed"}) &&
    add({"dag/100M_2_threads", dag_stream(10'000'000, 0.7, 2), "", "dag/10M_2_threads"}) &&
    add({"dag/1000M_2_threads", dag_stream(100'000'000, 0.7, 2), "", "dag/100M_2_threads"});

#ifdef SYNTHGRAPH_WITH_IGRAPH
const bool dag_peer = add_peer_generator("dag/igraph_gnm_directed", [](igraph_t* g) {
  igraph_erdos_renyi_game_gnm(g, 1'000'000, 10'000'000, true, false);
});
#endif

}  // namespace
}  // namespace bench
