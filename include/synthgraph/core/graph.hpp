#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/detail/lazy.hpp"
#include "synthgraph/core/edge_list.hpp"
#include "synthgraph/core/edge_range.hpp"
#include "synthgraph/core/graph_concept.hpp"

namespace synthgraph {

/// How edges are read.
enum class direction : std::uint8_t {
  undirected,  ///< An edge joins its two ends alike.
  directed,    ///< An edge leads from its source to its target.
};

namespace detail::boost_lookup {

/// Boost.Graph calls functions named `edge` and `vertex`, which are types in
/// `synthgraph`. As a base class, this lets argument-dependent lookup find them here
/// instead.
struct anchor {};

}  // namespace detail::boost_lookup

/// The compact graph: immutable and simple, with each vertex's neighbours sorted in one
/// shared array. Loops and repeated edges are dropped on the way in; `edge_list` keeps
/// them.
template <vertex_id Id>
class basic_graph : detail::boost_lookup::anchor {
 public:
  /// The type of its ids.
  using vertex_type = Id;

  basic_graph() = default;

  /// Throws `parameter_error` if an id is not below `vertices`.
  basic_graph(std::uint64_t vertices, std::vector<basic_edge<Id>> edges,
              direction kind = direction::undirected)
      : basic_graph(basic_edge_list<Id>{vertices, false, std::move(edges)}, kind) {}

  /// A simple copy of any graph, directed if that is. It takes O(N + M log degree).
  template <graph_like Graph>
  explicit basic_graph(const Graph& other)
      : basic_graph(other, graph_adapter<Graph>::directed(other)
                               ? direction::directed
                               : direction::undirected) {}

  /// Reads each edge of `other` as the given kind, whatever `other` says of itself.
  template <graph_like Graph>
  basic_graph(const Graph& other, direction kind)
      : directed_(kind == direction::directed) {
    const std::uint64_t vertices = graph_adapter<Graph>::vertex_count(other);
    detail::require_ids_fit<Id>(vertices);
    detail::require_memory(8 * static_cast<double>(vertices), "holding this graph",
                           "generate_into() streams it to a sink");
    offsets_ = detail::large_vector<std::uint64_t>(vertices + 1);
    for_each_arc(other, [&](Id source, Id /*target*/) { ++offsets_[source]; });
    std::exclusive_scan(offsets_.begin(), offsets_.end(), offsets_.begin(),
                        std::uint64_t{0});
    targets_ = detail::large_vector<Id>(offsets_.back());
    for_each_arc(other,
                 [&](Id source, Id target) { targets_[offsets_[source]++] = target; });
    sort_and_drop_repeats();
  }

  /// The ids run from 0 to below this.
  [[nodiscard]] Id vertex_count() const {
    return offsets_.empty() ? 0 : static_cast<Id>(offsets_.size() - 1);
  }
  /// An undirected edge counts once.
  [[nodiscard]] std::uint64_t edge_count() const {
    return directed_ ? targets_.size() : targets_.size() / 2;
  }
  /// Whether each edge leads only from its source to its target.
  [[nodiscard]] bool directed() const { return directed_; }

  /// In increasing order. In a directed graph, the targets of the edges that leave `v`.
  [[nodiscard]] std::span<const Id> neighbours(Id v) const {
    return {targets_.data() + offsets_[v], targets_.data() + offsets_[v + 1]};
  }
  /// In constant time. In a directed graph, the edges that leave `v`.
  [[nodiscard]] Id degree(Id v) const {
    return static_cast<Id>(offsets_[v + 1] - offsets_[v]);
  }
  /// In O(log degree). Both must be vertices of the graph.
  [[nodiscard]] bool has_edge(Id source, Id target) const {
    return std::ranges::binary_search(neighbours(source), target);
  }

  /// The sources of the edges that reach `v`, in increasing order. In a directed graph
  /// the first call takes O(N + M), and doubles the graph's memory.
  [[nodiscard]] std::span<const Id> in_neighbours(Id v) const {
    if (!directed_) return neighbours(v);
    return reversed_.get([this] { return reverse(); }).neighbours(v);
  }

