#include "support/test.hpp"
#include "synthgraph/core/field_list.hpp"

namespace {

struct knobs {
  std::uint64_t count = 3;
  double share = 0.5;
  std::optional<double> extra;
  std::vector<double> weights{1, 2};
  bool loud = false;

  sg::field_list fields() {
    sg::field_list all;
    all.add("-n,--item-count N", count, "How many").stored();
    all.add("--share S", share, "How much").from_to(0, 1).stored();
    all.add("--extra X", extra, "More").only(loud, "with --loud").stored();
    all.add("--weights A,B", weights, "Theirs").stored();
    all.add("--loud", loud, "Louder");
    return all;
  }
};

}  // namespace

TEST_CASE("fields read their values strictly, and name what is wrong", "[core]") {
  knobs own;
  own.fields().assign(
      {{"item_count", "1e3"}, {"weights", "4,5"}, {"weights", 6}, {"loud", true}});
  CHECK((own.count == 1000 && own.loud && own.weights == std::vector<double>{4, 5, 6}));
  CHECK(own.fields().fields()[1].help() == "How much (from 0 to 1; default: 0.5)");
  const auto failure_of = [&](const sg::setting& given) {
    return test::message_of([&] { own.fields().assign({given}); });
  };
  test::check_contains(failure_of({"item-count", -1}),
                       "--item-count is '-1', but must be a whole number");
  test::check_contains(failure_of({"item-count", 2.5}), "must be a whole number");
  test::check_contains(failure_of({"share", "nan"}),
                       "share is nan, but must be from 0 to 1");
  test::check_contains(failure_of({"weights", "1,x"}), "--weights is 'x'");
  test::check_contains(failure_of({"weights", ","}), "--weights is ','");
}

TEST_CASE("a field that does not apply is dropped with a note", "[core]") {
  sg::settings given{{"extra", 1}, {"share", 0.25}};
  std::vector<std::string> notes;
  knobs{}.fields().drop_unused(given, notes);
  CHECK(notes ==
        std::vector<std::string>{"--extra was not used: it applies only with --loud"});
  CHECK((given.size() == 1 && given[0].name == "share"));
}

TEST_CASE("stored fields come back to the last bit", "[core]") {
  knobs saved{.count = ~std::uint64_t{0},
              .share = 0.1 + 0.2,
              .extra = 1e-300,
              .weights = {1.0 / 3},
              .loud = true};
  const sg::document stored = saved.fields().stored();
  knobs loaded;
  loaded.fields().load(sg::document_reader{stored});
  CHECK(std::tie(loaded.count, loaded.share, loaded.extra, loaded.weights) ==
        std::tie(saved.count, saved.share, saved.extra, saved.weights));
  const sg::document empty;
  CHECK_FAILS_WITH(loaded.fields().load(sg::document_reader{empty}),
                   "'item_count' is missing");
}

TEST_CASE("a document keeps its order, and flattens with dots", "[core]") {
  sg::document all;
  all["b"]["c"] = 1.5;
  all["a"].add(true);
  all["a"].add(sg::document::object{{"d", "text"}});
  all["b"]["c"] = 7U;
  std::string flat;
  for (const auto& [key, value] : all.flat())
    flat.append(key).append("=").append(value.text()).append(" ");
  CHECK(flat == "b.c=7 a.0=true a.1.d=text ");
}
