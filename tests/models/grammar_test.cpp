#include <map>

#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/analysis.hpp"
#include "synthgraph/grammar.hpp"

namespace {

/// Each rule as "size: terminals nonterminals edges xfrequency", sorted.
std::vector<std::string> outline(const sg::grammar& model) {
  std::vector<std::string> lines;
  for (const sg::grammar_rule& rule : model.rules())
    lines.push_back(sg::detail::concat(rule.size(), ": ", rule.terminal_count(), "t ",
                                       rule.vertices.size() - rule.terminal_count(), "n ",
                                       rule.edge_count(), "e x", rule.frequency));
  std::ranges::sort(lines);
  return lines;
}

sg::grammar_rule random_rule(sg::vertex size, sg::default_engine& engine) {
  sg::grammar_rule rule;
  for (sg::vertex v = 0; v < size; ++v) {
    rule.vertices.push_back({engine() % 8 == 0, engine() % 8 == 0 ? 1U : 0U});
    for (sg::vertex u = 0; u < v; ++u)
      if (engine() % 2 == 0) rule.edges.push_back({u, v, engine() % 8 == 0 ? 2U : 1U});
  }
  return rule;
}

sg::grammar_rule reordered(const sg::grammar_rule& rule,
                           const std::vector<sg::vertex>& order) {
  sg::grammar_rule moved;
  std::vector<sg::vertex> places;
  sg::detail::reorder(rule, order, moved, places);
  return moved;
}

auto least_over_all_orders(const sg::grammar_rule& rule) {
  std::vector<sg::vertex> order =
      sg::detail::indices(static_cast<sg::vertex>(rule.vertices.size()));
  const auto spelled = [&] {
    sg::grammar_rule moved = reordered(rule, order);
    return std::pair{moved.vertices, moved.edges};
  };
  auto least = spelled();
  while (std::ranges::next_permutation(order).found) least = std::min(least, spelled());
  return least;
}

void check_fit_and_generation(const sg::graph& g, const sg::derived_grammar& fitted,
                              bool bounded) {
  CHECK(sg::replay(fitted.grammar, fitted.derivation) == g);
  CHECK((!bounded ||
         std::ranges::all_of(fitted.grammar.rules(), [](const sg::grammar_rule& rule) {
           return rule.vertices.size() <= 4;
         })));
  const auto made =
      sg::generate<sg::edge_list>(fitted.grammar.with({.rewiring = 2}), sg::seed{1});
  CHECK(made.vertices == g.vertex_count());
  CHECK(made.edges.size() == g.edge_count());
  CHECK(sg::graph{made}.edge_count() == g.edge_count());
  const sg::graph giant = sg::detail::largest_component(g).graph;
  const bool is_tree = g.edge_count() > 0 && giant.edge_count() < giant.vertex_count();
  for (const unsigned scale : {1U, 3U}) {
    const unsigned bridges = is_tree ? scale - 1 : 0;
    const sg::graph grown = sg::generate(
        fitted.grammar.with({.scale = 1.0 * scale, .grow_hubs = true}), sg::seed{1});
    CHECK(grown.vertex_count() == scale * g.vertex_count());
    CHECK(grown.edge_count() == scale * g.edge_count() + bridges);
  }
}

}  // namespace

