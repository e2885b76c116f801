#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "synthgraph/core/edge.hpp"
#include "synthgraph/models/dag/parameters.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Moves each target within its run of vertices, by their weights. A row keeps as many
/// different targets in each run as it had, so the graph stays simple.
class end_picker {
 public:
  template <compiled_on_use = void>
  explicit end_picker(const dag_parameters& p)
      : vertices_(p.vertices), is_cyclic_(p.variant == dag_variant::cyclic) {
    if (p.end_weights.empty()) return;
    const double total = std::accumulate(p.end_weights.begin(), p.end_weights.end(), 0.0);
    double passed = 0;
    for (std::size_t place = 0; place < run; ++place) {
      passed += p.end_weights[place];
      places_.resize(static_cast<std::size_t>(std::llround(passed / total * tickets)),
                     static_cast<std::uint8_t>(place));
    }
  }

  /// The edges are sorted. Those of the first and the last run stay, since the blocks
  /// beside them may have more of it.
  template <edge_like Edge, std::uniform_random_bit_generator Engine>
  void move_targets(std::span<Edge> edges, Engine& engine) const {
    if (places_.empty()) return;
    for (std::size_t first = 0, last = 0; first < edges.size(); first = last) {
      const Edge head = edges[first];
      while (last < edges.size() && edges[last].source == head.source &&
             edges[last].target / run == head.target / run)
        ++last;
      if (first > 0 && last < edges.size())
        redraw(edges.subspan(first, last - first), engine);
    }
  }

 private:
  static constexpr std::size_t run = dag_parameters::end_run;
  /// A weight is kept to one part in so many of their sum.
  static constexpr std::size_t tickets = 16'384;
  /// With fewer free targets than one in so many draws, they stay as they are.
  static constexpr std::size_t draws_for_a_target = 8;

  template <edge_like Edge, std::uniform_random_bit_generator Engine>
  void redraw(std::span<Edge> edges, Engine& engine) const {
    const std::uint64_t from = edges[0].source;
    const std::uint64_t start = edges[0].target / run * run;
    std::uint64_t taken = 0;
    std::size_t left = edges.size();
    for (std::size_t draw = 0; draw < draws_for_a_target * edges.size() && left > 0;
         ++draw) {
      const std::uint8_t place = places_[uniform_below(engine, places_.size())];
      const std::uint64_t to = start + place;
      const bool is_allowed = to < vertices_ && (is_cyclic_ ? to != from : to > from);
      if (!is_allowed || (taken >> place & 1U) != 0) continue;
      taken |= std::uint64_t{1} << place;
      --left;
    }
    if (left > 0) return;
    for (Edge& e : edges) {
      e.target = static_cast<decltype(e.target)>(
          start + static_cast<unsigned>(std::countr_zero(taken)));
      taken &= taken - 1;
    }
  }

  std::uint64_t vertices_ = 0;
  bool is_cyclic_ = false;
  std::vector<std::uint8_t> places_;
};

}  // namespace synthgraph::detail
