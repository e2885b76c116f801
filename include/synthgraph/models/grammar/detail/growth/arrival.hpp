#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/analysis/detail/ranked_graph.hpp"

// The order in which a real graph is taken to have grown.
namespace synthgraph::detail {

/// The vertices that have a neighbour that has come. Of those with the most, the highest
/// is first.
class waiting_vertices {
 public:
  explicit waiting_vertices(vertex count) : place_(count, no_vertex) {}

  [[nodiscard]] bool empty() const { return heap_.empty(); }

  void add_neighbour_of(vertex v) {
    constexpr std::uint64_t one_neighbour = std::uint64_t{1} << 32U;
    if (place_[v] == no_vertex) {
      place_[v] = static_cast<vertex>(heap_.size());
      heap_.push_back(v);
    }
    rise(place_[v], heap_[place_[v]] + one_neighbour);
  }

  vertex take_first() {
    const auto first = static_cast<vertex>(heap_[0]);
    const std::uint64_t last = heap_.back();
    heap_.pop_back();
    if (heap_.empty()) return first;
    std::size_t gap = 0;
    for (std::size_t child = 1; child < heap_.size(); child = 2 * gap + 1) {
      if (child + 1 < heap_.size()) child += heap_[child + 1] > heap_[child] ? 1U : 0U;
      put(gap, heap_[child]);
      gap = child;
    }
    rise(gap, last);
    return first;
  }

 private:
  void put(std::size_t place, std::uint64_t entry) {
    heap_[place] = entry;
    place_[static_cast<vertex>(entry)] = static_cast<vertex>(place);
  }

  void rise(std::size_t place, std::uint64_t entry) {
    for (; place > 0 && heap_[(place - 1) / 2] < entry; place = (place - 1) / 2)
      put(place, heap_[(place - 1) / 2]);
    put(place, entry);
  }

  /// The count of neighbours, and below it the vertex.
  std::vector<std::uint64_t> heap_;
  std::vector<vertex> place_;
};

/// Tarjan and Yannakakis' maximum cardinality search: next comes the vertex with the most
/// neighbours that have come. It finishes a clique before it leaves it, and never jumps
/// within a component. Each starts at its hub, and that of `giant` comes first. Both that
/// and the result are in the graph's own ids.
template <compiled_on_use = void>
std::vector<vertex> order_of_arrival(const ranked_graph& g,
                                     const std::vector<bool>& in_giant) {
  std::vector<vertex> starts = indices(g.vertex_count());
  const auto lateness = [&](vertex v) { return std::pair{~g.degree(v), v}; };
  const auto others =
      std::ranges::partition(starts, [&](vertex v) { return in_giant[g.original(v)]; });
  std::ranges::sort(others, {}, lateness);
  std::iter_swap(starts.begin(),
                 std::ranges::min_element(starts.begin(), others.begin(), {}, lateness));
  std::vector<vertex> order;
  std::vector<bool> has_come(g.vertex_count());
  waiting_vertices waiting{g.vertex_count()};
  for (const vertex start : starts) {
    if (!has_come[start]) waiting.add_neighbour_of(start);
    while (!waiting.empty()) {
      const vertex v = waiting.take_first();
      has_come[v] = true;
      order.push_back(g.original(v));
      for (const vertex w : g.neighbours(v))
        if (!has_come[w]) waiting.add_neighbour_of(w);
    }
  }
  return order;
}

}  // namespace synthgraph::detail
