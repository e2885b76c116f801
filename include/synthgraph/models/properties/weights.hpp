#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/core/detail/normal_law.hpp"
#include "synthgraph/core/graph_builder.hpp"
#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/core/settings.hpp"
#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph {

/// The laws of weights that need no data.
enum class weight_kind : std::uint8_t {
  uniform,    ///< Above a low bound and up to a high one, with six decimals.
  integer,    ///< Whole numbers from a low bound to a high one.
  lognormal,  ///< With the mean and deviation of their logarithm, and six decimals.
  distance,   ///< Between the ends, in a model that places its vertices.
};

/// The names of those kinds, in their order.
inline constexpr std::array<std::string_view, 4> weight_kind_names{
    "uniform", "integer", "lognormal", "distance"};

/// How `random_weights` draws.
struct edge_weight_law {
  /// Which law.
  weight_kind kind = weight_kind::uniform;
  /// The low bound, or the mean of the logarithm.
  double first = 0;
  /// The high bound, or the deviation of the logarithm.
  double second = 1;

  /// From a name, perhaps with both numbers: "uniform", "integer:1:10". Alone, "integer"
  /// is from 1 to 100. Throws `setting_error` for any other text.
  static edge_weight_law from_text(std::string_view text) {
    const std::size_t colon = std::min(text.find(':'), text.size());
    std::string name{text.substr(0, colon)};
    std::erase(name, '-');
    const auto* const known = std::ranges::find(weight_kind_names, name);
    edge_weight_law law{static_cast<weight_kind>(known - weight_kind_names.begin())};
    constexpr double usual_largest_integer = 100;
    if (law.kind == weight_kind::integer) law = {law.kind, 1, usual_largest_integer};
    if (colon == text.size() && known != weight_kind_names.end()) return law;
    const std::string_view numbers = text.substr(std::min(colon + 1, text.size()));
    const std::size_t next = numbers.find(':');
    const auto low = detail::parse_number<double>(numbers.substr(0, next));
    const auto high = detail::parse_number<double>(numbers.substr(next + 1));
    detail::require_setting(
        law.kind < weight_kind::distance && next != std::string_view::npos && low && high,
        "--weights is '", text,
        "', but must be uniform[:LOW:HIGH], integer[:LOW:HIGH], lognormal[:MU:SD] or "
        "distance");
    return {law.kind, low.value_or(0), high.value_or(0)};
  }
};

namespace detail {

/// Weights have six decimals, which are short and quick to write.
inline constexpr double weight_steps = 1e6;
/// A double still tells all steps apart up to this.
inline constexpr double largest_stepped_weight = 1e9;

/// A source whose one column is `weight_of(edge)`.
template <std::invocable<edge64> Weigh>
edge_row_source weights_by(column_type type, const Weigh& weight_of) {
  return [type, weight_of](std::span<const edge64> block, table& rows) {
    if (rows.columns.empty()) rows.columns.push_back({"weight", type});
    std::vector<double>& weights = rows.columns[0].values;
    weights.resize(block.size());
    for (std::size_t i = 0; i < block.size(); ++i) weights[i] = weight_of(block[i]);
  };
}

inline std::uint64_t bits_of_edge(std::uint64_t key, edge64 e) {
  return mix(mix(key + e.source) + golden_gamma * e.target);
}

/// Whole numbers from `low` to `high`, over `divisor`.
inline edge_row_source even_weights(double low, double high, double divisor,
                                    std::uint64_t key) {
  const auto first = static_cast<std::int64_t>(low);
  const auto count = static_cast<std::uint64_t>(high - low) + 1;
  const column_type type = divisor == 1 ? column_type::integer : column_type::numeric;
  return weights_by(type, [=](edge64 e) {
    const auto above =
        static_cast<std::int64_t>(uint128{bits_of_edge(key, e)} * count >> 64U);
    return static_cast<double>(first + above) / divisor;
  });
}

/// Quantiles of a log-normal law. Between those of a table they are interpolated, which
/// is ten times as fast; in the tails, where that would be off, they are exact.
class lognormal_quantiles {
 public:
  lognormal_quantiles(double mean, double deviation)
      : mean_(mean), deviation_(deviation) {
    table_.resize(cells + 1);
    for (std::size_t i = exact_cells; i + exact_cells <= cells; ++i)
      table_[i] = exact(static_cast<double>(i) / cells);
  }

