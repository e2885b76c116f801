// Each of Boost's algorithms must give the same result on the compact graph as on Boost's
// own container.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored \
    "-Wmaybe-uninitialized"  // GCC raises it falsely in Boost's own iterators.
#endif

#include <map>
#include <sstream>
#include <unordered_set>

#include <boost/graph/bellman_ford_shortest_paths.hpp>
#include <boost/graph/betweenness_centrality.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/bipartite.hpp>
#include <boost/graph/clustering_coefficient.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/core_numbers.hpp>
#include <boost/graph/dag_shortest_paths.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/floyd_warshall_shortest.hpp>
#include <boost/graph/graph_utility.hpp>
#include <boost/graph/graphml.hpp>
#include <boost/graph/graphviz.hpp>
#include <boost/graph/johnson_all_pairs_shortest.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>
#include <boost/graph/max_cardinality_matching.hpp>
#include <boost/graph/page_rank.hpp>
#include <boost/graph/prim_minimum_spanning_tree.hpp>
#include <boost/graph/reverse_graph.hpp>
#include <boost/graph/sequential_vertex_coloring.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/graph/topological_sort.hpp>
#include <boost/graph/undirected_dfs.hpp>

#include "support/test.hpp"
#include "synthgraph/interop/boost_graph.hpp"

namespace boost_algorithms {

template <class Kind>
using peer_graph = boost::adjacency_list<boost::vecS, boost::vecS, Kind>;
using findings = std::map<std::string, std::vector<double>>;

struct back_edge_counter : boost::default_dfs_visitor {
  double* count;
  void back_edge(const auto& /*e*/, const auto& /*g*/) const { ++*count; }
};

/// Runs the algorithms on one graph, with weights in a `std::map`, and keeps each result
/// by name.
template <class Graph>
class survey {
 public:
  findings found;

  explicit survey(const Graph& g) : g_(g), n_(num_vertices(g)) {
    for (const edge e : boost::make_iterator_range(edges(g)))
      weights_[e] = static_cast<double>(1 + (7 * source(e, g) + 3 * target(e, g)) % 10);
    search();
    shortest_paths();
    centralities();
    local_structure();
    write();
  }

  findings undirected() {
    std::vector<std::size_t> components(n_);
    boost::connected_components(g_, components.data());
    keep("connected_components", components);
    std::map<edge, boost::default_color_type> colours;
    boost::undirected_dfs(
        g_, boost::visitor(back_edge_counter{{}, result("undirected_dfs", 1)})
                .edge_color_map(boost::make_assoc_property_map(colours)));
    std::map<edge, std::size_t> blocks;
    boost::biconnected_components(g_, boost::make_assoc_property_map(blocks));
    keep_by_edge("biconnected_components", blocks);
    std::vector<vertex> chosen;
    boost::articulation_points(g_, std::back_inserter(chosen));
    keep("articulation_points", chosen);
    chosen.resize(n_);
    boost::prim_minimum_spanning_tree(g_, chosen.data(), boost::weight_map(weights()));
    keep("prim", chosen);
    boost::edmonds_maximum_cardinality_matching(g_, chosen.data());
    found["matching"] = {static_cast<double>(boost::matching_size(g_, chosen.data()))};
    std::vector<edge> tree;
    boost::kruskal_minimum_spanning_tree(g_, std::back_inserter(tree),
                                         boost::weight_map(weights()));
    for (const edge e : tree) found["kruskal"].push_back(weights_.at(e));
    found["is_bipartite"] = {boost::is_bipartite(g_) ? 1.0 : 0.0};
    return found;
  }

  findings acyclic() {
    std::vector<vertex> order;
    boost::topological_sort(g_, std::back_inserter(order));
    keep("topological_sort", order);
    boost::dag_shortest_paths(
        g_, 0, boost::weight_map(weights()).distance_map(result("dag_shortest_paths")));
    return found;
  }

 private:
  using vertex = typename boost::graph_traits<Graph>::vertex_descriptor;
  using edge = typename boost::graph_traits<Graph>::edge_descriptor;