TEST_CASE("the paper's nine-vertex example gives the rules of its Figure 4A",
          "[models]") {
  const sg::graph g{9,
                    {{0, 1},
                     {0, 2},
                     {0, 4},
                     {1, 3},
                     {1, 4},
                     {1, 6},
                     {2, 3},
                     {2, 4},
                     {3, 4},
                     {3, 8},
                     {5, 6},
                     {5, 7},
                     {5, 8},
                     {6, 7},
                     {6, 8},
                     {7, 8}}};
  // Figure 2B: (((a b) ((c d) e)) ((f g) (h i))).
  const sg::detail::dendrogram tree{9,
                                    {12, 12, 14, 14, 13, 15, 15, 16, 16,
                                     sg::detail::no_vertex, 9, 9, 10, 10, 13, 11, 11}};
  // The figure's order: (f g h i), (c d e), the rest of the left side, and the root.
  const auto as_in_the_figure = [](const sg::rule_candidate& c) {
    return std::array<double, 2>{
        c.depth == 1 ? 0 : (c.depth == 2 ? 1e5 - 100 * c.rule_bits : 1e6), 0};
  };
  const auto found = sg::detail::extract_grammar(
      g, tree, {}, {4, true, true, sg::local_mdl::scope, as_in_the_figure, 1}, {});
  CHECK(outline(found.grammar) ==
        std::vector<std::string>{"0: 0t 2n 2e x1", "2: 2t 1n 5e x1", "2: 4t 0n 6e x1",
                                 "5: 3t 0n 3e x1"});
  CHECK(sg::replay(found.grammar, found.derivation) == g);

  // The figure is captioned local MDL. With Table II's description lengths that policy
  // finds the same two terminal rules, and then takes (a b) alone, which is a few bits
  // shorter.
  const auto by_mdl = sg::detail::extract_grammar(
      g, tree, {}, {4, true, true, sg::local_mdl::scope, sg::local_mdl{}, 1}, {});
  CHECK(outline(by_mdl.grammar) ==
        std::vector<std::string>{"0: 0t 3n 6e x1", "2: 4t 0n 6e x1", "5: 2t 0n 1e x1",
                                 "5: 3t 0n 3e x1"});
}

TEST_CASE("a triangle of triangles gives two rules", "[models]") {
  const sg::graph g{9,
                    {{0, 1},
                     {1, 2},
                     {0, 2},
                     {3, 4},
                     {4, 5},
                     {3, 5},
                     {6, 7},
                     {7, 8},
                     {6, 8},
                     {2, 3},
                     {5, 6},
                     {8, 0}}};
  for (const bool as_published : {false, true})
    CHECK(outline(sg::fit_grammar(g, sg::seed{1}, {.as_published = as_published})) ==
          std::vector<std::string>{"0: 0t 3n 3e x1", "2: 3t 0n 3e x3"});
  // By hand: the gamma codes of 3 and 4, log2 of 3 vertices and 3 pairs, 3 + 9 + 3 * 4
  // for the matrix, 3 * gamma(2).
  CHECK(sg::description_length(
            sg::fit_grammar(g, sg::seed{1}, {.as_published = true}).rules()[0]) ==
        Approx(4 * std::log2(3) + 1 + 5 + 24 + 9));
}

TEST_CASE("canonical forms agree with brute-force isomorphism", "[models]") {
  sg::default_engine engine{1};
  sg::detail::rule_canoniser canonise{true};
  std::map<std::vector<std::uint64_t>, decltype(least_over_all_orders({}))> by_form;
  std::map<decltype(least_over_all_orders({})), std::vector<std::uint64_t>>
      by_brute_force;
  for (sg::vertex i = 0; i < 1500; ++i) {
    const sg::grammar_rule rule = random_rule(2 + i % 4, engine);
    const auto form = canonise(rule).form;
    const auto least = least_over_all_orders(rule);
    REQUIRE(by_form.try_emplace(form, least).first->second == least);
    REQUIRE(by_brute_force.try_emplace(least, form).first->second == form);
  }
  // In regular graphs, refinement alone tells nothing apart.
  const auto cycles = [&](sg::vertex length) {
    sg::grammar_rule rule{std::vector<sg::rule_vertex>(12)};
    for (sg::vertex v = 0; v < 12; ++v)
      rule.edges.push_back({v, v / length * length + (v + 1) % length});
    std::vector<sg::vertex> order = sg::detail::indices(12U);
    sg::shuffle(order, engine);
    return canonise(reordered(rule, order)).form;
  };
  for (const sg::vertex a : {3, 4, 6, 12})
    for (const sg::vertex b : {3, 4, 6, 12}) CHECK((cycles(a) == cycles(b)) == (a == b));
}

TEST_CASE("every policy replays the original, and generates its counts", "[models]") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const sg::graph g =
        seed < 4 ? test::social_graph(150, seed) : test::coin_flip_graph(90, 0.02, seed);
    const sg::grammar_fit_options options{.as_published = seed % 2 == 1};
    const auto check = [&](auto method, auto policy) {
      check_fit_and_generation(
          g,
          sg::fit_grammar_with_derivation(g, sg::seed{seed}, options, {}, method, policy),
          !options.as_published);
    };
    check(sg::leiden{}, sg::random_selection{});
    check(sg::leiden{}, sg::greedy_dl{});
    check(sg::leiden{}, sg::greedy_level{});
    check(sg::louvain{}, sg::greedy_level_dl{});
    check(sg::leiden{}, sg::local_mdl{});
    check(sg::random_halves{}, sg::global_mdl{});
  }
}

