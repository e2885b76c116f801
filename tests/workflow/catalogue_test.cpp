#include "synthgraph/catalogue.hpp"

#include "support/files.hpp"
#include "support/social_graph.hpp"
#include "support/test.hpp"
#include "synthgraph/workflow/model_files.hpp"

namespace {

const sg::model_entry& entry_named(const std::string& name) {
  return sg::find_model(sg::catalogue(), name);
}

sg::graph real_for(const sg::model_entry& entry) {
  const bool directed = entry.summary().fits_direction;
  return {test::social_graph(300, 1),
          directed ? sg::direction::directed : sg::direction::undirected};
}

std::vector<sg::model_entry> fitted_to_graphs() {
  std::vector<sg::model_entry> all = sg::catalogue();
  std::erase_if(all, [](const sg::model_entry& entry) {
    return !entry.can_fit() || entry.summary().makes != sg::data_kind::graph;
  });
  return all;
}

}  // namespace

TEST_CASE("an erased model gives what its typed one does", "[workflow]") {
  const sg::graph real = test::social_graph(300, 1);
  const sg::seed from{3};
  const auto check = [&]<class Model>(const char* name, std::type_identity<Model>) {
    INFO(name);
    const sg::any_model erased = entry_named(name).fit(real, from);
    const auto typed = sg::fit<Model>(real, from);
    CHECK(sg::generate(erased, from) == sg::generate(typed, from));
    CHECK(sg::generate_collection(erased, 2, from)[1] ==
          sg::generate_collection(typed, 2, from)[1]);
  };
  check("grammar", std::type_identity<sg::grammar>{});
  check("poisson", std::type_identity<sg::hierarchical_poisson<>>{});
  check("restoration", std::type_identity<sg::restoration>{});
  check("dk", std::type_identity<sg::dk_series>{});
  check("dcsbm", std::type_identity<sg::block_model>{});
  check("rmat", std::type_identity<sg::rmat>{});
  check("geometric", std::type_identity<sg::geometric>{});
  CHECK(sg::ground_truth(entry_named("geometric").fit(real, from), from)
            .columns[1]
            .values ==
        sg::ground_truth(sg::fit<sg::geometric>(real, from), from).columns[1].values);
  CHECK_FAILS_WITH(sg::ground_truth(entry_named("gnm").fit(real, from), from),
                   "gnm has no ground truth");
}

TEST_CASE("every model that can be fitted comes back from its file", "[workflow]") {
  const test::scratch_folder folder;
  REQUIRE(fitted_to_graphs().size() >= 16);
  for (const sg::model_entry& entry : fitted_to_graphs()) {
    for (const sg::contender& how : entry.summary().contenders) {
      INFO(how.name);
      const sg::graph real = real_for(entry);
      const sg::any_model fitted = entry.fit(real, sg::seed{1}, how.fit_with);
      CHECK(fitted.generator().shardable == entry.summary().shards);
      sg::write_model(folder / "m.json", fitted);
      const sg::graph made =
          sg::generate(sg::read_model(folder / "m.json", sg::catalogue()), sg::seed{2});
      if (entry.name() != "dk") CHECK(made == sg::generate(fitted, sg::seed{2}));
      if (entry.name() == "dk") CHECK(sg::degrees(made) == sg::degrees(real));
    }
  }
}

TEST_CASE("a stored dK model keeps the clustering, and not the edges", "[workflow]") {
  const sg::graph real = test::social_graph(600, 1);
  const sg::any_model loaded =
      entry_named("dk").load(entry_named("dk").fit(real, sg::seed{1}).stored());
  CHECK(sg::mean_clustering(sg::generate(loaded, sg::seed{1})) ==
        Approx(sg::mean_clustering(real)).epsilon(0.15));
  const sg::document stored = loaded.stored();
  const auto ends = sg::document_reader{stored}["ends"].list<sg::vertex>();
  std::size_t real_edges = 0;
  for (std::size_t i = 0; i < ends.size(); i += 2)
    real_edges += real.has_edge(ends[i], ends[i + 1]) ? 1U : 0U;
  CHECK(real_edges < real.edge_count() / 4);
}

