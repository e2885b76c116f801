#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "synthgraph/analysis/triangles.hpp"
#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph::detail {

/// A colour for each vertex, which depends on its place in the graph and not on its id.
/// Colours are hashes, so two places may share one, but one place never has two.
class colouring {
 public:
  /// Triangles tell most regular graphs' vertices apart, which neighbours alone cannot.
  template <compiled_on_use = void>
  explicit colouring(const graph& g) : colours_(triangle_counts(g, {.threads = 1})) {
    refine(g);
  }

  /// The same for isomorphic graphs.
  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }
  /// The vertices and edge ends that the last refinement visited.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] std::uint64_t of(vertex v) const { return colours_[v]; }

  /// The vertices by their colours.
  template <compiled_on_use = void>
  [[nodiscard]] std::vector<vertex> order() const {
    return sorted_indices(static_cast<vertex>(colours_.size()),
                          [&](vertex v) { return colours_[v]; });
  }

  [[nodiscard]] bool is_shared(vertex v) const {
    return std::count(colours_.begin(), colours_.end(), colours_[v]) > 1;
  }

  /// With a colour of its own for one vertex, and what follows from that.
  template <compiled_on_use = void>
  [[nodiscard]] colouring singling_out(const graph& g, vertex v) const {
    colouring finer = *this;
    finer.colours_[v] = mix(~colours_[v]);
    finer.refine(g);
    return finer;
  }

 private:
  /// Gives each vertex a hash of its own and its neighbours' colours, until that tells no
  /// more of them apart (Weisfeiler and Leman).
  template <compiled_on_use = void>
  void refine(const graph& g) {
    steps_ = 0;
    std::vector<std::uint64_t> scratch(colours_.size());
    for (std::ptrdiff_t known = 0;;) {
      for (vertex v = 0; v < g.vertex_count(); ++v) {
        std::uint64_t around = 0;
        for (const vertex w : g.neighbours(v)) around += mix(colours_[w] + 1);
        scratch[v] = hash_pair(colours_[v], around);
      }
      colours_ = scratch;
      steps_ += g.vertex_count() + 2 * g.edge_count();
      std::sort(scratch.begin(), scratch.end());
      const std::ptrdiff_t different =
          std::unique(scratch.begin(), scratch.end()) - scratch.begin();
      if (different <= std::exchange(known, different)) break;
    }
    fingerprint_ = 0;
    for (const std::uint64_t colour : colours_) fingerprint_ += colour;
  }

  std::vector<std::uint64_t> colours_;
  std::uint64_t fingerprint_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace synthgraph::detail
