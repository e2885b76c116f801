#include <map>
#include <set>

#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/prescribed.hpp"

namespace exact_degrees_test {

using parameters = sg::exact_degrees_parameters;
using edge_set = std::vector<sg::edge>;

/// In the order in which the model gives edges.
edge_set possible_pairs(const parameters& p) {
  const auto first = static_cast<sg::vertex>(p.degrees.size());
  const auto all = static_cast<sg::vertex>(first + p.second_side.size());
  edge_set pairs;
  for (sg::vertex u = 0; u < first; ++u)
    for (sg::vertex v = all > first ? first : 0; v < all; ++v)
      if (p.in_degrees.empty() ? u < v : u != v) pairs.push_back({u, v});
  return pairs;
}

/// The first side's or the out-degrees, and then the others.
std::vector<std::uint64_t> degrees_in(const edge_set& edges, const parameters& p) {
  std::vector<std::uint64_t> found(p.degrees.size() + p.in_degrees.size() +
                                   p.second_side.size());
  for (const auto [u, v] : edges) {
    ++found[u];
    ++found[v + p.in_degrees.size()];
  }
  return found;
}

std::vector<std::uint64_t> all_degrees(const parameters& p) {
  std::vector<std::uint64_t> all = p.degrees;
  all.insert(all.end(), p.in_degrees.begin(), p.in_degrees.end());
  all.insert(all.end(), p.second_side.begin(), p.second_side.end());
  return all;
}

bool is_connected(const edge_set& edges, const parameters& p) {
  const sg::graph g{p.degrees.size() + p.second_side.size(), edges};
  return sg::connected_components(g).sizes.size() == 1;
}

/// Every simple graph of the kind and size of `p`, by its degrees.
std::map<std::vector<std::uint64_t>, std::vector<edge_set>> all_graphs(
    const parameters& p) {
  const edge_set pairs = possible_pairs(p);
  std::map<std::vector<std::uint64_t>, std::vector<edge_set>> found;
  for (std::uint64_t chosen = 0; chosen >> pairs.size() == 0; ++chosen) {
    edge_set edges;
    for (std::size_t i = 0; i < pairs.size(); ++i)
      if ((chosen >> i & 1U) != 0) edges.push_back(pairs[i]);
    if (!p.connected || is_connected(edges, p))
      found[degrees_in(edges, p)].push_back(edges);
  }
  return found;
}

edge_set drawn(const sg::exact_degrees& model, std::uint64_t key) {
  edge_set edges;
  sg::generate_into(edges, model, sg::seed{key});
  return edges;
}

TEST_CASE("each graph with the degrees is equally likely", "[models]") {
  const std::vector<parameters> cases{
      {{3, 2, 2, 2, 2, 1}},
      {{4, 4, 3, 3, 2, 2}},  // Dense.
      {.degrees = {3, 2, 2, 1, 1, 1}, .connected = true},
      {.degrees = {2, 2, 2, 2, 2, 2}, .connected = true},
      {{1, 1, 1}, {1, 1, 1}},  // Only the turn of a triangle leads to the other.
      {{2, 1, 1, 1}, {1, 1, 2, 1}},
      {{2, 2, 2, 2}, {2, 2, 2, 2}},
      {.degrees = {1, 1, 1, 1}, .in_degrees = {1, 1, 1, 1}, .connected = true},
      {.degrees = {3, 2, 1}, .second_side = {2, 2, 1, 1}},
      {.degrees = {2, 2, 2}, .second_side = {2, 2, 1, 1}, .connected = true}};
  for (const parameters& p : cases) {
    CAPTURE(p.degrees, p.in_degrees, p.second_side, p.connected);
    std::map<edge_set, double> counts;
    auto graphs = all_graphs(p);
    for (const edge_set& edges : graphs.at(all_degrees(p))) counts[edges] = 0;
    REQUIRE(counts.size() >= 2);
    const sg::exact_degrees model{p};
    constexpr std::uint64_t each = 60;
    for (std::uint64_t key = 0; key < each * counts.size(); ++key)
      ++counts.at(drawn(model, key));
    double statistic = 0;
    for (const auto& [edges, count] : counts)
      statistic += std::pow(count - each, 2) / each;
    CHECK(test::normal_score(statistic, static_cast<double>(counts.size() - 1)) <
          test::chance_limit);
  }
}

TEST_CASE("degrees are refused just if no graph has them", "[models]") {
  using list = std::vector<std::uint64_t>;
  for (parameters p : std::vector<parameters>{{list(5)},
                                              {.degrees = list(5), .connected = true},
                                              {list(3), list(3)},
                                              {list(3), list(3), {}, true},
                                              {list(2), {}, list(3)}}) {
    const auto graphs = all_graphs(p);
    const std::uint64_t base = p.degrees.size() == 5 ? 5 : 4;
    const auto sequences = std::llround(std::pow(base, all_degrees(p).size()));
    std::uint64_t wrong = 0;
    for (std::int64_t number = 0; number < sequences; ++number) {
      auto digits = static_cast<std::uint64_t>(number);
      for (list* side : {&p.degrees, &p.in_degrees, &p.second_side})
        for (std::uint64_t& degree : *side)
          degree = std::exchange(digits, digits / base) % base;
      try {
        const edge_set made = drawn(sg::exact_degrees{p}, 1);
        wrong += std::ranges::count(graphs.at(all_degrees(p)), made) == 1 ? 0U : 1U;
      } catch (const sg::parameter_error&) {
        wrong += graphs.count(all_degrees(p));
      }
    }
    CHECK(wrong == 0);
  }
}

TEST_CASE("a refusal gives the inequality that the degrees break", "[models]") {
  const auto refusal = [](const parameters& p) {
    return test::message_of([&] { static_cast<void>(sg::exact_degrees{p}); });
  };
  test::check_contains(refusal({{3, 3, 1, 1}}),
                       "the 2 largest degrees sum to 6, but the Erdos-Gallai inequality "
                       "allows at most 4");
  test::check_contains(refusal({{2, 2, 1}}), "must be even");
  test::check_contains(refusal({{3, 1, 0}}), "only 2 vertices to link to");
  test::check_contains(refusal({{2, 0, 0}, {1, 1, 0}}), "Fulkerson-Chen-Anstee");
  test::check_contains(refusal({{2, 0}, {}, {2, 0}}), "Gale-Ryser");
  test::check_contains(refusal({{1, 1}, {1}}), "each vertex needs one of each");
  test::check_contains(refusal({.degrees = {1, 1, 1, 1}, .connected = true}),
                       "need at least 3");
}

TEST_CASE("large degrees are met exactly, in one piece on request", "[models]") {
  for (const auto kind : {sg::direction::undirected, sg::direction::directed}) {
    const sg::graph real{test::social_graph(1500, 1), kind};
    parameters p = sg::fit_exact_degrees(real);
    p.connected = true;
    const sg::graph made = sg::generate(p, sg::seed{1});
    CHECK(made.directed() == real.directed());
    CHECK(all_degrees(sg::fit_exact_degrees(made)) == all_degrees(p));
    CHECK(sg::connected_components(made).sizes.size() == 1);
  }
}

TEST_CASE("a large random tree has the mean of those with its degrees", "[models]") {
  // In such a tree, two vertices are linked with the probability (d + d' - 2) / (n - 2).
  parameters p{.degrees = std::vector<std::uint64_t>(80, 2), .connected = true};
  std::fill_n(p.degrees.begin(), 10, 4);
  std::fill_n(p.degrees.rbegin(), 22, 1);
  const sg::exact_degrees model{p};
  double between_hubs = 0;
  constexpr std::uint64_t trees = 150;
  for (std::uint64_t key = 0; key < trees; ++key)
    for (const auto [u, v] : drawn(model, key)) between_hubs += v < 10 ? 1 : 0;
  const double expected = trees * 45.0 * 6 / 78;
  CHECK(std::abs(between_hubs - expected) < test::chance_limit * std::sqrt(expected));
}

}  // namespace exact_degrees_test
