#pragma once

#include "harness.hpp"

#ifdef SYNTHGRAPH_WITH_IGRAPH
#include <igraph.h>

#include <memory>

namespace bench {

using peer_graph = std::shared_ptr<igraph_t>;

/// `make` is one of igraph's constructors. igraph aborts on an error, so there is no status to check.
template <std::invocable<igraph_t*> Make>
peer_graph make_peer(const Make& make) {
  peer_graph g{new igraph_t, [](igraph_t* done) {
                 igraph_destroy(done);
                 delete done;
               }};
  make(g.get());
  return g;
}

inline std::uint64_t edges_of(const peer_graph& g) {
  return static_cast<std::uint64_t>(igraph_ecount(g.get()));
}

inline peer_graph to_peer(const sg::graph& g) {
  std::vector<igraph_integer_t> ends;
  g.for_each_edge([&](sg::vertex u, sg::vertex v) { ends.insert(ends.end(), {u, v}); });
  igraph_vector_int_t view;
  igraph_vector_int_view(&view, ends.data(), std::ssize(ends));
  return make_peer([&](igraph_t* made) { igraph_create(made, &view, g.vertex_count(), g.directed()); });
}

/// Registers one of igraph's generators.
template <std::invocable<igraph_t*> Make>
bool add_peer_generator(const std::string& name, const Make& make) {
  return add({name, just([make] { return edges_of(make_peer(make)); })});
}

}  // namespace bench
#endif
