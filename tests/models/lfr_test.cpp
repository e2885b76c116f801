#include <map>

#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/classic.hpp"
#include "synthgraph/prescribed.hpp"

namespace lfr_test {

double mixing_of(const sg::graph& g, const sg::table& truth) {
  const std::vector<double>& community = truth.find("community")->values;
  double between = 0;
  g.for_each_edge([&](sg::vertex u, sg::vertex v) {
    between += community[u] != community[v] ? 1 : 0;
  });
  return between / static_cast<double>(g.edge_count());
}

std::vector<std::uint64_t> sizes_in(const sg::table& truth) {
  const std::vector<double>& community = truth.find("community")->values;
  std::vector<std::uint64_t> sizes(static_cast<std::size_t>(std::ranges::max(community)) +
                                   1);
  for (const double own : community) ++sizes[static_cast<std::size_t>(own)];
  return sizes;
}

TEST_CASE("LFR meets its edges and mixing with the bounds that it chooses", "[models]") {
  using size = std::pair<std::uint64_t, std::uint64_t>;
  for (const auto& [vertices, edges] :
       std::vector<size>{{100, 150}, {100, 1000}, {700, 7000}, {3000, 6000}}) {
    for (const double mixing : {0.0, 0.05, 0.3, 0.8, 1.0}) {
      for (const auto& [exponent, of_sizes] :
           {std::pair{2.0, 1.0}, std::pair{3.0, 2.0}}) {
        CAPTURE(vertices, edges, mixing, exponent);
        const sg::lfr model{{vertices, edges, mixing, exponent, of_sizes}};
        const sg::graph g = sg::generate(model, sg::seed{edges});
        CHECK(g.edge_count() == edges);
        CHECK(mixing_of(g, sg::ground_truth(model, sg::seed{edges})) ==
              Approx(mixing).margin(0.51 / static_cast<double>(edges)));
      }
    }
  }
}

TEST_CASE("any LFR parameters are met, or refused before a seed is drawn", "[models]") {
  sg::default_engine engine{1};
  const auto up_to = [&](std::uint64_t most) {
    return 1 + sg::uniform_below(engine, most);
  };
  int met = 0;
  for (std::uint64_t key = 0; key < 1500; ++key) {
    sg::lfr_parameters p{.vertices = up_to(60), .mixing = sg::uniform_unit(engine)};
    p.edges = up_to(up_to(p.vertices * p.vertices / 2 + 1));
    p.exponent = static_cast<double>(up_to(4));
    if (up_to(2) == 1) p.max_degree = up_to(p.vertices);
    if (up_to(2) == 1) p.min_community = up_to(p.vertices);
    if (up_to(2) == 1) p.max_community = up_to(p.vertices);
    if (up_to(4) == 1) p.outliers = 0.1;
    std::optional<sg::lfr> model;
    try {
      model.emplace(p);
    } catch (const sg::parameter_error&) {
      continue;
    }
    ++met;
    const sg::graph g = sg::generate(*model, sg::seed{key}, {.threads = 1});
    REQUIRE(g.edge_count() == p.edges);
    REQUIRE(mixing_of(g, sg::ground_truth(*model, sg::seed{key})) ==
            Approx(p.mixing).margin(0.51 / static_cast<double>(p.edges)));
  }
  CHECK(met > 300);
}

TEST_CASE("LFR's degrees and sizes follow their power laws", "[models]") {
  const sg::lfr model{{20'000, 100'000, 0.3, 2.5, 1.5, 100, 20, 400}};
  const sg::graph g = sg::generate(model, sg::seed{1});
  const sg::table truth = sg::ground_truth(model, sg::seed{1});
  const auto ratio = [](const std::vector<std::uint64_t>& values, std::uint64_t low) {
    const auto within = [&](std::uint64_t from) {
      return static_cast<double>(std::ranges::count_if(values, [&](std::uint64_t value) {
        return value >= from && value < 2 * from;
      }));
    };
    return within(low) / within(2 * low);
  };
  CHECK(ratio(sg::degrees(g), 20) == Approx(std::pow(2, 1.5)).epsilon(0.05));
  CHECK(ratio(sizes_in(truth), 40) == Approx(std::pow(2, 0.5)).epsilon(0.05));
  CHECK(std::ranges::max(sg::degrees(g)) == 100);
  CHECK(std::ranges::min(sizes_in(truth)) >= 20);
  CHECK(std::ranges::max(sizes_in(truth)) <= 400);

  // Each vertex has the mixing too, as nearly as its degree allows.
  const std::vector<double>& community = truth.columns[1].values;
  double worst = 0;
  for (sg::vertex v = 0; v < g.vertex_count(); ++v) {
    const auto outside = std::ranges::count_if(
        g.neighbours(v), [&](sg::vertex w) { return community[w] != community[v]; });
    worst = std::max(worst, std::abs(static_cast<double>(outside) - 0.3 * g.degree(v)));
  }
  CHECK(worst <= 2);
}

TEST_CASE("LFR gives Girvan and Newman's benchmark", "[models]") {
  const sg::lfr model{{128, 1024, 0.25, 2.5, 1.5, 16, 32, 32}};
  CHECK(sg::degrees(sg::generate(model, sg::seed{1})) ==
        std::vector<std::uint64_t>(128, 16));
  CHECK(sizes_in(sg::ground_truth(model, sg::seed{1})) ==
        std::vector<std::uint64_t>(4, 32));
}

TEST_CASE("LFR's outliers are alone in their communities", "[models]") {
  const sg::lfr model{
      {.vertices = 2000, .edges = 10'000, .mixing = 0.2, .outliers = 0.05}};
  const sg::table truth = sg::ground_truth(model, sg::seed{1});
  CHECK(std::ranges::count(truth.find("outlier")->values, 1) == 100);
  CHECK(std::ranges::count(sizes_in(truth), 1U) == 100);
  CHECK(mixing_of(sg::generate(model, sg::seed{1}), truth) == Approx(0.2));
}

TEST_CASE("LFR is the same on any threads, and its order hides the communities",
          "[models][threads]") {
  const sg::lfr model{{3000, 20'000, 0.2}};
  std::vector<sg::edge> one;
  std::vector<sg::edge> many;
  sg::generate_into(one, model, sg::seed{1}, {.threads = 1});
  sg::generate_into(many, model, sg::seed{1}, {.threads = 4});
  CHECK(one == many);
  CHECK(std::ranges::is_sorted(one));
  const std::vector<double> community =
      sg::ground_truth(model, sg::seed{1}).columns[1].values;
  int alike = 0;
  for (std::size_t v = 1; v < community.size(); ++v)
    alike += community[v] == community[v - 1] ? 1 : 0;
  CHECK(alike < 400);
}

TEST_CASE("LFR names the bound that is broken", "[models]") {
  CHECK_FAILS_WITH((sg::lfr{{100, 1000, 0.1, 2.5, 1.5, 10}}), "must be from 20 to 99");
  CHECK_FAILS_WITH((sg::lfr{{100, 300, 0.1, 2.5, 1.5, 9, 40, 45}}), "cannot be divided");
  CHECK_FAILS_WITH((sg::lfr{{1000, 10'000, 0.1, 2.5, 1.5, 100, 10, 50}}),
                   "need one of at least");
  CHECK_FAILS_WITH((sg::lfr{{100, 300, 0.1, 2.5, 1.5, 9, 100}}), "only 0 such pairs");
  CHECK_FAILS_WITH(
      (sg::lfr{{.vertices = 100, .edges = 300, .mixing = 0.1, .outliers = 0.5}}),
      "the outliers' edges alone");
}

TEST_CASE("an LFR fit finds what made a graph, and suits any other", "[models]") {
  const sg::lfr_parameters fitted =
      sg::fit_lfr(sg::generate(sg::lfr{{3000, 30'000, 0.3}}, sg::seed{1}), sg::seed{1});
  CHECK(fitted.mixing == Approx(0.3).margin(0.01));
  for (const sg::graph& g :
       {test::social_graph(300, 1), test::star_graph(9), test::path_graph(2),
        sg::graph{3, {}}, test::coin_flip_graph(12, 0.9, 1),
        test::coin_flip_graph(40, 0.01, 1)})
    CHECK(sg::generate(sg::fit<sg::lfr>(g, sg::seed{1}), sg::seed{1}).edge_count() ==
          g.edge_count());
}

TEST_CASE("the block models and BTER tell their blocks", "[models]") {
  const sg::block_model planted{sg::planted_partition(2000, 20'000, 5, 0.2)};
  const sg::table blocks = sg::ground_truth(planted, sg::seed{1});
  CHECK(blocks.columns.size() == 2);
  CHECK(sizes_in(blocks) == std::vector<std::uint64_t>(5, 400));
  CHECK(mixing_of(sg::generate(planted, sg::seed{1}), blocks) ==
        Approx(0.2).margin(0.015));

  const sg::table mixed = sg::ground_truth(
      sg::block_model{sg::planted_partition(2000, 20'000, 5, 0.2, 0.3)}, sg::seed{1});
  CHECK(mixed.find("community")->values == blocks.find("community")->values);
  CHECK(mixed.find("second_share")->values[7] == Approx(0.3).margin(0.02));

  const sg::bter cliques{{std::vector<double>(1000, 4), {1}}};
  const sg::table fives = sg::ground_truth(cliques, sg::seed{1});
  CHECK(sizes_in(fives) == std::vector<std::uint64_t>(200, 5));
  CHECK(mixing_of(sg::generate(cliques, sg::seed{1}), fives) < 0.01);
}

}  // namespace lfr_test