TEST_CASE("degenerate graphs have grammars too", "[models]") {
  for (const sg::graph& g :
       {sg::graph{1, {}}, sg::graph{70, {}}, test::path_graph(2),
        test::coin_flip_graph(40, 1, 0), test::star_graph(3000), test::path_graph(5000)})
    for (const bool as_published : {false, true})
      check_fit_and_generation(
          g,
          sg::fit_grammar_with_derivation(g, sg::seed{1}, {.as_published = as_published}),
          !as_published);
  CHECK_FAILS_WITH(sg::fit_grammar(sg::graph{}, sg::seed{1}), "0 vertices");
}

TEST_CASE("a grammar scales, makes new graphs, and ignores the thread count",
          "[models][threads]") {
  const sg::graph g = test::social_graph(500, 1);
  const sg::grammar model = sg::fit_grammar(g, sg::seed{1}, {}, {.threads = 1});
  CHECK(model.rules() == sg::fit_grammar(g, sg::seed{1}, {}, {.threads = 7}).rules());
  for (const double scale : {0.5, 2.5, 4.0}) {
    const sg::graph made =
        sg::generate(model.with({.scale = scale, .rewiring = 1}), sg::seed{1});
    CHECK(made.vertex_count() == Approx(scale * 500));
    CHECK(made.edge_count() ==
          Approx(scale * static_cast<double>(g.edge_count())).epsilon(0.01));
    CHECK(std::ranges::max(sg::connected_components(made).sizes) >
          0.9 * made.vertex_count());
  }
  const sg::graph first = sg::generate(model, sg::seed{1});
  CHECK(sg::degree_distribution(sg::generate(model.with({.rewiring = 24}),
                                             sg::seed{1})) == sg::degree_distribution(g));
  CHECK(sg::graphlet_counts(first) != sg::graphlet_counts(g));
  CHECK(sg::graphlet_counts(first) !=
        sg::graphlet_counts(sg::generate(model, sg::seed{2})));
  const sg::grammar published = sg::fit_grammar(g, sg::seed{1}, {.as_published = true})
                                    .with({.as_published = true});
  CHECK(sg::generate(published, sg::seed{1}).vertex_count() == Approx(500).epsilon(0.05));
}

TEST_CASE("rules are drawn by frequency, and broken grammars say why", "[models]") {
  const sg::grammar_rule start{{{true}, {false}}, {{0, 1}}};
  const sg::grammar_rule longer{{{false, 1}, {true}}, {{0, 1}}, 3};
  const sg::grammar_rule stop{{{false, 1}}};
  CHECK(sg::generate(sg::grammar{{start, longer, stop}}, sg::seed{1}).edge_count() == 4);
  const sg::grammar_rule stub{{{false, 1}, {false}}, {{0, 1}}, 3};
  const sg::grammar_rule fork{{{false, 1}, {false}}, {}, 1};
  double stubs = 0;
  for (const sg::graph& g :
       sg::generate_collection(sg::grammar{{start, stub, fork}}.with(
                                   {.scale = 1.0 / 3, .as_published = true}),
                               2000, sg::seed{1}))
    stubs += g.edge_count() == 2 ? 1 : 0;
  CHECK(stubs == Approx(1500).margin(4 * std::sqrt(2000 * 0.75 * 0.25)));

  CHECK_FAILS_WITH((sg::grammar{{start, longer}}), "cannot terminate");
  CHECK_FAILS_WITH((sg::grammar{{start}}), "no rule replaces a nonterminal of size 1");
  CHECK_FAILS_WITH((sg::grammar{{{{{false}}, {{0, 3}}}}}), "rule 0 has the edge (0, 3)");
  CHECK_FAILS_WITH(sg::generate(sg::grammar{{start, stop, stop}}, sg::seed{1}),
                   "do not balance");
  CHECK_FAILS_WITH(
      sg::generate(sg::grammar{{start, stop}}.with({.scale = 1e15}), sg::seed{1}),
      "GB of memory");
}
