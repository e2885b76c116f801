#include "synthgraph/classic.hpp"

#include <map>
#include <numeric>
#include <set>

#include "support/test.hpp"
#include "synthgraph/analysis/triangles.hpp"

namespace {

/// Each pair must be an edge as often as `chance(u, v)` says, and never twice in one
/// graph.
template <class Model, class Chance>
void check_pair_chances(const Model& model, sg::vertex vertices, const Chance& chance) {
  constexpr std::size_t samples = 1500;
  std::vector<double> observed(std::size_t{vertices} * vertices);
  bool directed = false;
  for (const sg::edge_list& g :
       sg::generate_collection<sg::edge_list>(model, samples, sg::seed{1})) {
    directed = g.directed();
    for (const auto [u, v] : g.edges)
      ++observed[directed ? u * vertices + v
                          : std::min(u, v) * vertices + std::max(u, v)];
  }
  double statistic = 0;
  double cells = 0;
  for (sg::vertex u = 0; u < vertices; ++u) {
    for (sg::vertex v = 0; v < vertices; ++v) {
      const double p = u == v || (u > v && !directed) ? 0 : chance(u, v);
      const double excess = observed[u * vertices + v] - samples * p;
      if (p == 0 || p == 1) CHECK(excess == 0);
      if (p > 0 && p < 1) {
        statistic += excess * excess / (samples * p * (1 - p));
        ++cells;
      }
    }
  }
  CHECK(test::normal_score(statistic, cells) < test::chance_limit);
}

template <class Model>
void check_equally_likely(const Model& model, std::size_t outcomes) {
  std::map<std::vector<sg::edge>, double> counts;
  for (const sg::graph& g : sg::generate_collection(model, 30 * outcomes, sg::seed{1})) {
    std::vector<sg::edge> edges;
    g.for_each_edge([&](sg::vertex u, sg::vertex v) { edges.push_back({u, v}); });
    ++counts[edges];
  }
  REQUIRE(counts.size() == outcomes);
  std::vector<double> observed(outcomes);
  std::ranges::transform(counts, observed.begin(),
                         [](const auto& entry) { return entry.second; });
  CHECK(test::misfit(observed, std::vector<double>(outcomes, 30)) < test::chance_limit);
}

double triangles_in(const sg::graph& g) {
  const std::vector<std::uint64_t> counts = sg::triangle_counts(g);
  return std::accumulate(counts.begin(), counts.end(), 0.0) / 3;
}

}  // namespace

TEST_CASE("G(n,m) and random trees are uniform", "[models]") {
  check_equally_likely(sg::gnm{{5, 3}}, 120);
  check_equally_likely(sg::gnm{{5, 8}}, 45);
  check_equally_likely(sg::random_tree{{5}}, 125);  // Cayley's formula.
  CHECK(sg::generate(sg::gnm{{3000, 40000}}, sg::seed{1}).edge_count() == 40000);
  CHECK_FAILS_WITH(sg::gnm({5, 11}), "10");
}

TEST_CASE("models with independent edges have their pair probabilities", "[models]") {
  for (const double p : {0.05, 0.7})
    check_pair_chances(sg::gnp{{12, p}}, 12, [&](sg::vertex, sg::vertex) { return p; });

  const std::vector<double> weights{1, 9, 0, 2, 2, 8, 0.5, 3, 4.5};
  check_pair_chances(sg::chung_lu{{weights, true}}, 9, [&](sg::vertex u, sg::vertex v) {
    return std::min(weights[u] * weights[v] / 30, 1.0);
  });

  // By default the same law is scaled until it has the 15 edges that the weights ask for.
  double scale = 1.0 / 30;
  const auto scaled = [&](sg::vertex u, sg::vertex v) {
    return std::min(scale * weights[u] * weights[v], 1.0);
  };
  for (double edges = 0; edges < 15; scale *= 1.001) {
    edges = 0;
    for (sg::vertex v = 0; v < 9; ++v)
      for (sg::vertex u = 0; u < v; ++u) edges += scaled(u, v);
  }
  check_pair_chances(sg::chung_lu{{weights}}, 9, scaled);

  const std::vector<double> initiator{0.9, 0.6, 0.4, 0.3};
  check_pair_chances(sg::kronecker{{initiator, 3}}, 8, [&](sg::vertex u, sg::vertex v) {
    double entry = 1;
    for (unsigned bit = 0; bit < 3; ++bit)
      entry *= initiator[2 * (u >> bit & 1U) + (v >> bit & 1U)];
    return -std::expm1(-entry);
  });
}

