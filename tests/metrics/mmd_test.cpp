#include "synthgraph/metrics/mmd.hpp"
#include "support/test.hpp"

namespace {

using samples = std::vector<std::vector<double>>;

double mean_kernel(const samples& xs, const samples& ys, bool skip_own,
                   const auto& kernel) {
  double sum = 0;
  double pairs = 0;
  for (std::size_t i = 0; i < xs.size(); ++i) {
    for (std::size_t j = 0; j < ys.size(); ++j) {
      if (skip_own && i == j) continue;
      sum += kernel(xs[i], ys[j]);
      ++pairs;
    }
  }
  return sum / pairs;
}

samples coarse_samples(std::size_t count, std::uint64_t seed) {
  sg::default_engine engine{seed};
  samples result(count);
  for (auto& sample : result)
    for (unsigned i = sg::uniform_below(engine, 3U) * 9; i > 0; --i)
      sample.push_back(sg::uniform_below(engine, 2U) / 4.0);
  return result;
}

}  // namespace

TEST_CASE("kernels have their closed forms", "[metrics]") {
  std::vector<double> x{0.5, 0.5};
  std::vector<double> y{0, 0.25, 0, 0.75};
  CHECK(sg::rbf_kernel{2}(x, y) == Approx(std::exp(-0.875 / 8)));
  CHECK(sg::laplacian_kernel{2}(x, y) == Approx(std::exp(-0.75)));
  CHECK(sg::total_variation_kernel{2}(x, y) == Approx(std::exp(-0.75 * 0.75 / 8)));
  sg::earth_movers_kernel::prepare(x);
  sg::earth_movers_kernel::prepare(y);
  CHECK(sg::earth_movers_kernel{2, 0.5}(x, y) ==
        Approx(std::exp(-1.0 / 8)));  // The mean moves by two bins.
  CHECK_FAILS_WITH(sg::rbf_kernel{0}, "sigma is 0");
}

TEST_CASE("MMD equals its definition, with repeated samples too", "[metrics][threads]") {
  const samples xs = coarse_samples(70, 1);
  const samples ys = coarse_samples(45, 2);
  const sg::laplacian_kernel kernel{1.5};
  for (const bool unbiased : {false, true}) {
    const auto estimate =
        unbiased ? sg::mmd_estimate::unbiased : sg::mmd_estimate::biased;
    const double expected = mean_kernel(xs, xs, unbiased, kernel) +
                            mean_kernel(ys, ys, unbiased, kernel) -
                            2 * mean_kernel(xs, ys, false, kernel);
    CHECK(sg::mmd2(xs, ys, kernel, estimate, {.threads = 1}) ==
          Approx(expected).margin(1e-13));
    CHECK(sg::mmd2(xs, ys, kernel, estimate, {.threads = 1}) ==
          sg::mmd2(xs, ys, kernel, estimate, {.threads = 3}));
  }
  CHECK(sg::mmd2(xs, xs, kernel) == 0);
  CHECK_FAILS_WITH(sg::mmd2(xs, {}, kernel), "needs at least 1");
  CHECK_FAILS_WITH(sg::mmd2(xs, {{1.0}}, kernel, sg::mmd_estimate::unbiased),
                   "needs at least 2");
}

TEST_CASE("a clustering value on a bin edge falls where numpy puts it", "[metrics]") {
  // The hub has 7 of 10 pairs linked, and 70 * 0.01 is just above 0.7.
  const sg::graph g{6,
                    {{0, 1},
                     {0, 2},
                     {0, 3},
                     {0, 4},
                     {0, 5},
                     {1, 2},
                     {1, 3},
                     {1, 4},
                     {2, 3},
                     {2, 4},
                     {3, 4},
                     {4, 5}}};
  const std::vector<double> histogram = sg::clustering_histogram{}(g);
  CHECK(histogram[69] == Approx(2.0 / 6));
  CHECK(histogram[99] == Approx(4.0 / 6));
}
