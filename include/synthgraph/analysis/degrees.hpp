#pragma once

#include <cstdint>
#include <vector>

#include "synthgraph/core/graph.hpp"

namespace synthgraph {

/// The degree of each vertex in the simple undirected graph.
template <graph_like Graph>
std::vector<std::uint64_t> degrees(const Graph& g) {
  const detail::simple_graph simple{g};
  std::vector<std::uint64_t> result(simple->vertex_count());
  for (vertex v = 0; v < simple->vertex_count(); ++v) result[v] = simple->degree(v);
  return result;
}

/// The edges that leave each vertex, repeats included; in an undirected graph, as they
/// are listed.
template <graph_like Graph>
std::vector<std::uint64_t> out_degrees(const Graph& g) {
  std::vector<std::uint64_t> result(graph_adapter<Graph>::vertex_count(g));
  graph_adapter<Graph>::for_each_edge(
      g, [&](std::uint64_t source, std::uint64_t /*target*/) { ++result.at(source); });
  return result;
}

/// The edges that enter each vertex, counted as in `out_degrees`.
template <graph_like Graph>
std::vector<std::uint64_t> in_degrees(const Graph& g) {
  std::vector<std::uint64_t> result(graph_adapter<Graph>::vertex_count(g));
  graph_adapter<Graph>::for_each_edge(
      g, [&](std::uint64_t /*source*/, std::uint64_t target) { ++result.at(target); });
  return result;
}

namespace detail {

/// The share of `values` that equals each integer from 0 to the largest.
template <std::unsigned_integral Value>
std::vector<double> shares(const std::vector<Value>& values) {
  std::vector<double> result;
  for (const Value value : values) {
    if (value >= result.size()) result.resize(std::size_t{value} + 1);
    ++result[value];
  }
  for (double& share : result) share /= static_cast<double>(values.size());
  return result;
}

}  // namespace detail

/// The share of vertices with each degree from 0 to the largest.
template <graph_like Graph>
std::vector<double> degree_distribution(const Graph& g) {
  return detail::shares(degrees(g));
}

}  // namespace synthgraph
