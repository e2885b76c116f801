#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/large_vector.hpp"
#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/core/generator.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph {

/// Defines a `random_tree`.
struct random_tree_parameters {
  /// The number of vertices, below 2^32.
  std::uint64_t vertices = 0;
};

/// Every labelled tree is equally likely: a random Prufer sequence, decoded in linear
/// time.
class random_tree {
 public:
  /// Throws `parameter_error` with the bound that a parameter breaks.
  explicit random_tree(const random_tree_parameters& p)
      : vertices_(static_cast<vertex>(p.vertices)) {
    detail::require_ids_fit<vertex>(p.vertices);
  }

  /// Called by `synthgraph::generate` and its kin: see `sequential_generator`.
  template <model_output Output, stream_source Streams>
  void generate(Output& out, const Streams& streams, const run_options& run) const {
    detail::require_memory(2.0 * sizeof(vertex) * vertices_, "this tree");
    out.begin({.vertices = vertices_, .edges = std::max<vertex>(vertices_, 1) - 1});
    if (vertices_ < 2) return;
    auto engine = streams.stream(0);
    std::vector<vertex> sequence = detail::large_vector<vertex>(vertices_ - 2);
    std::vector<vertex> mentions = detail::large_vector<vertex>(vertices_);
    for (vertex& v : sequence) {
      v = uniform_below(engine, vertices_);
      ++mentions[v];
    }
    run.checkpoint({"generating", 1, 2});
    // The smallest leaf is either the vertex that just became one, or lies beyond the
    // scan.
    vertex scan = 0;
    while (mentions[scan] > 0) ++scan;
    vertex leaf = scan;
    for (std::size_t i = 0; i < sequence.size(); ++i) {
      detail::prefetch(
          &mentions[sequence[std::min(i + loaded_ahead, sequence.size() - 1)]]);
      out.add({leaf, sequence[i]});
      leaf = sequence[i];
      if (--mentions[leaf] == 0 && leaf < scan) continue;
      for (++scan; mentions[scan] > 0;) ++scan;
      leaf = scan;
    }
    out.add({leaf, vertices_ - 1});
  }

 private:
  /// About as many cache misses as a core keeps in flight.
  static constexpr std::size_t loaded_ahead = 16;

  vertex vertices_;
};

/// Lets `generate` take the parameters in place of the model.
inline random_tree model_of(const random_tree_parameters& p) { return random_tree{p}; }

}  // namespace synthgraph
