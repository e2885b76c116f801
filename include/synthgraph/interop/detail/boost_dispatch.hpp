#pragma once

#include <concepts>
#include <iosfwd>

#include "synthgraph/core/detail/before_boost.hpp"

#include <boost/graph/relax.hpp>

#include "synthgraph/interop/detail/boost_view.hpp"

namespace boost {
struct dynamic_properties;
}

// These are the functions of Boost.Graph that would take a directed compact graph for an
// undirected one, since they ask its tag. Each overload passes the graph on under its
// true tag. Boost's shorter forms all end in these, and its own functions are found when
// they are called, so their headers are not needed here. The parameters are as
// unconstrained as Boost's, so that a call never falls back to the wrong one.
namespace synthgraph::detail::boost_lookup {

template <vertex_id Id, std::invocable<tagged_view<Id, boost::directed_tag>&> Call>
auto with_true_tag(const basic_graph<Id>& g, const Call& call) {
  tagged_view<Id, boost::directed_tag> directed{{}, &g};
  tagged_view<Id, boost::undirected_tag> undirected{{}, &g};
  return g.directed() ? call(directed) : call(undirected);
}

/// The step of Bellman-Ford, A* and shortest paths in a DAG.
template <vertex_id Id, class Weights, class Predecessors, class Distances, class Combine,
          class Compare>
bool relax(compact_edge<basic_graph<Id>> e, const basic_graph<Id>& g,
           const Weights& weights, Predecessors& predecessors, Distances& distances,
           const Combine& combine, const Compare& compare) {
  return with_true_tag(g, [&](auto& view) {
    return boost::relax(e, view, weights, predecessors, distances, combine, compare);
  });
}

template <vertex_id Id, class Matrix, class Weights, class Compare, class Combine,
          class Infinity, class Zero>
bool floyd_warshall_all_pairs_shortest_paths(const basic_graph<Id>& g, Matrix& distances,
                                             const Weights& weights,
                                             const Compare& compare,
                                             const Combine& combine,
                                             const Infinity& infinity, const Zero& zero) {
  return with_true_tag(g, [&](auto& view) -> bool {
    return floyd_warshall_all_pairs_shortest_paths(view, distances, weights, compare,
                                                   combine, infinity, zero);
  });
}

/// Boost takes the graph by a reference that need not be const, so this must too.
template <class Graph, class Matrix, class Indices, class Weights, class Compare,
          class Combine, class Infinity, class Zero>
  requires std::same_as<const Graph, const graph> ||
           std::same_as<const Graph, const graph64>
bool johnson_all_pairs_shortest_paths(Graph& g, Matrix& distances, Indices indices,
                                      Weights weights, const Compare& compare,
                                      const Combine& combine, const Infinity& infinity,
                                      Zero zero) {
  return with_true_tag(g, [&](auto& view) -> bool {
    return johnson_all_pairs_shortest_paths(view, distances, indices, weights, compare,
                                            combine, infinity, zero);
  });
}

template <vertex_id Id, class ByVertex, class ByEdge, class Incoming, class Distances,
          class Dependencies, class PathCounts, class Indices>
void brandes_betweenness_centrality(const basic_graph<Id>& g, ByVertex by_vertex,
                                    ByEdge by_edge, Incoming incoming,
                                    Distances distances, Dependencies dependencies,
                                    PathCounts paths, Indices indices) {
  with_true_tag(g, [&](auto& view) {
    brandes_betweenness_centrality(view, by_vertex, by_edge, incoming, distances,
                                   dependencies, paths, indices);
  });
}

template <vertex_id Id, class ByVertex, class ByEdge, class Incoming, class Distances,
          class Dependencies, class PathCounts, class Indices, class Weights>
void brandes_betweenness_centrality(const basic_graph<Id>& g, ByVertex by_vertex,
                                    ByEdge by_edge, Incoming incoming,
                                    Distances distances, Dependencies dependencies,
                                    PathCounts paths, Indices indices, Weights weights) {
  with_true_tag(g, [&](auto& view) {
    brandes_betweenness_centrality(view, by_vertex, by_edge, incoming, distances,
                                   dependencies, paths, indices, weights);
  });
}

// The two halves of `clustering_coefficient`.

template <vertex_id Id, std::integral Vertex>
Id num_paths_through_vertex(const basic_graph<Id>& g, Vertex v) {
  return with_true_tag(
      g, [&](auto& view) -> Id { return num_paths_through_vertex(view, v); });
}

template <vertex_id Id, std::integral Vertex>
Id num_triangles_on_vertex(const basic_graph<Id>& g, Vertex v) {
  return with_true_tag(
      g, [&](auto& view) -> Id { return num_triangles_on_vertex(view, v); });
}

template <vertex_id Id, class Names>
void print_graph(const basic_graph<Id>& g, Names names, std::ostream& out) {
  with_true_tag(g, [&](auto& view) { print_graph(view, names, out); });
}

template <vertex_id Id, class VertexWriter, class EdgeWriter, class GraphWriter,
          class Names>
void write_graphviz(std::ostream& out, const basic_graph<Id>& g,
                    VertexWriter vertex_writer, EdgeWriter edge_writer,
                    GraphWriter graph_writer, Names names) {
  with_true_tag(g, [&](auto& view) {
    write_graphviz(out, view, vertex_writer, edge_writer, graph_writer, names);
  });
}

template <vertex_id Id, class Indices>
void write_graphml(std::ostream& out, const basic_graph<Id>& g, Indices indices,
                   const boost::dynamic_properties& properties,
                   bool ordered_vertices = false) {
  with_true_tag(g, [&](auto& view) {
    write_graphml(out, view, indices, properties, ordered_vertices);
  });
}

}  // namespace synthgraph::detail::boost_lookup

namespace boost {

using synthgraph::detail::boost_lookup::brandes_betweenness_centrality;
using synthgraph::detail::boost_lookup::floyd_warshall_all_pairs_shortest_paths;
using synthgraph::detail::boost_lookup::johnson_all_pairs_shortest_paths;
using synthgraph::detail::boost_lookup::num_paths_through_vertex;
using synthgraph::detail::boost_lookup::num_triangles_on_vertex;
using synthgraph::detail::boost_lookup::print_graph;
using synthgraph::detail::boost_lookup::relax;
using synthgraph::detail::boost_lookup::write_graphml;
using synthgraph::detail::boost_lookup::write_graphviz;

}  // namespace boost
