#include "support/files.hpp"
#include "support/test.hpp"
#include "synthgraph/catalogue.hpp"
#include "synthgraph/workflow/model_files.hpp"

namespace {

/// Three camps that keep to themselves. Edges mostly lead to the smaller id, a few are
/// returned, and those within a camp are heavier.
sg::property_graph camps(double returned_share) {
  constexpr sg::vertex count = 450;
  sg::default_engine engine{1};
  sg::edge_list arcs{count, true};
  sg::column weights{"weight", sg::column_type::integer};
  for (sg::vertex v = 3; v < count; ++v) {
    for (sg::vertex link = 0; link < 1 + v % 5; ++link) {
      const bool stays = sg::uniform_unit(engine) < 0.85;
      const sg::vertex w = stays ? v % 3 + 3 * sg::uniform_below(engine, v / 3)
                                 : sg::uniform_below(engine, v);
      const double weight = (stays ? 10 : 1) + sg::uniform_below(engine, 3U);
      arcs.edges.push_back({v, w});
      if (sg::uniform_unit(engine) < returned_share) arcs.edges.push_back({w, v});
      weights.values.resize(arcs.edges.size(), weight);
    }
  }
  sg::property_graph g = sg::with_edge_rows(arcs, {{weights}});
  g.vertex_rows = {{{"name", sg::column_type::categorical},
                    {"camp", sg::column_type::categorical, {}, {"a", "b", "c"}},
                    {"fame"}}};
  for (sg::vertex v = 0; v < count; ++v) {
    g.vertex_rows.columns[0].categories.push_back("person " + std::to_string(v));
    g.vertex_rows.columns[0].values.push_back(v);
    g.vertex_rows.columns[1].values.push_back(v % 3);
    g.vertex_rows.columns[2].values.push_back(
        static_cast<double>(g.in_neighbours(v).size()) + sg::uniform_unit(engine));
  }
  return g;
}

sg::any_model grammar_with_properties(const sg::property_graph& real) {
  const sg::graph shape{real.structure(), sg::direction::undirected};
  return sg::with_properties_of(
      real, sg::find_model(sg::catalogue(), "grammar").fit(shape, sg::seed{1}));
}

void check_all_below(const sg::named_errors& errors, double limit) {
  CHECK_FALSE(errors.empty());
  for (const auto& [name, gap] : errors) {
    INFO(name);
    CHECK(gap < limit);
  }
}

}  // namespace

TEST_CASE("direction, weights and classes are kept, at any scale", "[workflow]") {
  for (const double returned_share : {0.0, 0.02, 0.4}) {
    const sg::property_graph real = camps(returned_share);
    const sg::any_model model = grammar_with_properties(real);
    for (const double scale : {1.0, 2.5}) {
      INFO(returned_share << " returned, at the scale " << scale);
      const auto made =
          sg::generate<sg::property_graph>(model.with({{"scale", scale}}), sg::seed{2});
      made.validate();
      CHECK(sg::is_acyclic(made) == (returned_share == 0));
      check_all_below(
          profile_errors(sg::profile_direction(real), sg::profile_direction(made)), 0.1);
      check_all_below(
          profile_errors(sg::profile_weights(real).value_or(sg::weight_profile{}),
                         sg::profile_weights(made).value_or(sg::weight_profile{})),
          0.1);
      check_all_below(
          profile_errors(sg::profile_classes(real, real.vertex_rows.columns[1]),
                         sg::profile_classes(made, made.vertex_rows.columns[1])),
          0.1);
      CHECK(sg::detail::rank_correlation(made.vertex_rows.find("fame")->values,
                                         sg::profile_direction(made).in_degrees) > 0.85);
      CHECK(made.vertex_rows.find("name")->spelling.origin == "450");
    }
  }
}

TEST_CASE("a stored model gives the same properties, at any thread count",
          "[workflow][threads]") {
  const sg::any_model model = grammar_with_properties(camps(0.4)).with({{"scale", 2.0}});
  const sg::any_model loaded =
      sg::load_model(sg::catalogue(), model.stored(), {{"scale", 2.0}});
  const auto a = sg::generate<sg::property_graph>(model, sg::seed{2}, {.threads = 1});
  const auto b = sg::generate<sg::property_graph>(loaded, sg::seed{2}, {.threads = 3});
  CHECK(a.structure() == b.structure());
  CHECK(a.structure() == sg::generate(model, sg::seed{2}));
  CHECK(a.weights()->values == b.weights()->values);
  CHECK(a.vertex_rows.find("fame")->values == b.vertex_rows.find("fame")->values);
  CHECK(sg::compare(a, b).scores.weights[0].second == 0);

  const auto old = sg::generate<sg::property_graph>(
      sg::read_model(test::sample("v2-properties.json"), sg::catalogue()), sg::seed{1});
  CHECK(old.directed());
  CHECK(old.weights() != nullptr);
  CHECK(old.vertex_rows.columns.size() == 2);

  sg::document damaged = model.stored();
  damaged["attributes"]["classes"]["mixing"] = sg::document::list{1.0};
  CHECK_FAILS_WITH(
      sg::generate(sg::load_model(sg::catalogue(), damaged), sg::seed{1}),
      "the model is damaged: 'attributes.classes.mixing' must be a list of 6");
}

TEST_CASE("trades mend the mixing of many classes, and keep the degrees and triangles",
          "[workflow]") {
  const sg::graph g = test::coin_flip_graph(120, 0.2, 1);
  std::vector<sg::vertex> class_of(g.vertex_count());
  for (sg::vertex v = 0; v < g.vertex_count(); ++v) class_of[v] = v % 12;
  const auto law =
      sg::detail::measure_classes(test::coin_flip_graph(120, 0.2, 2), class_of, 12);
  sg::detail::class_tally tally{law, g, class_of};
  const double before = tally.mixing_error();
  sg::default_engine engine{1};
  const sg::graph mended = sg::detail::class_trades{g, class_of, tally, engine}.mend({});
  CHECK(tally.mixing_error() < 0.6 * before);
  CHECK(tally.mixing_error() ==
        Approx(sg::detail::class_tally{law, mended, class_of}.mixing_error()));
  CHECK(sg::degrees(mended) == sg::degrees(g));
  CHECK(sg::mean_clustering(mended) == Approx(sg::mean_clustering(g)).epsilon(0.006));
}

TEST_CASE("a plain directed graph, however small, is imitated with its direction",
          "[workflow]") {
  const sg::graph cycle{3, {{0, 1}, {1, 2}, {2, 0}}, sg::direction::directed};
  CHECK(sg::imitate(cycle, sg::seed{1}).directed());
  const sg::graph one_arc{2, {{0, 1}}, sg::direction::directed};
  CHECK(sg::imitate(one_arc, sg::seed{1}).edge_count() == 1);
  CHECK_FAILS_WITH(sg::imitate(sg::property_graph{cycle}, sg::seed{1}, {.label = "camp"}),
                   "there is no column 'camp'");
  CHECK_FAILS_WITH(
      sg::imitate(sg::property_graph{cycle, {{{"x", {}, {1}}}}}, sg::seed{1}),
      "there are 1 vertex rows, but 3 vertices");
}
