#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include <boost/random/normal_distribution.hpp>

#include "synthgraph/models/attributes/detail/cholesky.hpp"
#include "synthgraph/models/attributes/detail/normal_scores.hpp"
#include "synthgraph/models/attributes/detail/value_range.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph {
namespace detail {

/// One column's distribution as a function from (0, 1): missing values lowest, then even
/// steps through `quantiles`. A categorical column has the running sums of its shares
/// there instead.
struct marginal {
  double missing = 0;
  std::vector<double> quantiles;
  value_range range;

  template <compiled_on_use = void>
  static marginal of(const column& c) {
    std::vector<double> values = present_values(c);
    std::ranges::sort(values);
    const auto count = static_cast<double>(values.size());
    marginal m{
        1 - count / static_cast<double>(c.values.size()), {}, value_range::of(values)};
    if (c.type == column_type::categorical) {
      for (std::size_t k = 0; k < c.categories.size() && count > 0; ++k)
        m.quantiles.push_back(
            static_cast<double>(std::ranges::upper_bound(values, static_cast<double>(k)) -
                                values.begin()) /
            count);
      return m;
    }
    // The distribution is then within 0.001 of the real one.
    constexpr std::size_t most_knots = 1000;
    const std::size_t knots = std::min(values.size(), most_knots);
    for (std::size_t k = 0; k < knots; ++k)
      m.quantiles.push_back(values[(2 * k + 1) * values.size() / (2 * knots)]);
    return m;
  }

  [[nodiscard]] double at(double share, column_type type) const {
    if (share < missing || missing >= 1 || quantiles.empty()) return missing_value;
    share = std::min((share - missing) / (1 - missing), 1 - 1e-12);
    if (type == column_type::categorical)
      return static_cast<double>(
          std::upper_bound(quantiles.begin(), quantiles.end() - 1, share) -
          quantiles.begin());
    const double place =
        std::max(share * static_cast<double>(quantiles.size()) - 0.5, 0.0);
    const auto knot = static_cast<std::size_t>(place);
    return range.keep(std::lerp(quantiles[knot],
                                quantiles[std::min(knot + 1, quantiles.size() - 1)],
                                place - std::floor(place)));
  }
};

struct copula_state {
  std::vector<marginal> columns;
  std::vector<std::vector<double>> factor;
};

}  // namespace detail

/// Each column's own distribution, tied together by a multivariate normal. It fits in a
/// second, and keeps single columns almost exactly, but only the monotone dependence
/// between them.
class gaussian_copula {
 public:
  /// Fits. Throws `parameter_error` unless the table is valid and has a row.
  template <compiled_on_use = void>
  explicit gaussian_copula(const table& rows) : schema_(detail::schema_of(rows)) {
    rows.validate();
    detail::require(rows.row_count() >= 1,
                    "the table has 0 rows, but fitting needs at least 1");
    std::vector<std::vector<double>> scores;
    std::vector<std::vector<double>> covariance;
    for (const column& c : rows.columns) {
      state_.columns.push_back(detail::marginal::of(c));
      const std::vector<double>& own = scores.emplace_back(detail::normal_scores(c));
      covariance.emplace_back();
      for (const std::vector<double>& other : scores)
        covariance.back().push_back(
            std::inner_product(own.begin(), own.end(), other.begin(), 0.0) /
            static_cast<double>(own.size()));
    }
    // Two equal columns must still leave the matrix positive definite.
    constexpr double below_one = 0.999;
    // Ties weaken the scores' correlation, and a power of 1 would undo that. The highest
    // that gives a valid matrix serves.
    for (const double power : {1.0, 0.9, 0.8, 0.7, 0.6, 0.5, 0.0}) {
      state_.factor = detail::cholesky(scores.size(), [&](std::size_t i, std::size_t j) {
        return below_one * covariance[i][j] /
               std::pow(std::max(covariance[i][i] * covariance[j][j], 1e-30), power);
      });
      if (!state_.factor.empty()) break;
    }
  }

  /// For model files.
  gaussian_copula(table schema, detail::copula_state state)
      : schema_(std::move(schema)), state_(std::move(state)) {}
  /// For model files.
  [[nodiscard]] const detail::copula_state& state() const { return state_; }

  /// The columns, without rows.
  [[nodiscard]] const table& schema() const { return schema_; }

  /// Independent rows, within each column's range.
  template <std::uniform_random_bit_generator Engine>
  [[nodiscard]] table sample(std::size_t count, Engine& engine) const {
    table rows = schema_;
    boost::random::normal_distribution<double> normal;
    std::vector<double> noise(rows.columns.size());
    for (std::size_t row = 0; row < count; ++row) {
      for (std::size_t c = 0; c < noise.size(); ++c) {
        noise[c] = normal(engine);
        const double z = std::inner_product(state_.factor[c].begin(),
                                            state_.factor[c].end(), noise.begin(), 0.0);
        rows.columns[c].values.push_back(
            state_.columns[c].at(detail::normal_cdf(z), rows.columns[c].type));
      }
    }
    return rows;
  }

 private:
  table schema_;
  detail::copula_state state_;
};

}  // namespace synthgraph
