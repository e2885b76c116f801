#include "synthgraph/poisson.hpp"

#include "igraph_peer.hpp"

namespace bench {
namespace {

/// Like igraph's generators, this builds the whole graph in memory.
std::function<work()> poisson_graph(const sg::poisson_parameters& parameters) {
  return just([=] { return sg::generate(sg::hierarchical_poisson{parameters}, sg::seed{1}).edge_count(); });
}

const bool poisson_cases =
    add({"poisson/1M", poisson_graph({100'000, 1'000'000, 60})}) &&
    add({"poisson/10M", poisson_graph({1'000'000, 10'000'000, 60}), "poisson/igraph_barabasi_albert",
         "poisson/1M"}) &&
    add({"poisson/100M", poisson_graph({10'000'000, 100'000'000, 60}), "", "poisson/10M"}) &&
    add({"poisson/dense_300k", poisson_graph({10'000, 300'000, 200})});

#ifdef SYNTHGRAPH_WITH_IGRAPH
const bool poisson_peer = add_peer_generator("poisson/igraph_barabasi_albert", [](igraph_t* g) {
  igraph_barabasi_game(g, 1'000'000, 1, 10, nullptr, true, 1, false, IGRAPH_BARABASI_PSUMTREE, nullptr);
});
#endif

}  // namespace
}  // namespace bench
