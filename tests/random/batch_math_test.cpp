#include <set>

#include "support/test.hpp"
#include "synthgraph/random/detail/batch_math.hpp"
#include "synthgraph/random/detail/permutation.hpp"

TEST_CASE("the vectorisable log and exp match the standard ones", "[random]") {
  sg::default_engine engine{1};
  double log_error = 0;
  double exp_error = 0;
  for (int i = 0; i < 20000; ++i) {
    const double x = (2 * sg::uniform_unit(engine) - 1) * (i % 2 == 0 ? 700 : 0.5);
    exp_error = std::max(exp_error, std::abs(sg::detail::plain_exp(x) / std::exp(x) - 1));
    log_error = std::max(
        log_error,
        std::abs(sg::detail::plain_log(std::exp(x)) / std::log(std::exp(x)) - 1));
  }
  CHECK(log_error < 4e-15);
  CHECK(exp_error < 2e-13);
}

TEST_CASE("a keyed permutation is a bijection that sends a value anywhere", "[random]") {
  for (const std::uint64_t size : {1, 2, 7, 64, 65, 1000}) {
    const sg::detail::permutation shuffled{size, sg::default_engine{size}};
    std::set<std::uint64_t> images;
    for (std::uint64_t value = 0; value < size; ++value) images.insert(shuffled(value));
    CHECK(images.size() == size);
    CHECK(*images.rbegin() == size - 1);
  }
  std::vector<double> counts(100);
  for (std::uint64_t key = 0; key < 20000; ++key)
    ++counts[sg::detail::permutation{100, sg::default_engine{key}}(3)];
  CHECK(test::misfit(counts, std::vector<double>(100, 200)) < test::chance_limit);
}
