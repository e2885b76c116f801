#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/edge.hpp"

namespace synthgraph::detail {

enum class neighbour_order : std::uint8_t {
  arrival,  // Adding an edge takes constant time, which suits a graph that grows.
  sorted,   // Finding an edge takes logarithmic time, which suits a graph with hubs.
};

/// An undirected multigraph whose edges come and go. A loop is in its vertex's list
/// twice.
///
/// Lists are cut from large slabs and recycled as they double, which spares millions of
/// small allocations. Each vertex carries a `Note` for the algorithm, in the same cache
/// line as its list's header.
template <std::semiregular Note, neighbour_order Order = neighbour_order::arrival>
class editable_graph {
 public:
  /// Without edges. No vertex may get more than `max_degree`.
  editable_graph(vertex vertices, vertex max_degree)
      : lists_(large_vector<list>(vertices)), max_degree_(max_degree) {}

  /// With all these edges, in one slab that has no room to spare.
  editable_graph(vertex vertices, std::initializer_list<std::span<const edge>> parts)
      : editable_graph(vertices, no_vertex) {
    for (const std::span<const edge> edges : parts) {
      edge_count_ += edges.size();
      for (const auto [u, v] : edges) {
        ++lists_[u].capacity;
        ++lists_[v].capacity;
      }
    }
    unused_ = slabs_.emplace_back(large_vector<vertex>(2 * edge_count_));
    for (list& own : lists_) own.items = take_unused(own.capacity);
    for (const std::span<const edge> edges : parts) {
      for (const auto [u, v] : edges) {
        lists_[u].items[lists_[u].size++] = v;
        lists_[v].items[lists_[v].size++] = u;
      }
    }
    if constexpr (sorted)
      for (list& own : lists_) std::sort(own.items, own.items + own.size);
  }

  editable_graph(const editable_graph&) = delete;
  editable_graph(editable_graph&&) = default;
  editable_graph& operator=(const editable_graph&) = delete;
  editable_graph& operator=(editable_graph&&) = default;
  ~editable_graph() = default;

  [[nodiscard]] vertex vertex_count() const { return static_cast<vertex>(lists_.size()); }
  [[nodiscard]] std::uint64_t edge_count() const { return edge_count_; }
  [[nodiscard]] static bool directed() { return false; }
  [[nodiscard]] vertex degree(vertex v) const { return lists_[v].size; }
  [[nodiscard]] std::span<const vertex> neighbours(vertex v) const {
    return {lists_[v].items, lists_[v].size};
  }
  [[nodiscard]] Note& note(vertex v) { return lists_[v].note; }
  [[nodiscard]] const Note& note(vertex v) const { return lists_[v].note; }

  [[nodiscard]] std::int64_t multiplicity(vertex u, vertex v) const {
    if (degree(u) > degree(v)) std::swap(u, v);
    const std::span<const vertex> around = neighbours(u);
    if constexpr (sorted) {
      const auto [first, last] = std::equal_range(around.begin(), around.end(), v);
      return last - first;
    } else {
      unsigned matches = 0;
      for (const vertex w : around) matches += w == v ? 1U : 0U;
      return matches;
    }
  }

  [[nodiscard]] bool has_edge(vertex u, vertex v) const {
    return multiplicity(u, v) != 0;
  }

  /// In increasing order, each edge with its smaller id first.
  template <std::invocable<vertex, vertex> Visit>
  void for_each_edge(const Visit& visit) const {
    constexpr vertex lists_loaded_ahead = 8;
    std::vector<vertex> later;
    for (vertex u = 0; u < vertex_count(); ++u) {
      if (vertex_count() - u > lists_loaded_ahead)
        prefetch_neighbours(u + lists_loaded_ahead);
      later.clear();
      bool loop_open = false;
      for (const vertex v : neighbours(u)) {
        if (v == u) loop_open = !loop_open;
        if (v > u || (v == u && loop_open)) later.push_back(v);
      }
      if constexpr (!sorted) std::sort(later.begin(), later.end());
      for (const vertex v : later) visit(u, v);
    }
  }

