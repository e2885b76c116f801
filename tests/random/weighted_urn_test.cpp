#include <numeric>

#include "support/test.hpp"
#include "synthgraph/random/detail/weighted_urn.hpp"

namespace {

struct urn_with_weights {
  std::vector<sg::detail::urn_place> places;
  sg::detail::weighted_urn<sg::detail::urn_place*> urn;
  std::vector<double> weights;
  sg::default_engine engine{3};

  explicit urn_with_weights(std::uint32_t items)
      : places(items), urn(items, places.data()), weights(items) {}

  void set(std::uint32_t item, double weight, std::uint32_t halvings = 0) {
    weights[item] = weight;
    urn.set(item, sg::detail::urn_weight::of(weight, halvings));
  }
  std::uint32_t draw() {
    return urn.draw(engine, [](auto) {});
  }

  double misfit(int draws, const auto& next) {
    std::vector<double> counts(weights.size());
    for (int i = 0; i < draws; ++i) ++counts[next()];
    std::vector<double> expected = weights;
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& count : expected) count *= draws / total;
    return test::misfit(counts, expected);
  }
};

}  // namespace

TEST_CASE("the urn draws by weight while large levels grow and shrink", "[random]") {
  urn_with_weights items{3000};
  for (std::uint32_t item = 0; item < 3000; ++item)
    items.set(item, 0.1 + 0.8 * sg::uniform_unit(items.engine));
  const auto draw_after_churn = [&] {
    // Weights are as before at each draw, but members have moved since the urn planned
    // ahead.
    const std::uint32_t moved = sg::uniform_below(items.engine, 3000U);
    items.urn.erase(moved);
    items.draw();
    items.set(moved, items.weights[moved]);
    return items.draw();
  };
  CHECK(items.misfit(200000, draw_after_churn) < test::chance_limit);
}

TEST_CASE("the urn keeps its law far below the range of a double", "[random]") {
  urn_with_weights items{20};
  for (std::uint32_t item = 0; item < 20; ++item)
    items.set(item, (item + 1) / 32.0, item < 5 ? 0 : 3000);
  for (int i = 0; i < 100; ++i) REQUIRE(items.draw() < 5);
  const std::vector<std::uint32_t> heavy{0, 1, 2, 3, 4};
  std::fill_n(items.weights.begin(), 5, 0);
  CHECK(items.misfit(30000, [&] {
    return items.urn.draw_except(items.engine, heavy).value_or(0);
  }) < test::chance_limit);
  for (const std::uint32_t item : heavy) items.urn.erase(item);
  CHECK(items.misfit(30000, [&] { return items.draw(); }) < test::chance_limit);
  std::vector<std::uint32_t> all(20);
  std::iota(all.begin(), all.end(), 0);
  CHECK_FALSE(items.urn.draw_except(items.engine, all));
}
