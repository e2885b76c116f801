#include <map>
#include <set>

#include "support/test.hpp"

TEST_CASE("the default engine is xoshiro256++ seeded by SplitMix64", "[random]") {
  // The first output is rotl(s0 + s3, 23) + s0, and these are SplitMix64's first and
  // fourth outputs from 0.
  constexpr std::uint64_t s0 = 0xe220a8397b1dcdafU;
  constexpr std::uint64_t s3 = 0xf88bb8a8724c81ecU;
  CHECK(sg::default_engine{0}() == std::rotl(s0 + s3, 23) + s0);
}

TEST_CASE("neighbouring seeds, streams and families do not overlap", "[random]") {
  std::set<std::uint64_t> firsts;
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    const sg::random_streams streams{sg::seed{seed}};
    for (std::uint64_t number = 0; number < 50; ++number) {
      firsts.insert(streams.stream(number)());
      firsts.insert(streams.family(number).stream(0)());
    }
  }
  CHECK(firsts.size() == 5000);
}

TEST_CASE("bounded draws are uniform with any standard engine", "[random]") {
  const auto score = [](auto engine) {
    std::vector<double> counts(37);
    for (int i = 0; i < 37000; ++i) ++counts[sg::uniform_below(engine, 37U)];
    return test::misfit(counts, std::vector<double>(37, 1000));
  };
  CHECK(score(sg::random_streams<>{sg::seed{1}}.stream(0)) < test::chance_limit);
  CHECK(score(sg::random_streams<std::mt19937>{sg::seed{1}}.stream(0)) <
        test::chance_limit);
  CHECK(score(sg::random_streams<std::minstd_rand>{sg::seed{1}}.stream(0)) <
        test::chance_limit);
  CHECK(score(sg::random_streams<std::ranlux24>{sg::seed{1}}.stream(0)) <
        test::chance_limit);
}

TEST_CASE("every order of a shuffle is equally likely", "[random]") {
  sg::default_engine engine{2};
  std::map<std::vector<int>, double> seen;
  for (int i = 0; i < 24000; ++i) {
    std::vector<int> items{0, 1, 2, 3};
    sg::shuffle(items, engine);
    ++seen[items];
  }
  std::vector<double> counts;
  counts.reserve(seen.size());
  for (const auto& [order, count] : seen) counts.push_back(count);
  REQUIRE(counts.size() == 24);
  CHECK(test::misfit(counts, std::vector<double>(24, 1000)) < test::chance_limit);
}
