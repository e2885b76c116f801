#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <stop_token>
#include <string_view>
#include <thread>

#include "synthgraph/core/error.hpp"

namespace synthgraph {

struct progress {
  std::string_view stage;
  std::uint64_t done = 0;
  std::uint64_t total = 0;
};

namespace detail {

inline unsigned hardware_threads() {
  static const unsigned count = std::max(1U, std::thread::hardware_concurrency());
  return count;
}

}  // namespace detail

/// How a long call runs. Nothing here changes its result.
struct run_options {
  unsigned threads = detail::hardware_threads();
  /// Called now and then, always on the calling thread.
  std::function<void(const progress&)> on_progress{};
  /// A stop request ends the call with `cancelled`.
  std::stop_token stop{};

  /// What a long loop calls now and then: reports progress and honours a stop request.
  void checkpoint(const progress& state) const {
    if (stop.stop_requested()) throw cancelled{};
    if (on_progress) on_progress(state);
  }

  /// The options for work nested inside a parallel loop: one thread, silent, the same stop token.
  [[nodiscard]] run_options nested() const { return {.threads = 1, .stop = stop}; }
};

}  // namespace synthgraph
