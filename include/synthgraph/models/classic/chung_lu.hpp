#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <vector>

#include "synthgraph/analysis/degrees.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/random/detail/random_rows.hpp"

namespace synthgraph {

struct chung_lu_parameters {
  /// The expected degree of each vertex.
  std::vector<double> weights{};
};

/// Chung and Lu's model: u and v are linked with probability min(1, w_u w_v / sum of w), independently.
/// Along the falling weights each probability bounds the next, which lets it skip (Miller and Hagberg).
class chung_lu {
 public:
  explicit chung_lu(const chung_lu_parameters& p) {
    detail::require_weights(p.weights, "weights");
    for (const vertex v : detail::sorted_indices(static_cast<vertex>(p.weights.size()),
                                                 [&](vertex u) { return -p.weights[u]; }))
      ranked_.push_back({static_cast<float>(p.weights[v]), v});
    for (const ranked& r : ranked_) total_ += r.weight;
    double later = total_;
    blocks_ = {static_cast<vertex>(ranked_.size()), [&](vertex row) {
                 later -= ranked_[row].weight;
                 return total_ > 0 ? std::min(ranked_[row].weight * later / total_,
                                              static_cast<double>(ranked_.size() - row))
                                   : 0;
               }};
  }

  [[nodiscard]] double expected_edges() const { return blocks_.expected_edges(); }
  [[nodiscard]] graph_shape shape() const { return {.vertices = ranked_.size()}; }
  [[nodiscard]] std::uint64_t block_count() const { return blocks_.count(); }

  template <stream_source Streams>
  void generate_block(std::uint64_t block, const Streams& streams, std::vector<edge>& edges) const {
    auto engine = streams.stream(block);
    detail::exponential_stream variates{engine};
    for (vertex u = blocks_.first(block); u < blocks_.first(block + 1) && ranked_[u].weight > 0; ++u) {
      const auto probability = [&](std::uint64_t v) {
        return std::min(ranked_[u].weight * double{ranked_[v].weight} / total_, 1.0);
      };
      // One bound serves for all ranks up to twice as far, so the skips do not wait for memory.
      for (std::uint64_t first = u + 1, last = 0; first < ranked_.size() && ranked_[first].weight > 0;
           first = last) {
        last = std::min<std::uint64_t>(2 * first, ranked_.size());
        const double bound = probability(first);
        variates.skip_through(first, last, detail::mean_gap(bound), [&](std::uint64_t v) {
          if (uniform_unit(engine) * bound < probability(v)) edges.push_back({ranked_[u].id, ranked_[v].id});
        });
      }
    }
  }

 private:
  struct ranked {
    float weight;
    vertex id;
  };
  std::vector<ranked> ranked_;
  double total_ = 0;
  detail::row_blocks blocks_;
};

template <graph_like Graph>
chung_lu_parameters fit_chung_lu(const Graph& g) {
  const std::vector<std::uint64_t> all = degrees(g);
  return {{all.begin(), all.end()}};
}

/// Weights whose distribution has a power-law tail with this exponent, and which sum to twice `edges`.
inline std::vector<double> power_law_weights(std::uint64_t vertices, std::uint64_t edges, double exponent) {
  detail::require(exponent > 1, "exponent is ", exponent, ", but must be above 1");
  detail::require_ids_fit<vertex>(vertices);
  detail::require_memory(40 * static_cast<double>(vertices), "a weight for each vertex",
                         "dag and rmat stream skewed graphs in constant memory");
  std::vector<double> weights(vertices);
  for (std::size_t v = 0; v < vertices; ++v) weights[v] = std::pow(v + 1, -1 / (exponent - 1));
  const double scale = 2 * static_cast<double>(edges) / std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight *= scale;
  return weights;
}

}  // namespace synthgraph
