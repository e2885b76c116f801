#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/edge.hpp"

namespace synthgraph::detail {

/// An undirected graph under construction, with unsorted neighbour lists.
/// Lists are cut from large slabs and recycled as they double, which spares millions of small allocations.
/// Each vertex carries a `Note` for the algorithm, in the same cache line as its list's header.
template <std::semiregular Note>
class growing_graph {
 public:
  growing_graph(vertex vertices, vertex max_degree)
      : lists_(large_vector<list>(vertices)), max_degree_(max_degree) {}
  growing_graph(const growing_graph&) = delete;
  growing_graph(growing_graph&&) = default;
  growing_graph& operator=(const growing_graph&) = delete;
  growing_graph& operator=(growing_graph&&) = default;
  ~growing_graph() = default;

  [[nodiscard]] vertex vertex_count() const { return static_cast<vertex>(lists_.size()); }
  [[nodiscard]] std::uint64_t edge_count() const { return edge_count_; }
  [[nodiscard]] vertex degree(vertex v) const { return lists_[v].size; }
  [[nodiscard]] std::span<const vertex> neighbours(vertex v) const {
    return {lists_[v].items, lists_[v].size};
  }

  [[nodiscard]] static bool directed() { return false; }

  /// In increasing order, each edge with its smaller id first.
  template <std::invocable<vertex, vertex> Visit>
  void for_each_edge(const Visit& visit) const {
    std::vector<vertex> later;
    for (vertex u = 0; u < vertex_count(); ++u) {
      if (vertex_count() - u > 8) prefetch_neighbours(u + 8);
      later.clear();
      for (const vertex v : neighbours(u))
        if (v > u) later.push_back(v);
      std::ranges::sort(later);
      for (const vertex v : later) visit(u, v);
    }
  }

  [[nodiscard]] Note& note(vertex v) { return lists_[v].note; }

  [[nodiscard]] bool has_edge(vertex u, vertex v) const {
    if (degree(u) > degree(v)) std::swap(u, v);
    unsigned matches = 0;  // No early exit, so that the loop vectorises.
    for (const vertex w : neighbours(u)) matches += w == v ? 1U : 0U;
    return matches != 0;
  }

  void prefetch_vertex(vertex v) const { prefetch(&lists_[v]); }
  void prefetch_neighbours(vertex v) const {
    prefetch(lists_[v].items);
    prefetch(lists_[v].items + lists_[v].size / 2);
    prefetch(lists_[v].items + lists_[v].size);
  }

  /// Both ends must be below the largest degree.
  void add_edge(vertex u, vertex v) {
    append(lists_[u], v);
    append(lists_[v], u);
    ++edge_count_;
  }

  void remove_edge(vertex u, vertex v) {
    remove(lists_[u], v);
    remove(lists_[v], u);
    --edge_count_;
  }

 private:
  struct alignas(32) list {
    vertex* items = nullptr;
    vertex size = 0;
    vertex capacity = 0;
    Note note{};
  };

  void append(list& to, vertex item) {
    if (to.size == to.capacity) grow(to);
    to.items[to.size++] = item;
  }

  static void remove(list& from, vertex item) {
    --from.size;
    *std::find(from.items, from.items + from.size, item) = from.items[from.size];
  }

  void grow(list& full) {
    const std::uint64_t doubled = std::max<std::uint64_t>(4, std::uint64_t{2} * full.capacity);
    const auto capacity = static_cast<vertex>(std::min<std::uint64_t>(doubled, max_degree_));
    vertex* const items = allocate(capacity);
    std::copy_n(full.items, full.size, items);
    if (full.items != nullptr) spare_lists(full.capacity).push_back(full.items);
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
      constexpr std::size_t largest_slab = std::size_t{1} << 22U;
      const std::size_t size = std::max<std::size_t>(capacity, std::min(4 * lists_.size(), largest_slab));
      unused_ = slabs_.emplace_back(large_vector<vertex>(size));
    }
    vertex* const items = unused_.data();
    unused_ = unused_.subspan(capacity);
    return items;
  }

  std::vector<list> lists_;
  std::vector<std::vector<vertex>> slabs_;
  std::span<vertex> unused_;
  std::array<std::vector<vertex*>, 33> spare_;
  std::uint64_t edge_count_ = 0;
  vertex max_degree_;
};

}  // namespace synthgraph::detail
