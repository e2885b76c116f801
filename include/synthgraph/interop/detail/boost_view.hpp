#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <span>
#include <utility>

#include "synthgraph/core/detail/before_boost.hpp"

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/property_map/property_map.hpp>

#include "synthgraph/interop/detail/boost_edges.hpp"

// The traits and free functions that make the compact graph a bidirectional, adjacency,
// adjacency-matrix, vertex-list and edge-list graph for Boost.Graph. Boost fixes their
// names.
namespace synthgraph {

template <vertex_id Id>
class directed_view;

namespace detail {

/// The compact graph with its own descriptors, under the tag that is true of it.
template <vertex_id Id, class DirectedTag>
struct tagged_view : boost_lookup::anchor {
  const basic_graph<Id>* g;
};

template <vertex_id Id>
const basic_graph<Id>& compact(const basic_graph<Id>& g) {
  return g;
}
template <vertex_id Id>
const basic_graph<Id>& compact(const directed_view<Id>& view) {
  return view.base();
}
template <vertex_id Id, class DirectedTag>
const basic_graph<Id>& compact(const tagged_view<Id, DirectedTag>& view) {
  return *view.g;
}

template <vertex_id Id, class DirectedTag, edge_like Edge = edge_descriptor<Id>>
struct boost_traits {
  struct traversal_category : virtual boost::bidirectional_graph_tag,
                              virtual boost::adjacency_graph_tag,
                              virtual boost::adjacency_matrix_tag,
                              virtual boost::vertex_list_graph_tag,
                              virtual boost::edge_list_graph_tag {};
  using directed_category = DirectedTag;
  using edge_parallel_category = boost::disallow_parallel_edge_tag;
  using vertex_descriptor = Id;
  using edge_descriptor = Edge;
  using vertex_iterator =
      boost::counting_iterator<Id, boost::use_default, std::ptrdiff_t>;
  using adjacency_iterator = const Id*;
  using out_edge_iterator = incident_edge_iterator<Id, Edge, edge_side::out>;
  using in_edge_iterator = incident_edge_iterator<Id, Edge, edge_side::in>;
  using edge_iterator = detail::edge_iterator<Id, Edge>;
  using vertices_size_type = Id;
  using edges_size_type = std::uint64_t;
  using degree_size_type = Id;

