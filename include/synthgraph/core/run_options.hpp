#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string_view>
#include <thread>

#include "synthgraph/core/error.hpp"
#include "synthgraph/core/stop.hpp"

namespace synthgraph {

/// How far a long call has come.
struct progress {
  /// What it is doing, in a few words. The text lasts only for the call that reports it.
  std::string_view stage;
  /// Within this stage, in units of its own.
  std::uint64_t done = 0;
  /// What `done` will reach at most.
  std::uint64_t total = 0;
};

/// Says that a model could only come near what was asked of it.
struct model_note {
  /// A sentence for a person. It lasts only for the call that reports it.
  std::string_view text;
  /// In a collection, the number of the graph, from 0.
  std::uint64_t graph = 0;
};

namespace detail {

inline unsigned hardware_threads() {
  static const unsigned count = std::max(1U, std::thread::hardware_concurrency());
  return count;
}

}  // namespace detail

/// How a long call runs. Nothing here changes its result.
struct run_options {
  /// The most that work at once, at least 1. By default one for each core.
  unsigned threads = detail::hardware_threads();
  /// Called now and then, always on the calling thread.
  std::function<void(const progress&)> on_progress{};
  /// A stop request ends the call with `cancelled`.
  stop_token stop{};
  /// Called for each generated graph that has a note, in their order and on the calling
  /// thread.
  std::function<void(const model_note&)> on_note{};

  /// What a long loop calls now and then: reports progress and honours a stop request.
  void checkpoint(const progress& state) const {
    if (stop.stop_requested()) throw cancelled{};
    if (on_progress) on_progress(state);
  }

  /// The options for work nested inside a parallel loop: one thread, silent, the same
  /// stop token.
  [[nodiscard]] run_options nested() const { return {.threads = 1, .stop = stop}; }
};

namespace detail {

/// For a loop that counts cheap steps one by one: a checkpoint every few milliseconds.
inline void checkpoint_at_times(const run_options& run, const progress& state) {
  constexpr std::uint64_t steps_between_checkpoints = 4096;
  if (state.done % steps_between_checkpoints == 0) run.checkpoint(state);
}

}  // namespace detail
}  // namespace synthgraph
