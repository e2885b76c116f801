#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "synthgraph/models/restoration/walk.hpp"

namespace synthgraph::detail {

/// When a random walk was at each vertex. Steps at least `gap` apart count as independent
/// samples, and the sorted times let sums over such pairs of steps be taken without
/// visiting the pairs.
class visits {
 public:
  /// The paper's: steps count as independent from 2.5% of the walk apart.
  static constexpr std::size_t usual_gaps = 40;

  template <compiled_on_use = void>
  explicit visits(const walk_structure& w, std::size_t gaps_in_a_walk = usual_gaps)
      : times_(w.vertex_count()),
        gap_(static_cast<std::int64_t>((w.steps.size() + gaps_in_a_walk - 1) /
                                       gaps_in_a_walk)) {
    require(w.method == crawl_method::random_walk, "the crawl's method is ",
            crawl_method_names.at(static_cast<std::size_t>(w.method)),
            ", but estimates need a random walk; only the subgraph method takes other "
            "crawls");
    require(w.steps.size() >= 3, "the walk has ", w.steps.size(),
            " steps, but estimates need at least 3");
    for (std::size_t i = 0; i < w.steps.size(); ++i)
      times_[w.steps[i]].push_back(static_cast<std::int64_t>(i));
  }

  /// The paper's M.
  [[nodiscard]] std::int64_t gap() const { return gap_; }
  [[nodiscard]] std::span<const std::int64_t> of(vertex v) const { return times_[v]; }

  /// The visits to v at times strictly between the two.
  template <compiled_on_use = void>
  [[nodiscard]] std::int64_t between(vertex v, std::int64_t after,
                                     std::int64_t before) const {
    return std::max<std::int64_t>(std::ranges::lower_bound(times_[v], before) -
                                      std::ranges::upper_bound(times_[v], after),
                                  0);
  }

  /// The ordered pairs of a visit to u and a visit to v that are far apart.
  template <compiled_on_use = void>
  [[nodiscard]] double far_pairs(vertex u, vertex v) const {
    if (times_[u].size() > times_[v].size()) std::swap(u, v);
    std::int64_t pairs = 0;
    for (const std::int64_t time : times_[u])
      pairs += std::ssize(times_[v]) - between(v, time - gap_, time + gap_);
    return static_cast<double>(pairs);
  }

  /// Whether v was visited at some time far from `time`.
  [[nodiscard]] bool far_from(std::int64_t time, vertex v) const {
    return !times_[v].empty() &&
           (times_[v].front() <= time - gap_ || times_[v].back() >= time + gap_);
  }

 private:
  std::vector<std::vector<std::int64_t>> times_;
  std::int64_t gap_;
};

}  // namespace synthgraph::detail
