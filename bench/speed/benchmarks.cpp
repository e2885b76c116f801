// Communities, geometry and exact degrees, each held on one thread. igraph has few of
// these models, so most stand beside its G(n,m) of the same size.
#include "igraph_peer.hpp"
#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/models/classic/chung_lu.hpp"
#include "synthgraph/prescribed.hpp"
#include "synthgraph/spatial.hpp"

namespace bench {
namespace {

/// `model_of(n)` has n vertices and 10 n edges, unless it is planar.
template <std::invocable<std::uint64_t> ModelOf>
void add_sized(const std::string& name, const ModelOf& model_of,
               const std::string& peer = "classic/igraph_gnm") {
  const auto of_size = [=](std::uint64_t n) {
    return just([=] { return hold(model_of(n)); });
  };
  add(held, {name + "_tenth", of_size(100'000)});
  add(held, {name, of_size(1'000'000), peer, name + "_tenth"});
}

std::vector<std::uint64_t> skewed_degrees(std::uint64_t vertices) {
  return sg::degrees(sg::generate(
      sg::chung_lu{{sg::power_law_weights(vertices, 10 * vertices, 2.5)}}, sg::seed{1}));
}

/// At ten times this size, igraph's edge switching takes ten minutes.
constexpr std::uint64_t vertices_for_the_peer = 10'000;

std::function<work()> meeting_degrees(std::uint64_t vertices) {
  return [vertices]() -> work {
    return [all = skewed_degrees(vertices)] { return hold(sg::exact_degrees{{all}}); };
  };
}

bool add_benchmarks() {
  using size = std::uint64_t;
  add_sized("spatial/geometric", [](size n) { return sg::geometric{{n, 10 * n}}; });
  add_sized("spatial/geometric_cube",
            [](size n) { return sg::geometric{{n, 10 * n, 3}}; });
  add_sized("spatial/hyperbolic", [](size n) { return sg::hyperbolic{{n, 10 * n}}; });
  add_sized("spatial/hyperbolic_warm",
            [](size n) { return sg::hyperbolic{{n, 10 * n, 2.5, 0.5}}; });
  add_sized("spatial/hyperbolic_hot",
            [](size n) { return sg::hyperbolic{{n, 10 * n, 2.5, 0.9}}; });
  add_sized("spatial/delaunay", [](size n) { return sg::delaunay{{n}}; }, "");
  add_sized("prescribed/lfr", [](size n) { return sg::lfr{{n, 10 * n, 0.2}}; });
  add_sized("prescribed/lfr_mixed", [](size n) { return sg::lfr{{n, 10 * n, 0.8}}; });
  add(held, {"prescribed/degrees_tenth", meeting_degrees(vertices_for_the_peer),
             "prescribed/igraph_degrees"});
  return add(held, {"prescribed/degrees", meeting_degrees(10 * vertices_for_the_peer), "",
                    "prescribed/degrees_tenth"});
}

const bool benchmark_cases = add_benchmarks();

#ifdef SYNTHGRAPH_WITH_IGRAPH
work prepare_peer_degrees() {
  const std::vector<std::uint64_t> all = skewed_degrees(vertices_for_the_peer);
  return [wanted = std::vector<igraph_integer_t>{all.begin(), all.end()}] {
    return edges_of(make_peer([&](igraph_t* g) {
      igraph_vector_int_t view;
      igraph_degree_sequence_game(
          g, igraph_vector_int_view(&view, wanted.data(), std::ssize(wanted)), nullptr,
          IGRAPH_DEGSEQ_EDGE_SWITCHING_SIMPLE);
    }));
  };
}

const bool benchmark_peers =
    add(held, {"prescribed/igraph_degrees", prepare_peer_degrees});
#endif

}  // namespace
}  // namespace bench
