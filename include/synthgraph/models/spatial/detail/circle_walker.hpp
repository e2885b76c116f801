#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/models/spatial/detail/weighted_circle.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

// Finds a vertex's edges to one layer, exactly, by walking away from it along the circle.
//
// A pair at the distance d is an edge if d U^T <= w w', for a uniform U. The layer's top
// weight bounds the chance of all that lie further on, so the walk visits them with that
// chance q, by geometric skips, and accepts if d q^T U^T <= w w'. The bounds are powers
// of two and U^T is made in batches, so no step needs a logarithm or a power.
namespace synthgraph::detail {

struct chance_bound {
  /// q^T.
  double shrinking;
  double mean_gap;
};

/// The bounds q = 1, 1/2, 1/4, ... of one temperature.
class chance_bounds {
 public:
  explicit chance_bounds(double temperature)
      : temperature_(temperature), decay_(1 / std::max(temperature, 0x1p-900)) {
    for (std::size_t halvings = 0; halvings < bounds_.size(); ++halvings) {
      const double chance = std::ldexp(1.0, -static_cast<int>(halvings));
      bounds_[halvings] = {std::pow(chance, temperature), mean_gap(chance)};
    }
  }

  [[nodiscard]] double temperature() const { return temperature_; }

  /// In reaches. Until the bound is a quarter, a skip costs more than the tests it
  /// spares.
  [[nodiscard]] double near_zone() const { return 1 / bounds_[2].shrinking; }

  /// One that holds from so many reaches on, which must be at least 1.
  [[nodiscard]] const chance_bound& beyond(double reaches) const {
    // The bits of a double follow its logarithm, and never exceed it.
    const double log2 =
        static_cast<double>(std::bit_cast<std::int64_t>(reaches)) * 0x1p-52 - 1023;
    const double halvings = std::min(log2 * decay_, double{most_halvings});
    return bounds_[static_cast<unsigned>(halvings)];
  }

 private:
  /// A skip then passes any number of vertices nearly always.
  static constexpr unsigned most_halvings = 40;

  double temperature_;
  double decay_;
  std::array<chance_bound, most_halvings + 1> bounds_{};
};

/// Turns 64 random bits, stored in a double, into U^T.
struct luck_from_bits {
  double temperature;

  [[gnu::always_inline]] double operator()(double bits) const {
    return plain_exp(-temperature * exponential_from_bits{}(bits));
  }
};

/// From a vertex along half of the circle, past the vertices of one layer.
struct circle_walk {
  const weight_layer* layer;
  vertex source;
  /// 1 or -1.
  int direction;
  weighted_place origin;
  /// The index of the next vertex, which may be up to a lap outside the layer.
  std::int64_t next;
  /// The vertices that it may still pass.
  std::int64_t left;
  /// In reaches: none of those is nearer.
  double beyond = 0;
  /// Of the bound that its last skip had.
  double shrinking = 1;

  struct stop {
    vertex target;
    double distance;
    /// The product of the two weights.
    double pull;
  };

  [[nodiscard]] double reach() const { return origin.weight * layer->top_weight(); }
  /// A vertex that is exactly opposite belongs to one half of the circle.
  [[nodiscard]] double furthest() const { return 0.5 - 0x1p-54 * (direction + 1); }

  void pass(std::int64_t count) {
    next += direction * count;
    left -= count;
  }

  [[nodiscard]] int lap() const {
    return (next >= std::ssize(layer->places()) ? 1 : 0) - (next < 0 ? 1 : 0);
  }
  [[nodiscard]] vertex index() const {
    return static_cast<vertex>(next - lap() * std::ssize(layer->places()));
  }

