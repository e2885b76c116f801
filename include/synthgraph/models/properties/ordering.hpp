#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/bisect.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/properties/orientation.hpp"

namespace synthgraph::detail {

/// Keeps an orientation's cycles within a core. Each vertex has a position, and an edge
/// leads from the lower to the higher. The core's vertices share one, and the edges among
/// them stay as they are. Any others that share one are joined both ways.
class ordering {
 public:
  template <compiled_on_use = void>
  ordering(const graph& g, orientation& ways, const std::vector<vertex>& core,
           bool allows_cycles, default_engine& engine)
      : graph_(&g),
        ways_(&ways),
        engine_(&engine),
        allows_cycles_(allows_cycles),
        position_(g.vertex_count()) {
    // Senders start low and receivers high. The low bits are the id, so that all differ.
    constexpr unsigned id_bits = 32;
    constexpr std::uint64_t levels = (end_position >> id_bits) - 2;
    for (vertex v = 0; v < g.vertex_count(); ++v) {
      const double received = ways.wanted(v)[way::in] + ways.wanted(v)[way::mutual] / 2.0;
      const double share = (received + uniform_unit(engine)) / (g.degree(v) + 1);
      position_[v] = (static_cast<std::uint64_t>(share * levels) + 1) << id_bits | v;
    }
    for (const vertex v : core) position_[v] = core_position;
    g.for_each_edge([&](vertex u, vertex v) {
      if (!is_in_core(u) || !is_in_core(v)) follow_positions(u, v);
    });
  }

  /// Moves each vertex outside the core to its best position among its neighbours.
  void move_vertices(double temperature) {
    for (vertex v = 0; v < graph_->vertex_count(); ++v) {
      if (is_in_core(v) || graph_->degree(v) == 0) continue;
      position_[v] = best_position(v, temperature);
      for (const vertex w : graph_->neighbours(v)) follow_positions(v, w);
    }
  }

 private:
  static constexpr std::uint64_t end_position = std::uint64_t{1} << 62U;
  /// In the middle, and no vertex's at the start, since its low bits are no id.
  static constexpr std::uint64_t core_position = end_position / 2 + no_vertex;

  [[nodiscard]] bool is_in_core(vertex v) const { return position_[v] == core_position; }

  /// As the vertex at the first position sees it.
  static way way_between(std::uint64_t own, std::uint64_t other) {
    if (own == other) return way::mutual;
    return own < other ? way::out : way::in;
  }

  void follow_positions(vertex u, vertex v) {
    ways_->set_way(u, v, way_between(position_[u], position_[v]));
  }

  /// Passes the neighbours from the lowest up, and tries each gap and each tie.
  std::uint64_t best_position(vertex v, double temperature) {
    around_.clear();
    for (const vertex w : graph_->neighbours(v)) around_.emplace_back(position_[w], w);
    std::sort(around_.begin(), around_.end());
    way_counts own{{graph_->degree(v), 0, 0}};
    double of_others = 0;
    std::uint64_t best = position_[v];
    double least = std::numeric_limits<double>::infinity();
    const auto offer = [&](std::uint64_t position) {
      const double noise = temperature * uniform_unit(*engine_);
      const double misfit = of_others + ways_->misfit(v, own) + noise;
      if (misfit >= least || position == core_position) return;
      least = misfit;
      best = position;
    };
    const auto offer_between = [&](std::uint64_t low, std::uint64_t high) {
      if (high - low > 1) offer(low + 1 + uniform_below(*engine_, high - low - 1));
    };
    const auto turn = [&](std::size_t first, std::size_t last, way before, way after) {
      for (std::size_t i = first; i < last; ++i) {
        const way now = way_between(around_[i].first, position_[v]);
        of_others +=
            ways_->misfit_after(around_[i].second, now, from_the_other_end(after)) -
            ways_->misfit_after(around_[i].second, now, from_the_other_end(before));
        --own[before];
        ++own[after];
      }
    };
    std::uint64_t passed = 0;
    for (std::size_t first = 0, last = 0; first < around_.size(); first = last) {
      const std::uint64_t next = around_[first].first;
      while (last < around_.size() && around_[last].first == next) ++last;
      offer_between(passed, next);
      turn(first, last, way::out, way::mutual);
      if (allows_cycles_ && ways_->wanted(v)[way::mutual] > 0) offer(next);
      turn(first, last, way::mutual, way::in);
      passed = next;
    }
    offer_between(passed, end_position);
    return best;
  }

  const graph* graph_;
  orientation* ways_;
  default_engine* engine_;
  bool allows_cycles_;
  std::vector<std::uint64_t> position_;
  std::vector<std::pair<std::uint64_t, vertex>> around_;
};

/// The largest strong component among the first so many vertices of an order.
template <compiled_on_use = void>
std::vector<vertex> core_among(const graph& arcs, const std::vector<vertex>& rank,
                               double count) {
  std::vector<edge> kept;
  arcs.for_each_edge([&](vertex u, vertex v) {
    if (rank[u] < count && rank[v] < count) kept.push_back({u, v});
  });
  return members_of_largest(strongly_connected_components(
      graph{arcs.vertex_count(), std::move(kept), direction::directed}));
}

/// A strong component of the law's size, among the vertices with the most edges both in
/// and out. Unset if the largest of all is not notably larger.
template <compiled_on_use = void>
std::optional<std::vector<vertex>> smaller_core(const direction_law& law,
                                                const graph& arcs) {
  // In the share of the vertices. Two samples differ by about as much.
  constexpr double tolerance = 0.02;
  // The count is then known to well within that.
  constexpr int halvings = 8;
  if (strong_share(arcs) <= law.strong_share + tolerance) return std::nullopt;
  const std::vector<vertex> order = sorted_indices(arcs.vertex_count(), [&](vertex v) {
    return ~std::min(arcs.neighbours(v).size(), arcs.in_neighbours(v).size());
  });
  std::vector<vertex> rank(order.size());
  for (vertex place = 0; place < order.size(); ++place) rank[order[place]] = place;
  const double vertices = arcs.vertex_count();
  const auto is_enough = [&](double count) {
    return static_cast<double>(core_among(arcs, rank, count).size()) >=
           law.strong_share * vertices;
  };
  return core_among(arcs, rank, bisect({0, vertices}, halvings, is_enough).high);
}

/// Directs the edges of an undirected graph, by simulated annealing in linear time. The
/// edges are first turned freely, which makes nearly every vertex that both sends and
/// receives part of one strong component. If the real graph's is smaller, they are then
/// put in order.
template <compiled_on_use = void>
std::vector<way> orient(const direction_law& law, const graph& g,
                        const std::vector<vertex>& class_of, default_engine& engine,
                        const run_options& run) {
  // At first a wrong edge at a leaf is usual, and at last one at a hub is rare.
  constexpr cooling turning{"directing edges", 60, 2, 0.02};
  constexpr cooling moving{"ordering vertices", 60, 2, 0.02};
  orientation ways{law, g, class_of, engine};
  std::optional<std::vector<vertex>> core = std::vector<vertex>{};
  if (!law.is_acyclic) {
    turning.run(run, [&](double temperature) {
      ways.turn_edges(temperature);
      ways.swap_roles(temperature);
    });
    core = smaller_core(law, directed_as(g, ways.ways()));
  }
  if (!core) return ways.ways();
  ordering order{g, ways, *core, !law.is_acyclic, engine};
  moving.run(run, [&](double temperature) {
    order.move_vertices(temperature);
    ways.swap_roles(temperature);
  });
  return ways.ways();
}

}  // namespace synthgraph::detail
