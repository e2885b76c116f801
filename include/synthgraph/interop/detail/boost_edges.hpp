#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <tuple>

#include <boost/iterator/iterator_facade.hpp>
#include <boost/property_map/property_map.hpp>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/random/engine.hpp"

// The compact graph's edges as Boost.Graph sees them: descriptors, iterators and an
// index.
namespace synthgraph::detail {

/// An edge as it was reached. In an undirected graph (u, v) and (v, u) are equal, and are
/// one key in a map.
template <vertex_id Id>
class edge_descriptor : public basic_edge<Id> {
 public:
  edge_descriptor() = default;
  edge_descriptor(Id from, Id to, direction kind = direction::directed)
      : basic_edge<Id>{from, to}, kind_(kind) {}
  /// A plain edge is taken as it is, so it equals an undirected one if its smaller id is
  /// first.
  edge_descriptor(const basic_edge<Id>& plain) : basic_edge<Id>(plain) {}

  /// The edge as `for_each_edge` gives it.
  [[nodiscard]] basic_edge<Id> key() const {
    if (kind_ == direction::undirected && this->target < this->source)
      return {this->target, this->source};
    return *this;
  }

  /// For `auto [u, v] = e`.
  template <std::size_t Place>
  [[nodiscard]] const Id& get() const {
    return Place == 0 ? this->source : this->target;
  }
  template <std::size_t Place>
  [[nodiscard]] Id& get() {
    return Place == 0 ? this->source : this->target;
  }

  friend bool operator==(const edge_descriptor& a, const edge_descriptor& b) {
    return a.key() == b.key();
  }
  friend auto operator<=>(const edge_descriptor& a, const edge_descriptor& b) {
    return a.key() <=> b.key();
  }

  // Beside a plain edge, it is one too.
  friend bool operator==(const edge_descriptor& a, const basic_edge<Id>& b) {
    return basic_edge<Id>{a} == b;
  }
  friend auto operator<=>(const edge_descriptor& a, const basic_edge<Id>& b) {
    return basic_edge<Id>{a} <=> b;
  }

  friend std::size_t hash_value(const edge_descriptor& e) {
    return static_cast<std::size_t>(hash_pair(e.key().source, e.key().target));
  }

 private:
  direction kind_ = direction::directed;
};

// A property map over a container of plain edges would tell (u, v) from (v, u). These ask
// it for the key.

template <class Map, vertex_id Id>
  requires std::same_as<typename Map::key_type, basic_edge<Id>>
decltype(auto) get(const boost::associative_property_map<Map>& map,
                   const edge_descriptor<Id>& e) {
  return map[e.key()];
}

template <class Map, vertex_id Id>
  requires std::same_as<typename Map::key_type, basic_edge<Id>>
decltype(auto) get(const boost::const_associative_property_map<Map>& map,
                   const edge_descriptor<Id>& e) {
  return map[e.key()];
}

template <class Map, vertex_id Id, std::convertible_to<typename Map::mapped_type> Value>
  requires std::same_as<typename Map::key_type, basic_edge<Id>>
void put(const boost::associative_property_map<Map>& map, edge_descriptor<Id> e,
         const Value& value) {
  boost::put(map, e.key(), value);
}

/// `edge_descriptor`, or a plain edge where the graph's type says that it is directed.
template <edge_like Edge, vertex_id Id>
Edge describe_edge(const basic_graph<Id>& g, Id source, Id target) {
  return edge_descriptor<Id>{source, target,
                             g.directed() ? direction::directed : direction::undirected};
}

enum class edge_side : std::uint8_t { out, in };

/// The edges that leave one vertex, or that reach it.
template <vertex_id Id, edge_like Edge, edge_side Side>
class incident_edge_iterator
    : public boost::iterator_facade<incident_edge_iterator<Id, Edge, Side>, Edge,
                                    boost::forward_traversal_tag, Edge> {
 public:
  incident_edge_iterator() = default;
  incident_edge_iterator(const basic_graph<Id>& g, Id own, const Id* other)
      : graph_(&g), own_(own), other_(other) {}

  [[nodiscard]] Edge dereference() const {
    if (Side == edge_side::in) return describe_edge<Edge>(*graph_, *other_, own_);
    return describe_edge<Edge>(*graph_, own_, *other_);
  }
  [[nodiscard]] bool equal(const incident_edge_iterator& that) const {
    return other_ == that.other_;
  }
  void increment() { ++other_; }

 private:
  const basic_graph<Id>* graph_ = nullptr;
  Id own_ = 0;
  const Id* other_ = nullptr;
};

/// All edges, in the order of `for_each_edge`.
template <vertex_id Id, edge_like Edge>
class edge_iterator : public boost::iterator_facade<edge_iterator<Id, Edge>, Edge,
                                                    boost::forward_traversal_tag, Edge> {
 public:
  edge_iterator() = default;
  edge_iterator(const basic_graph<Id>& g, Id source) : graph_(&g), source_(source) {
    settle();
  }

  [[nodiscard]] Edge dereference() const {
    return describe_edge<Edge>(*graph_, source_, graph_->neighbours(source_)[index_]);
  }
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

/// The property map of `edge_index`.
template <vertex_id Id, edge_like Edge>
struct edge_index_map {
  using key_type = Edge;
  using value_type = std::uint64_t;
  using reference = value_type;
  using category = boost::readable_property_map_tag;

  const basic_graph<Id>* g = nullptr;

  value_type operator[](const basic_edge<Id>& e) const {
    return g->edge_index(e.source, e.target);
  }
  friend value_type get(const edge_index_map& map, const basic_edge<Id>& e) {
    return map[e];
  }
};

}  // namespace synthgraph::detail

template <synthgraph::vertex_id Id>
struct std::tuple_size<synthgraph::detail::edge_descriptor<Id>>
    : std::integral_constant<std::size_t, 2> {};

template <std::size_t Place, synthgraph::vertex_id Id>
struct std::tuple_element<Place, synthgraph::detail::edge_descriptor<Id>>
    : std::type_identity<Id> {};

template <synthgraph::vertex_id Id>
struct std::hash<synthgraph::detail::edge_descriptor<Id>> {
  std::size_t operator()(const synthgraph::detail::edge_descriptor<Id>& e) const {
    return hash_value(e);
  }
};