  [[nodiscard]] double operator()(double share) const {
    const auto cell = static_cast<std::size_t>(static_cast<int>(share * cells));
    if (cell < exact_cells || cell + exact_cells >= cells) return exact(share);
    const double within = share * cells - static_cast<double>(cell);
    return table_[cell] + within * (table_[cell + 1] - table_[cell]);
  }

 private:
  /// The table fits the second-level cache, and one weight in a thousand lies outside it.
  static constexpr std::size_t cells = 8192;
  static constexpr std::size_t exact_cells = 4;

  [[nodiscard]] double exact(double share) const {
    const double z = lower_normal_quantile(std::min(share, 1 - share));
    return std::exp(mean_ + deviation_ * (2 * share < 1 ? z : -z));
  }

  double mean_;
  double deviation_;
  std::vector<double> table_;
};

inline edge_row_source lognormal_weights(const edge_weight_law& law, std::uint64_t key) {
  // Beyond these, most weights would round to the least one, or overflow.
  constexpr double largest_parameter = 10;
  require(std::abs(law.first) <= largest_parameter && law.second >= 0 &&
              law.second <= largest_parameter,
          "the weights' logarithm has the mean ", law.first, " and the deviation ",
          law.second, ", but they must be from -10 and from 0 to 10");
  const lognormal_quantiles quantile{law.first, law.second};
  return weights_by(column_type::numeric, [quantile, key](edge64 e) {
    const auto top_bits = static_cast<std::int64_t>(bits_of_edge(key, e) >> 11U);
    const double weight = quantile(static_cast<double>(top_bits) * 0x1p-53);
    if (weight >= largest_stepped_weight) return std::round(weight);
    // Rounding up keeps every weight above 0.
    return static_cast<double>(static_cast<std::int64_t>(weight * weight_steps) + 1) /
           weight_steps;
  });
}

}  // namespace detail

/// A column "weight" for any edges. Each depends only on the seed and the edge's two
/// ends, so it is the same in whichever block, shard or thread the edge comes. Throws
/// `parameter_error` for bounds that hold no weight or pass 10^9, and for `distance`.
template <compiled_on_use = void>
edge_row_source random_weights(const edge_weight_law& law, seed from) {
  // No model's stream has this number.
  const std::uint64_t key = detail::hash_pair(from.value, ~std::uint64_t{0});
  detail::require(law.kind != weight_kind::distance,
                  "distances are weights only for one graph of a geometric model");
  if (law.kind == weight_kind::lognormal) return detail::lognormal_weights(law, key);
  const bool whole = law.kind == weight_kind::integer;
  const double steps = whole ? 1 : detail::weight_steps;
  const double low = whole ? std::ceil(law.first) : std::round(law.first * steps) + 1;
  const double high = whole ? std::floor(law.second) : std::round(law.second * steps);
  const double widest = std::max(std::abs(law.first), std::abs(law.second));
  detail::require(low <= high && widest <= detail::largest_stepped_weight,
                  "the weights' bounds are ", law.first, " and ", law.second,
                  ", but must have a weight between them, and lie within 10^9 of 0");
  return detail::even_weights(low, high, steps, key);
}

/// A column "weight" with the distance between each edge's ends. `places` is the ground
/// truth of a geometric model: the columns "x", "y" and perhaps "z", or "position" on a
/// circle of length 1. Throws `parameter_error` without them.
template <compiled_on_use = void>
edge_row_source distance_weights(table places) {
  const bool on_circle = places.find("position") != nullptr;
  std::erase_if(places.columns, [](const column& c) {
    return !detail::is_one_of(c.name, {"x", "y", "z", "position"});
  });
  detail::require(!places.columns.empty(),
                  "distances are weights only for a model that places its vertices");
  const auto shared = std::make_shared<const table>(std::move(places));
  return detail::weights_by(column_type::numeric, [shared, on_circle](edge64 e) {
    double squares = 0;
    for (const column& c : shared->columns) {
      const double gap = std::abs(c.values.at(e.source) - c.values.at(e.target));
      const double shortest = on_circle ? std::min(gap, 1 - gap) : gap;
      squares += shortest * shortest;
    }
    return std::sqrt(squares);
  });
}

/// The graph, with the rows that a source such as `random_weights` gives its edges.
template <compiled_on_use = void>
property_graph with_edge_rows(graph plain, const edge_row_source& rows) {
  property_graph g{std::move(plain)};
  rows(graph_cast<edge_list64>(g.structure()).edges, g.edge_rows);
  return g;
}

}  // namespace synthgraph
