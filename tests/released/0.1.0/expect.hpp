#pragma once

#include <cmath>
#include <cstdlib>
#include <iostream>

#include <synthgraph/core/graph.hpp>

namespace sg = synthgraph;

namespace released {

inline void expect(bool holds, const char* what, const char* file, int line) {
  if (holds) return;
  std::cerr << file << ':' << line << ": expected " << what << '\n';
  std::exit(1);
}

inline bool near(double value, double wanted, double margin = 1e-6) {
  return std::abs(value - wanted) <= margin;
}

template <class Error, class Action>
bool throws(const Action& action) {
  try {
    action();
  } catch (const Error&) {
    return true;
  }
  return false;
}

/// A triangle with a tail, and a vertex without edges.
inline sg::graph paw() { return {5, {{0, 1}, {1, 2}, {0, 2}, {2, 3}}}; }

/// Ten cliques of six vertices, in a ring.
inline sg::graph cliques() {
  std::vector<sg::edge> edges;
  for (sg::vertex v = 0; v < 60; ++v) {
    for (sg::vertex u = v / 6 * 6; u < v; ++u) edges.push_back({u, v});
    if (v % 6 == 0) edges.push_back({v, (v + 7) % 60});
  }
  return {60, edges};
}

}  // namespace released

#define EXPECT(...) released::expect(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
