#pragma once

#include "data.hpp"

#ifdef SYNTHGRAPH_WITH_IGRAPH
#include <igraph.h>

#include <memory>

namespace bench {

using peer_graph = std::shared_ptr<igraph_t>;

/// `make` is one of igraph's constructors. igraph aborts on an error, so there is no
/// status to check.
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
  return make_peer([&](igraph_t* made) {
    igraph_create(made, &view, g.vertex_count(), g.directed());
  });
}

/// The modularity of igraph's Leiden clustering, with the two iterations that are its
/// default in Python and R.
inline double peer_leiden(const peer_graph& g) {
  igraph_vector_t degrees;
  igraph_vector_int_t membership;
  igraph_vector_init(&degrees, 0);
  igraph_vector_int_init(&membership, 0);
  igraph_strength(g.get(), &degrees, igraph_vss_all(), IGRAPH_ALL, true, nullptr);
  igraph_integer_t clusters = 0;
  double modularity = 0;
  igraph_community_leiden(g.get(), nullptr, &degrees,
                          0.5 / static_cast<double>(edges_of(g)), 0.01, false, 2,
                          &membership, &clusters, &modularity);
  igraph_vector_destroy(&degrees);
  igraph_vector_int_destroy(&membership);
  return modularity;
}

}  // namespace bench
#endif
