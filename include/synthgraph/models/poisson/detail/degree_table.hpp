#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <vector>

#include "synthgraph/models/poisson/degree_laws.hpp"
#include "synthgraph/models/poisson/parameters.hpp"
#include "synthgraph/random/detail/weighted_urn.hpp"

namespace synthgraph::detail {

/// The paper's k: the first positive degree that is rarer than degree 0 under a Poisson
/// law.
inline vertex truncation_degree(double mean_degree) {
  vertex k = 1;
  // An exact tie, as at a mean degree of 1, must not hang on the last bit.
  constexpr double rounding = 1e-12;
  while (k * std::log(mean_degree) >= log_gamma(k + 1.0) - rounding) ++k;
  return k;
}

/// A degree law evaluated for one request: star sizes and vertex weights.
class degree_table {
 public:
  /// The request must have an edge.
  template <degree_law Law>
  degree_table(const poisson_parameters& p, const Law& law)
      : cap_(degree_cap(p)), soft_cap_(cap_) {
    const double mean =
        2 * static_cast<double>(p.edges) / static_cast<double>(p.vertices);
    // Linking needs degree 2, whatever k says.
    if (p.truncate)
      soft_cap_ = std::min(cap_, std::max<vertex>(truncation_degree(mean) - 1, 2));
    const degree_context context{mean, mean / static_cast<double>(p.vertices - 1), cap_};
    std::vector<double> logs(std::size_t{cap_} + 1);
    for (std::size_t degree = 0; degree < logs.size(); ++degree) {
      logs[degree] = law.log_probability(static_cast<vertex>(degree), context);
      require(logs[degree] <= 1e-9, "the degree law gives degree ", degree,
              " the log-probability ", logs[degree], ", but it must be at most 0");
    }
    tabulate_star_sizes(logs);
    tabulate_weights(logs);
  }

  [[nodiscard]] vertex cap() const { return cap_; }
  /// The cap, or the truncation if that is lower. Unlike the cap, it yields when the
  /// edges need more room.
  [[nodiscard]] vertex soft_cap() const { return soft_cap_; }

  /// A degree drawn from the law, clamped to the soft cap.
  template <std::uniform_random_bit_generator Engine>
  vertex draw_leaf_count(Engine& engine) const {
    return static_cast<vertex>(
        std::ranges::upper_bound(cumulative_, uniform_unit(engine)) -
        cumulative_.begin());
  }

  /// Equation 3, up to a constant: the size of the star times the probability of the next
  /// degree.
  [[nodiscard]] urn_weight weight(vertex star_size, vertex degree) const {
    const scaled next = weights_[degree + 1];
    return urn_weight::of(next.mantissa * star_size, next.halvings);
  }

 private:
  struct scaled {
    double mantissa;
    std::uint32_t halvings;
  };

  template <compiled_on_use = void>
  void tabulate_star_sizes(const std::vector<double>& logs) {
    double sum = 0;
    for (vertex degree = 0; degree < soft_cap_; ++degree) {
      sum += std::exp(logs[degree]);
      cumulative_.push_back(sum);
    }
  }

  template <compiled_on_use = void>
  void tabulate_weights(const std::vector<double>& logs) {
    constexpr double deepest =
        4096;  // Rarer degrees, impossible ones too, count as this many halvings.
    constexpr double grid =
        0x1p24;  // Rounding hides the last-bit differences between compilers.
    const auto headroom =
        static_cast<std::uint32_t>(std::bit_width(std::uint64_t{cap_} + 1));
    const double largest = std::ranges::max(logs);
    for (const double log : logs) {
      const double depth = log == log_zero
                               ? deepest
                               : std::min((largest - log) / std::numbers::ln2, deepest);
      const double rounded = std::round(depth * grid) / grid;
      const double whole = std::floor(rounded);
      weights_.push_back(
          {std::exp2(whole - rounded), static_cast<std::uint32_t>(whole) + headroom});
    }
  }

  vertex cap_;
  vertex soft_cap_;
  std::vector<double> cumulative_;
  std::vector<scaled> weights_;
};

}  // namespace synthgraph::detail
