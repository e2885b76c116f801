#pragma once

#include "harness.hpp"
#include "igraph_graph.hpp"

#ifdef SYNTHGRAPH_WITH_IGRAPH
namespace bench {

/// Registers one of igraph's generators.
template <std::invocable<igraph_t*> Make>
bool add_peer_generator(const std::string& name, const Make& make) {
  return add(held, {name, just([make] { return edges_of(make_peer(make)); })});
}

}  // namespace bench
#endif
