#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/catalogue.hpp"

namespace {

sg::collection small_graphs(std::uint64_t count) {
  sg::collection all;
  for (std::uint64_t i = 0; i < count; ++i)
    all.push_back(test::social_graph(static_cast<sg::vertex>(10 + i % 9), i));
  return all;
}

/// The amount depends on the verdict, which stands in the middle and is spelled in words.
sg::table payments() {
  sg::table rows{{{"amount"},
                  {"label", sg::column_type::categorical, {}, {"fraud", "normal"}},
                  {"age", sg::column_type::integer}}};
  for (int row = 0; row < 200; ++row) {
    const bool fraud = row % 10 == 0;
    rows.columns[0].values.push_back(row % 17 + (fraud ? 100.5 : 0.5));
    rows.columns[1].values.push_back(fraud ? 0 : 1);
    rows.columns[2].values.push_back(20 + row % 31);
  }
  return rows;
}

}  // namespace

TEST_CASE("compare gives what the metrics give alone, for each kind of data",
          "[workflow]") {
  const sg::graph a = test::social_graph(80, 1);
  const sg::graph b = test::social_graph(90, 2);
  const auto graphs = sg::compare(a, sg::graph_cast<sg::edge_list>(b));
  CHECK(graphs.distance == sg::l1_distances(a, b).mean());
  CHECK(graphs.scores.gcd == sg::graphlet_correlation_distance(a, b));
  CHECK(graphs.figures.find("deltacon_distance")->number() ==
        sg::deltacon_distance(a, b));
  CHECK(!graphs.scores.lambda);
  const sg::graph in_pieces = test::coin_flip_graph(80, 0.025, 1);
  CHECK(sg::compare(a, in_pieces).scores.gcd ==
        sg::graphlet_correlation_distance(a, in_pieces));
  CHECK(sg::compare(a, b, {.metrics = {"deltacon", "gcd"}}).headline == "gcd");
  CHECK_FAILS_WITH(sg::compare(a, b, {.metrics = {"lambda"}}), "needs Spectra");
  CHECK_FAILS_WITH(sg::compare(a, b, {.metrics = {"l2"}}), "a metric is 'l2'");

  CHECK(sg::compare(small_graphs(9), small_graphs(4)).scores.orbit ==
        sg::graphrnn_mmd2(small_graphs(9), small_graphs(4)).orbit);
  const auto log =
      sg::generate<sg::event_log>(sg::articles_preset().scaled(0.01), sg::seed{1});
  const auto other =
      sg::generate<sg::event_log>(sg::articles_preset().scaled(0.01), sg::seed{2});
  CHECK(sg::compare(log, other).scores.events.cycle.l1 ==
        sg::event_distances(log, other).cycle.l1);
  sg::table fewer = payments();
  fewer.columns.pop_back();
  const auto tables = sg::compare(payments(), fewer);
  CHECK(tables.distance == 0);
  test::check_contains(tables.notes.at(0), "no column 'age'");

  test::check_contains(sg::html_report(graphs, "<mine>"), "How close to &lt;mine&gt;?");
  CHECK_FAILS_WITH(sg::html_report(std::vector<sg::measurement>{graphs, tables}),
                   "of the same real data");
}

TEST_CASE("a model of one's own joins evaluate, and wins on its own graphs",
          "[workflow]") {
  sg::model_list models = sg::catalogue();
  const auto fit_grid = [](const sg::graph& real, sg::seed /*from*/) {
    return sg::grid{{real.vertex_count() / 5, 5}};
  };
  sg::add_model(models, {"five-wide", "one number", fit_grid});
  const sg::evaluate_options options{
      .samples = 2, .models = {"gnm", "five-wide", "poisson-clustering"}};
  const sg::graph real = sg::generate(sg::grid{{12, 5}}, sg::seed{});
  const sg::collection several{real, sg::generate(sg::grid{{4, 5}}, sg::seed{})};
  for (const sg::evaluation& ranking :
       {sg::evaluate(models, real, sg::seed{1}, options),
        sg::evaluate(models, several, sg::seed{1}, options)}) {
    REQUIRE(ranking.size() == 3);
    CHECK(ranking[0].name == "five-wide");
    CHECK(ranking[0].distance == Approx(0).margin(1e-12));
    CHECK((ranking[1].distance > 0.001 && ranking[1].distance <= ranking[2].distance));
  }
  CHECK_FAILS_WITH(sg::evaluate(real, sg::seed{1}, {.models = {"dag"}}),
                   "no model 'dag' for this graph");
  CHECK_FAILS_WITH(sg::add_model(models, {"gnm", "", fit_grid}), "already");
}

TEST_CASE("an imitation of a graph is as close as it says, at any scale", "[workflow]") {
  const sg::graph real = test::social_graph(200, 1);
  const auto same_size = sg::imitate(real, sg::seed{1});
  CHECK(same_size.closeness.distance ==
        sg::compare(real, same_size, {.metrics = {"shape"}}).distance);
  CHECK(same_size.closeness.distance <
        sg::compare(real, sg::generate(sg::fit_chung_lu(real), sg::seed{1}),
                    {.metrics = {"shape"}})
            .distance);
  CHECK(same_size != real);
  CHECK(same_size == sg::generate(same_size.model, sg::seed{1}));
  const auto larger = sg::imitate(real, sg::seed{1}, {.scale = 3});
  CHECK((larger.vertex_count() == 600 && larger.edge_count() == 3 * real.edge_count()));
  CHECK(sg::imitate(sg::graph{real, sg::direction::directed}, sg::seed{1}).directed());
  CHECK_FAILS_WITH(sg::imitate(sg::graph{5, {}}, sg::seed{1}), "0 edges");
  CHECK_FAILS_WITH(sg::imitate(real, sg::seed{1}, {.scale = 0}), "scale is 0");
}

TEST_CASE("a collection is imitated alike on any number of threads",
          "[workflow][threads]") {
  const sg::collection real = small_graphs(12);
  const auto one = sg::imitate(real, sg::seed{1}, {.scale = 2}, {.threads = 1});
  const auto several = sg::imitate(real, sg::seed{1}, {.scale = 2}, {.threads = 4});
  REQUIRE(one.size() == 24);
  CHECK(std::ranges::equal(one, several));
  CHECK(one[0] != one[1]);
  for (std::size_t i = 0; i < one.size(); ++i)
    CHECK(one[i].vertex_count() == real[i / 2].vertex_count());
}

TEST_CASE("an imitation of a table has its columns, and its labels' rows", "[workflow]") {
  const auto made = sg::imitate(payments(), sg::seed{1}, {.scale = 2});
  REQUIRE((made.columns.size() == 3 && made.row_count() == 400));
  CHECK(made.columns[1].name == "label");
  CHECK(std::ranges::count(made.columns[1].values, 0) == 40);
  for (std::size_t row = 0; row < made.row_count(); ++row)
    REQUIRE((made.columns[0].values[row] > 100) == (made.columns[1].values[row] == 0));
  // A label of many values is no reason to fail.
  const auto by_age = sg::imitate(payments(), sg::seed{1}, {.label = "age"});
  test::check_contains(by_age.notes.at(0), "ordinary column");
  CHECK_FAILS_WITH(sg::imitate(payments(), sg::seed{1}, {.label = "height"}),
                   "no column 'height'");
}