  static Id null_vertex() { return std::numeric_limits<Id>::max(); }
};

template <class Graph>
concept compact_graph = requires(const Graph& g) { detail::compact(g); };

template <compact_graph Graph>
using compact_id = typename boost::graph_traits<Graph>::vertex_descriptor;

template <compact_graph Graph>
using compact_edge = typename boost::graph_traits<Graph>::edge_descriptor;

template <class Map>
struct read_only_property {
  using type = Map;
  using const_type = Map;
};

template <compact_graph Graph>
using vertex_index_property =
    read_only_property<boost::typed_identity_property_map<compact_id<Graph>>>;

template <compact_graph Graph>
using edge_index_property =
    read_only_property<edge_index_map<compact_id<Graph>, compact_edge<Graph>>>;

template <edge_side Side, compact_graph Graph>
auto incident_edges(compact_id<Graph> v, const Graph& g) {
  using iterator = incident_edge_iterator<compact_id<Graph>, compact_edge<Graph>, Side>;
  const auto& base = detail::compact(g);
  const std::span around =
      Side == edge_side::out ? base.neighbours(v) : base.in_neighbours(v);
  return std::pair{iterator{base, v, around.data()},
                   iterator{base, v, around.data() + around.size()}};
}

namespace boost_lookup {

template <compact_graph Graph>
std::pair<compact_edge<Graph>, bool> edge(compact_id<Graph> u, compact_id<Graph> v,
                                          const Graph& g) {
  return {describe_edge<compact_edge<Graph>>(detail::compact(g), u, v),
          detail::compact(g).has_edge(u, v)};
}

template <compact_graph Graph>
compact_id<Graph> vertex(compact_id<Graph> index, const Graph& /*g*/) {
  return index;
}

template <compact_graph Graph>
auto in_edges(compact_id<Graph> v, const Graph& g) {
  return incident_edges<edge_side::in>(v, g);
}

template <compact_graph Graph>
compact_id<Graph> in_degree(compact_id<Graph> v, const Graph& g) {
  return static_cast<compact_id<Graph>>(detail::compact(g).in_neighbours(v).size());
}

/// In a directed graph, the edges in and out.
template <compact_graph Graph>
compact_id<Graph> degree(compact_id<Graph> v, const Graph& g) {
  const auto& base = detail::compact(g);
  return base.directed() ? base.degree(v) + boost_lookup::in_degree(v, g)
                         : base.degree(v);
}

}  // namespace boost_lookup
}  // namespace detail

template <detail::compact_graph Graph>
auto num_vertices(const Graph& g) {
  return detail::compact(g).vertex_count();
}

template <detail::compact_graph Graph>
std::uint64_t num_edges(const Graph& g) {
  return detail::compact(g).edge_count();
}

template <detail::compact_graph Graph>
auto vertices(const Graph& g) {
  using iterator = typename boost::graph_traits<Graph>::vertex_iterator;
  return std::pair{iterator{0}, iterator{num_vertices(g)}};
}

template <detail::compact_graph Graph>
auto edges(const Graph& g) {
  using iterator = typename boost::graph_traits<Graph>::edge_iterator;
  return std::pair{iterator{detail::compact(g), 0},
                   iterator{detail::compact(g), num_vertices(g)}};
}

template <detail::compact_graph Graph>
auto adjacent_vertices(detail::compact_id<Graph> v, const Graph& g) {
  const auto around = detail::compact(g).neighbours(v);
  return std::pair{around.data(), around.data() + around.size()};
}

template <detail::compact_graph Graph>
auto out_edges(detail::compact_id<Graph> v, const Graph& g) {
  return detail::incident_edges<detail::edge_side::out>(v, g);
}

template <detail::compact_graph Graph>
auto out_degree(detail::compact_id<Graph> v, const Graph& g) {
  return detail::compact(g).degree(v);
}

template <vertex_id Id, detail::compact_graph Graph>
Id source(const basic_edge<Id>& e, const Graph& /*g*/) {
  return e.source;
}

template <vertex_id Id, detail::compact_graph Graph>
Id target(const basic_edge<Id>& e, const Graph& /*g*/) {
  return e.target;
}

template <detail::compact_graph Graph>
auto get(boost::vertex_index_t /*tag*/, const Graph& /*g*/) {
  return typename detail::vertex_index_property<Graph>::type{};
}

template <detail::compact_graph Graph>
auto get(boost::vertex_index_t /*tag*/, const Graph& /*g*/, detail::compact_id<Graph> v) {
  return v;
}

/// Edges are numbered from 0 in the order of `edges(g)`.
template <detail::compact_graph Graph>
auto get(boost::edge_index_t /*tag*/, const Graph& g) {
  return typename detail::edge_index_property<Graph>::type{&detail::compact(g)};
}

template <detail::compact_graph Graph>
std::uint64_t get(boost::edge_index_t /*tag*/, const Graph& g,
                  const detail::compact_edge<Graph>& e) {
  return detail::compact(g).edge_index(e.source, e.target);
}

}  // namespace synthgraph

namespace boost {

// For calls that are spelled `boost::num_vertices(g)`.
using synthgraph::adjacent_vertices;
using synthgraph::edges;
using synthgraph::get;
using synthgraph::num_edges;
using synthgraph::num_vertices;
using synthgraph::out_degree;
using synthgraph::out_edges;
using synthgraph::source;
using synthgraph::target;
using synthgraph::vertices;
using synthgraph::detail::boost_lookup::degree;
using synthgraph::detail::boost_lookup::edge;
using synthgraph::detail::boost_lookup::in_degree;
using synthgraph::detail::boost_lookup::in_edges;
using synthgraph::detail::boost_lookup::vertex;

template <synthgraph::vertex_id Id>
struct graph_traits<synthgraph::basic_graph<Id>>
    : synthgraph::detail::boost_traits<Id, undirected_tag> {};

template <synthgraph::vertex_id Id>
struct graph_traits<synthgraph::directed_view<Id>>
    : synthgraph::detail::boost_traits<Id, directed_tag, synthgraph::basic_edge<Id>> {};

template <synthgraph::vertex_id Id, class DirectedTag>
struct graph_traits<synthgraph::detail::tagged_view<Id, DirectedTag>>
    : synthgraph::detail::boost_traits<Id, DirectedTag> {};

template <synthgraph::detail::compact_graph Graph>
struct graph_traits<const Graph> : graph_traits<Graph> {};

template <synthgraph::detail::compact_graph Graph>
struct property_map<Graph, vertex_index_t>
    : synthgraph::detail::vertex_index_property<Graph> {};

template <synthgraph::detail::compact_graph Graph>
struct property_map<Graph, edge_index_t>
    : synthgraph::detail::edge_index_property<Graph> {};

template <>
inline bool is_directed(const synthgraph::graph& g) {
  return g.directed();
}

template <>
inline bool is_directed(const synthgraph::graph64& g) {
  return g.directed();
}

}  // namespace boost
