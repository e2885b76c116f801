#include "synthgraph/grammar.hpp"

#include <cstdio>

#include "igraph_peer.hpp"

namespace bench {
namespace {

work fitting(sg::graph real) {
  return [g = std::move(real)] {
    return sg::fit_grammar(g, sg::seed{1}, {}, {.threads = 1}).rules().empty()
               ? 0
               : g.edge_count();
  };
}

work generating(const std::string& name, const sg::grammar_options& options) {
  return [model = sg::fit_grammar(network(name), sg::seed{1}).with(options)] {
    return hold(model);
  };
}

work streaming_gowalla(double scale) {
  const sg::grammar model = sg::fit_grammar(network("gowalla"), sg::seed{1});
  return [scaled = model.with({.scale = scale})] { return stream(scaled, 2); };
}

sg::graph chain(sg::vertex vertices, bool star) {
  std::vector<sg::edge> edges;
  for (sg::vertex v = 1; v < vertices; ++v) edges.push_back({star ? 0 : v - 1, v});
  return {vertices, edges};
}

const bool grammar_cases =
    add(computed, {"grammar/fit_grqc", [] { return fitting(network("grqc")); }}) &&
    add(computed,
        {"grammar/fit_gnutella", [] { return fitting(network("gnutella")); }}) &&
    add(computed, {"grammar/fit_gowalla", [] { return fitting(network("gowalla")); },
                   "grammar/igraph_leiden_gowalla"}) &&
    add(held, {"grammar/generate_grqc", [] { return generating("grqc", {}); }}) &&
    add(held, {"grammar/generate_grqc_24_rounds",
               [] { return generating("grqc", {.rewiring = 24}); }}) &&
    add(held, {"grammar/generate_gowalla", [] { return generating("gowalla", {}); }}) &&
    add({2, output::streamed},
        {"grammar/stream_gowalla_10M", [] { return streaming_gowalla(10.6); }}) &&
    add({2, output::streamed},
        {"grammar/stream_gowalla_100M", [] { return streaming_gowalla(106); }, "",
         "grammar/stream_gowalla_10M"}) &&
    add(computed,
        {"grammar/fit_star_100k", [] { return fitting(chain(100'001, true)); }}) &&
    add(computed,
        {"grammar/fit_path_100k", [] { return fitting(chain(100'000, false)); }}) &&
    add(computed, {"grammar/fit_path_1M", [] { return fitting(chain(1'000'000, false)); },
                   "", "grammar/fit_path_100k"});

#ifdef SYNTHGRAPH_WITH_IGRAPH
const bool grammar_peer = add(computed, {"grammar/igraph_leiden_gowalla", []() -> work {
                                           return [g = to_peer(network("gowalla"))] {
                                             return peer_leiden(g) > 0 ? edges_of(g) : 0;
                                           };
                                         }});
#endif

}  // namespace
}  // namespace bench
