#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "synthgraph/core/edge.hpp"

namespace synthgraph {

/// How a crawl chooses its next vertex.
enum class crawl_method : std::uint8_t {
  random_walk,    ///< A random neighbour of the last one.
  breadth_first,  ///< All neighbours in turn.
  snowball,       ///< Up to a fixed number of the neighbours in turn.
  forest_fire,    ///< A random number of the neighbours in turn.
};

/// The names of the methods in files and flags, in their order.
inline constexpr std::array<std::string_view, 4> crawl_method_names{
    "random-walk", "breadth-first", "snowball", "forest-fire"};

/// Whatever a service calls its vertices: numbers, strings, or any other value that can
/// be hashed.
template <class Id>
concept external_id = std::regular<Id> && requires(const Id& id) { std::hash<Id>{}(id); };

namespace detail {

/// A walk without its ids: vertices are numbered as they were first seen.
struct walk_structure {
  crawl_method method = crawl_method::random_walk;
  std::vector<vertex> steps{};
  std::vector<std::vector<vertex>> neighbours{};  // Sorted; empty unless queried.
  std::vector<bool> queried{};

  [[nodiscard]] vertex vertex_count() const {
    return static_cast<vertex>(queried.size());
  }
  [[nodiscard]] vertex degree(vertex v) const {
    return static_cast<vertex>(neighbours[v].size());
  }
  template <compiled_on_use = void>
  [[nodiscard]] bool lists(vertex u, vertex v) const {
    return std::ranges::binary_search(neighbours[u], v);
  }

  /// Every edge of a queried vertex, once.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<edge> edges() const {
    std::vector<edge> all;
    for (vertex u = 0; u < vertex_count(); ++u)
      for (const vertex v : neighbours[u])
        if (u < v || !queried[v]) all.push_back({u, v});
    return all;
  }

  friend bool operator==(const walk_structure&, const walk_structure&) = default;
};

}  // namespace detail

/// What a crawl saw: the vertices that it visited, in order, and their neighbours.
/// Vertices are numbered from 0 as they were first seen, and `ids()` gives their own
/// names.
template <external_id Id>
class walk {
 public:
  /// Without steps.
  explicit walk(crawl_method method = crawl_method::random_walk) : structure_{method} {}

  /// Records a step to a vertex and its neighbours. The vertex itself and repeats are
  /// dropped from the list. Throws `input_error` if an earlier visit listed others.
  template <std::ranges::input_range Neighbours>
  void visit(const Id& id, Neighbours&& neighbours) {
    std::vector<Id> copied;  // Read first, so that a range that throws leaves no trace.
    std::ranges::for_each(neighbours,
                          [&](const auto& other) { copied.emplace_back(other); });
    const vertex v = number_of(id);
    std::vector<vertex> listed;
    listed.reserve(copied.size());
    for (const Id& other : copied)
      if (other != id) listed.push_back(number_of(other));
    std::ranges::sort(listed);
    listed.erase(std::unique(listed.begin(), listed.end()), listed.end());
    if (structure_.queried[v] && structure_.neighbours[v] != listed)
      throw input_error(
          detail::concat(name(v), " lists other neighbours than at its first visit"));
    query_count_ += structure_.queried[v] ? 0U : 1U;
    structure_.queried[v] = true;
    structure_.neighbours[v] = std::move(listed);
    structure_.steps.push_back(v);
  }

  /// Records another step to a vertex that was visited before. Returns false, and records
  /// nothing, if it was not.
  bool revisit(const Id& id) {
    const std::optional<vertex> v = find(id);
    if (!v || !structure_.queried[*v]) return false;
    structure_.steps.push_back(*v);
    return true;
  }

  /// The number of a vertex that has been seen.
  [[nodiscard]] std::optional<vertex> find(const Id& id) const {
    const auto found = numbers_.find(id);
    return found == numbers_.end() ? std::nullopt : std::optional{found->second};
  }

  /// How the steps were chosen.
  [[nodiscard]] crawl_method method() const { return structure_.method; }
  /// Of each vertex that was seen, by its number.
  [[nodiscard]] const std::vector<Id>& ids() const { return ids_; }
  /// The numbers of the vertices that were visited, in order and with repeats.
  [[nodiscard]] const std::vector<vertex>& steps() const { return structure_.steps; }
  /// Whether the vertex of this number was visited, and not only seen.
  [[nodiscard]] bool queried(vertex v) const { return structure_.queried[v]; }
  /// Their numbers, in increasing order. Empty unless `v` was queried.
  [[nodiscard]] const std::vector<vertex>& neighbours(vertex v) const {
    return structure_.neighbours[v];
  }
  /// The distinct vertices that were visited.
  [[nodiscard]] std::uint64_t query_count() const { return query_count_; }

  /// Throws `input_error` unless this could be a crawl of an undirected graph.
  void validate() const { (void)checked_structure(); }

  /// For the library's own use.
  [[nodiscard]] const detail::walk_structure& checked_structure() const {
    const detail::walk_structure& s = structure_;
    if (s.steps.empty()) throw input_error("the walk has no steps");
    for (vertex u = 0; u < s.vertex_count(); ++u)
      for (const vertex v : s.neighbours[u])
        if (s.queried[v] && !s.lists(v, u))
          throw input_error(detail::concat(
              "the neighbour lists contradict each other: ", name(u), " lists ", name(v),
              ", but ", name(v), " does not list ", name(u)));
    for (std::size_t i = 1; i < s.steps.size() && s.method == crawl_method::random_walk;
         ++i)
      if (!s.lists(s.steps[i - 1], s.steps[i]))
        throw input_error(detail::concat("step ", i + 1, " goes from ",
                                         name(s.steps[i - 1]), " to ", name(s.steps[i]),
                                         ", which is not its neighbour"));
    return s;
  }

  /// True if both saw the same, in the same order.
  friend bool operator==(const walk& a, const walk& b) {
    return a.ids_ == b.ids_ && a.structure_ == b.structure_;
  }

 private:
  vertex number_of(const Id& id) {
    const auto [entry, added] =
        numbers_.try_emplace(id, static_cast<vertex>(ids_.size()));
    if (added) {
      detail::require_ids_fit<vertex>(ids_.size() + 1);
      ids_.push_back(id);
      structure_.neighbours.emplace_back();
      structure_.queried.push_back(false);
    }
    return entry->second;
  }

  [[nodiscard]] std::string name(vertex v) const {
    if constexpr (detail::printable<Id>) {
      return detail::concat("'", ids_[v], "'");
    } else {
      return detail::concat("the vertex numbered ", v);
    }
  }

  detail::walk_structure structure_;
  std::vector<Id> ids_;
  std::unordered_map<Id, vertex> numbers_;
  std::uint64_t query_count_ = 0;
};

}  // namespace synthgraph
