#include "synthgraph/grammar.hpp"

#include <cstdio>

#include "igraph_peer.hpp"

namespace bench {
namespace {

work fitting(sg::graph real) {
  return
      [g = std::move(real)] { return sg::fit_grammar(g, sg::seed{1}).rules().empty() ? 0 : g.edge_count(); };
}

work generating(const sg::graph& real, double scale) {
  return [model = sg::fit_grammar(real, sg::seed{1}).with({.scale = scale})] {
    return sg::generate(model, sg::seed{1}).edge_count();
  };
}

sg::graph chain(sg::vertex vertices, bool star) {
  std::vector<sg::edge> edges;
  for (sg::vertex v = 1; v < vertices; ++v) edges.push_back({star ? 0 : v - 1, v});
  return {vertices, edges};
}

const bool grammar_cases =
    add({"grammar/fit_grqc", [] { return fitting(network("grqc")); }}) &&
    add({"grammar/fit_gnutella", [] { return fitting(network("gnutella")); }}) &&
    add({"grammar/fit_gowalla", [] { return fitting(network("gowalla")); },
         "grammar/igraph_leiden_gowalla"}) &&
    add({"grammar/generate_gowalla", [] { return generating(network("gowalla"), 1); },
         "grammar/igraph_leiden_gowalla"}) &&
    add({"grammar/generate_gowalla_x10", [] { return generating(network("gowalla"), 10); }, "",
         "grammar/generate_gowalla"}) &&
    add({"grammar/fit_star_100k", [] { return fitting(chain(100'001, true)); }}) &&
    add({"grammar/fit_path_100k", [] { return fitting(chain(100'000, false)); }}) &&
    add({"grammar/fit_path_1M", [] { return fitting(chain(1'000'000, false)); }, "",
         "grammar/fit_path_100k"});

#ifdef SYNTHGRAPH_WITH_IGRAPH
const bool grammar_peer =
    add({"grammar/igraph_leiden_gowalla", []() -> work {
           return [g = to_peer(network("gowalla"))] { return peer_leiden(g) > 0 ? edges_of(g) : 0; };
         }});
#endif

}  // namespace
}  // namespace bench
