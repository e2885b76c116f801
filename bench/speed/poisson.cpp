#include "synthgraph/poisson.hpp"

#include "harness.hpp"

namespace bench {
namespace {

/// Like igraph's generators, this builds the whole graph in memory.
std::function<work()> poisson_graph(const sg::poisson_parameters& parameters) {
  return just([=] { return hold(sg::hierarchical_poisson{parameters}); });
}

const bool poisson_cases =
    add(held, {"poisson/1M", poisson_graph({100'000, 1'000'000, 60})}) &&
    add(held, {"poisson/10M", poisson_graph({1'000'000, 10'000'000, 60}),
               "classic/igraph_barabasi_albert", "poisson/1M"}) &&
    add(held, {"poisson/1M_clustered",
               poisson_graph({.vertices = 100'000,
                              .edges = 1'000'000,
                              .max_degree = 60,
                              .clustering = 0.3}),
               "poisson/1M"}) &&
    add(held, {"poisson/10M_clustered",
               poisson_graph({.vertices = 1'000'000,
                              .edges = 10'000'000,
                              .max_degree = 60,
                              .clustering = 0.3}),
               "poisson/10M", "poisson/1M_clustered"}) &&
    add(held, {"poisson/100M", poisson_graph({10'000'000, 100'000'000, 60}), "",
               "poisson/10M"}) &&
    add(held, {"poisson/dense_300k", poisson_graph({10'000, 300'000, 200})});

}  // namespace
}  // namespace bench