  [[nodiscard]] stop look() const {
    const auto [position, weight] = layer->places()[index()];
    return {layer->first() + index(), direction * (position - origin.position + lap()),
            origin.weight * weight};
  }
};

/// Each skip of a walk waits for the one before, so many walks take their skips in turn.
/// Each pair is written, and kept only if it passes, which spares a random branch.
template <std::uniform_random_bit_generator Engine>
class circle_walker {
 public:
  circle_walker(const chance_bounds& bounds, Engine& engine, std::vector<edge>& edges)
      : bounds_(&bounds),
        skips_(engine),
        luck_(engine, luck_from_bits{bounds.temperature()}),
        edges_(&edges) {}

  /// Links a vertex of the first layer to the half circle ahead of it there, so that each
  /// pair comes once, and to both halves of the other layers.
  void link(vertex source, std::span<const weight_layer> layers) {
    const vertex index = source - layers[0].first();
    const weighted_place at = layers[0].places()[index];
    walk_near(
        {layers.data(), source, 1, at, index + 1, std::ssize(layers[0].places()) - 1});
    for (const weight_layer& layer : layers.subspan(1)) {
      const auto start = static_cast<std::int64_t>(layer.count_before(at.position));
      const std::size_t earlier = found_;
      walk_near({&layer, source, -1, at, start - 1, std::ssize(layer.places())});
      // Sorted lists are quicker to hold as a graph.
      std::reverse(edges_->data() + earlier, edges_->data() + found_);
      walk_near({&layer, source, 1, at, start, std::ssize(layer.places())});
    }
    // So many stay in the first cache.
    constexpr std::size_t walks_at_once = 256;
    while (waiting_.size() >= walks_at_once) take_a_skip_each();
  }

  void finish() {
    while (!waiting_.empty()) take_a_skip_each();
    edges_->resize(found_);
  }

 private:
  void add_if(bool passes, edge pair) {
    // Few enough to stay in the cache until they are written.
    constexpr std::size_t room_at_once = 1024;
    if (found_ == edges_->size()) edges_->resize(found_ + room_at_once);
    (*edges_)[found_] = pair;
    found_ += passes ? 1U : 0U;
  }

  [[gnu::always_inline]] void walk_near(circle_walk walk) {
    const bool is_sharp = bounds_->temperature() == 0;
    const double near = std::min(walk.reach() * bounds_->near_zone(), walk.furthest());
    for (; walk.left > 0; walk.pass(1)) {
      const auto [target, distance, pull] = walk.look();
      if (distance > near) {
        if (is_sharp || distance > walk.furthest()) return;
        walk.beyond = distance / walk.reach();
        waiting_.push_back(walk);
        return;
      }
      add_if((is_sharp ? distance : distance * luck_.next()) <= pull,
             {walk.source, target});
    }
  }

  void take_a_skip_each() {
    std::size_t going_on = 0;
    for (circle_walk& walk : waiting_) {
      const chance_bound& bound = bounds_->beyond(walk.beyond);
      walk.pass(static_cast<std::int64_t>(skips_.next() * bound.mean_gap));
      walk.shrinking = bound.shrinking;
    }
    for (const circle_walk& walk : waiting_) {
      const bool goes_on = walk.left > 0;
      waiting_[going_on] = walk;
      going_on += goes_on ? 1U : 0U;
    }
    waiting_.resize(going_on);
    for (const circle_walk& walk : waiting_)
      prefetch(&walk.layer->places()[walk.index()]);
    for (circle_walk& walk : waiting_) {
      const auto [target, distance, pull] = walk.look();
      const bool passes = distance * walk.shrinking * luck_.next() <= pull;
      if (distance > walk.furthest()) {
        walk.left = 0;
        continue;
      }
      add_if(passes, {walk.source, target});
      walk.beyond = distance / walk.reach();
      walk.pass(1);
    }
  }

  const chance_bounds* bounds_;
  exponential_stream<Engine> skips_;
  variate_stream<Engine, luck_from_bits> luck_;
  std::vector<edge>* edges_;
  std::size_t found_ = 0;
  std::vector<circle_walk> waiting_;
};

}  // namespace synthgraph::detail