TEST_CASE("block models follow their links and weights, with one membership or several",
          "[models]") {
  sg::block_model_parameters p{
      7,
      {{0, 0, 1}, {1, 0, 2}, {2, 0, 3}, {3, 1, 1}, {4, 1, 1}, {5, 1, 4}, {6, 2, 1}},
      {{0, 0, 4}, {0, 1, 2}, {1, 1, 3}, {1, 2, 1}}};
  const auto chance = [&](sg::vertex u, sg::vertex v) {
    const auto share = [&](sg::vertex id, std::uint32_t block) {
      double own = 0;
      double all = 0;
      for (const sg::block_membership& m : p.memberships)
        if (m.block == block) {
          all += m.weight;
          own += m.id == id ? m.weight : 0;
        }
      return own / all;
    };
    double rate = 0;
    for (const auto [a, b, edges] : p.links)
      rate += edges * (share(u, a) * share(v, b) + share(v, a) * share(u, b));
    return -std::expm1(-rate);
  };
  check_pair_chances(sg::block_model{p}, 7, chance);
  p.memberships.insert(p.memberships.end(), {{0, 1, 2}, {5, 2, 1}});
  check_pair_chances(sg::block_model{p}, 7, chance);
}

TEST_CASE("R-MAT's cells have the product of their quadrants' chances", "[models]") {
  const sg::rmat_parameters p{3, 100000, {0.45, 0.25, 0.2, 0.1}};
  std::vector<double> observed(64);
  std::vector<double> expected(64, 100000);
  for (const auto [u, v] : sg::generate<sg::edge_list>(sg::rmat{p}, sg::seed{1}).edges)
    ++observed[8 * u + v];
  for (unsigned cell = 0; cell < 64; ++cell)
    for (unsigned bit = 0; bit < 3; ++bit)
      expected[cell] *= p.quadrants[2 * (cell / 8 >> bit & 1U) + (cell >> bit & 1U)];
  CHECK(test::misfit(observed, expected) < test::chance_limit);
}

TEST_CASE("shuffled R-MAT is the same graph under other ids", "[models]") {
  const auto plain = sg::generate<sg::edge_list>(sg::rmat{{8, 20000}}, sg::seed{1}).edges;
  const auto shuffled =
      sg::generate<sg::edge_list>(sg::rmat{{8, 20000}, {.shuffled = true}}, sg::seed{1})
          .edges;
  std::set<sg::edge> renamings;
  for (std::size_t i = 0; i < plain.size(); ++i) {
    renamings.insert({plain[i].source, shuffled[i].source});
    renamings.insert({plain[i].target, shuffled[i].target});
  }
  std::set<sg::vertex> before;
  std::set<sg::vertex> after;
  for (const auto [old_id, new_id] : renamings) {
    before.insert(old_id);
    after.insert(new_id);
  }
  CHECK(before.size() == renamings.size());
  CHECK(after.size() == renamings.size());
  CHECK(std::ranges::count_if(renamings,
                              [](sg::edge e) { return e.source == e.target; }) < 8);
}

TEST_CASE("preferential attachment has the degree law 2m(m+1) / k(k+1)(k+2)",
          "[models]") {
  const sg::graph g = sg::generate(sg::barabasi_albert{{30000, 3}}, sg::seed{1});
  std::vector<double> observed(40);
  std::vector<double> expected(40);
  for (sg::vertex v = 0; v < 30000; ++v)
    if (g.degree(v) < 40) ++observed[g.degree(v)];
  for (std::size_t k = 3; k < 40; ++k)
    expected[k] = 30000 * 24.0 / static_cast<double>(k * (k + 1) * (k + 2));
  CHECK(test::misfit(observed, expected) < test::chance_limit);
  CHECK(g.edge_count() == 3 * 30000 - 6);
}

TEST_CASE("the clustered baselines have their clustering, and their fits find it again",
          "[models]") {
  // With two links, each new vertex closes one triangle with the given probability.
  const sg::graph holme_kim = sg::generate(sg::holme_kim{{5000, 2, 0.6}}, sg::seed{1});
  CHECK(triangles_in(holme_kim) == Approx(3000).epsilon(0.06));
  CHECK(sg::fit_holme_kim(holme_kim).triangle_probability == Approx(0.6).margin(0.06));

  const sg::graph small_world =
      sg::generate(sg::watts_strogatz{{5000, 4, 0.2}}, sg::seed{1});
  CHECK(small_world.edge_count() == 20000);
  CHECK(sg::mean_clustering(small_world) ==
        Approx(9.0 / 14 * std::pow(0.8, 3)).margin(0.02));
  CHECK(sg::fit_watts_strogatz(small_world).rewiring_probability ==
        Approx(0.2).margin(0.03));

  for (sg::vertex n = 5; n < 30; ++n)
    CHECK(sg::fit_watts_strogatz(test::coin_flip_graph(n, 1, 1)).rewiring_probability >=
          0);

  const sg::graph bter =
      sg::generate(sg::bter{{std::vector(5000, 12.0), {0.5}}}, sg::seed{1});
  CHECK(static_cast<double>(bter.edge_count()) == Approx(30000).epsilon(0.03));
  CHECK(sg::mean_clustering(bter) == Approx(0.5).margin(0.05));
}

TEST_CASE("a grid has its closed-form counts", "[models]") {
  CHECK(sg::generate(sg::grid{{7, 9}}, sg::seed{1}).edge_count() == 2 * 63 - 16);
  const sg::graph torus = sg::generate(sg::grid{{7, 9, true}}, sg::seed{1});
  for (sg::vertex v = 0; v < 63; ++v) CHECK(torus.degree(v) == 4);
  CHECK(triangles_in(torus) == 0);
}