  auto weights() { return boost::make_assoc_property_map(weights_); }
  double* result(const std::string& name) { return result(name, n_); }
  double* result(const std::string& name, std::size_t size) {
    found[name].resize(size);
    return found[name].data();
  }
  void keep(const std::string& name, const auto& values) {
    found[name].assign(values.begin(), values.end());
  }
  void keep_by_edge(const std::string& name, const auto& values) {
    found[name].push_back(static_cast<double>(values.size()));
    for (const edge e : boost::make_iterator_range(edges(g_)))
      found[name].push_back(static_cast<double>(values.at(e)));
  }

  void search() {
    const auto recorder =
        boost::record_distances(result("breadth_first_search"), boost::on_tree_edge{});
    boost::breadth_first_search(g_, 0, boost::visitor(boost::make_bfs_visitor(recorder)));
    boost::depth_first_search(
        g_, boost::visitor(back_edge_counter{{}, result("depth_first_search", 1)}));
  }

  void shortest_paths() {
    boost::dijkstra_shortest_paths(
        g_, 0, boost::weight_map(weights()).distance_map(result("dijkstra")));
    boost::bellman_ford_shortest_paths(g_, boost::weight_map(weights())
                                               .distance_map(result("bellman_ford"))
                                               .root_vertex(vertex{0}));
    std::vector<std::vector<double>> all(n_, std::vector<double>(n_));
    boost::floyd_warshall_all_pairs_shortest_paths(g_, all, boost::weight_map(weights()));
    keep("floyd_warshall", all[n_ / 2]);
    boost::johnson_all_pairs_shortest_paths(g_, all, boost::weight_map(weights()));
    keep("johnson", all[n_ / 2]);
  }

  void centralities() {
    std::map<edge, double> by_edge;
    boost::brandes_betweenness_centrality(g_, result("betweenness"),
                                          boost::make_assoc_property_map(by_edge));
    keep_by_edge("edge_betweenness", by_edge);
    boost::brandes_betweenness_centrality(
        g_, boost::centrality_map(result("weighted_betweenness")).weight_map(weights()));
    boost::graph::page_rank(g_, boost::make_iterator_property_map(
                                    result("page_rank"), get(boost::vertex_index, g_)));
    std::vector<vertex> values(n_);
    boost::core_numbers(g_, values.data());
    keep("core_numbers", values);
    boost::sequential_vertex_coloring(g_, values.data());
    keep("colouring", values);
  }

  void local_structure() {
    for (vertex v = 0; v < n_; ++v) {
      found["clustering_coefficient"].push_back(boost::clustering_coefficient(g_, v));
      found["degree"].push_back(static_cast<double>(boost::degree(v, g_)));
      found["edge"].push_back(boost::edge(v, boost::vertex(1, g_), g_).second ? 1 : 0);
      for (const edge e : boost::make_iterator_range(boost::in_edges(v, g_)))
        found["in_edges"].push_back(static_cast<double>(source(e, g_)) * weights_.at(e));
    }
    found["is_directed"] = {boost::is_directed(g_) ? 1.0 : 0.0};
  }

  void write() {
    std::ostringstream text;
    boost::write_graphviz(text, g_);
    boost::write_graphml(text, g_, boost::dynamic_properties{});
    boost::print_graph(g_, get(boost::vertex_index, g_), text);
    keep("writers", text.str());
  }

