#include <set>

#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/analysis.hpp"
#include "synthgraph/classic.hpp"
#include "synthgraph/grammar.hpp"
#include "synthgraph/metrics/shape.hpp"
#include "synthgraph/models/grammar/codec.hpp"

namespace {

/// Each paper is a clique of new authors, and of some authors of an earlier paper.
sg::graph coauthor_graph(std::size_t count, std::uint64_t seed) {
  sg::default_engine engine{seed};
  std::vector<std::vector<sg::vertex>> papers{{0}};
  std::vector<sg::edge> edges;
  sg::vertex authors = 1;
  while (papers.size() < count) {
    std::vector<sg::vertex> paper = papers[sg::uniform_below(engine, papers.size())];
    sg::shuffle(paper, engine);
    paper.resize(1 + sg::uniform_below(engine, paper.size()));
    for (auto more = 1 + sg::uniform_below(engine, 5U); more > 0; --more) {
      for (const sg::vertex other : paper) edges.push_back({authors, other});
      paper.push_back(authors);
      ++authors;
    }
    papers.push_back(paper);
  }
  return {authors, edges};
}

std::vector<std::uint64_t> degrees_of(const sg::graph& g) {
  std::vector<std::uint64_t> all(g.vertex_count());
  for (sg::vertex v = 0; v < g.vertex_count(); ++v) all[v] = g.degree(v);
  return all;
}

double error_in(const sg::shape_scores& scores, std::string_view name) {
  const auto place = std::ranges::find(sg::shape_property_names, name);
  return scores.errors.at(place - sg::shape_property_names.begin()).value_or(1);
}

}  // namespace

TEST_CASE("overlapping cliques are grown at any size, and are not copied", "[models]") {
  const sg::graph real = coauthor_graph(800, 1);
  const sg::grammar model = sg::fit_grammar(real, sg::seed{1});
  for (const double scale : {1.0, 2.5, 8.0}) {
    const sg::graph made = sg::generate(model.with({.scale = scale}), sg::seed{2});
    const sg::shape_scores scores = sg::shape_errors(real, made);
    CHECK(error_in(scores, "clustering") < 0.05);
    CHECK(error_in(scores, "triangles") < 0.05);
    CHECK(error_in(scores, "cliques4") < 0.1);
    CHECK(sg::ks_distance(degrees_of(real), degrees_of(made)) < 0.05);
    CHECK(sg::copied_neighbourhoods(real, made) < 0.25);
    CHECK(sg::connected_components(made).sizes.size() == 1);
    CHECK(made.edge_count() == Approx(scale * real.edge_count()).epsilon(0.002));
  }
}

TEST_CASE("a small graph does not come back as itself", "[models]") {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const sg::graph real = test::social_graph(60, seed);
    const sg::graph made =
        sg::generate(sg::fit_grammar(real, sg::seed{1}), sg::seed{seed});
    CHECK(sg::copied_neighbourhoods(real, made) <= 0.25);
    CHECK(sg::graphlet_counts(made) != sg::graphlet_counts(real));
  }
}

TEST_CASE("the copies in a scaled graph differ, and each is joined to most others",
          "[models]") {
  const sg::graph real = test::social_graph(600, 3);
  const sg::graph made =
      sg::generate(sg::fit_grammar(real, sg::seed{1}).with({.scale = 6}), sg::seed{1});
  std::set<std::pair<sg::vertex, sg::vertex>> joined;
  std::array<std::set<std::pair<sg::vertex, sg::vertex>>, 2> inside;
  made.for_each_edge([&](sg::vertex u, sg::vertex v) {
    if (u / 600 != v / 600) joined.emplace(u / 600, v / 600);
    if (u / 600 == v / 600 && u / 600 < 2) inside.at(u / 600).emplace(u % 600, v % 600);
  });
  CHECK(joined.size() == 15);
  const auto shared = std::ranges::count_if(
      inside[0], [&](const auto& pair) { return inside[1].contains(pair); });
  CHECK(shared < 0.7 * inside[0].size());
}

TEST_CASE("one cycle joins all copies, and a tree stays one tree", "[models]") {
  const auto scaled = [](const sg::graph& real) {
    return sg::fit_grammar(real, sg::seed{1}).with({.scale = 12});
  };
  const sg::graph ring = sg::generate(sg::watts_strogatz{{30, 1, 0}}, sg::seed{1});
  for (std::uint64_t seed = 0; seed < 5; ++seed)
    CHECK(sg::connected_components(sg::generate(scaled(ring), sg::seed{seed}))
              .sizes.size() == 1);
  const sg::grammar path = scaled(test::path_graph(30));
  for (const double scale : {2.0, 2.5, 12.0}) {
    const sg::graph tree = sg::generate(path.with({.scale = scale}), sg::seed{1});
    CHECK(sg::connected_components(tree).sizes.size() == 1);
    CHECK(tree.edge_count() == tree.vertex_count() - 1);
  }
}

