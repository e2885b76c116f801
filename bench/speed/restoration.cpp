#include "synthgraph/restoration.hpp"

#include "igraph_peer.hpp"
#include "synthgraph/analysis/paths.hpp"
#include "synthgraph/dag.hpp"

namespace bench {
namespace {

work crawl_and_restore(sg::graph real, sg::vertex one_in, bool as_published) {
  return [=, g = std::move(real)] {
    const auto walk =
        sg::crawl(g, sg::seed{1}, {.queries = g.vertex_count() / one_in}).walk;
    return hold(sg::restoration{walk, {.as_published = as_published}});
  };
}

work restore_synthetic(std::uint64_t vertices) {
  const sg::fast_dag model{{.vertices = vertices,
                            .exponent = 0.75,
                            .edges = 3 * vertices,
                            .variant = sg::dag_variant::cyclic}};
  return crawl_and_restore(
      sg::graph{sg::generate(model, sg::seed{1}), sg::direction::undirected}, 100, false);
}

bool add_restorations() {
  for (const std::string name : {"anybeat", "brightkite", "epinions"}) {
    add(held, {"restoration/" + name,
               [=] { return crawl_and_restore(network(name), 10, false); },
               "restoration/" + name + "_as_published"});
    add(held, {"restoration/" + name + "_as_published",
               [=] { return crawl_and_restore(network(name), 10, true); }});
  }
  const auto exact_paths = []() -> work {
    return [g = network("anybeat")] {
      return sg::shortest_paths(g, {}, {.threads = 1}).exact ? g.edge_count() : 0;
    };
  };
  return add(held,
             {"restoration/synthetic_300k", [] { return restore_synthetic(100'000); }}) &&
         add(held,
             {"restoration/synthetic_3M", [] { return restore_synthetic(1'000'000); }, "",
              "restoration/synthetic_300k"}) &&
         add(computed, {"paths/anybeat", exact_paths, "paths/igraph_betweenness"});
}

const bool restoration_cases = add_restorations();

#ifdef SYNTHGRAPH_WITH_IGRAPH
work peer_paths(bool betweenness) {
  return [=, g = to_peer(network("anybeat"))] {
    igraph_vector_t values;
    igraph_vector_init(&values, 0);
    if (betweenness) {
      igraph_betweenness(g.get(), &values, igraph_vss_all(), false, nullptr);
    } else {
      igraph_path_length_hist(g.get(), &values, nullptr, false);
    }
    igraph_vector_destroy(&values);
    return edges_of(g);
  };
}

const bool path_peers =
    add(computed, {"paths/igraph_betweenness", [] { return peer_paths(true); }}) &&
    add(computed, {"paths/igraph_lengths", [] { return peer_paths(false); }});
#endif

}  // namespace
}  // namespace bench
