// What C++ users try before they read the manual.

// The readers come first, since a name of theirs once hid one of Boost's functions.
#include "synthgraph/io/detail/source.hpp"

// The rest.
#include <list>

#include <boost/random/linear_congruential.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/taus88.hpp>

#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/classic.hpp"
#include "synthgraph/dag.hpp"
#include "synthgraph/interop.hpp"
#include "synthgraph/poisson.hpp"

TEST_CASE("a fit's result generates as its model does", "[interop]") {
  const sg::graph real = test::social_graph(60, 1);
  const sg::seed from{4};
  const sg::graph expected =
      sg::generate(sg::hierarchical_poisson{sg::fit_poisson(real)}, from);
  CHECK(sg::generate(sg::fit_poisson(real), from) == expected);
  CHECK(sg::generate(sg::fit<sg::hierarchical_poisson>(real, from), from) == expected);
  CHECK(sg::generate(sg::fit_bter(real), from) ==
        sg::generate(sg::fit<sg::bter>(real, from), from));
  CHECK(sg::generate_collection(sg::fit_gnm(real), 3, from).at(2).edge_count() ==
        real.edge_count());
  const sg::graph arcs{real, sg::direction::directed};
  CHECK(sg::generate(sg::fit_dag(arcs, from, {.regimes = 2}), from) ==
        sg::generate(sg::fit<sg::fast_dag>(arcs, from, {.regimes = 2}), from));
}

TEST_CASE("a vector of edges is a sink, and a range of pairs a graph", "[interop]") {
  const sg::gnm model{{30, 80}};
  std::vector<sg::edge> edges{{7, 8}};
  sg::generate_into(edges, model, sg::seed{1});
  CHECK(edges.front() == sg::edge{7, 8});
  edges.erase(edges.begin());
  CHECK(edges == sg::generate<sg::edge_list>(model, sg::seed{1}).edges);
  CHECK(sg::graph{edges}.edge_count() == 80);

  const std::list<std::pair<int, long>> pairs{{0, 1}, {1, 2}, {2, 0}, {2, 4}};
  CHECK(sg::degrees(pairs) == std::vector<std::uint64_t>{2, 2, 3, 0, 1});
  CHECK(sg::graph{pairs, sg::direction::directed}.degree(2) == 2);
  CHECK(sg::mean_clustering(std::vector<std::array<short, 2>>{{0, 1}, {1, 2}, {2, 0}}) ==
        1);
  const std::vector<std::tuple<int, int>> negative{{0, -1}};
  CHECK_FAILS_WITH(sg::graph{negative}, "the id -1");
}

TEST_CASE("a dense matrix is a graph", "[interop]") {
  const sg::graph g = test::social_graph(20, 2);
  auto a = sg::graph_cast<Eigen::MatrixXd>(g);
  CHECK(a == Eigen::MatrixXd{sg::graph_cast<Eigen::SparseMatrix<double>>(g)});
  CHECK(sg::graph{a} == g);
  CHECK(sg::graph{a.cast<bool>().eval()} == g);
  a(0, 1) = 0;
  CHECK(sg::graph{a}.directed());
  CHECK(sg::graph{a}.edge_count() == 2 * g.edge_count() - 1);
  CHECK_FAILS_WITH(sg::graph{Eigen::MatrixXi::Zero(3, 2).eval()}, "3 by 2");
}

TEST_CASE("Boost.Random's engines give graphs, and move on", "[interop]") {
  const sg::gnm model{{30, 80}};
  const auto check = [&](auto engine) {
    auto twin = engine;
    const sg::graph first = sg::generate(model, engine);
    CHECK(first == sg::generate(model, twin));
    CHECK(first != sg::generate(model, engine));
    STATIC_REQUIRE(!sg::repeatable_source<decltype(engine)&>);
  };
  check(boost::random::mt19937{1});
  check(boost::random::mt19937_64{1});
  check(boost::random::minstd_rand{1});
  check(boost::random::taus88{});
  boost::random::mt19937 theirs{5};
  std::mt19937 standard{5};
  CHECK(sg::draw_seed(theirs).value == sg::draw_seed(standard).value);
}
