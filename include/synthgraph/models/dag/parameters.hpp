#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "synthgraph/core/edge.hpp"

namespace synthgraph {

/// Which pairs can be edges.
enum class dag_variant : std::uint8_t {
  acyclic,     ///< Each vertex links to later ones.
  undirected,  ///< The same edges without direction.
  cyclic,      ///< Each vertex links to all others, earlier ones too.
};

/// From `first_rank` on, the law goes on with another exponent. The first vertex has
/// rank 1.
struct dag_regime {
  /// Above that of the regime before, and at most the vertices.
  std::uint64_t first_rank = 0;
  /// From 0 to 1000.
  double exponent = 0;

  /// True if all members are equal.
  friend bool operator==(const dag_regime&, const dag_regime&) = default;
};

/// Defines a `fast_dag`.
struct dag_parameters {
  /// N, at most 2^48. From 2^32 on it needs `fast_dag64`.
  std::uint64_t vertices = 0;
  /// x: the vertex of rank t links with a probability in proportion to t^-x.
  double exponent = 0;
  /// The expected number of edges. Unset: the probabilities sum to 1 as published, which
  /// gives fewer than N.
  std::optional<std::uint64_t> edges{};
  /// Further regimes of a broken power law, by increasing rank.
  std::vector<dag_regime> regimes{};
  /// Which pairs can be edges.
  dag_variant variant = dag_variant::acyclic;
  /// Edges point from later vertices to earlier ones, as citations do.
  bool reversed = false;
  /// Neither the ids nor the order of the edges is a topological order.
  bool shuffled = false;
  /// Empty: a vertex picks the other ends of its edges uniformly. Otherwise each run of
  /// `end_run` vertices shares its ends out by so many positive weights, which sets the
  /// degrees on that side and leaves those of the first as they are.
  std::vector<double> end_weights{};

  /// Enough weights for the quantiles of a heavy tail, and few beside a small graph.
  static constexpr std::size_t end_run = 64;

  /// True if all members are equal.
  friend bool operator==(const dag_parameters&, const dag_parameters&) = default;
};

namespace detail {

inline constexpr std::array<std::string_view, 3> dag_variant_names{
    "acyclic", "undirected", "cyclic"};

inline uint128 pair_count(const dag_parameters& p) {
  return uint128{p.vertices} * (p.vertices - 1) /
         (p.variant == dag_variant::cyclic ? 1 : 2);
}

/// Beyond this the second rank's weight is lost to underflow.
inline constexpr double steepest_exponent = 1000;

template <compiled_on_use = void>
void require_exponent(double exponent) {
  require(exponent >= 0 && exponent <= steepest_exponent, "exponent is ", exponent,
          ", but must be from 0 to ", steepest_exponent);
}

template <compiled_on_use = void>
void validate(const dag_parameters& p) {
  // Ranks pass through doubles, and a skip must still tell neighbouring targets apart.
  require(p.vertices <= std::uint64_t{1} << 48U, "vertices is ", p.vertices,
          ", but must be at most 2^48");
  require_exponent(p.exponent);
  std::uint64_t previous = 1;
  for (const dag_regime& regime : p.regimes) {
    require_exponent(regime.exponent);
    require(regime.first_rank > previous && regime.first_rank <= p.vertices,
            "a regime's first_rank is ", regime.first_rank, ", but must be above ",
            previous, " and at most vertices = ", p.vertices);
    previous = regime.first_rank;
  }
  const auto is_a_weight = [](double weight) { return weight > 0 && weight <= 0x1p53; };
  require(p.end_weights.empty() || (p.end_weights.size() == dag_parameters::end_run &&
                                    std::ranges::all_of(p.end_weights, is_a_weight)),
          "there are ", p.end_weights.size(), " end_weights, but there must be none, or ",
          dag_parameters::end_run, " that are positive and finite");
  const std::uint64_t edges = p.edges.value_or(0);
  require(edges <= pair_count(p), "edges is ", edges, ", but ", p.vertices,
          " vertices have only ", static_cast<std::uint64_t>(pair_count(p)), " pairs");
  require(edges <= std::uint64_t{1} << 60U, "edges is ", edges,
          ", but must be at most 2^60");
}

}  // namespace detail
}  // namespace synthgraph
