#pragma once

// Catch2, in version 2 or 3, and the few checks that every area uses.
#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_approx.hpp>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/random.hpp"

namespace sg = synthgraph;

namespace test {

/// The message of the exception that `action` throws.
template <class Error = sg::error, class Action>
std::string message_of(const Action& action) {
  try {
    action();
  } catch (const Error& failure) {
    return failure.what();
  }
  return "nothing was thrown";
}

inline void check_contains(const std::string& text, const std::string& part) {
  INFO("looking for \"" << part << "\" in \"" << text << '"');
  CHECK(text.find(part) != std::string::npos);
}

/// A chi-squared statistic as a standard normal score (Wilson and Hilferty).
inline double normal_score(double statistic, double freedom) {
  return (std::cbrt(statistic / freedom) - 1 + 2 / (9 * freedom)) /
         std::sqrt(2 / (9 * freedom));
}

/// How far counts are from their expectations, in standard deviations. Rare cells are
/// pooled.
inline double misfit(const std::vector<double>& observed,
                     const std::vector<double>& expected) {
  double statistic = 0;
  double cells = 0;
  double rare_observed = 0;
  double rare_expected = 0;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    if (expected[i] < 5) {
      rare_observed += observed[i];
      rare_expected += expected[i];
    } else {
      statistic += std::pow(observed[i] - expected[i], 2) / expected[i];
      ++cells;
    }
  }
  return normal_score(statistic + std::pow(rare_observed - rare_expected, 2) /
                                      std::max(rare_expected, 1.0),
                      cells);
}

/// The same for two samples of equal size.
inline double disagreement(const std::vector<double>& a, const std::vector<double>& b) {
  double statistic = 0;
  double cells = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i] + b[i] < 10) continue;
    statistic += std::pow(a[i] - b[i], 2) / (a[i] + b[i]);
    ++cells;
  }
  return normal_score(statistic, cells);
}

/// A true law exceeds this score about once in 30,000 seeds.
inline constexpr double chance_limit = 4;

inline sg::graph coin_flip_graph(sg::vertex vertices, double probability,
                                 std::uint64_t seed) {
  sg::default_engine engine{seed};
  std::vector<sg::edge> edges;
  for (sg::vertex u = 0; u < vertices; ++u)
    for (sg::vertex v = u + 1; v < vertices; ++v)
      if (sg::uniform_unit(engine) < probability) edges.push_back({u, v});
  return {vertices, edges};
}

inline sg::graph star_graph(sg::vertex leaves) {
  std::vector<sg::edge> edges;
  for (sg::vertex v = 1; v <= leaves; ++v) edges.push_back({0, v});
  return {leaves + 1, edges};
}

inline sg::graph path_graph(sg::vertex vertices) {
  std::vector<sg::edge> edges;
  for (sg::vertex v = 1; v < vertices; ++v) edges.push_back({v - 1, v});
  return {vertices, edges};
}

}  // namespace test

#define CHECK_FAILS_WITH(expression, part) \
  test::check_contains(test::message_of([&] { (void)(expression); }), part)
