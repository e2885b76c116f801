#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "synthgraph/core/error.hpp"

// A pair is one edge however often it is hit, so a model's rates must be higher than the
// edges that it is to have. This counts the edges that given rates leave, and finds the
// rates for a given count.
namespace synthgraph::detail {

/// The expected edges at some scale of the rates, and their derivative by that scale.
struct expectation {
  double edges = 0;
  double slope = 0;

  /// Adds pairs that are each hit at the Poisson rate `scale * weight`.
  void add_pairs(double count, double weight, double scale) {
    edges -= count * std::expm1(-scale * weight);
    slope += count * weight * std::exp(-scale * weight);
  }

  void add(const expectation& other, double factor) {
    edges += factor * other.edges;
    slope += factor * other.slope;
  }
};

/// How far below a count its expectation may stay. Poisson rates reach "every pair" only
/// in the limit.
inline constexpr double edge_count_tolerance = 1e-6;

/// The scale at which `expected(scale)` has the wanted edges. It is concave, so Newton's
/// method climbs to it from 0.
template <std::invocable<double> Expected>
double scale_for_edges(double wanted, const Expected& expected) {
  // Each step near saturation multiplies the scale by about e, so this spans the range of
  // a double.
  constexpr int most_steps = 2000;
  double scale = 0;
  for (int step = 0; step < most_steps && std::isfinite(scale); ++step) {
    const expectation now = expected(scale);
    if (now.edges >= wanted * (1 - edge_count_tolerance)) return scale;
    if (!(now.slope > 0)) break;
    scale += (wanted - now.edges) / now.slope;
  }
  refuse("the weights are too uneven to give ", wanted,
         " edges: some are next to nothing");
}

inline double pairs_of(double count) { return count < 2 ? 0 : count * (count - 1) / 2; }

/// Allows for the rounding in a sum of weights.
inline bool fits_in_pairs(double edges, double pairs) {
  return edges * (1 - edge_count_tolerance / 2) <= pairs;
}

template <compiled_on_use = void>
void require_enough_pairs(double edges, double vertices) {
  require(fits_in_pairs(edges, pairs_of(vertices)), "edges is ",
          std::round(100 * edges) / 100, ", but the ", vertices,
          " vertices that can have edges have only ", pairs_of(vertices), " pairs");
}

/// So many weights, all near their mean.
struct weight_class {
  double count;
  double weight;
};

/// Appends to classes that come in order of weight. Each spans at most a sixteenth of its
/// weight, which changes an expectation by less than 1e-4 of itself.
template <compiled_on_use = void>
void add_to_classes(std::vector<weight_class>& classes, weight_class next) {
  constexpr unsigned ignored_bits = 48;
  const auto bin = [](double weight) {
    return std::bit_cast<std::uint64_t>(weight) >> ignored_bits;
  };
  if (classes.empty() || bin(classes.back().weight) != bin(next.weight))
    return classes.push_back(next);
  weight_class& last = classes.back();
  last.count += next.count;
  last.weight += (next.weight - last.weight) * next.count / last.count;
}

/// A set of weights, for pairs (u, v) that are hit at the rate `scale * w_u * w_v`.
class weight_profile {
 public:
  weight_profile() = default;

  /// The weights are positive, and the largest comes first.
  template <compiled_on_use = void>
  explicit weight_profile(std::span<const double> falling)
      : top_(falling.empty() ? 0 : falling[0]) {
    for (const double weight : falling) {
      add_to_classes(classes_, {1, weight});
      double power = 1;
      for (std::size_t k = 0; k < power_sums_.size(); ++k) {
        power *= weight;
        pair_sums_[k] += power * power_sums_[k];
        power_sums_[k] += power;
      }
    }
  }

  /// Among the pairs within this set.
  [[nodiscard]] expectation within(double scale) const {
    if (scale * top_ * top_ <= low_rate) return by_series(pair_sums_, scale);
    expectation sum;
    for (std::size_t i = 0; i < classes_.size(); ++i) {
      const auto [count, weight] = classes_[i];
      sum.add_pairs(pairs_of(count), weight * weight, scale);
      for (const weight_class& other : std::span{classes_}.first(i))
        sum.add_pairs(count * other.count, weight * other.weight, scale);
    }
    return sum;
  }

  /// Among the pairs with one end in each set.
  template <compiled_on_use = void>
  [[nodiscard]] expectation toward(const weight_profile& other, double scale) const {
    if (scale * top_ * other.top_ <= low_rate) {
      sums products{};
      std::ranges::transform(power_sums_, other.power_sums_, products.begin(),
                             std::multiplies{});
      return by_series(products, scale);
    }
    expectation sum;
    for (const weight_class& a : classes_)
      for (const weight_class& b : other.classes_)
        sum.add_pairs(a.count * b.count, a.weight * b.weight, scale);
    return sum;
  }

 private:
  /// Of the first, second and third powers.
  using sums = std::array<double, 3>;

  /// Up to here three terms of the series of 1 - exp(-r) are within 5e-5 of it, and need
  /// no loop.
  static constexpr double low_rate = 0.1;

  static expectation by_series(const sums& pairs, double scale) {
    return {scale * (pairs[0] - scale * (pairs[1] / 2 - scale * pairs[2] / 6)),
            pairs[0] - scale * (pairs[1] - scale * pairs[2] / 2)};
  }

  std::vector<weight_class> classes_;
  sums power_sums_{};
  sums pair_sums_{};
  double top_ = 0;
};

}  // namespace synthgraph::detail
