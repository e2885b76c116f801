#pragma once

#include <chrono>
#include <concepts>
#include <future>

#include <pybind11/pybind11.h>

#include "work.hpp"

namespace synthgraph::python {

/// Runs work on a thread of its own, without the interpreter's lock. The calling thread
/// looks out for signals meanwhile, since Python handles them only there. If a handler
/// raises, as that of Ctrl-C does, the work is stopped and the exception passed on.
template <std::invocable Work>
auto run_interruptibly(call& now, const Work& work) {
  // Too short for a person to notice.
  constexpr std::chrono::milliseconds pause{50};
  stop_source stop;
  now.run.stop = stop.get_token();
  auto result = std::async(std::launch::async, work);
  const auto is_done = [&] {
    const pybind11::gil_scoped_release unlocked;
    return result.wait_for(pause) == std::future_status::ready;
  };
  while (!is_done()) {
    if (PyErr_CheckSignals() == 0) continue;
    stop.request_stop();
    {
      const pybind11::gil_scoped_release unlocked;
      result.wait();
    }
    throw pybind11::error_already_set{};
  }
  return result.get();
}

}  // namespace synthgraph::python