  /// The place of an edge, which must exist, in the order of `for_each_edge`, in O(log
  /// degree). An undirected edge has one place, whichever end comes first; the first call
  /// then builds a table of 8 bytes a vertex.
  [[nodiscard]] std::uint64_t edge_index(Id source, Id target) const {
    if (directed_) return offsets_[source] + neighbours_below(source, target);
    const auto [low, high] = std::minmax(source, target);
    const std::uint64_t place = offsets_[low] + neighbours_below(low, high);
    return place - downward_arcs_.get([this] { return count_downward_arcs(); })[low];
  }

  /// In increasing order; an undirected edge comes once, with its smaller id first.
  template <std::invocable<Id, Id> Visit>
  void for_each_edge(const Visit& visit) const {
    for (Id source = 0; source < vertex_count(); ++source)
      for (const Id target : neighbours(source))
        if (directed_ || source < target) visit(source, target);
  }

  /// True if both have the same direction, and the same edges among the same ids.
  friend bool operator==(const basic_graph& a, const basic_graph& b) {
    return a.directed_ == b.directed_ && a.vertex_count() == b.vertex_count() &&
           a.targets_ == b.targets_ && (a.targets_.empty() || a.offsets_ == b.offsets_);
  }

 private:
  [[nodiscard]] std::uint64_t neighbours_below(Id v, Id bound) const {
    const std::span<const Id> around = neighbours(v);
    return static_cast<std::uint64_t>(std::ranges::lower_bound(around, bound) -
                                      around.begin());
  }

  /// For each vertex, the entries up to the end of its list that lead to a smaller id.
  [[nodiscard]] std::vector<std::uint64_t> count_downward_arcs() const {
    std::vector<std::uint64_t> counts(vertex_count());
    for (Id v = 0; v < vertex_count(); ++v) counts[v] = neighbours_below(v, v);
    std::partial_sum(counts.begin(), counts.end(), counts.begin());
    return counts;
  }

  [[nodiscard]] basic_graph reverse() const {
    std::vector<basic_edge<Id>> arcs;
    arcs.reserve(edge_count());
    for_each_edge([&](Id source, Id target) { arcs.push_back({target, source}); });
    return {vertex_count(), std::move(arcs), direction::directed};
  }

  template <graph_like Graph, std::invocable<Id, Id> Visit>
  void for_each_arc(const Graph& other, const Visit& visit) const {
    const std::uint64_t vertices = vertex_count();
    graph_adapter<Graph>::for_each_edge(
        other, [&](std::uint64_t source, std::uint64_t target) {
          detail::require_edge_within(source, target, vertices);
          if (source == target) return;
          visit(static_cast<Id>(source), static_cast<Id>(target));
          if (!directed_) visit(static_cast<Id>(target), static_cast<Id>(source));
        });
  }

  /// Filling left each offset at the end of its list; this moves it back to the start.
  void sort_and_drop_repeats() {
    Id* first = targets_.data();
    Id* kept = first;
    for (std::uint64_t& offset : offsets_) {
      Id* const last = targets_.data() + offset;
      offset = static_cast<std::uint64_t>(kept - targets_.data());
      if (!std::is_sorted(first, last)) std::sort(first, last);
      Id* const unique_end = std::unique(first, last);
      kept = kept == first ? unique_end : std::copy(first, unique_end, kept);
      first = last;
    }
    targets_.resize(offsets_.back());
  }

  std::vector<std::uint64_t> offsets_;
  std::vector<Id> targets_;
  bool directed_ = false;
  detail::lazy<basic_graph> reversed_;
  detail::lazy<std::vector<std::uint64_t>> downward_arcs_;
};

/// The compact graph with the usual ids, which every algorithm here works on.
using graph = basic_graph<std::uint32_t>;
/// For graphs with 2^32 vertices or more.
using graph64 = basic_graph<std::uint64_t>;

namespace detail {

/// Any graph as a simple undirected `graph`, copied only if it is not one already.
/// Algorithms are written once, against `graph`, and their entry points convert through
/// this.
class simple_graph {
 public:
  template <graph_like Graph>
  explicit simple_graph(const Graph& g) {
    if constexpr (std::same_as<Graph, graph>) {
      if (!g.directed()) original_ = &g;
    }
    if (original_ == nullptr) copy_ = graph{g, direction::undirected};
  }

  const graph& operator*() const { return original_ != nullptr ? *original_ : copy_; }
  const graph* operator->() const { return &**this; }

 private:
  const graph* original_ = nullptr;
  graph copy_;
};

}  // namespace detail
}  // namespace synthgraph
