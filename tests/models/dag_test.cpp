#include "synthgraph/dag.hpp"
#include "support/test.hpp"

namespace {

/// The poster's p_t, computed term by term; for an edge count, c comes from plain
/// bisection.
std::vector<double> literal_probabilities(const sg::dag_parameters& p) {
  std::vector<double> weights{1};
  for (std::uint64_t t = 2; t <= p.vertices; ++t) {
    double exponent = p.exponent;
    for (const sg::dag_regime& regime : p.regimes)
      exponent = t > regime.first_rank ? regime.exponent : exponent;
    weights.push_back(
        weights.back() *
        std::pow(static_cast<double>(t) / static_cast<double>(t - 1), -exponent));
  }
  double log_c = -std::log(std::accumulate(weights.begin(), weights.end(), 0.0));
  for (int halvings = 0; p.edges && halvings < 60; ++halvings) {
    double edges = 0;
    for (std::uint64_t row = 0; row < p.vertices; ++row)
      edges += std::min(1.0, std::exp(log_c) * weights[row]) *
               static_cast<double>(p.vertices - 1 -
                                   (p.variant == sg::dag_variant::cyclic ? 0 : row));
    log_c += std::ldexp(edges < static_cast<double>(*p.edges) ? 64 : -64, -halvings);
  }
  for (double& weight : weights) weight = std::min(1.0, std::exp(log_c) * weight);
  return weights;
}

/// Scores the count of each pair against its binomial law, for our sampler and for
/// Algorithm 1's double loop.
void check_pair_frequencies(const sg::dag_parameters& p, int graphs) {
  const std::size_t n = p.vertices;
  const std::vector<double> probability = literal_probabilities(p);
  const auto candidate = [&](std::size_t t, std::size_t h) {
    return p.variant == sg::dag_variant::cyclic ? t != h : t < h;
  };
  std::vector<double> fast(n * n);
  for (const auto& g :
       sg::generate_collection<sg::edge_list>(sg::fast_dag{p}, graphs, sg::seed{5}))
    for (const auto& [t, h] : g.edges) ++fast[t * n + h];
  std::vector<double> literal(n * n);
  std::vector<double> expected(n * n);
  sg::default_engine engine{5};
  for (std::size_t pair = 0; pair < n * n; ++pair) {
    const double chance = candidate(pair / n, pair % n) ? probability[pair / n] : 0;
    for (int g = 0; g < graphs && chance > 0; ++g)
      literal[pair] += chance > sg::uniform_unit(engine) ? 1 : 0;
    expected[pair] = graphs * chance;
    if ((chance == 0 || chance == 1) && fast[pair] != expected[pair])
      FAIL("pair " << pair);
    for (auto* counts : {&fast, &literal, &expected})
      (*counts)[pair] *= chance == 1 ? 0 : 1 / (1 - chance);  // To Poisson variance.
  }
  CHECK(std::abs(test::misfit(fast, expected)) < test::chance_limit);
  CHECK(std::abs(test::misfit(literal, expected)) < test::chance_limit);
  CHECK(test::disagreement(fast, literal) < test::chance_limit);
}

}  // namespace

TEST_CASE("each pair is an edge with the poster's probability", "[models]") {
  check_pair_frequencies({.vertices = 30, .exponent = 1.1},
                         20000);  // Mostly sparse rows.
  check_pair_frequencies({.vertices = 120, .exponent = 0.8, .edges = 2000},
                         600);  // Full rows, and rows cut by blocks.
  check_pair_frequencies({.vertices = 60,
                          .exponent = 0.2,
                          .edges = 300,
                          .regimes = {{5, 2}, {20, 0}},
                          .variant = sg::dag_variant::cyclic},
                         2000);
}

TEST_CASE("row totals match in a large DAG, from full rows to empty ones", "[models]") {
  const sg::dag_parameters p{.vertices = 100000, .exponent = 1.6, .edges = 600000};
  const std::vector<double> probability = literal_probabilities(p);
  const auto degrees =
      sg::out_degrees(sg::generate<sg::edge_list>(sg::fast_dag{p}, sg::seed{1}));
  std::vector<double> observed(120);
  std::vector<double> expected(120);
  for (std::size_t row = 0; row < p.vertices; ++row) {
    const auto bin = static_cast<std::size_t>(10 * std::log(row + 1));
    observed[bin] += static_cast<double>(degrees[row]);
    expected[bin] += probability[row] * static_cast<double>(p.vertices - 1 - row);
  }
  CHECK(test::misfit(observed, expected) < test::chance_limit);
}

TEST_CASE("DAGs are simple, acyclic and the same at any thread count",
          "[models][threads]") {
  for (const int options : {0, 1, 2, 3}) {
    const sg::fast_dag model{{.vertices = 3000,
                              .exponent = 1.2,
                              .edges = 40000,
                              .reversed = options % 2 == 1,
                              .shuffled = options >= 2}};
    const auto listed = sg::generate<sg::edge_list>(model, sg::seed{9}, {.threads = 1});
    for (const unsigned threads : {2U, 7U})
      CHECK(listed ==
            sg::generate<sg::edge_list>(model, sg::seed{9}, {.threads = threads}));
    CHECK(sg::graph{listed}.edge_count() == listed.edges.size());
    CHECK(sg::is_acyclic(sg::graph{listed}));
    const auto rising = static_cast<double>(std::ranges::count_if(
        listed.edges, [](sg::edge e) { return e.source < e.target; }));
    CHECK(rising / static_cast<double>(listed.edges.size()) ==
          Approx(options >= 2 ? 0.5 : 1 - options).margin(options >= 2 ? 0.25 : 0));
  }
  CHECK_FALSE(
      sg::generate(sg::fast_dag{{.vertices = 9, .variant = sg::dag_variant::undirected}},
                   sg::seed{1})
          .directed());
}

