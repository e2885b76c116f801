#include <iostream>

#include <boost/graph/adjacency_list.hpp>
#include <synthgraph/interop/boost_graph.hpp>
#include <synthgraph/io/write.hpp>
#include <synthgraph/metrics/mmd.hpp>
#include <synthgraph/models/generate.hpp>

namespace sg = synthgraph;

/// Each new vertex links to both ends of a random earlier edge.
struct triangle_growth {
  sg::vertex vertices = 2;

  template <sg::model_output Output, sg::stream_source Streams>
  void generate(Output& out, const Streams& streams,
                const sg::run_options& /*run*/) const {
    auto engine = streams.stream(0);
    std::vector<sg::edge> edges{{0, 1}};
    for (sg::vertex v = 2; v < vertices; ++v) {
      const sg::edge old = edges[sg::uniform_below(engine, edges.size())];
      edges.insert(edges.end(), {{old.source, v}, {old.target, v}});
    }
    out.begin({.vertices = vertices, .edges = edges.size()});
    for (const sg::edge& e : edges) out.add(e);
  }
};

int main() {
  const triangle_growth model{50};
  using boost_graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;
  std::cout << num_edges(sg::generate<boost_graph>(model, sg::seed{1})) << " edges\n";
  sg::generate_into(sg::graph_writer{"triangles.graphml"}, model, sg::seed{1});
  const auto some = sg::generate_collection(model, 100, sg::seed{1});
  const auto others = sg::generate_collection(triangle_growth{20}, 100, sg::seed{2});
  std::cout << "MMD^2 of the degrees: " << sg::graphrnn_mmd2(some, others).degree << '\n';
}
