#include <atomic>
#include <numeric>

#include "support/test.hpp"
#include "synthgraph/core/parallel.hpp"

TEST_CASE("the parallel loop visits each block once", "[core][threads]") {
  for (const unsigned threads : {1U, 2U, 7U}) {
    std::vector<int> visits(1000);
    sg::parallel_for(visits.size(), {.threads = threads}, "",
                     [&](std::uint64_t block, unsigned worker) {
                       visits[block] += worker < threads ? 1 : 2;
                     });
    CHECK(visits == std::vector<int>(1000, 1));
  }
  CHECK_FAILS_WITH(sg::parallel_for(1, {.threads = 0}, "", [](auto, auto) {}),
                   "threads is 0");
}

TEST_CASE("blocks are consumed in order, with few in flight", "[core][threads]") {
  for (const unsigned threads : {1U, 2U, 7U}) {
    std::vector<std::uint64_t> order;
    std::atomic<int> in_flight{0};
    int most = 0;
    sg::parallel_in_order<std::uint64_t>(
        3000, {.threads = threads}, "",
        [&](std::uint64_t block, std::uint64_t& buffer) {
          buffer = block;
          ++in_flight;
        },
        [&](std::uint64_t& buffer) {
          order.push_back(buffer);
          most = std::max(most, in_flight--);
        });
    std::vector<std::uint64_t> expected(3000);
    std::iota(expected.begin(), expected.end(), 0);
    CHECK(order == expected);
    CHECK(most <= 4 * static_cast<int>(threads));
  }
}

TEST_CASE("a failure in any block reaches the caller", "[core][threads]") {
  const auto fail_at_50 = [](std::uint64_t block) {
    if (block == 50) throw sg::error{"block 50"};
  };
  const sg::run_options run{.threads = 4};
  CHECK_FAILS_WITH(
      sg::parallel_for(1000, run, "",
                       [&](std::uint64_t block, unsigned) { fail_at_50(block); }),
      "block 50");
  CHECK_FAILS_WITH(
      sg::parallel_in_order<int>(
          1000, run, "", [&](std::uint64_t block, int&) { fail_at_50(block); },
          [](int&) {}),
      "block 50");
  CHECK_FAILS_WITH(
      sg::parallel_in_order<std::uint64_t>(
          1000, run, "", [](std::uint64_t block, std::uint64_t& out) { out = block; },
          fail_at_50),
      "block 50");
}

TEST_CASE("progress comes on the calling thread, and can cancel", "[core][threads]") {
  std::stop_source source;
  std::thread::id reporter;
  const sg::run_options run{.threads = 3,
                            .on_progress =
                                [&](const sg::progress&) {
                                  reporter = std::this_thread::get_id();
                                  source.request_stop();
                                },
                            .stop = source.get_token()};
  CHECK_THROWS_AS(sg::parallel_for(~0ULL / 2, run, "", [](auto, auto) {}), sg::cancelled);
  CHECK(reporter == std::this_thread::get_id());
}
