#pragma once

#include <concepts>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/growing_graph.hpp"

namespace synthgraph::detail {

/// Keeps the sum of the local clustering coefficients while edges come and go. The graph must start without
/// triangles.
template <std::semiregular Note>
class clustering_tracker {
 public:
  explicit clustering_tracker(growing_graph<Note>& g)
      : graph_(&g), triangles_(g.vertex_count()), marked_(g.vertex_count()) {}

  [[nodiscard]] double sum() const { return sum_; }

  /// How the sum would change if the edge were added (step 1) or removed (step -1).
  double change(vertex u, vertex v, int step) {
    shared_.clear();
    for (const vertex w : graph_->neighbours(u)) marked_[w] = true;
    for (const vertex w : graph_->neighbours(v))
      if (marked_[w]) shared_.push_back(w);
    for (const vertex w : graph_->neighbours(u)) marked_[w] = false;
    double total = 0;
    for (const vertex w : shared_) total += coefficient(step, graph_->degree(w));
    for (const vertex end : {u, v})
      total += coefficient(triangles_[end] + step * std::ssize(shared_),
                           std::int64_t{graph_->degree(end)} + step) -
               coefficient(triangles_[end], graph_->degree(end));
    return total;
  }

  /// Comes just before the graph itself is changed.
  void record(vertex u, vertex v, int step) {
    sum_ += change(u, v, step);
    for (const vertex w : shared_) triangles_[w] += step;
    for (const vertex end : {u, v}) triangles_[end] += step * std::ssize(shared_);
  }

 private:
  static double coefficient(std::int64_t triangles, std::int64_t degree) {
    return degree < 2 ? 0 : static_cast<double>(2 * triangles) / static_cast<double>(degree * (degree - 1));
  }

  growing_graph<Note>* graph_;
  std::vector<std::int64_t> triangles_;
  std::vector<bool> marked_;
  std::vector<vertex> shared_;
  double sum_ = 0;
};

}  // namespace synthgraph::detail