  const Graph& g_;
  std::size_t n_;
  std::map<edge, double> weights_;
};

void check_same(const findings& ours, const findings& theirs) {
  REQUIRE(ours.size() == theirs.size());
  REQUIRE(ours.size() >= 15);
  for (const auto& [name, values] : theirs) {
    INFO(name);
    CHECK(ours.at(name) == values);
  }
}

sg::graph random_digraph(std::uint64_t seed) {
  auto arcs = sg::graph_cast<sg::edge_list>(test::coin_flip_graph(24, 0.15, seed));
  test::coin_flip_graph(24, 0.15, seed + 100)
      .for_each_edge([&](sg::vertex u, sg::vertex v) { arcs.edges.push_back({v, u}); });
  return {arcs, sg::direction::directed};
}

TEST_CASE("Boost's algorithms agree on an undirected compact graph and an adjacency list",
          "[interop]") {
  const sg::graph g =
      test::coin_flip_graph(24, GENERATE(0.08, 0.3), GENERATE(1U, 2U, 3U));
  const auto peer = sg::graph_cast<peer_graph<boost::undirectedS>>(g);
  check_same(survey{g}.undirected(), survey{peer}.undirected());
}

TEST_CASE("Boost's algorithms agree on a directed compact graph and an adjacency list",
          "[interop]") {
  const unsigned seed = GENERATE(1U, 2U, 3U);
  const sg::graph g = random_digraph(seed);
  const sg::directed_view view{g};
  const auto peer = sg::graph_cast<peer_graph<boost::bidirectionalS>>(g);
  check_same(survey{g}.found, survey{peer}.found);
  check_same(survey{view}.found, survey{peer}.found);

  std::vector<std::size_t> ours(24);
  std::vector<std::size_t> theirs(24);
  boost::strong_components(view, boost::make_iterator_property_map(
                                     ours.begin(), get(boost::vertex_index, view)));
  boost::strong_components(peer, boost::make_iterator_property_map(
                                     theirs.begin(), get(boost::vertex_index, peer)));
  CHECK(ours == theirs);
  CHECK(sg::graph{boost::make_reverse_graph(view)} ==
        sg::graph{boost::make_reverse_graph(peer)});

  const sg::graph dag{test::coin_flip_graph(24, 0.2, seed), sg::direction::directed};
  const auto peer_dag = sg::graph_cast<peer_graph<boost::bidirectionalS>>(dag);
  check_same(survey{dag}.acyclic(), survey{peer_dag}.acyclic());
}

TEST_CASE("an undirected edge is one key, in a map of descriptors or of plain edges",
          "[interop]") {
  const sg::graph path = test::path_graph(4);
  std::map<sg::edge, int> weights{{{0, 1}, 5}, {{1, 2}, 5}, {{2, 3}, 5}};
  std::vector<int> distances(4);
  boost::dijkstra_shortest_paths(
      path, 3,
      boost::weight_map(boost::make_assoc_property_map(weights))
          .distance_map(distances.data()));
  CHECK(distances == std::vector{15, 10, 5, 0});

  std::map<sg::edge, double> betweenness;
  boost::brandes_betweenness_centrality(
      path, boost::edge_centrality_map(boost::make_assoc_property_map(betweenness)));
  CHECK(betweenness == std::map<sg::edge, double>{{{0, 1}, 3}, {{1, 2}, 4}, {{2, 3}, 3}});

  const auto backward = edge(2, 1, path).first;
  CHECK(std::unordered_set<boost::graph_traits<sg::graph>::edge_descriptor>{
            edge(1, 2, path).first, backward}
            .size() == 1);
  const auto [from, to] = backward;
  CHECK(sg::edge{from, to} == sg::edge{2, 1});
}

TEST_CASE("the edge index counts the edges in order, from either end", "[interop]") {
  const sg::graph g = GENERATE(test::coin_flip_graph(30, 0.2, 1), random_digraph(1));
  std::uint64_t expected = 0;
  for (const auto e : boost::make_iterator_range(edges(g))) {
    CHECK(get(get(boost::edge_index, g), e) == expected);
    if (!g.directed())
      CHECK(get(boost::edge_index, g, edge(e.target, e.source, g).first) == expected);
    ++expected;
  }
  CHECK(expected == g.edge_count());
}

struct without_vertex_1 {
  bool operator()(std::size_t v) const { return v != 1; }
};

TEST_CASE("a filtered graph comes in without its hidden vertices", "[interop]") {
  const sg::direction kind = GENERATE(sg::direction::undirected, sg::direction::directed);
  const sg::graph g{5, {{0, 1}, {1, 2}, {3, 2}, {0, 4}}, kind};
  const sg::graph expected{4, {{2, 1}, {0, 3}}, kind};
  CHECK(sg::graph{boost::make_filtered_graph(g, boost::keep_all{}, without_vertex_1{})} ==
        expected);
  const auto peer = sg::graph_cast<peer_graph<boost::bidirectionalS>>(g);
  CHECK(sg::graph{boost::make_filtered_graph(peer, boost::keep_all{}, without_vertex_1{}),
                  kind} == expected);
}

}  // namespace boost_algorithms
