#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string_view>

#include "synthgraph/core/edge.hpp"
#include "synthgraph/core/run_options.hpp"

namespace synthgraph::detail {

/// How long a rewiring may go on. `stage` names it in progress reports.
struct rewiring_budget {
  std::string_view stage;
  std::uint64_t rounds;

  /// A caller's choice of rounds overrides the budget.
  [[nodiscard]] rewiring_budget unless_set(std::optional<std::uint64_t> chosen) const {
    return {stage, chosen.value_or(rounds)};
  }
};

struct attempt {
  std::uint64_t round;
  /// Within the round.
  vertex number;
};

/// A few milliseconds of single moves.
inline constexpr std::uint64_t usual_attempts_between_checkpoints = 4096;

/// The one loop behind all rewiring, so that each is bounded, reports its progress and
/// can be stopped.
///
/// Before each round, `plan()` says how many attempts it has; 0 means that the goal is
/// met, and ends the loop.
template <std::invocable Plan, std::invocable<attempt> Try>
void rewire(
    rewiring_budget budget, const run_options& run, const Plan& plan, const Try& try_move,
    std::uint64_t attempts_between_checkpoints = usual_attempts_between_checkpoints) {
  std::uint64_t made = 0;
  for (std::uint64_t round = 0; round < budget.rounds; ++round) {
    const auto attempts = static_cast<vertex>(plan());
    if (attempts == 0) return;
    for (vertex number = 0; number < attempts; ++number) {
      if (made % attempts_between_checkpoints == 0)
        run.checkpoint(
            {budget.stage, round * attempts + number, budget.rounds * attempts});
      ++made;
      try_move(attempt{round, number});
    }
  }
}

}  // namespace synthgraph::detail
