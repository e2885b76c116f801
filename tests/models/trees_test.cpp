#include <set>

#include "support/test.hpp"
#include "synthgraph/attributes.hpp"
#include "synthgraph/models/attributes/conditions.hpp"

namespace trees_test {

using enum sg::column_type;

/// "ring" is 1 where the point (x, y) is far from the middle, which no correlation shows.
/// "sum" is x + y, and "gap" is missing unless "kind" is "c".
sg::table tangled_rows(std::size_t count, std::uint64_t key = 1) {
  sg::table t{{{"x"},
               {"y"},
               {"ring", integer},
               {"sum"},
               {"kind", categorical, {}, {"a", "b", "c"}},
               {"gap"}}};
  sg::default_engine engine{key};
  for (std::size_t row = 0; row < count; ++row) {
    const double x = 2 * sg::uniform_unit(engine) - 1;
    const double y = 2 * sg::uniform_unit(engine) - 1;
    const double kind = sg::uniform_unit(engine) < 0.05 ? 2 : static_cast<double>(x > 0);
    const std::vector<double> values{
        x,     y,    static_cast<double>(x * x + y * y > 0.6),
        x + y, kind, kind == 2 ? 10 * y : sg::missing_value};
    for (std::size_t c = 0; c < values.size(); ++c)
      t.columns[c].values.push_back(values[c]);
  }
  return t;
}

template <class Test>
double share_of(const sg::table& t, const Test& holds) {
  std::size_t count = 0;
  std::vector<double> row(t.columns.size());
  for (std::size_t i = 0; i < t.row_count(); ++i) {
    for (std::size_t c = 0; c < row.size(); ++c) row[c] = t.columns[c].values[i];
    count += holds(row) ? 1U : 0U;
  }
  return static_cast<double>(count) / static_cast<double>(t.row_count());
}

sg::attribute_model fitted(const sg::table& rows, const std::string& label,
                           unsigned threads = 2) {
  return sg::fit_attributes(rows, sg::seed{1},
                            {.label = label, .method = sg::attribute_method::trees},
                            {.threads = threads});
}

TEST_CASE("trees keep ties that no correlation shows, and copy no row", "[models]") {
  const sg::table real = tangled_rows(4000);
  sg::default_engine engine{2};
  const sg::table made = sg::sequential_trees{real}.sample(20'000, engine);
  made.validate();
  CHECK(share_of(made, [](const auto& r) {
          return (r[0] * r[0] + r[1] * r[1] > 0.6) == (r[2] == 1);
        }) > 0.93);
  CHECK(share_of(made, [](const auto& r) { return std::abs(r[0] + r[1] - r[3]) < 0.2; }) >
        0.95);
  CHECK(share_of(made, [](const auto& r) { return std::isnan(r[5]) != (r[4] == 2); }) ==
        1);
  CHECK(share_of(made, [](const auto& r) { return r[0] < -0.5; }) ==
        Approx(0.25).margin(0.02));
  const std::set<double> seen{real.columns[0].values.begin(),
                              real.columns[0].values.end()};
  CHECK(share_of(made, [&](const auto& r) { return seen.contains(r[0]); }) < 0.005);
}

TEST_CASE("a row that is drawn alone has the law of the table", "[models]") {
  // The shares of the six pairs are 1, 2, ... 6 in 21.
  sg::table real{{{"a", integer}, {"b", categorical, {}, {"p", "q", "r"}}}};
  for (std::size_t pair = 0; pair < 6; ++pair) {
    real.columns[0].values.insert(real.columns[0].values.end(), 1000 * (pair + 1),
                                  pair < 3 ? 0 : 1);
    real.columns[1].values.insert(real.columns[1].values.end(), 1000 * (pair + 1),
                                  static_cast<double>(pair % 3));
  }
  const sg::sequential_trees model{real};
  sg::default_engine engine{3};
  std::vector<double> counts(6);
  for (int draw = 0; draw < 21'000; ++draw) {
    const sg::table one = model.sample(1, engine);
    ++counts[static_cast<std::size_t>(3 * one.columns[0].values[0] +
                                      one.columns[1].values[0])];
  }
  double chi_squared = 0;
  for (std::size_t pair = 0; pair < 6; ++pair) {
    const double expected = 1000.0 * static_cast<double>(pair + 1);
    chi_squared += std::pow(counts[pair] - expected, 2) / expected;
  }
  CHECK(chi_squared < 20.5);  // Five degrees of freedom, at 0.001.
}

TEST_CASE("no leaf has fewer rows than were asked for, unless it is a whole tree",
          "[models]") {
  const sg::sequential_trees model{tangled_rows(2000), {.least_leaf = 40}};
  std::uint32_t least = 2000;
  for (const auto& chain : model.state().chains)
    for (const auto& law : chain)
      for (const auto& tree : law.trees)
        for (const auto& node : tree)
          if (node.is_leaf() && tree.size() > 1) least = std::min(least, node.rows);
  CHECK(least == 40);
  CHECK_THROWS_AS((sg::sequential_trees{tangled_rows(5), {.least_leaf = 0}}),
                  sg::parameter_error);
}

TEST_CASE("trees give the same rows at any thread count", "[models][threads]") {
  const sg::table real = tangled_rows(1500);
  const sg::table one =
      sg::generate_rows(fitted(real, "ring", 1), 40'000, sg::seed{5}, {.threads = 1});
  const sg::table many =
      sg::generate_rows(fitted(real, "ring", 4), 40'000, sg::seed{5}, {.threads = 3});
  for (std::size_t c = 0; c < one.columns.size(); ++c)
    CHECK(sg::detail::present_values(one.columns[c]) ==
          sg::detail::present_values(many.columns[c]));
}

TEST_CASE("thousands of categories stay with what they belong to", "[models]") {
  sg::table real{{{"town", categorical}, {"country", categorical}}};
  for (int town = 0; town < 3000; ++town)
    real.columns[0].categories.push_back(std::to_string(town));
  for (int country = 0; country < 20; ++country)
    real.columns[1].categories.push_back(std::to_string(country));
  for (int row = 0; row < 15'000; ++row) {
    real.columns[0].values.push_back(row % 3000);
    real.columns[1].values.push_back(row % 20);
  }
  sg::default_engine engine{4};
  const sg::table made = sg::sequential_trees{real}.sample(15'000, engine);
  CHECK(share_of(made, [](const auto& r) { return std::fmod(r[0], 20) == r[1]; }) > 0.99);
  CHECK(std::set<double>{made.columns[0].values.begin(), made.columns[0].values.end()}
            .size() > 2900);
}

TEST_CASE("given columns are kept, and the others suit them", "[models]") {
  const sg::table real = tangled_rows(4000);
  const sg::table other = tangled_rows(3000, 9);
  const sg::sequential_trees model{real, {.given = {"y", "kind"}}};
  sg::default_engine engine{6};
  sg::table given{{other.columns[4], other.columns[1]}};
  // The same kinds under other numbers.
  given.columns[0].categories = {"c", "b", "a"};
  for (double& kind : given.columns[0].values) kind = 2 - kind;
  const sg::table made = model.complete(given, engine);
  CHECK(made.columns[1].values == other.columns[1].values);
  CHECK(made.columns[4].values == other.columns[4].values);
  CHECK(share_of(made, [](const auto& r) {
          return r[4] == 2 ? std::abs(r[5] - 10 * r[1]) < 2 : (r[0] > 0) == (r[4] == 1);
        }) > 0.98);

  CHECK_FAILS_WITH(model.complete({{other.columns[0]}}, engine), "tree_options::given");
  given.columns[0].categories[0] = "z";
  CHECK_FAILS_WITH(model.complete(given, engine), "'z' in row");
}

TEST_CASE("a conditioned model has the law of the rows that meet the conditions",
          "[models]") {
  const sg::attribute_model model = fitted(tangled_rows(4000), "ring");
  const auto rows_where = [&](const std::vector<sg::row_condition>& conditions) {
    return sg::generate_rows(sg::conditioned(model, conditions, sg::seed{1}), 4000,
                             sg::seed{2});
  };
  // The columns are now x, y, sum, kind, gap and label.
  const sg::table left = rows_where({{"kind", "a"}, {"label", "1"}});
  CHECK(share_of(left, [](const auto& r) {
          return r[3] == 0 && r[5] == 1 && std::isnan(r[4]);
        }) == 1);
  CHECK(share_of(left, [](const auto& r) { return r[0] < 0; }) > 0.98);
  // Within the ring, |y| < sqrt(0.6 - 0.25).
  const sg::table cut = rows_where({{"x", "0.5"}});
  CHECK(share_of(cut, [](const auto& r) { return r[0] == 0.5; }) == 1);
  CHECK(share_of(cut, [](const auto& r) { return r[5] == 0; }) ==
        Approx(0.59).margin(0.1));
  CHECK(share_of(cut, [](const auto& r) { return std::abs(r[2] - r[1] - 0.5) < 0.25; }) >
        0.85);
  CHECK_FAILS_WITH(rows_where({{"kind", "c"}, {"gap", ""}}),
                   "no row has kind=c and gap=");
}

}  // namespace trees_test