TEST_CASE("there is a stored sample of each kind of model, which opens", "[workflow]") {
  for (const sg::model_entry& entry : fitted_to_graphs()) {
    INFO(entry.name());
    // The walk in the sample of restoration sees 8 edges; the others stand for more.
    const std::uint64_t least = entry.name() == "restoration" ? 8 : 11;
    for (std::uint64_t version = 1; version <= entry.summary().version; ++version) {
      const std::string file =
          sg::detail::concat("v", version, "-", entry.name(), ".json");
      const sg::any_model model = sg::read_model(test::sample(file), entry);
      CHECK(sg::generate(model, sg::seed{1}).edge_count() >= least);
    }
  }
  CHECK(
      sg::read_model(test::sample("v1-collection.json"), sg::catalogue()).graph_count() ==
      2);
  const sg::any_model rows =
      sg::read_model(test::sample("v1-own-columns.json"), sg::catalogue());
  CHECK(sg::generate<sg::table>(rows, sg::seed{1}).row_count() == 6);
  CHECK_FAILS_WITH(sg::read_model(test::sample("v1-gnm.json"), entry_named("gnp")),
                   "v1-gnm.json: this is a model of kind 'gnm'");
}

TEST_CASE("a scale multiplies the edges of every model that has one", "[workflow]") {
  for (const sg::model_entry& entry : fitted_to_graphs()) {
    if (entry.summary().scaling.empty()) continue;
    const sg::any_model fitted = entry.fit(real_for(entry), sg::seed{1});
    const auto size_at = [&](double scale) {
      sg::edge_list made;
      sg::generate_into(made, fitted.with({{"scale", scale}}), sg::seed{1});
      return std::array{static_cast<double>(made.vertices),
                        static_cast<double>(made.edges.size())};
    };
    const auto [vertices, edges] = size_at(1);
    for (const double scale : {0.5, 4.0}) {
      INFO(entry.name() << " at " << scale);
      CHECK(size_at(scale)[0] == Approx(scale * vertices).epsilon(0.01));
      CHECK(size_at(scale)[1] == Approx(scale * edges).epsilon(0.15));
    }
  }
}

TEST_CASE("settings that are wrong fail, and those that do not apply say so",
          "[workflow]") {
  const sg::model_entry& poisson = entry_named("poisson");
  CHECK_FAILS_WITH(poisson.make({{"vertices", 9}}), "give --edges");
  CHECK_FAILS_WITH(poisson.make({{"colour", 1}}), "poisson has no setting 'colour'");
  CHECK_FAILS_WITH(entry_named("grammar").make({}), "must be fitted");
  CHECK_FAILS_WITH(entry_named("temporal").fit(test::path_graph(3), sg::seed{}),
                   "is fitted to an event log");
  CHECK_FAILS_WITH(entry_named("grammar").fit(test::path_graph(9), sg::seed{},
                                              {{"clustering", "k-means"}}),
                   "needs Spectra");
  const sg::settings size{{"vertices", 40}, {"edges", 90}};
  sg::settings more = size;
  more.insert(more.end(), {{"clustering", 0.5},
                           {"as_published", true},
                           {"match_clustering", true},
                           {"scale", 2}});
  const sg::any_model model = poisson.make(more);
  CHECK(model.notes().size() == 3);
  CHECK(model.parameters().find("clustering") == nullptr);
  CHECK(sg::generate(model, sg::seed{1}) ==
        sg::generate(poisson.make(size), sg::seed{1}));
  CHECK_FAILS_WITH(sg::generate<sg::table>(model, sg::seed{1}),
                   "makes a graph, and not a table");
  CHECK_FAILS_WITH(model.stored(), "only a model that was fitted");
}

TEST_CASE("notes and ground truth come with what is generated", "[workflow]") {
  const sg::any_model tree =
      entry_named("poisson").make({{"vertices", 30}, {"edges", 29}, {"clustering", 0.5}});
  test::check_contains(sg::generate(tree, sg::seed{1}).notes.at(0),
                       "could not be reached");
  test::check_contains(sg::generate_collection(tree, 3, sg::seed{1}).notes.at(0),
                       "3 of 3 graphs");

  const sg::any_model attacked =
      entry_named("temporal")
          .make({{"scale", 0.01}, {"anomaly", "share=0.1,source-attackers=3"}});
  const auto log = sg::generate<sg::event_log>(attacked.with({}), sg::seed{1});
  std::set<sg::vertex> labelled;
  std::set<sg::vertex> named;
  for (const sg::event& e : log.events)
    if (e.label()) labelled.insert(e.source);
  for (const sg::vertex_role& one : log.roles)
    if (one.role == sg::role::attacker) named.insert(one.id);
  CHECK((labelled == named && named.size() == 3));
  std::vector<sg::edge> no_events;
  CHECK_FAILS_WITH(sg::generate_into(no_events, attacked, sg::seed{1}), "makes events");
}
