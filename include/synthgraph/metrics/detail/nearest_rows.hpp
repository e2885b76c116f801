#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "synthgraph/analysis/detail/levels.hpp"
#include "synthgraph/core/parallel.hpp"
#include "synthgraph/metrics/detail/stacked_tables.hpp"

namespace synthgraph::detail {

/// Finds the squared distance to the nearest row, exactly. A number counts by its rank,
/// from 0 to 1, and two categories that differ add 2, as they would one-hot.
///
/// Rows are compared a chunk at a time, a column at a time, which the compiler
/// vectorises.
template <compiled_on_use = void>
class nearest_rows {
 public:
  nearest_rows(const table& rows, const run_options& run)
      : run_(&run), places_(rows.columns.size()) {
    parallel_for(places_.size(), run, "ranking",
                 [&](std::uint64_t c, unsigned /*worker*/) {
                   places_[c] = places_of(rows.columns[c]);
                 });
  }

  /// For some of the probes, always the same ones. A row is not its own neighbour.
  [[nodiscard]] std::vector<double> distances(row_run probes, row_run among) const {
    // A share of them is then within about 0.01.
    constexpr std::size_t most_probes = 2000;
    // So many probes reuse each chunk while it is in the cache.
    constexpr std::size_t group = 50;
    const std::vector<row_number> chosen = probes.some(most_probes);
    std::vector<double> least(chosen.size(), std::numeric_limits<float>::max());
    const std::size_t end = among.first + among.count;
    parallel_for(
        blocks_of(chosen.size(), group), *run_, "finding the nearest rows",
        [&](std::uint64_t block, unsigned /*worker*/) {
          const std::size_t last = std::min(chosen.size(), (block + 1) * group);
          for (std::size_t first = among.first; first < end; first += chunk_rows)
            for (std::size_t i = block * group; i < last; ++i)
              least[i] = std::min<double>(
                  least[i],
                  nearest_in(chosen[i], {first, std::min(chunk_rows, end - first)}));
        });
    return least;
  }

 private:
  static constexpr std::size_t chunk_rows = 256;
  static constexpr float widest_gap = 2;

  /// Categories stand so far apart that any two reach the widest gap.
  static std::vector<float> places_of(const column& c) {
    const std::vector<level> levels = distinct_levels(c);
    std::vector<float> by_level;
    double below = 0;
    for (const level& one : levels) {
      const double rank = (below + one.rows / 2.0) / static_cast<double>(c.values.size());
      const double apart = double{widest_gap} * static_cast<double>(by_level.size());
      by_level.push_back(
          static_cast<float>(c.type == column_type::categorical ? apart : rank));
      below += one.rows;
    }
    std::vector<float> places(c.values.size());
    for (std::size_t row = 0; row < places.size(); ++row)
      places[row] = by_level[level_at(levels, c.values[row])];
    return places;
  }

  [[nodiscard]] float nearest_in(std::size_t probe, row_run chunk) const {
    std::array<float, chunk_rows> sums{};
    for (const std::vector<float>& places : places_) {
      const float own = places[probe];
      const float* const others = places.data() + chunk.first;
      for (std::size_t i = 0; i < chunk.count; ++i) {
        const float square = (others[i] - own) * (others[i] - own);
        sums[i] += square < widest_gap ? square : widest_gap;
      }
    }
    if (probe - chunk.first < chunk.count)
      sums[probe - chunk.first] = std::numeric_limits<float>::max();
    return std::ranges::min(std::span{sums}.first(chunk.count));
  }

  const run_options* run_;
  std::vector<std::vector<float>> places_;
};

/// Of the places at which the first is less. A tie counts half.
inline double share_below(std::span<const double> first, std::span<const double> second) {
  double below = 0;
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (first[i] < second[i]) below += 1;
    if (first[i] == second[i]) below += 0.5;
  }
  return below / static_cast<double>(first.size());
}

}  // namespace synthgraph::detail