TEST_CASE("the edge count is met at the extremes", "[models]") {
  for (const std::uint64_t n : {0ULL, 1ULL, 2ULL, 3ULL, 300ULL, 100000ULL, 1ULL << 40U}) {
    for (const double exponent : {0.0, 0.5, 1.0, 3.0, 50.0, 1000.0}) {
      const std::uint64_t most = n > 300 ? 30000 : n * (n - 1) / 2;
      for (const std::uint64_t edges :
           {std::uint64_t{0}, most / 3, most - most / 1000, most}) {
        INFO("N " << n << ", x " << exponent << ", M " << edges);
        const sg::fast_dag64 model{{.vertices = n, .exponent = exponent, .edges = edges}};
        const auto made = sg::generate<sg::edge_list64>(model, sg::seed{n + edges}).edges;
        CHECK(model.expected_edges() == Approx(edges).epsilon(1e-8));
        CHECK(std::abs(static_cast<double>(made.size()) - static_cast<double>(edges)) <=
              4 * std::sqrt(edges));
        CHECK(std::ranges::all_of(
            made, [&](sg::edge64 e) { return e.source < e.target && e.target < n; }));
      }
      CHECK(sg::fast_dag64{{.vertices = n, .exponent = exponent}}.expected_edges() <=
            static_cast<double>(n) * (1 + 0x1p-36));  // c is rounded.
    }
  }
}

TEST_CASE("bad DAG parameters are refused with the bound", "[models]") {
  CHECK_FAILS_WITH((sg::fast_dag{{.vertices = 5, .exponent = -1}}),
                   "exponent is -1, but must be from 0");
  CHECK_FAILS_WITH((sg::fast_dag{{.vertices = 5, .exponent = std::nan("")}}),
                   "exponent is nan");
  CHECK_FAILS_WITH((sg::fast_dag{{.vertices = 5, .edges = 11}}), "only 10 pairs");
  CHECK_FAILS_WITH((sg::fast_dag{{.vertices = 5, .regimes = {{3, 1}, {3, 2}}}}),
                   "must be above 3");
  CHECK_FAILS_WITH((sg::fast_dag{{.vertices = 1ULL << 33U}}), "32-bit ids");
}

TEST_CASE("every instruction set gives the same DAG", "[models]") {
  using namespace sg::detail;
  const rank_law law{{.vertices = 1ULL << 46U, .exponent = 0.9, .edges = 100000}};
  const auto sample = [&](instruction_set set) {
    std::vector<sg::edge64> edges;
    sg::default_engine engine{1};
    row_sampler{law, engine, edges, set}.sample({}, {5000, 0}, 5000);
    return edges;
  };
  REQUIRE(sample(instruction_set::portable).size() > 1000);
  for (const auto set : {instruction_set::avx2, instruction_set::avx512})
    if (set <= best_instruction_set())
      CHECK(sample(set) == sample(instruction_set::portable));
}

TEST_CASE("fitting recovers a DAG's exponent and direction", "[models]") {
  for (const double exponent : {0.4, 0.9}) {
    const sg::dag_parameters truth{.vertices = 20000,
                                   .exponent = exponent,
                                   .edges = 150000,
                                   .reversed = exponent > 0.5,
                                   .shuffled = true};
    const sg::dag_fit fit =
        sg::fit_dag(sg::generate(sg::fast_dag{truth}, sg::seed{1}), sg::seed{2});
    CHECK(fit.parameters.exponent == Approx(exponent).margin(0.02));
    CHECK(fit.parameters.reversed == truth.reversed);
    CHECK(std::max(fit.out_degree_ks, fit.in_degree_ks) < 0.025);
  }
  CHECK_FAILS_WITH(sg::fit_dag(test::path_graph(5), sg::seed{1}), "undirected");
}

TEST_CASE("end weights shape the other side, and the fit finds them", "[models]") {
  for (const auto variant : {sg::dag_variant::acyclic, sg::dag_variant::cyclic}) {
    sg::dag_parameters p{
        .vertices = 3000, .exponent = 0.8, .edges = 20'000, .variant = variant};
    const auto even = sg::generate<sg::edge_list>(sg::fast_dag{p}, sg::seed{1});
    for (std::size_t i = 0; i < sg::dag_parameters::end_run; ++i)
      p.end_weights.push_back(i % 4 == 0 ? 8 : 1);
    const auto uneven = sg::generate<sg::edge_list>(sg::fast_dag{p}, sg::seed{1});
    const sg::graph g{uneven};
    CHECK(g.edge_count() == uneven.edges.size());
    CHECK(sg::is_acyclic(g) == (variant == sg::dag_variant::acyclic));
    CHECK(sg::out_degrees(uneven) == sg::out_degrees(even));
    CHECK(sg::fit_dag(g, sg::seed{2}, {.as_published = true}).in_degree_ks > 0.2);
    CHECK(sg::fit_dag(g, sg::seed{2}).in_degree_ks < 0.05);
  }
  CHECK_FAILS_WITH((sg::fast_dag{{.vertices = 9, .end_weights = {1, 2}}}),
                   "there are 2 end_weights");
}
