#include "synthgraph/properties.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/strong_components.hpp>

#include "support/test.hpp"

namespace {

struct town {
  std::string county;
  int people = 0;
  bool has_port = false;
};

template <class Direction>
using road_map = boost::adjacency_list<boost::vecS, boost::vecS, Direction, town,
                                       boost::property<boost::edge_weight_t, double>>;

sg::graph random_arcs(sg::vertex vertices, std::size_t count, std::uint64_t seed) {
  sg::default_engine engine{seed};
  std::vector<sg::edge> arcs(count);
  for (sg::edge& e : arcs)
    e = {sg::uniform_below(engine, vertices), sg::uniform_below(engine, vertices)};
  return {vertices, arcs, sg::direction::directed};
}

template <class Direction>
void check_boost_round_trip(const sg::graph& plain) {
  sg::property_graph g = sg::with_edge_rows(plain, sg::random_weights({}, sg::seed{1}));
  g.vertex_rows = {{{"county", sg::column_type::categorical, {}, {"Kent", "Fife"}},
                    {"people", sg::column_type::integer},
                    {"port", sg::column_type::categorical, {}, {"false", "true"}}}};
  for (sg::vertex v = 0; v < g.vertex_count(); ++v) {
    g.vertex_rows.columns[0].values.push_back(v % 2);
    g.vertex_rows.columns[1].values.push_back(10.0 * v);
    g.vertex_rows.columns[2].values.push_back(v % 3 == 0 ? 1 : 0);
  }
  auto other = sg::graph_cast<road_map<Direction>>(g);
  sg::put_vertex_property(g, "county", other, get(&town::county, other));
  sg::put_vertex_property(g, "people", other, get(&town::people, other));
  sg::put_vertex_property(g, "port", other, get(&town::has_port, other));
  sg::put_edge_property(g, "weight", other, get(boost::edge_weight, other));
  CHECK(other[3].county == "Fife");

  std::vector<double> theirs(g.vertex_count());
  std::vector<double> ours(g.vertex_count());
  boost::dijkstra_shortest_paths(other, 0, boost::distance_map(theirs.data()));
  boost::dijkstra_shortest_paths(
      g.structure(), 0,
      boost::weight_map(sg::weight_map_of(g)).distance_map(ours.data()));
  CHECK(ours == theirs);

  sg::property_graph back{sg::graph{other}};
  sg::take_vertex_property(back, "county", other, get(&town::county, other));
  sg::take_vertex_property(back, "people", other, get(&town::people, other));
  sg::take_vertex_property(back, "port", other, get(&town::has_port, other));
  sg::take_edge_property(back, "weight", other, get(boost::edge_weight, other));
  CHECK(back.weights()->values == g.weights()->values);
  for (const sg::column& c : g.vertex_rows.columns) {
    CHECK(back.vertex_rows.find(c.name)->values == c.values);
    CHECK(back.vertex_rows.find(c.name)->categories == c.categories);
  }
  CHECK_FAILS_WITH(sg::put_vertex_property(g, "size", other, get(&town::people, other)),
                   "there is no column 'size'");
  CHECK_FAILS_WITH(sg::put_vertex_property(g, "people", other, get(&town::county, other)),
                   "holds no texts");
}

}  // namespace

TEST_CASE("properties go to Boost's bundles and weight maps, and back", "[interop]") {
  check_boost_round_trip<boost::undirectedS>(test::coin_flip_graph(40, 0.2, 1));
  check_boost_round_trip<boost::directedS>(random_arcs(40, 200, 1));
}

TEST_CASE("weights are the entries of a matrix", "[interop]") {
  Eigen::Matrix3d a{{9, 2, 0}, {2, 0, 0.5}, {0, 0.5, 0}};
  const sg::property_graph even = sg::weighted_graph_of(a);
  CHECK_FALSE(even.directed());
  CHECK(even.weights()->values == std::vector<double>{2, 0.5});
  a(0, 0) = 0;
  CHECK(Eigen::Matrix3d{sg::weight_matrix(even)} == a);
  a(2, 1) = 7;
  const sg::property_graph uneven =
      sg::weighted_graph_of(Eigen::SparseMatrix<double>{a.sparseView()});
  CHECK(uneven.weights()->values == std::vector<double>{2, 2, 0.5, 7});
  CHECK(Eigen::Matrix3d{sg::weight_matrix(uneven)} == a);
}

TEST_CASE("strong components are Boost's, in a topological order", "[interop]") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const sg::graph g = random_arcs(50, 20 + 3 * seed, seed);
    std::vector<std::size_t> theirs(g.vertex_count());
    const auto other = sg::graph_cast<road_map<boost::directedS>>(g);
    const std::size_t count = boost::strong_components(
        other, boost::make_iterator_property_map(theirs.begin(),
                                                 get(boost::vertex_index, other)));
    const sg::components ours = sg::strongly_connected_components(g);
    CHECK(ours.sizes.size() == count);
    CHECK(sg::is_acyclic(g) == (count == g.vertex_count()));
    g.for_each_edge([&](sg::vertex u, sg::vertex v) {
      CHECK((theirs[u] == theirs[v]) == (ours.of_vertex[u] == ours.of_vertex[v]));
      CHECK(ours.of_vertex[u] <= ours.of_vertex[v]);
    });
  }
}
