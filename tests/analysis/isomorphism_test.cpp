#include "synthgraph/analysis/isomorphism.hpp"

#include <numeric>
#include <set>

#include "support/social_graph.hpp"
#include "support/test.hpp"

namespace {

sg::graph relabelled(const sg::graph& g, std::uint64_t seed) {
  std::vector<sg::vertex> image(g.vertex_count());
  std::iota(image.begin(), image.end(), 0U);
  sg::default_engine engine{seed};
  sg::shuffle(image, engine);
  std::vector<sg::edge> edges;
  g.for_each_edge(
      [&](sg::vertex u, sg::vertex v) { edges.push_back({image[u], image[v]}); });
  return {g.vertex_count(), edges};
}

/// On a torus of four by four, each vertex is joined to those at these steps.
sg::graph torus_with(const std::vector<sg::edge>& steps) {
  std::vector<sg::edge> edges;
  for (sg::vertex v = 0; v < 16; ++v)
    for (const auto [down, right] : steps)
      edges.push_back({v, (v / 4 + down) % 4 * 4 + (v + right) % 4});
  return {16, edges};
}

/// Cycles of these lengths, and if asked a hub that is joined to all their vertices.
sg::graph cycles_of(const std::vector<sg::vertex>& lengths, bool with_hub) {
  std::vector<sg::edge> edges;
  sg::vertex first = 1;
  for (const sg::vertex length : lengths) {
    for (sg::vertex i = 0; i < length; ++i) {
      edges.push_back({first + i, first + (i + 1) % length});
      if (with_hub) edges.push_back({0, first + i});
    }
    first += length;
  }
  return {first, edges};
}

}  // namespace

TEST_CASE("there are 156 different graphs of six vertices", "[analysis]") {
  sg::detail::isomorphism_numbering numbering{{}};
  std::set<std::size_t> numbers;
  for (unsigned chosen = 0; chosen < 1U << 15U; ++chosen) {
    std::vector<sg::edge> edges;
    unsigned pair = 0;
    for (sg::vertex u = 0; u < 6; ++u)
      for (sg::vertex v = 0; v < u; ++v, ++pair)
        if ((chosen >> pair & 1U) != 0) edges.push_back({u, v});
    numbers.insert(numbering.number_of({6, edges}));
  }
  CHECK(numbers.size() == 156);
}

TEST_CASE("graphs that colours cannot tell apart are searched", "[analysis]") {
  // The two strongly regular graphs with the parameters (16, 6, 2, 2).
  const sg::graph rook = torus_with({{0, 1}, {0, 2}, {1, 0}, {2, 0}});
  const sg::graph shrikhande = torus_with({{0, 1}, {1, 0}, {1, 1}});
  CHECK_FALSE(sg::are_isomorphic(rook, shrikhande));
  for (const sg::graph& g : {rook, shrikhande, cycles_of({4, 5, 9, 4, 6}, true),
                             test::social_graph(3000, 1), sg::graph{}})
    for (std::uint64_t seed = 0; seed < 5; ++seed)
      CHECK(sg::are_isomorphic(g, relabelled(g, seed)));
}

TEST_CASE("equal components do not multiply the search, and it can be stopped",
          "[analysis]") {
  std::vector<sg::vertex> other(29, 8);
  other.insert(other.end(), {4, 4});
  const std::vector<sg::vertex> eights(30, 8);
  CHECK_FALSE(sg::are_isomorphic(cycles_of(eights, false), cycles_of(other, false)));
  sg::stop_source source;
  source.request_stop();
  CHECK_THROWS_AS(sg::are_isomorphic(cycles_of(eights, true), cycles_of(other, true),
                                     {.stop = source.get_token()}),
                  sg::cancelled);
}
