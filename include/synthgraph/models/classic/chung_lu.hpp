#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/models/classic/detail/expected_edges.hpp"
#include "synthgraph/models/fit.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

namespace synthgraph {

/// Defines a `chung_lu` graph.
struct chung_lu_parameters {
  /// The degree that each vertex aims at. Half their sum is the expected number of edges.
  std::vector<double> weights{};
  /// Take c = 1 / (sum of w), which loses the edges that would be loops or have a
  /// probability above 1.
  bool as_published = false;
};

/// Chung and Lu's model: u and v are linked with probability min(1, c w_u w_v),
/// independently, where c gives the expected number of edges. Along the falling weights
/// each probability bounds the next, which lets it skip (Miller and Hagberg).
class chung_lu {
 public:
  /// Throws `parameter_error` if the weights ask for more edges than there are pairs.
  template <compiled_on_use = void>
  explicit chung_lu(const chung_lu_parameters& p) {
    detail::require_weights(p.weights, "weights");
    for (const vertex v : detail::sorted_indices(static_cast<vertex>(p.weights.size()),
                                                 [&](vertex u) { return -p.weights[u]; }))
      ranked_.push_back({static_cast<float>(p.weights[v]), v});
    std::vector<double> weight_from(ranked_.size() + 1);
    for (std::size_t rank = ranked_.size(); rank > 0; --rank)
      weight_from[rank - 1] = weight_from[rank] + ranked_[rank - 1].weight;
    const auto expected = [&](double scale) {
      detail::expectation sum;
      for (vertex row = 0; row < ranked_.size(); ++row)
        sum.add(expected_in_row(row, scale, weight_from), 1);
      return sum;
    };
    wanted_ = std::accumulate(p.weights.begin(), p.weights.end(), 0.0) / 2;
    if (p.as_published) {
      scale_ = weight_from[0] > 0 ? 1 / weight_from[0] : 0;
    } else {
      const auto with_weight =
          std::ranges::count_if(p.weights, [](double weight) { return weight > 0; });
      detail::require_enough_pairs(wanted_, static_cast<double>(with_weight));
      scale_ = detail::scale_for_edges(wanted_, expected);
    }
    blocks_ = {static_cast<vertex>(ranked_.size()), [&](vertex row) {
                 return expected_in_row(row, scale_, weight_from).edges;
               }};
  }

  /// The mean number of edges over all seeds.
  [[nodiscard]] double expected_edges() const { return blocks_.expected_edges(); }

  /// With a note if, as published, more than 1% of the edges are lost.
  [[nodiscard]] graph_shape shape() const {
    constexpr double noted_loss = 0.01;
    graph_shape shape{.vertices = ranked_.size(), .repeats = false};
    if (expected_edges() < (1 - noted_loss) * wanted_)
      shape.note = detail::concat("as published, these weights give about ",
                                  std::round(expected_edges()), " edges, and not ",
                                  std::round(wanted_));
    return shape;
  }

  /// The independent blocks, whose number depends only on the parameters.
  [[nodiscard]] std::uint64_t block_count() const { return blocks_.count(); }

  /// Appends the edges of one block below `block_count()`. Threads may call it at once.
  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams,
                      std::vector<edge>& edges) const {
    auto engine = streams.stream(block);
    detail::exponential_stream variates{engine};
    for (vertex u = blocks_.first(block);
         u < blocks_.first(block + 1) && ranked_[u].weight > 0; ++u) {
      const auto probability = [&](std::uint64_t v) {
        return std::min(scale_ * ranked_[u].weight * ranked_[v].weight, 1.0);
      };
      // One bound serves for all ranks up to twice as far, so the skips do not wait for
      // memory.
      for (std::uint64_t first = u + 1, last = 0;
           first < ranked_.size() && ranked_[first].weight > 0; first = last) {
        last = std::min<std::uint64_t>(2 * first, ranked_.size());
        const double bound = probability(first);
        variates.skip_through(first, last, detail::mean_gap(bound), [&](std::uint64_t v) {
          if (uniform_unit(engine) * bound < probability(v))
            edges.push_back({ranked_[u].id, ranked_[v].id});
        });
      }
    }
  }

 private:
  struct ranked {
    float weight;
    vertex id;
  };

  /// A row has the pairs with later ranks. The first of them may be certain.
  template <compiled_on_use = void>
  [[nodiscard]] detail::expectation expected_in_row(
      vertex row, double scale, const std::vector<double>& weight_from) const {
    const double weight = ranked_[row].weight;
    const auto is_certain = [&](const ranked& other) {
      return scale * weight * other.weight >= 1;
    };
    const auto later = ranked_.begin() + row + 1;
    auto uncertain = later;
    if (later != ranked_.end() && is_certain(*later))
      uncertain = std::partition_point(later, ranked_.end(), is_certain);
    const double slope =
        weight * weight_from[static_cast<std::size_t>(uncertain - ranked_.begin())];
    return {static_cast<double>(uncertain - later) + scale * slope, slope};
  }

  std::vector<ranked> ranked_;
  double wanted_ = 0;
  double scale_ = 0;
  detail::row_blocks blocks_;
};

/// Each vertex's degree becomes its weight.
template <graph_like Graph>
chung_lu_parameters fit_chung_lu(const Graph& g) {
  const std::vector<std::uint64_t> all = degrees(g);
  return {{all.begin(), all.end()}};
}

namespace detail {
/// With all that a model builds on it.
inline constexpr double bytes_for_a_weight = 48;
}  // namespace detail

/// Weights whose distribution has a power-law tail with this exponent, and which sum to
/// twice `edges`.
inline std::vector<double> power_law_weights(std::uint64_t vertices, std::uint64_t edges,
                                             double exponent) {
  detail::require(exponent > 1, "exponent is ", exponent, ", but must be above 1");
  detail::require_ids_fit<vertex>(vertices);
  detail::require(vertices > 0 || edges == 0, "edges is ", edges,
                  ", but there are no vertices");
  detail::require_memory(detail::bytes_for_a_weight * static_cast<double>(vertices),
                         "a weight for each vertex",
                         "dag and rmat stream skewed graphs in constant memory");
  std::vector<double> weights(vertices);
  for (std::size_t v = 0; v < vertices; ++v)
    weights[v] = std::pow(v + 1, -1 / (exponent - 1));
  const double scale = 2 * static_cast<double>(edges) /
                       std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight *= scale;
  return weights;
}

/// Lets `generate` take the parameters in place of the model.
template <compiled_on_use = void>
chung_lu model_of(const chung_lu_parameters& p) {
  return chung_lu{p};
}

namespace detail {

template <>
struct fitter<chung_lu> {
  using options = no_fit_options;

  template <graph_like Graph, random_source Random>
  static chung_lu fit(const Graph& real, Random& /*random*/, const options& /*chosen*/,
                      const run_options& /*run*/) {
    return chung_lu{fit_chung_lu(real)};
  }
};

}  // namespace detail

}  // namespace synthgraph