TEST_CASE("a grammar gives the same edges in shards and on any threads",
          "[models][threads]") {
  const sg::grammar model = sg::fit_grammar(test::social_graph(2000, 1), sg::seed{1})
                                .with({.scale = 20.4, .grow_hubs = true});
  std::vector<sg::edge> whole;
  const sg::graph_shape shape =
      sg::generate_into(whole, model, sg::seed{1}, {.threads = 1});
  CHECK(sg::graph(shape.vertices, whole).edge_count() == whole.size());
  std::vector<sg::edge> joined;
  for (std::uint64_t index = 0; index < 3; ++index) {
    std::vector<sg::edge> part;
    sg::generate_shard_into(part, model, sg::seed{1}, {index, 3}, {.threads = 4});
    CHECK(part.size() > whole.size() / 6);
    joined.insert(joined.end(), part.begin(), part.end());
  }
  CHECK(joined == whole);
}

TEST_CASE("hubs grow on request, as those of preferential attachment do", "[models]") {
  const auto holme_kim = [](std::uint64_t vertices) {
    return sg::generate(sg::holme_kim{{vertices, 3, 0.5}}, sg::seed{1});
  };
  const auto largest = [](const sg::graph& g) {
    return static_cast<double>(std::ranges::max(degrees_of(g)));
  };
  const sg::graph real = holme_kim(3000);
  const sg::grammar model = sg::fit_grammar(real, sg::seed{1});
  CHECK(largest(sg::generate(model.with({.scale = 25}), sg::seed{1})) <
        1.5 * largest(real));
  // The largest degree grows as the square root of the size.
  const double grown =
      largest(sg::generate(model.with({.scale = 25, .grow_hubs = true}), sg::seed{1}));
  CHECK(grown == Approx(5 * largest(real)).epsilon(0.4));
}

TEST_CASE("4-cycles on each edge agree with a search", "[models]") {
  const sg::graph g = test::coin_flip_graph(25, 0.3, 1);
  const sg::detail::ranked_graph ranked{g};
  const sg::detail::edge_cycles cycles{ranked, {}};
  ranked.for_each_numbered_edge(
      [&](sg::vertex u, sg::vertex v, std::uint64_t /*number*/) {
        std::uint64_t found = 0;
        for (const sg::vertex x : ranked.neighbours(u))
          for (const sg::vertex y : ranked.neighbours(v))
            if (x != v && y != u && g.has_edge(ranked.original(x), ranked.original(y)))
              ++found;
        CHECK(cycles.on(u, v) == found);
      });
  const sg::detail::triangle_census census{g, {}};
  CHECK(census.by_vertex == sg::triangle_counts(g));
  CHECK(static_cast<double>(census.four_cliques) == sg::graphlet_counts(g)[8]);
  CHECK(sg::detail::chordless_cycles(census, cycles) ==
        Approx(sg::graphlet_counts(g)[5]));
}

TEST_CASE("the next to arrive has the most neighbours that have come", "[models]") {
  const sg::graph g = test::coin_flip_graph(80, 0.04, 1);
  const std::vector<sg::vertex> order = sg::detail::order_of_arrival(
      sg::detail::ranked_graph{g}, std::vector<bool>(g.vertex_count(), true));
  REQUIRE(std::ranges::is_permutation(order, sg::detail::indices(g.vertex_count())));
  std::vector<int> come(g.vertex_count());
  for (auto next = order.begin(); next != order.end(); ++next) {
    REQUIRE(
        std::all_of(next, order.end(), [&](auto v) { return come[v] <= come[*next]; }));
    for (const sg::vertex w : g.neighbours(*next)) ++come[w];
  }
}

TEST_CASE("a stored plan grows the same graph, and a damaged one is refused or is safe",
          "[models]") {
  using codec = sg::detail::model_codec<sg::grammar>;
  const sg::graph real = test::social_graph(60, 1);
  const sg::grammar model = sg::fit_grammar(real, sg::seed{1});
  sg::document stored;
  codec::write(model, stored);
  const auto grown = [](const sg::grammar& from) {
    return sg::generate(from.with({.scale = 2.5, .grow_hubs = true}), sg::seed{1});
  };
  CHECK(grown(codec::read(sg::document_reader{stored})) == grown(model));
  sg::default_engine engine{1};
  int refused = 0;
  for (const sg::document::entry& list : stored["growth"].entries()) {
    if (list.key == "blur") continue;
    for (int trial = 0; trial < 20; ++trial) {
      sg::document::list values{list.value.items().begin(), list.value.items().end()};
      values[sg::uniform_below(engine, values.size())] = engine() >> (44 + trial);
      sg::document damaged = stored;
      damaged["growth"][list.key] = values;
      try {
        const sg::graph made = grown(codec::read(sg::document_reader{damaged}));
        CHECK(made.edge_count() == grown(model).edge_count());
      } catch (const sg::parameter_error&) {
        ++refused;
      }
    }
  }
  CHECK(refused > 100);
  stored["growth"]["blur"] = 64U;
  CHECK_FAILS_WITH(codec::read(sg::document_reader{stored}),
                   "'growth.blur' must be at most");
  CHECK_FAILS_WITH(sg::fit_grammar(real, sg::seed{1}, {.group_size = 1}),
                   "group_size is 1");
}
