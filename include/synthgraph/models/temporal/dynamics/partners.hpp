#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "synthgraph/core/detail/octaves.hpp"
#include "synthgraph/models/temporal/dynamics/dynamics.hpp"
#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

// Which of a source's runs have the same target. A run brings a new partner, or returns
// to that of an earlier run, so partners that were frequent or recent are kept, and the
// others dropped.
namespace synthgraph::detail {

/// Where a source's row of `partner_law::novelty` begins.
inline std::size_t novelty_row(std::uint64_t runs, std::uint64_t partners) {
  const std::size_t kind =
      (4 * partners > runs ? 1U : 0U) + (5 * partners > 3 * runs ? 1U : 0U);
  return kind * partner_law::parts_of_life;
}

/// Lags start at 2, since a run never has the target of the one before.
inline std::uint64_t least_lag_in(std::size_t octave) {
  return std::uint64_t{2} << octave;
}

class partner_chooser {
 public:
  /// The law must outlive it.
  explicit partner_chooser(const partner_law& law) : law_(&law) {
    for (std::size_t octave = 0; octave < partner_law::lag_octaves; ++octave)
      pull_before_.at(octave + 1) =
          pull_before_.at(octave) +
          law.recall[octave] * static_cast<double>(least_lag_in(octave));
  }

  /// Numbers each run's partner, from 0 as they first come. There are exactly so many, at
  /// most one for each run, and at least two unless there is one run.
  void choose(std::span<vertex> runs, vertex partners, default_engine& engine) const {
    const std::size_t row = novelty_row(runs.size(), partners);
    const double parts_in_a_run =
        partner_law::parts_of_life / static_cast<double>(runs.size());
    vertex known = 0;
    for (vertex run = 0; run < runs.size(); ++run) {
      const vertex to_come = partners - known;
      const auto runs_left = static_cast<vertex>(runs.size() - run);
      const double novelty =
          law_->novelty[row + static_cast<std::size_t>(run * parts_in_a_run)];
      const bool is_new = run < 2 || to_come == runs_left ||
                          uniform_unit(engine) * runs_left < novelty * to_come;
      runs[run] = is_new ? known++ : recalled(runs.first(run), engine);
    }
  }

 private:
  [[nodiscard]] vertex recalled(std::span<const vertex> earlier,
                                default_engine& engine) const {
    constexpr int most_attempts = 8;
    const std::size_t count = earlier.size();
    const std::size_t last_octave = bits_in(count) - 2;
    const double all = pull_before_[last_octave] +
                       law_->recall[last_octave] *
                           static_cast<double>(count + 1 - least_lag_in(last_octave));
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
      const double point = uniform_unit(engine) * all;
      std::size_t octave = 0;
      for (std::size_t next = 1; next <= last_octave; ++next)
        octave += point >= pull_before_[next] ? 1U : 0U;
      const double further = (point - pull_before_[octave]) / law_->recall[octave];
      const std::size_t lag = least_lag_in(octave) + static_cast<vertex>(further);
      const vertex partner = earlier[count - std::min(lag, count)];
      if (partner != earlier.back()) return partner;
    }
    return earlier[count - 2];
  }

  const partner_law* law_;
  std::array<double, partner_law::lag_octaves + 1> pull_before_{};
};

}  // namespace synthgraph::detail
