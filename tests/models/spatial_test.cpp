#include "synthgraph/spatial.hpp"

#include <array>

#include "support/test.hpp"
#include "synthgraph/analysis/components.hpp"

namespace spatial_test {

template <class Linked>
sg::graph all_pairs_twin(std::size_t vertices, const Linked& linked) {
  std::vector<sg::edge> edges;
  for (sg::vertex u = 0; u < vertices; ++u)
    for (sg::vertex v = u + 1; v < vertices; ++v)
      if (linked(u, v)) edges.push_back({u, v});
  return {vertices, edges};
}

/// Fails if an edge comes twice, which a held graph would hide.
template <class Model>
sg::graph made_once(const Model& model, std::uint64_t key) {
  sg::edge_list all;
  sg::generate_into(all, model, sg::seed{key});
  sg::graph simple{all};
  REQUIRE(simple.edge_count() == all.edges.size());
  return simple;
}

/// The product of two weights over their distance.
double pull(const sg::table& truth, sg::vertex u, sg::vertex v) {
  const std::vector<double>& position = truth.columns[1].values;
  const std::vector<double>& weight = truth.columns[2].values;
  const double apart = std::abs(position[u] - position[v]);
  return weight[u] * weight[v] / std::min(apart, 1 - apart);
}

template <class Model>
void check_mean_edges(const Model& model, std::uint64_t seeds) {
  double sum = 0;
  double squares = 0;
  for (std::uint64_t key = 0; key < seeds; ++key) {
    const sg::graph g = sg::generate(model, sg::seed{key}, {.threads = 1});
    const double miss = static_cast<double>(g.edge_count()) - model.expected_edges();
    sum += miss;
    squares += miss * miss;
  }
  CHECK(std::abs(sum) <= test::chance_limit * std::sqrt(squares));
}

TEST_CASE("a geometric graph is its all-pairs twin", "[models]") {
  using size = std::pair<std::uint64_t, std::uint64_t>;
  for (const std::uint64_t dimensions : {2U, 3U}) {
    for (const auto& [vertices, edges] : std::vector<size>{
             {0, 0}, {1, 0}, {9, 0}, {9, 36}, {1500, 300}, {1500, 6000}, {500, 60'000}}) {
      CAPTURE(dimensions, vertices, edges);
      const sg::geometric model{{vertices, edges, dimensions}};
      const sg::table truth = sg::ground_truth(model, sg::seed{edges});
      REQUIRE(truth.columns.size() == 1 + dimensions);
      const auto are_near = [&](sg::vertex u, sg::vertex v) {
        double square = 0;
        for (const sg::column& c : std::span{truth.columns}.subspan(1))
          square += (c.values[u] - c.values[v]) * (c.values[u] - c.values[v]);
        return square <= model.radius() * model.radius();
      };
      CHECK(made_once(model, edges) == all_pairs_twin(truth.row_count(), are_near));
    }
  }
}

TEST_CASE("the points of a geometric graph are uniform", "[models]") {
  const sg::table truth =
      sg::ground_truth(sg::geometric{{50'000, 100'000, 3}}, sg::seed{1});
  std::vector<double> counts(343);
  for (std::size_t v = 0; v < truth.row_count(); ++v) {
    std::size_t cell = 0;
    for (const sg::column& c : std::span{truth.columns}.subspan(1))
      cell = 7 * cell + static_cast<std::size_t>(7 * c.values[v]);
    ++counts.at(cell);
  }
  CHECK(std::abs(test::misfit(counts, std::vector<double>(343, 50'000.0 / 343))) <
        test::chance_limit);
}

TEST_CASE("spatial graphs have their edges on average, however dense", "[models]") {
  for (const std::uint64_t edges : {30U, 400U, 1200U, 1750U}) {
    CAPTURE(edges);
    check_mean_edges(sg::geometric{{60, edges, 2}}, 300);
    check_mean_edges(sg::geometric{{60, edges, 3}}, 300);
    check_mean_edges(sg::hyperbolic{{60, edges, 2.2, 0}}, 300);
    check_mean_edges(sg::hyperbolic{{60, edges, 3, 0.7}}, 300);
  }
  CHECK(made_once(sg::hyperbolic{{30, 435, 2.5, 0.5}}, 1).edge_count() == 435);
  CHECK(made_once(sg::hyperbolic{{30, 0}}, 1) == sg::graph{30, {}});
  CHECK(made_once(sg::hyperbolic{{0, 0}}, 1).vertex_count() == 0);
}

TEST_CASE("a cold hyperbolic graph is its all-pairs twin", "[models]") {
  for (const double exponent : {2.0, 2.5, 9.0}) {
    for (const std::uint64_t edges : {500U, 8000U, 150'000U}) {
      CAPTURE(exponent, edges);
      const sg::hyperbolic model{{700, edges, exponent}};
      const sg::table truth = sg::ground_truth(model, sg::seed{edges});
      CHECK(made_once(model, edges) ==
            all_pairs_twin(
                700, [&](sg::vertex u, sg::vertex v) { return pull(truth, u, v) >= 1; }));
    }
  }
}

TEST_CASE("a warm hyperbolic graph has each pair with its probability", "[models]") {
  for (const double temperature : {0.1, 0.5, 0.95}) {
    CAPTURE(temperature);
    const sg::hyperbolic model{{600, 6000, 2.4, temperature}};
    // By half powers of two of the probability.
    std::vector<double> observed(40);
    std::vector<double> expected(40);
    std::vector<double> variances(40);
    for (std::uint64_t key = 0; key < 15; ++key) {
      const sg::table truth = sg::ground_truth(model, sg::seed{key});
      const sg::graph g = made_once(model, key);
      all_pairs_twin(600, [&](sg::vertex u, sg::vertex v) {
        const double halvings =
            std::max(-std::log2(pull(truth, u, v)) / temperature, 0.0);
        const double chance = std::exp2(-halvings);
        const auto bin =
            static_cast<std::size_t>(std::min(std::ceil(2 * halvings), 39.0));
        observed[bin] += g.has_edge(u, v) ? 1 : 0;
        expected[bin] += chance;
        variances[bin] += chance * (1 - chance);
        return false;
      });
    }
    CHECK(observed[0] == expected[0]);
    for (std::size_t bin = 1; bin < 40; ++bin)
      CHECK(std::abs(observed[bin] - expected[bin]) <
            test::chance_limit * std::sqrt(variances[bin] + 1));
  }
}

TEST_CASE("a hyperbolic graph's weights tell nothing of its positions", "[models]") {
  const sg::table truth = sg::ground_truth(sg::hyperbolic{{20'000, 50'000}}, sg::seed{1});
  const std::vector<std::size_t> by_weight = sg::detail::sorted_indices(
      truth.row_count(), [&](std::size_t v) { return truth.columns[2].values[v]; });
  std::vector<double> counts(100);
  for (std::size_t rank = 0; rank < by_weight.size(); ++rank)
    ++counts.at(rank / 2000 * 10 +
                static_cast<std::size_t>(10 * truth.columns[1].values[by_weight[rank]]));
  CHECK(test::misfit(counts, std::vector<double>(100, 200)) < test::chance_limit);
}

/// Whether some circle through both points has no other inside. The centres lie on a
/// line, and each other point rules out one end of it.
bool have_an_empty_circle(const sg::table& truth, sg::vertex u, sg::vertex v) {
  const std::vector<double>& x = truth.columns[1].values;
  const std::vector<double>& y = truth.columns[2].values;
  double least = -1e300;
  double most = 1e300;
  for (sg::vertex w = 0; w < x.size(); ++w) {
    if (w == u || w == v) continue;
    const double side = (x[v] - x[u]) * (y[w] - y[u]) - (y[v] - y[u]) * (x[w] - x[u]);
    const double power = (x[w] - x[u]) * (x[w] - x[v]) + (y[w] - y[u]) * (y[w] - y[v]);
    if (side > 0) most = std::min(most, power / side);
    if (side < 0) least = std::max(least, power / side);
  }
  return least < most;
}

TEST_CASE("a Delaunay graph is its all-pairs twin", "[models]") {
  for (const std::uint64_t vertices : {0U, 1U, 2U, 3U, 4U, 150U}) {
    const sg::delaunay model{{vertices}};
    const sg::table truth = sg::ground_truth(model, sg::seed{vertices});
    CHECK(made_once(model, vertices) ==
          all_pairs_twin(vertices, [&](sg::vertex u, sg::vertex v) {
            return have_an_empty_circle(truth, u, v);
          }));
  }
}

TEST_CASE("a triangulation stops part of the way through", "[models]") {
  sg::stop_source source;
  std::uint64_t reached = 0;
  const auto stop_once_begun = [&](const sg::progress& state) {
    reached = state.done;
    if (reached > 0) source.request_stop();
  };
  const sg::run_options run{.on_progress = stop_once_begun, .stop = source.get_token()};
  CHECK_THROWS_AS(sg::generate(sg::delaunay{{20'000}}, sg::seed{1}, run), sg::cancelled);
  CHECK((reached > 0 && reached < 10'000));
}

TEST_CASE("a thinned mesh is a connected part of the whole, with few triangles",
          "[models]") {
  const sg::graph whole = made_once(sg::delaunay{{2000}}, 1);
  for (const std::uint64_t edges : {0U, 1500U, 1999U, 2600U, 5000U}) {
    const sg::graph thin = made_once(sg::delaunay{{2000, edges}}, 1);
    CHECK(thin.edge_count() == edges);
    CHECK(sg::connected_components(thin).sizes.size() ==
          2000 - std::min<std::uint64_t>(edges, 1999));
    std::uint64_t in_whole = 0;
    thin.for_each_edge(
        [&](sg::vertex u, sg::vertex v) { in_whole += whole.has_edge(u, v) ? 1U : 0U; });
    CHECK(in_whole == edges);
    if (edges == 2600) CHECK(sg::mean_clustering(thin) < 0.06);
  }
  std::vector<sg::edge> edges;
  test::check_contains(
      sg::generate_into(edges, sg::delaunay{{2000, 5994}}, sg::seed{1}).note,
      "the whole mesh has");
}

TEST_CASE("spatial graphs are the same in shards and on threads", "[models][threads]") {
  const auto check = [](const auto& model) {
    std::vector<sg::edge> whole;
    sg::generate_into(whole, model, sg::seed{1}, {.threads = 1});
    std::vector<sg::edge> parts;
    for (std::uint64_t i = 0; i < 3; ++i) {
      const auto shape =
          sg::generate_shard_into(parts, model, sg::seed{1}, {i, 3}, {.threads = 3});
      CHECK(shape.edges > whole.size() / 5);
    }
    CHECK(parts == whole);
  };
  check(sg::geometric{{5000, 30'000, 3}});
  check(sg::geometric{{600, 120'000}});
  check(sg::hyperbolic{{5000, 30'000, 2.5, 0.4}});
}

TEST_CASE("spatial fits find what made a graph", "[models]") {
  const sg::hyperbolic_parameters fitted =
      sg::fit_hyperbolic(made_once(sg::hyperbolic{{4000, 40'000, 2.8, 0.6}}, 1));
  CHECK(fitted.exponent == Approx(2.8).margin(0.15));
  CHECK(fitted.temperature == Approx(0.6).margin(0.05));
  for (const std::uint64_t dimensions : {2U, 3U})
    CHECK(sg::fit_geometric(made_once(sg::geometric{{5000, 30'000, dimensions}}, 1))
              .dimensions == dimensions);
  CHECK(sg::fit_delaunay(test::coin_flip_graph(10, 1, 1)).edges == 24U);
}

TEST_CASE("spatial models name the bound that is broken", "[models]") {
  CHECK_FAILS_WITH((sg::geometric{{5, 11}}), "only 10 pairs");
  CHECK_FAILS_WITH((sg::geometric{{5, 5, 4}}), "must be 2 or 3");
  CHECK_FAILS_WITH((sg::hyperbolic{{5, 5, 1.5}}), "must be at least 2");
  CHECK_FAILS_WITH((sg::hyperbolic{{5, 5, 2.5, 1}}), "temperature is 1");
  CHECK_FAILS_WITH((sg::delaunay{{5, 10}}), "has at most 9");
}

}  // namespace spatial_test

TEST_CASE("a mesh's fit finds its jitter and its aspect", "[models]") {
  const sg::delaunay_parameters truth{2500, 7250, 6, 0.35};
  const sg::delaunay_parameters fitted =
      sg::fit_delaunay(sg::generate(truth, sg::seed{3}));
  CHECK(fitted.jitter.value_or(0) == Approx(0.35).margin(0.04));
  CHECK(fitted.aspect.value_or(0) == Approx(6).epsilon(0.2));
  CHECK(!sg::fit_delaunay(sg::generate(sg::delaunay{{2500}}, sg::seed{3})).jitter);
  for (const std::uint64_t vertices : {0, 1, 2, 3, 50})
    for (const double jitter : {0.0, 1.0})
      CHECK(sg::connected_components(
                sg::generate(sg::delaunay{{vertices, {}, 1000, jitter}}, sg::seed{1}))
                .sizes.size() == std::min<std::uint64_t>(vertices, 1));
  CHECK_FAILS_WITH((sg::delaunay{{10, {}, 0.5}}), "aspect is 0.5");
  CHECK_FAILS_WITH((sg::delaunay{{10, {}, {}, 2}}), "jitter is 2");
}
