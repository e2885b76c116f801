#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "synthgraph/models/attributes/detail/gaussian_mixture.hpp"
#include "synthgraph/models/attributes/detail/value_range.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

template <std::uniform_random_bit_generator Engine>
std::size_t pick_by_share(const std::vector<double>& shares, Engine& engine) {
  std::size_t k = 0;
  for (double point = uniform_unit(engine); k + 1 < shares.size() && point >= shares[k];
       ++k)
    point -= shares[k];
  return k;
}

/// Mode-specific normalisation: a value becomes a choice among modes, and a scalar in
/// (-1, 1) within its mode. Beyond CTGAN, a value that is frequent in itself, a category,
/// and "missing" are each a mode of no width.
struct column_encoding {
  /// The exact modes come first. A mean of NaN is the missing value.
  std::vector<gaussian_mode> modes;
  value_range range;
  /// Long-tailed columns are modelled on a logarithmic scale.
  bool logarithmic = false;
  /// Whether the generator is conditioned on this column.
  bool categorical = false;

  struct code {
    std::size_t mode;
    double scalar;
  };

  template <compiled_on_use = void>
  static column_encoding of(const column& c) {
    std::vector<double> values = present_values(c);
    std::ranges::sort(values);
    column_encoding e{
        {}, value_range::of(values), false, c.type == column_type::categorical};
    const auto rows = static_cast<double>(c.values.size());
    if (values.size() < c.values.size())
      e.modes.push_back(
          {missing_value, 0, 1 - static_cast<double>(values.size()) / rows});
    std::vector<double> rest;
    for (auto first = values.begin(); first != values.end();) {
      const auto last = std::upper_bound(first, values.end(), *first);
      const auto count = static_cast<double>(last - first);
      if (e.categorical || count >= std::max(frequent_share * rows, 2.0)) {
        e.modes.push_back({*first, 0, count / rows});
      } else {
        rest.insert(rest.end(), first, last);
      }
      first = last;
    }
    if (!rest.empty()) e.add_wide_modes(std::move(rest), rows);
    return e;
  }

  [[nodiscard]] bool has_scalar() const { return modes.back().deviation > 0; }

  /// The mode is drawn from its posterior.
  template <std::uniform_random_bit_generator Engine>
  [[nodiscard]] code encode(double value, Engine& engine) const {
    std::size_t mode = 0;
    for (; mode < modes.size() && modes[mode].deviation == 0; ++mode)
      if (modes[mode].mean == value ||
          (std::isnan(value) && std::isnan(modes[mode].mean)))
        return {mode, 0};
    const double x = forward(value);
    std::vector<double> scores;
    for (std::size_t k = mode; k < modes.size(); ++k)
      scores.push_back(std::log(modes[k].weight / modes[k].deviation) -
                       std::pow((x - modes[k].mean) / modes[k].deviation, 2) / 2);
    softmax(scores);
    mode += pick_by_share(scores, engine);
    const double scalar =
        (x - modes[mode].mean) / (deviations_in_a_mode * modes[mode].deviation);
    return {mode, std::clamp(scalar, -largest_scalar, largest_scalar)};
  }

  [[nodiscard]] double decode(code coded) const {
    const gaussian_mode& mode = modes[coded.mode];
    if (mode.deviation == 0) return mode.mean;
    const double x = mode.mean + deviations_in_a_mode * mode.deviation * coded.scalar;
    return range.keep(logarithmic ? std::sinh(x) : x);
  }

 private:
  /// The range, over that of the middle half. A Gaussian's is about 6.
  static constexpr double long_tail = 30;

  /// A Gaussian would smear a value that so many rows have.
  static constexpr double frequent_share = 0.05;

  /// Fewer would give a mode no deviation worth the name.
  static constexpr std::size_t values_for_a_mode = 10;

  /// CTGAN's: a scalar spans four deviations, stays where tanh can reach it, and has ten
  /// modes at most.
  static constexpr double deviations_in_a_mode = 4;
  static constexpr double largest_scalar = 0.99;
  static constexpr std::size_t most_modes = 10;

  [[nodiscard]] double forward(double value) const {
    return logarithmic ? std::asinh(value) : value;
  }

  template <compiled_on_use = void>
  void add_wide_modes(std::vector<double> sorted, double rows) {
    const double share = static_cast<double>(sorted.size()) / rows;
    const double middle_half = sorted[sorted.size() * 3 / 4] - sorted[sorted.size() / 4];
    logarithmic = sorted.back() - sorted.front() > long_tail * middle_half;
    for (double& value : sorted) value = forward(value);
    // A mode of no width would count as exact, so equal values get one that is just above
    // rounding error.
    constexpr double least_width = 1e-100;
    constexpr double least_relative_width = 1e-12;
    if (sorted.back() - sorted.front() < least_width) {
      modes.push_back(
          {sorted[0], std::abs(sorted[0]) * least_relative_width + least_width, share});
      return;
    }
    const std::size_t count =
        std::clamp<std::size_t>(sorted.size() / values_for_a_mode, 1, most_modes);
    for (gaussian_mode mode : fit_gaussian_mixture(sorted, count))
      modes.push_back({mode.mean, mode.deviation, mode.weight * share});
  }
};

/// Where each column lies in an encoded row, and in the conditional vector.
struct row_layout {
  struct span {
    std::ptrdiff_t first;  // Of the choice among modes; the scalar, if any, follows it.
    std::ptrdiff_t modes;
    bool has_scalar;
    std::ptrdiff_t condition;  // Negative if the column is not conditioned on.
  };
  std::vector<span> spans;
  std::vector<std::size_t> conditioned;
  std::ptrdiff_t width = 0;
  std::ptrdiff_t condition_width = 0;

  template <compiled_on_use = void>
  explicit row_layout(const std::vector<column_encoding>& columns) {
    for (const column_encoding& c : columns) {
      const bool condition = c.categorical && c.modes.size() > 1;
      if (condition) conditioned.push_back(spans.size());
      spans.push_back(
          {width, std::ssize(c.modes), c.has_scalar(), condition ? condition_width : -1});
      width += std::ssize(c.modes) + (c.has_scalar() ? 1 : 0);
      condition_width += condition ? std::ssize(c.modes) : 0;
    }
  }
};

}  // namespace synthgraph::detail
