#pragma once

#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "synthgraph/models/properties/class_law.hpp"

namespace synthgraph::detail {

/// How far the classes on a graph are from their law, in about the number of edges that
/// would have to move. Changes are tried, and then kept or undone.
class class_tally {
 public:
  /// The graph has an edge. It must outlive the tally, which only asks for its degrees.
  template <compiled_on_use = void>
  class_tally(const class_law& law, const graph& g, const std::vector<vertex>& class_of)
      : graph_(&g),
        edges_(static_cast<double>(g.edge_count())),
        kin_(kin_counts(g, class_of)) {
    const class_law now = measure_classes(g, class_of, law.count());
    const double by_edges = edges_ / sum_of(law.mixing);
    const double by_vertices = g.vertex_count() / sum_of(law.sizes);
    const double edges_of_a_vertex = edges_ / g.vertex_count();
    add_counts(now.mixing, law.mixing, by_edges, {1, usual_softness});
    first_size_ = add_counts(now.sizes, law.sizes, by_vertices,
                             {edges_of_a_vertex, usual_softness});
    first_volume_ = add_counts(volumes_of(now), volumes_of(law), by_edges, volume_terms);
    first_kinship_ = add_counts(now.kinship, law.kinship, by_vertices,
                                {edges_of_a_vertex, usual_softness});
  }

  void add_edges(vertex a, vertex b, double count) { add(place_of_pair(a, b), count); }

  void move_vertex(vertex v, vertex from, vertex to) {
    add(first_size_ + from, -1);
    add(first_size_ + to, 1);
    add(first_volume_ + from, -static_cast<double>(graph_->degree(v)));
    add(first_volume_ + to, graph_->degree(v));
  }

  [[nodiscard]] vertex kin(vertex v) const { return kin_[v]; }

  void set_kin(vertex v, vertex count) {
    spread_kinship(kin_[v], graph_->degree(v), [&](std::size_t place, double part) {
      add(first_kinship_ + place, -part);
    });
    spread_kinship(count, graph_->degree(v), [&](std::size_t place, double part) {
      add(first_kinship_ + place, part);
    });
    former_kin_.emplace_back(v, std::exchange(kin_[v], count));
  }

  /// The edges that two classes have too many.
  [[nodiscard]] double surplus(vertex a, vertex b) const {
    return counts_[place_of_pair(a, b)].surplus;
  }

  /// The total variation between the mixing and its law.
  [[nodiscard]] double mixing_error() const {
    double total = 0;
    for (std::size_t i = 0; i < first_size_; ++i) total += std::abs(counts_[i].surplus);
    return total / (2 * edges_);
  }

  /// By how much the changes that are on trial raise the misfit.
  [[nodiscard]] double rise() const {
    double total = 0;
    for (const std::size_t place : on_trial_) {
      const sum& c = counts_[place];
      total += c.misfit(c.surplus + c.change) - c.misfit(c.surplus);
    }
    return total;
  }

  void keep() {
    for (const std::size_t place : on_trial_)
      counts_[place].surplus += counts_[place].change;
    former_kin_.clear();
    undo();
  }

  void undo() {
    for (const std::size_t place : on_trial_) {
      counts_[place].change = 0;
      counts_[place].is_on_trial = false;
    }
    on_trial_.clear();
    for (; !former_kin_.empty(); former_kin_.pop_back())
      kin_[former_kin_.back().first] = former_kin_.back().second;
  }

 private:
  /// A misfit is quadratic while the surplus is below the share `softness` of what is
  /// wanted, and linear beyond, so that no count drowns the others.
  struct terms {
    double weight;
    double softness;
  };

  struct sum {
    double surplus;
    double weight;
    double soft_part;
    double change = 0;
    bool is_on_trial = false;

    [[nodiscard]] double misfit(double gap) const {
      return weight * gap * gap / (std::abs(gap) + soft_part);
    }
  };

  static constexpr double usual_softness = 0.3;
  /// No trade of edges can mend the sum of a class's degrees, so it is held tightly; but
  /// with more weight the hubs could not change their class.
  static constexpr terms volume_terms{0.25, 0.05};

  static double sum_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
  }

  static std::vector<double> volumes_of(const class_law& law) {
    std::vector<double> volumes(law.count());
    for (vertex a = 0; a < law.count(); ++a)
      for (vertex b = 0; b < law.count(); ++b)
        volumes[a] += (a == b ? 2 : 1) * law.mixing[place_of_pair(a, b)];
    return volumes;
  }

  /// Returns the place of the first.
  std::size_t add_counts(const std::vector<double>& now, const std::vector<double>& real,
                         double scale, terms how) {
    const std::size_t first = counts_.size();
    for (std::size_t i = 0; i < now.size(); ++i) {
      counts_.push_back(
          {now[i] - scale * real[i], how.weight, how.softness * scale * (real[i] + 1)});
    }
    return first;
  }

  void add(std::size_t place, double amount) {
    sum& changed = counts_[place];
    if (!changed.is_on_trial) on_trial_.push_back(place);
    changed.is_on_trial = true;
    changed.change += amount;
  }

  const graph* graph_;
  double edges_;
  std::vector<vertex> kin_;
  std::vector<sum> counts_;
  std::size_t first_size_ = 0;
  std::size_t first_volume_ = 0;
  std::size_t first_kinship_ = 0;
  std::vector<std::size_t> on_trial_;
  std::vector<std::pair<vertex, vertex>> former_kin_;
};

}  // namespace synthgraph::detail
