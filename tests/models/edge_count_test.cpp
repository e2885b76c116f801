// Every model's mean edge count against what was asked of it, from sparse to complete.
#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/classic.hpp"
#include "synthgraph/dag.hpp"
#include "synthgraph/grammar.hpp"
#include "synthgraph/poisson.hpp"
#include "synthgraph/restoration.hpp"
#include "synthgraph/temporal.hpp"

namespace edge_counts {

/// Independent edges have a variance below their mean, so 200,000 of them pin the mean to
/// 0.22%.
template <sg::generator Model>
void check_mean(const char* name, const Model& model, std::uint64_t edges,
                std::uint64_t in_all = 200'000) {
  const auto wanted = static_cast<double>(edges);
  const std::uint64_t samples = in_all / std::max<std::uint64_t>(edges, 100) + 1;
  double sum = 0;
  for (const sg::edge_list& g :
       sg::generate_collection<sg::edge_list>(model, samples, sg::seed{1})) {
    // Only these two are meant to repeat their edges.
    const bool counts_repeats =
        std::same_as<Model, sg::rmat> || std::same_as<Model, sg::temporal_graph>;
    sum +=
        static_cast<double>(counts_repeats ? g.edges.size() : sg::graph{g}.edge_count());
  }
  INFO(name << " with " << edges << " edges");
  const double chance =
      test::chance_limit * std::sqrt(wanted / static_cast<double>(samples));
  CHECK(sum / static_cast<double>(samples) == Approx(wanted).margin(chance));
  if constexpr (requires { model.expected_edges(); })
    CHECK(model.expected_edges() == Approx(wanted).epsilon(0.002));
}

template <sg::generator Model>
void check_exact(const char* name, const Model& model, std::uint64_t edges) {
  INFO(name);
  CHECK(sg::generate(model, sg::seed{1}).edge_count() == edges);
}

sg::block_model planted(std::uint64_t vertices, std::uint64_t edges, double overlap,
                        bool skewed) {
  const sg::mixing_range range = sg::possible_mixing(vertices, edges, 20, overlap);
  sg::block_model_parameters p =
      sg::planted_partition(vertices, edges, 20, std::max(range.least, 0.1), overlap);
  for (sg::block_membership& m : p.memberships)
    if (skewed) m.weight /= 1 + m.id % 23;
  return sg::block_model{p};
}

TEST_CASE("a model that is asked for an edge count has it", "[models]") {
  constexpr std::uint64_t n = 400;
  constexpr std::uint64_t pairs = n * (n - 1) / 2;
  const std::uint64_t m =
      GENERATE_COPY(std::uint64_t{800}, std::uint64_t{8000}, std::uint64_t{60000}, pairs);
  check_mean("gnp", sg::gnp{{n, static_cast<double>(m) / pairs}}, m);
  check_mean("dag", sg::fast_dag{{.vertices = n, .exponent = 0.7, .edges = m}}, m);
  check_mean("rmat", sg::rmat{{9, m}}, m);
  for (const double exponent : {1.5, 2.1}) {
    check_mean("chung-lu", sg::chung_lu{{sg::power_law_weights(n, m, exponent)}}, m);
    check_mean("bter", sg::bter{{sg::power_law_weights(n, m, exponent), {0.4}}}, m);
  }
  for (const bool skewed : {false, true}) {
    check_mean("dcsbm", planted(n, m, 0, skewed), m);
    check_mean("mmsb", planted(n, m, 0.2, skewed), m);
  }
  check_mean(
      "temporal",
      sg::temporal_graph{{.sources = {50}, .targets = {20}, .edges = m, .snapshots = 24}},
      m, 1);
  check_exact("gnm", sg::gnm{{n, m}}, m);
  check_exact("poisson", sg::hierarchical_poisson{{.vertices = n, .edges = m}}, m);
}

TEST_CASE("a model that is asked for a size has the edges that follow from it",
          "[models]") {
  const std::uint64_t links = GENERATE(2U, 45U);
  const std::uint64_t attached = links * (links + 1) / 2 + (99 - links) * links;
  check_exact("barabasi-albert", sg::barabasi_albert{{100, links}}, attached);
  check_exact("holme-kim", sg::holme_kim{{100, links, 0.7}}, attached);
  check_exact("watts-strogatz", sg::watts_strogatz{{100, links, 0.5}}, 100 * links);
  check_exact("grid", sg::grid{{links, 10}}, 19 * links - 10);
  check_exact("tree", sg::random_tree{{links}}, links - 1);
}

/// Cliques that share vertices, as co-authors do, around a hub.
sg::graph overlapping_cliques(sg::vertex vertices) {
  std::vector<sg::edge> edges;
  for (sg::vertex v = 1; v < vertices; ++v) {
    edges.push_back({0, v});
    for (sg::vertex u = (v - 1) / 7 * 7; u < v; ++u) edges.push_back({u, v});
  }
  return {vertices, edges};
}

TEST_CASE("a fitted model has the edge count of its graph", "[models]") {
  const sg::graph g =
      GENERATE(test::social_graph(500, 1), overlapping_cliques(60),
               overlapping_cliques(500), test::coin_flip_graph(60, 0.8, 1),
               test::coin_flip_graph(40, 1, 1), test::star_graph(200));
  const std::uint64_t m = g.edge_count();
  CAPTURE(g.vertex_count());
  constexpr std::uint64_t in_all = 100'000;
  check_mean("gnp", sg::gnp{sg::fit_gnp(g)}, m, in_all);
  check_mean("chung-lu", sg::chung_lu{sg::fit_chung_lu(g)}, m, in_all);
  check_mean("bter", sg::bter{sg::fit_bter(g)}, m, in_all);
  check_mean("dcsbm", sg::block_model{sg::fit_block_model(g, sg::seed{1})}, m, in_all);
  check_mean("mmsb", sg::block_model{sg::fit_mixed_membership(g, sg::seed{1})}, m,
             in_all);
  check_mean("kronecker", sg::kronecker{sg::fit_kronecker(g)}, m, in_all);
  check_mean("rmat", sg::rmat{sg::fit_rmat(g)}, m, 1);
  check_mean(
      "dag",
      sg::fast_dag{
          sg::fit_dag(sg::graph{g, sg::direction::directed}, sg::seed{1}).parameters},
      m, in_all);
  check_exact("gnm", sg::gnm{sg::fit_gnm(g)}, m);
  check_exact("poisson", sg::hierarchical_poisson{sg::fit_poisson(g)}, m);
  check_exact("dk", sg::dk_series{g, {.rewiring = 1}}, m);
  const std::uint64_t bridges = m < g.vertex_count() ? 1 : 0;  // Between two stars.
  check_exact("grammar",
              sg::fit_grammar(g, sg::seed{1}).with({.scale = 2, .rewiring = 1}),
              2 * m + bridges);
  check_exact(
      "restoration",
      sg::restoration{sg::crawl(g, sg::seed{1}, {.queries = g.vertex_count()}).walk}, m);
}

TEST_CASE("a planted partition has its mixing, even when its blocks are nearly full",
          "[models]") {
  const sg::graph g = sg::generate(
      sg::block_model{sg::planted_partition(1000, 20000, 50, 0.55)}, sg::seed{1});
  double within = 0;
  g.for_each_edge(
      [&](sg::vertex u, sg::vertex v) { within += u / 20 == v / 20 ? 1 : 0; });
  CHECK(within == Approx(9000).epsilon(0.01));
}

TEST_CASE("more edges than pairs are refused", "[models]") {
  const std::vector<double> weights = sg::power_law_weights(10, 46, 2.5);
  CHECK_FAILS_WITH(
      sg::chung_lu{{weights}},
      "edges is 46, but the 10 vertices that can have edges have only 45 pairs");
  CHECK_FAILS_WITH(sg::power_law_weights(0, 5, 2.5), "no vertices");
  CHECK_FAILS_WITH(sg::bter{{weights}}, "only 45 pairs");
  CHECK_FAILS_WITH(sg::planted_partition(10, 46, 2, 0.5), "only 45 pairs");
  CHECK_FAILS_WITH(sg::planted_partition(10, 46, 2, 0.5, 0.2), "only 45 pairs");
  CHECK_FAILS_WITH(sg::planted_partition(1000, 20000, 50, 0.1),
                   "must be from 0.525 to 1");
  CHECK_FAILS_WITH(sg::block_model{sg::planted_partition(100, 1900, 10, 0, 0.2)},
                   "together they reach only about");
  CHECK_FAILS_WITH(sg::chung_lu{{sg::power_law_weights(100, 4000, 1.01)}}, "too uneven");
  test::check_contains(sg::chung_lu{{weights, true}}.shape().note, "edges, and not 46");
}

}  // namespace edge_counts
