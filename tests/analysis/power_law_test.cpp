#include <numbers>

#include "support/test.hpp"
#include "synthgraph/analysis.hpp"

namespace {

/// Devroye's exact rejection sampler for the zeta distribution.
std::vector<std::uint64_t> zeta_sample(double exponent, std::size_t count,
                                       std::uint64_t seed) {
  sg::default_engine engine{seed};
  const double b = std::pow(2, exponent - 1);
  std::vector<std::uint64_t> values;
  while (values.size() < count) {
    const double x =
        std::floor(std::pow(1 - sg::uniform_unit(engine), -1 / (exponent - 1)));
    const double t = std::pow(1 + 1 / x, exponent - 1);
    if (sg::uniform_unit(engine) * x * (t - 1) / (b - 1) <= t / b)
      values.push_back(static_cast<std::uint64_t>(x));
  }
  return values;
}

}  // namespace

TEST_CASE("the zeta function has its known values", "[analysis]") {
  CHECK(sg::detail::scaled_zeta(2, 1) ==
        Approx(std::numbers::pi * std::numbers::pi / 6).epsilon(1e-12));
  CHECK(sg::detail::scaled_zeta(3, 2) == Approx(8 * 0.2020569031595942).epsilon(1e-12));
}

TEST_CASE("the fit recovers known exponents from x_min = 1", "[analysis]") {
  for (const double exponent : {1.7, 2.5, 3.5}) {
    const sg::power_law_fit fit =
        sg::fit_power_law(zeta_sample(exponent, 50000, 1), sg::seed{1},
                          {.x_min = 1, .bootstrap = 0})
            .value();
    CHECK(fit.exponent == Approx(exponent).epsilon(0.015));
    CHECK(fit.against_exponential.log_ratio > 0);
    CHECK(fit.against_exponential.p_value < 0.01);
    CHECK_FALSE(fit.p_value);
  }
  CHECK(sg::fit_power_law(zeta_sample(2.5, 50000, 2), sg::seed{1}, {.bootstrap = 0})
            .value()
            .exponent == Approx(2.5).epsilon(0.02));
}

TEST_CASE("p-values are about uniform for a power law, and small otherwise",
          "[analysis]") {
  double sum = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed)
    sum +=
        sg::fit_power_law(zeta_sample(2.3, 400, seed), sg::seed{seed}, {.bootstrap = 20})
            .value()
            .p_value.value();
  CHECK(sum / 40 == Approx(0.5).margin(4 * 0.31 / std::sqrt(40)));

  sg::default_engine engine{1};
  std::vector<std::uint64_t> lognormal(5000);
  for (std::uint64_t& value : lognormal)
    value = std::llround(std::lognormal_distribution{3.0, 0.8}(engine));
  const sg::power_law_fit fit =
      sg::fit_power_law(lognormal, sg::seed{1}, {.x_min = 10}).value();
  CHECK(fit.p_value == 0);
  CHECK(fit.against_lognormal.log_ratio < -100);
  CHECK(fit.against_lognormal.p_value < 1e-6);
}

TEST_CASE("zeros, constants and a handful of values are too little data", "[analysis]") {
  using counts = std::vector<std::uint64_t>;
  for (const counts& values :
       {counts{}, counts(500, 0), counts(500, 7), counts{1, 2, 3, 5, 8, 40}})
    CHECK_FALSE(sg::fit_power_law(values, sg::seed{1}));
}

TEST_CASE("the KS distance handles ties", "[analysis]") {
  CHECK(sg::ks_distance<int>({1, 1, 2, 3}, {1, 3}) == 0.25);
  CHECK(sg::ks_distance<int>({1, 2}, {2, 1, 1, 2}) == 0);
  CHECK(sg::ks_distance<double>({1, 2}, {3}) == 1);
}
