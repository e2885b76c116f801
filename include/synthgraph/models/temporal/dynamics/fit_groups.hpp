#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/analysis/detail/weighted_graph.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Finds groups of vertices with like partners, by the likelihood of a degree-corrected
/// block model (Karrer and Newman). Unlike modularity, that sees clients and servers as
/// well as communities. Each side has its own groups, even where they are the same
/// vertices: a host's clients say nothing about its servers.
class group_finder {
 public:
  /// The graph is bipartite, with the sources first.
  group_finder(graph pairs, vertex sources)
      : pairs_(std::move(pairs)),
        sources_(sources),
        group_of_(pairs_.vertex_count()),
        entropy_(pairs_.edge_count() + 1) {
    for (std::size_t count = 1; count < entropy_.size(); ++count)
      entropy_[count] = static_cast<double>(count) * std::log(static_cast<double>(count));
  }

  [[nodiscard]] vertex count() const { return count_; }
  [[nodiscard]] const std::vector<vertex>& group_of() const { return group_of_; }

  /// Halves each group at random, and then moves vertices to where they fit best. Growing
  /// the groups this way finds better ones than starting with many.
  void double_groups(const run_options& run) {
    constexpr int most_sweeps = 12;
    // A sweep that moves fewer than this share changes little.
    constexpr double settled_share = 0.01;
    for (vertex& group : group_of_) group = 2 * group + uniform_below(engine_, 2U);
    count_ *= 2;
    between_.assign(std::size_t{count_} * count_, 0);
    degrees_.fill(std::vector<std::int64_t>(count_));
    for (vertex source = 0; source < sources_; ++source) {
      for (const vertex target : pairs_.neighbours(source)) {
        ++between_[group_of_[source] * count_ + group_of_[target]];
        ++degrees_[0][group_of_[source]];
        ++degrees_[1][group_of_[target]];
      }
    }
    std::vector<vertex> order = indices(pairs_.vertex_count());
    sparse_sums around{count_};
    for (int sweep = 0; sweep < most_sweeps; ++sweep) {
      run.checkpoint({"finding groups", static_cast<std::uint64_t>(sweep), most_sweeps});
      synthgraph::shuffle(order, engine_);
      double moved = 0;
      for (const vertex v : order) moved += move(v, around) ? 1 : 0;
      if (moved < settled_share * static_cast<double>(order.size())) break;
    }
  }

 private:
  /// What the log-likelihood's term for a count gains by so many more.
  [[nodiscard]] double gain(std::int64_t count, std::int64_t more) const {
    return entropy_[static_cast<std::size_t>(count + more)] -
           entropy_[static_cast<std::size_t>(count)];
  }

  /// `around` is scratch for its neighbours' groups. Returns whether it moved.
  bool move(vertex v, sparse_sums& around) {
    if (pairs_.degree(v) == 0) return false;
    around.clear();
    for (const vertex w : pairs_.neighbours(v)) around.add(group_of_[w], 1);
    const bool is_source = v < sources_;
    std::vector<std::int64_t>& degrees = degrees_[is_source ? 0 : 1];
    const auto between = [&](vertex own, vertex other) -> std::int64_t& {
      return between_[is_source ? own * count_ + other : other * count_ + own];
    };
    const auto count_in = [&](vertex group, std::int64_t sign) {
      for (const vertex other : around.keys())
        between(group, other) += sign * around[other];
      degrees[group] += sign * pairs_.degree(v);
    };
    const auto fit_in = [&](vertex group) {
      double sum = -gain(degrees[group], pairs_.degree(v));
      for (const vertex other : around.keys())
        sum += gain(between(group, other), around[other]);
      return sum;
    };
    const vertex before = group_of_[v];
    count_in(before, -1);
    double most = fit_in(before);
    for (vertex group = 0; group < count_; ++group) {
      const double fit = fit_in(group);
      if (fit <= most) continue;
      most = fit;
      group_of_[v] = group;
    }
    count_in(group_of_[v], 1);
    return group_of_[v] != before;
  }

  graph pairs_;
  vertex sources_;
  vertex count_ = 1;
  std::vector<vertex> group_of_;
  /// n log n, for each count of pairs.
  std::vector<double> entropy_;
  std::vector<std::int64_t> between_;
  /// Of the groups on each side.
  std::array<std::vector<std::int64_t>, 2> degrees_;
  default_engine engine_;
};

}  // namespace synthgraph::detail
