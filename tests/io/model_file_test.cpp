#include "io/reading.hpp"

TEST_CASE("a DAG model is read back the same, from every released version", "[io]") {
  const test::scratch_folder folder;
  const sg::dag_parameters p{.vertices = 90,
                             .exponent = 0.1,
                             .edges = 200,
                             .regimes = {{7, 1.5}},
                             .variant = sg::dag_variant::cyclic,
                             .reversed = true};
  sg::write_model(folder / "m.json.gz", p);
  CHECK(sg::read_model<sg::dag_parameters>(folder / "m.json.gz") == p);
  CHECK(sg::read_model<sg::dag_parameters>(test::sample("v1-dag.json")) == p);
}

TEST_CASE("a damaged model file names the cause", "[io]") {
  test::scratch_folder folder;
  const std::string whole = test::content_of(test::sample("v1-dag.json"));
  const auto with = [&](const std::string& from, const std::string& to) {
    return sg::read_model<sg::dag_parameters>(folder.write(
        "m.json", std::string{whole}.replace(whole.find(from), from.size(), to)));
  };
  CHECK_FAILS_WITH(with("\"edges\": 200", "\"edges\": "),
                   "m.json:6: the JSON is damaged");
  CHECK_FAILS_WITH(with("90", "-90"), "'vertices' must be a whole number");
  CHECK_FAILS_WITH(with("first_rank", "rank"), "'regimes[0].first_rank' is missing");
  CHECK_FAILS_WITH(with("200", "9000"), "only 8010 pairs");
  CHECK_FAILS_WITH(with("\"version\": 1", "\"version\": 3"), "the format version is 3");
  CHECK_FAILS_WITH(with("\"dag\"", "\"grammar\""), "of kind 'grammar'");
  CHECK_FAILS_WITH(with(whole, std::string(100000, '[') + std::string(100000, ']')),
                   "not a synthgraph model");
}