  void prefetch_vertex(vertex v) const { prefetch(&lists_[v]); }
  void prefetch_neighbours(vertex v) const {
    prefetch(lists_[v].items);
    prefetch(lists_[v].items + lists_[v].size / 2);
    prefetch(lists_[v].items + lists_[v].size);
  }

  void add_edge(vertex u, vertex v) {
    insert(lists_[u], v);
    insert(lists_[v], u);
    ++edge_count_;
  }

  /// The edge must exist.
  void remove_edge(vertex u, vertex v) {
    remove(lists_[u], v);
    remove(lists_[v], u);
    --edge_count_;
  }

  /// The edges a-b and c-d, which must exist, become c-b and a-d.
  void exchange_ends(edge ab, edge cd) {
    replace(lists_[ab.source], ab.target, cd.target);
    replace(lists_[cd.source], cd.target, ab.target);
    replace(lists_[ab.target], ab.source, cd.source);
    replace(lists_[cd.target], cd.source, ab.source);
  }

 private:
  static constexpr bool sorted = Order == neighbour_order::sorted;
  static constexpr std::uint64_t first_capacity = 4;
  /// Several huge pages, yet little to waste at the end.
  static constexpr std::size_t largest_slab = std::size_t{1} << 22U;

  struct alignas(32) list {
    vertex* items = nullptr;
    vertex size = 0;
    vertex capacity = 0;
    Note note{};
  };

  void insert(list& to, vertex item) {
    if (to.size == to.capacity) grow(to);
    vertex* place = to.items + to.size;
    if constexpr (sorted)
      for (; place != to.items && place[-1] > item; --place) *place = place[-1];
    *place = item;
    ++to.size;
  }

  static void remove(list& from, vertex item) {
    --from.size;
    vertex* const last = from.items + from.size;
    vertex* const gone = std::find(from.items, last, item);
    if constexpr (sorted) {
      std::copy(gone + 1, last + 1, gone);
    } else {
      *gone = *last;
    }
  }

  static void replace(list& within, vertex from, vertex to) {
    vertex* const last = within.items + within.size;
    if constexpr (sorted) {
      vertex* const gone = std::lower_bound(within.items, last, from);
      vertex* const place = std::lower_bound(within.items, last, to);
      if (place > gone) {
        *std::copy(gone + 1, place, gone) = to;
      } else {
        std::copy_backward(place, gone, gone + 1);
        *place = to;
      }
    } else {
      *std::find(within.items, last, from) = to;
    }
  }

  void grow(list& full) {
    const std::uint64_t doubled =
        std::max(first_capacity, std::bit_ceil(std::uint64_t{full.capacity} + 1));
    const auto capacity =
        static_cast<vertex>(std::min<std::uint64_t>(doubled, max_degree_));
    vertex* const items = allocate(capacity);
    std::copy_n(full.items, full.size, items);
    // Only a power of two is sure to be as long as the others of its pile.
    if (std::has_single_bit(full.capacity))
      spare_lists(full.capacity).push_back(full.items);
    full.items = items;
    full.capacity = capacity;
  }

  std::vector<vertex*>& spare_lists(vertex capacity) {
    return spare_[static_cast<std::size_t>(std::bit_width(capacity - 1))];
  }

  vertex* allocate(vertex capacity) {
    if (std::vector<vertex*>& spare = spare_lists(capacity); !spare.empty()) {
      vertex* const items = spare.back();
      spare.pop_back();
      return items;
    }
    if (unused_.size() < capacity) {
      const std::size_t usual =
          std::min<std::size_t>(first_capacity * lists_.size(), largest_slab);
      unused_ = slabs_.emplace_back(
          large_vector<vertex>(std::max<std::size_t>(capacity, usual)));
    }
    return take_unused(capacity);
  }

  vertex* take_unused(vertex count) {
    vertex* const items = unused_.data();
    unused_ = unused_.subspan(count);
    return items;
  }

  std::vector<list> lists_;
  std::vector<std::vector<vertex>> slabs_;
  std::span<vertex> unused_;
  std::array<std::vector<vertex*>, 33> spare_;  // By the logarithm of their capacity.
  std::uint64_t edge_count_ = 0;
  vertex max_degree_;
};

}  // namespace synthgraph::detail
