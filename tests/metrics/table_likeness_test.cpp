#include "synthgraph/metrics/table_likeness.hpp"

#include "support/test.hpp"

namespace likeness_test {

/// x is even on [shift, 1 + shift], y follows it or not, and the kind tells y's half.
sg::table points(std::uint64_t key, double shift = 0, bool tied = true) {
  sg::table t{
      {{"x"}, {"y"}, {"kind", sg::column_type::categorical, {}, {"low", "high"}}}};
  sg::default_engine engine{key};
  for (int row = 0; row < 2000; ++row) {
    const double x = sg::uniform_unit(engine);
    const double y = tied ? x : sg::uniform_unit(engine);
    t.columns[0].values.push_back(x + shift);
    t.columns[1].values.push_back(y);
    t.columns[2].values.push_back(y > 0.5 ? 1 : 0);
  }
  return t;
}

TEST_CASE("fresh real rows cannot be told apart, and copies are near", "[metrics]") {
  const sg::table real = points(1, 0, false);
  const sg::table unseen = points(2, 0, false);
  const sg::likeness_scores fresh =
      sg::table_likeness(real, points(3, 0, false), &unseen);
  CHECK(fresh.detection == Approx(0.5).margin(0.04));
  CHECK(fresh.nearness == Approx(0.5).margin(0.04));
  CHECK(fresh.nearer_train.value_or(0) == Approx(0.5).margin(0.04));
  const sg::likeness_scores copy = sg::table_likeness(real, real, &unseen);
  CHECK(copy.trend == Approx(0).margin(1e-12));
  CHECK(copy.nearness == 1);
  CHECK(copy.nearer_train == 1);
}

TEST_CASE("the forest nears the best AUC that there is", "[metrics]") {
  // Half of each table is where the other has none, and the rest are alike: 7/8.
  CHECK(sg::table_likeness(points(1, 0, false), points(2, 0.5, false)).detection ==
        Approx(0.875).margin(0.02));
}

TEST_CASE("a lost tie shows, though each column is right", "[metrics][threads]") {
  const sg::likeness_scores loose =
      sg::table_likeness(points(1), points(2, 0, false), nullptr, {.threads = 3});
  CHECK(loose.detection > 0.95);
  // Half of r = 1 for x and y, a half for x and the kind, and nothing for y and the kind.
  CHECK(loose.trend == Approx(1.0 / 3).margin(0.03));
  CHECK(loose.nearness < 0.05);
  CHECK(sg::table_likeness(points(1), points(2, 0, false), nullptr, {.threads = 1})
            .detection == loose.detection);
}

}  // namespace likeness_test
