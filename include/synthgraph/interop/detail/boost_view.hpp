#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <utility>

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/iterator_facade.hpp>
#include <boost/property_map/property_map.hpp>

#include "synthgraph/core/graph.hpp"

// The traits and free functions that make the compact graph an incidence, adjacency, vertex-list and
// edge-list graph for Boost.Graph. Boost fixes their names.
namespace synthgraph {

template <vertex_id Id>
class directed_view;

namespace detail {

template <vertex_id Id>
const basic_graph<Id>& compact(const basic_graph<Id>& g) {
  return g;
}
template <vertex_id Id>
const basic_graph<Id>& compact(const directed_view<Id>& view) {
  return view.base();
}

template <vertex_id Id>
class out_edge_iterator : public boost::iterator_facade<out_edge_iterator<Id>, basic_edge<Id>,
                                                        boost::forward_traversal_tag, basic_edge<Id>> {
 public:
  out_edge_iterator() = default;
  out_edge_iterator(Id source, const Id* target) : source_(source), target_(target) {}

  [[nodiscard]] basic_edge<Id> dereference() const { return {source_, *target_}; }
  [[nodiscard]] bool equal(const out_edge_iterator& other) const { return target_ == other.target_; }
  void increment() { ++target_; }

 private:
  Id source_ = 0;
  const Id* target_ = nullptr;
};

template <vertex_id Id>
class edge_iterator : public boost::iterator_facade<edge_iterator<Id>, basic_edge<Id>,
                                                    boost::forward_traversal_tag, basic_edge<Id>> {
 public:
  edge_iterator() = default;
  edge_iterator(const basic_graph<Id>& g, Id source) : graph_(&g), source_(source) { settle(); }

  [[nodiscard]] basic_edge<Id> dereference() const { return {source_, graph_->neighbours(source_)[index_]}; }
  [[nodiscard]] bool equal(const edge_iterator& other) const {
    return source_ == other.source_ && index_ == other.index_;
  }
  void increment() {
    ++index_;
    settle();
  }

 private:
  void settle() {
    for (; source_ < graph_->vertex_count(); ++source_, index_ = 0)
      for (; index_ < graph_->degree(source_); ++index_)
        if (graph_->directed() || source_ < graph_->neighbours(source_)[index_]) return;
  }

  const basic_graph<Id>* graph_ = nullptr;
  Id source_ = 0;
  Id index_ = 0;
};

template <vertex_id Id, class DirectedTag>
struct boost_traits {
  struct traversal_category : boost::incidence_graph_tag,
                              boost::adjacency_graph_tag,
                              boost::vertex_list_graph_tag,
                              boost::edge_list_graph_tag {};
  using directed_category = DirectedTag;
  using edge_parallel_category = boost::disallow_parallel_edge_tag;
  using vertex_descriptor = Id;
  using edge_descriptor = basic_edge<Id>;
  using vertex_iterator = boost::counting_iterator<Id, boost::use_default, std::ptrdiff_t>;
  using adjacency_iterator = const Id*;
  using out_edge_iterator = detail::out_edge_iterator<Id>;
  using in_edge_iterator = void;
  using edge_iterator = detail::edge_iterator<Id>;
  using vertices_size_type = Id;
  using edges_size_type = std::uint64_t;
  using degree_size_type = Id;

  static Id null_vertex() { return std::numeric_limits<Id>::max(); }
};

template <vertex_id Id>
struct boost_index_map {
  using type = boost::typed_identity_property_map<Id>;
  using const_type = type;
};

template <class Graph>
concept compact_graph = requires(const Graph& g) { detail::compact(g); };

template <compact_graph Graph>
using compact_id = typename boost::graph_traits<Graph>::vertex_descriptor;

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
  using iterator = detail::edge_iterator<detail::compact_id<Graph>>;
  return std::pair{iterator{detail::compact(g), 0}, iterator{detail::compact(g), num_vertices(g)}};
}

template <detail::compact_graph Graph>
auto adjacent_vertices(detail::compact_id<Graph> v, const Graph& g) {
  const auto around = detail::compact(g).neighbours(v);
  return std::pair{around.data(), around.data() + around.size()};
}

template <detail::compact_graph Graph>
auto out_edges(detail::compact_id<Graph> v, const Graph& g) {
  const auto [first, last] = synthgraph::adjacent_vertices(v, g);
  return std::pair{detail::out_edge_iterator{v, first}, detail::out_edge_iterator{v, last}};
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
  return boost::typed_identity_property_map<detail::compact_id<Graph>>{};
}

template <detail::compact_graph Graph>
auto get(boost::vertex_index_t /*tag*/, const Graph& /*g*/, detail::compact_id<Graph> v) {
  return v;
}

}  // namespace synthgraph

namespace boost {

template <synthgraph::vertex_id Id>
struct graph_traits<synthgraph::basic_graph<Id>> : synthgraph::detail::boost_traits<Id, undirected_tag> {};
template <synthgraph::vertex_id Id>
struct graph_traits<const synthgraph::basic_graph<Id>> : graph_traits<synthgraph::basic_graph<Id>> {};
template <synthgraph::vertex_id Id>
struct graph_traits<synthgraph::directed_view<Id>> : synthgraph::detail::boost_traits<Id, directed_tag> {};
template <synthgraph::vertex_id Id>
struct graph_traits<const synthgraph::directed_view<Id>> : graph_traits<synthgraph::directed_view<Id>> {};

template <synthgraph::vertex_id Id>
struct property_map<synthgraph::basic_graph<Id>, vertex_index_t> : synthgraph::detail::boost_index_map<Id> {};
template <synthgraph::vertex_id Id>
struct property_map<const synthgraph::basic_graph<Id>, vertex_index_t>
    : synthgraph::detail::boost_index_map<Id> {};
template <synthgraph::vertex_id Id>
struct property_map<synthgraph::directed_view<Id>, vertex_index_t> : synthgraph::detail::boost_index_map<Id> {
};
template <synthgraph::vertex_id Id>
struct property_map<const synthgraph::directed_view<Id>, vertex_index_t>
    : synthgraph::detail::boost_index_map<Id> {};

}  // namespace boost
