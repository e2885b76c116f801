#pragma once

#include <algorithm>
#include <atomic>
#include <concepts>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <string_view>
#include <thread>
#include <vector>

#include "synthgraph/core/run_options.hpp"

namespace synthgraph {
namespace detail {

/// How many threads a loop over `count` blocks uses at most; worker numbers lie below it.
template <compiled_on_use = void>
unsigned worker_count(std::uint64_t count, const run_options& run) {
  constexpr std::uint64_t most_workers = 1024;
  require(run.threads >= 1, "threads is 0, but must be at least 1");
  return static_cast<unsigned>(
      std::clamp<std::uint64_t>(std::min(count, most_workers), 1, run.threads));
}

/// Runs `work(worker)` on each worker, the caller being worker 0, and rethrows the first
/// exception.
template <compiled_on_use = void>
void run_workers(unsigned workers, const std::function<void(unsigned)>& work,
                 const std::function<void()>& on_failure) {
  std::exception_ptr failure;
  std::atomic<bool> failed{false};
  const auto guarded = [&](unsigned worker) {
    try {
      work(worker);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
      on_failure();
    }
  };
  std::vector<std::thread> helpers;
  helpers.reserve(workers - 1);
  for (unsigned worker = 1; worker < workers; ++worker) {
    try {
      helpers.emplace_back(guarded, worker);
    } catch (const std::exception&) {
      break;  // Blocks are claimed one by one, so fewer threads do the same work.
    }
  }
  guarded(0);
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

inline void worker_checkpoint(unsigned worker, const run_options& run,
                              const progress& state) {
  if (worker == 0) run.checkpoint(state);
  if (run.stop.stop_requested()) throw cancelled{};
}

}  // namespace detail

/// Calls `body(block, worker)` once for each block in [0, count), in no fixed order.
/// `worker` is below `run.threads` and is for indexing scratch space: results must not
/// depend on it.
template <std::invocable<std::uint64_t, unsigned> Body>
void parallel_for(std::uint64_t count, const run_options& run, std::string_view stage,
                  const Body& body) {
  std::atomic<std::uint64_t> next{0};
  detail::run_workers(
      detail::worker_count(count, run),
      [&](unsigned worker) {
        for (std::uint64_t block = next++; block < count; block = next++) {
          detail::worker_checkpoint(worker, run, {stage, block, count});
          body(block, worker);
        }
      },
      [&] { next = count; });
}

/// Calls `produce(block, buffer)` in parallel, and `consume(buffer)` in block order, one
/// call at a time. Buffers are reused as they were left, and at most four for each thread
/// exist, which bounds memory.
template <std::default_initializable Buffer,
          std::invocable<std::uint64_t, Buffer&> Produce, std::invocable<Buffer&> Consume>
void parallel_in_order(std::uint64_t count, const run_options& run,
                       std::string_view stage, const Produce& produce,
                       const Consume& consume) {
  struct alignas(64) slot {
    Buffer buffer{};
    bool ready = false;
  };
  const unsigned workers = detail::worker_count(count, run);
  std::vector<slot> ring(workers == 1 ? 1 : std::size_t{4} * workers);
  std::mutex mutex;
  std::condition_variable room;
  std::uint64_t claimed = 0;
  std::uint64_t consumed = 0;
  bool abandoned = false;

  const auto work = [&](unsigned worker) {
    std::unique_lock lock{mutex};
    while (true) {
      room.wait(lock, [&] { return abandoned || claimed < consumed + ring.size(); });
      if (abandoned || claimed == count) return;
      const std::uint64_t block = claimed++;
      lock.unlock();
      detail::worker_checkpoint(worker, run, {stage, block, count});
      produce(block, ring[block % ring.size()].buffer);
      lock.lock();
      ring[block % ring.size()].ready = true;
      // Whoever finds the next block ready takes it, so only one thread consumes at a
      // time.
      while (!abandoned && ring[consumed % ring.size()].ready) {
        slot& next = ring[consumed % ring.size()];
        next.ready = false;
        lock.unlock();
        consume(next.buffer);
        lock.lock();
        ++consumed;
        room.notify_all();
      }
    }
  };
  detail::run_workers(workers, work, [&] {
    const std::scoped_lock lock{mutex};
    abandoned = true;
    room.notify_all();
  });
}

namespace detail {

inline std::uint64_t blocks_of(std::uint64_t count, std::uint64_t block_size) {
  return count / block_size + (count % block_size != 0 ? 1 : 0);
}

/// `parallel_for` over many cheap items, `grain` of them at a time.
template <std::unsigned_integral Index, std::invocable<Index, unsigned> Body>
void parallel_each(Index count, std::uint64_t grain, const run_options& run,
                   std::string_view stage, const Body& body) {
  parallel_for(
      blocks_of(count, grain), run, stage, [&](std::uint64_t block, unsigned worker) {
        const std::uint64_t end = std::min<std::uint64_t>(count, (block + 1) * grain);
        for (std::uint64_t item = block * grain; item < end; ++item)
          body(static_cast<Index>(item), worker);
      });
}

}  // namespace detail
}  // namespace synthgraph
