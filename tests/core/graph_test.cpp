#include <set>

#include "support/test.hpp"
#include "synthgraph/core.hpp"

namespace {

struct ring_of {
  unsigned size;
};

struct lacks_edges {
  [[nodiscard]] static std::size_t vertex_count() { return 0; }
  [[nodiscard]] static bool directed() { return false; }
};

}  // namespace

template <>
struct synthgraph::graph_adapter<ring_of> {
  static std::uint64_t vertex_count(const ring_of& ring) { return ring.size; }
  static bool directed(const ring_of& /*ring*/) { return true; }
  static void for_each_edge(const ring_of& ring, const auto& visit) {
    for (unsigned v = 0; v < ring.size; ++v) visit(v, (v + 1) % ring.size);
  }
};

static_assert(sg::graph_like<sg::graph> && sg::graph_like<sg::edge_list64> &&
              sg::graph_like<ring_of>);
static_assert(!sg::graph_like<int> && !sg::graph_like<lacks_edges>);
static_assert(sg::edge_sink<sg::edge_list> && !sg::edge_sink<sg::graph>);

TEST_CASE("the compact graph equals a set of pairs", "[core]") {
  sg::default_engine engine{1};
  for (const auto kind : {sg::direction::undirected, sg::direction::directed}) {
    std::vector<sg::edge> listed(900);
    std::set<sg::edge> expected;
    for (auto& [u, v] : listed) {
      u = sg::uniform_below(engine, 40U);
      v = sg::uniform_below(engine, 40U);
      if (u != v)
        expected.insert(kind == sg::direction::directed || u < v ? sg::edge{u, v}
                                                                 : sg::edge{v, u});
    }
    const sg::graph g{43, listed, kind};
    CHECK(g.vertex_count() == 43);
    CHECK(g.edge_count() == expected.size());
    CHECK(g.degree(42) == 0);
    CHECK(sg::graph_cast<sg::edge_list>(g).edges ==
          std::vector<sg::edge>(expected.begin(), expected.end()));
    CHECK(sg::graph{sg::graph_cast<sg::graph64>(g)} == g);
  }
}

TEST_CASE("an adapter makes a user's type a graph", "[core]") {
  const sg::graph arcs{ring_of{5}};
  CHECK(arcs.has_edge(4, 0));
  CHECK_FALSE(arcs.has_edge(0, 4));
  CHECK(sg::graph{ring_of{5}, sg::direction::undirected}.has_edge(0, 4));
}

TEST_CASE("ids that do not fit are refused", "[core]") {
  CHECK_FAILS_WITH((sg::graph{3, {{0, 3}}}),
                   "edge (0, 3) needs ids below the vertex count 3");
  CHECK_FAILS_WITH((sg::graph{1ULL << 32U, {}}), "32-bit ids allow at most 4294967295");
  CHECK(sg::graph{} == sg::graph{0, {}});
}
