// A seeded sample of every model: from its example, fitted in each way, and in
// imitations.
#include <sstream>

#include "sample.hpp"
#include "support/chat_log.hpp"
#include "support/social_graph.hpp"
#include "synthgraph/catalogue.hpp"

namespace platforms {
namespace {

constexpr sg::seed from{7};
constexpr sg::vertex real_vertices = 400;

/// From flags that all have a value, or from a last one that has none.
sg::settings settings_in(const std::string& flags) {
  sg::settings given;
  std::istringstream words{flags};
  for (std::string word; words >> word;) {
    if (word.starts_with("--")) {
      given.emplace_back(word.substr(2), true);
    } else {
      given.back().value = word;
    }
  }
  return given;
}

void keep_sample(const std::string& name, const sg::any_model& model) {
  switch (model.makes()) {
    case sg::data_kind::events:
      return keep(name, sg::generate<sg::event_log>(model, from));
    case sg::data_kind::table: return keep(name, sg::generate<sg::table>(model, from));
    default: keep(name, sg::generate<sg::property_graph>(model, from));
  }
  if (!model.summary().ground_truth.empty())
    keep(name + "-truth", sg::ground_truth(model, from));
}

sg::table real_table() {
  sg::default_engine engine{from.value};
  sg::table rows{
      {{"size", sg::column_type::integer},
       {"price"},
       {"colour", sg::column_type::categorical, {}, {"blue", "green", "red"}}}};
  for (int row = 0; row < 500; ++row) {
    const unsigned size = sg::uniform_below(engine, 90U);
    const unsigned cents = 100 * size + sg::uniform_below(engine, 2000U);
    const unsigned colour = (size + sg::uniform_below(engine, 30U)) / 40;
    rows.columns[0].values.push_back(size);
    rows.columns[1].values.push_back(cents / 100.0);
    rows.columns[2].values.push_back(colour);
  }
  return rows;
}

sg::property_graph real_with_properties() {
  sg::property_graph g{
      sg::graph{test::social_graph(real_vertices, 2), sg::direction::directed}};
  g.vertex_rows.columns = {{"class", sg::column_type::categorical, {}, {"a", "b", "c"}}};
  for (sg::vertex v = 0; v < real_vertices; ++v)
    g.vertex_rows.columns[0].values.push_back(v % 3);
  g.edge_rows.columns = {{"weight", sg::column_type::integer}};
  g.for_each_edge([&](sg::vertex u, sg::vertex v) {
    g.edge_rows.columns[0].values.push_back(1 + (u + v) % 9);
  });
  return g;
}

sg::any_model fitted(const sg::model_entry& entry, sg::settings given) {
  if (entry.summary().makes == sg::data_kind::events)
    return entry.fit(test::chat_log(), from, given);
  if (entry.summary().makes == sg::data_kind::table) {
    // A whole training of CTGAN would take hours here.
    given.insert(given.end(), {{"steps", 3}, {"hidden-width", 16}, {"batch-size", 40}});
    return entry.fit(real_table(), from, given);
  }
  const sg::graph real{test::social_graph(real_vertices, 1),
                       entry.summary().fits_direction ? sg::direction::directed
                                                      : sg::direction::undirected};
  return entry.fit(real, from, given);
}

void sample(const sg::model_entry& entry) {
  const sg::model_summary& about = entry.summary();
  if (!about.needs_data) {
    keep_sample(about.name, entry.make(settings_in(about.example)));
    keep_sample(about.name + "-published",
                entry.make(settings_in(about.example + " --as-published")));
  }
  for (const sg::contender& how : about.contenders) {
    const sg::any_model model = fitted(entry, how.fit_with);
    keep_sample(how.name + "-fitted", model);
    if (!about.scaling.empty())
      keep_sample(how.name + "-scaled", model.with({{"scale", 4}}));
  }
}

void sample_imitations() {
  keep("imitated-graph", sg::imitate(real_with_properties(), from, {.scale = 2}));
  sg::collection small;
  for (sg::vertex size = 10; size < 30; ++size)
    small.push_back(test::social_graph(size, size));
  keep("imitated-collection", sg::imitate(small, from));
  keep("imitated-log", sg::imitate(test::chat_log(), from));
  keep("imitated-table", sg::imitate(real_table(), from));
}

void sample_choices() {
  const auto named = [](const char* name) {
    return sg::find_model(sg::catalogue(), name);
  };
  for (const std::string method : {"copula", "trees"})
    keep_sample(method, fitted(named("attributes"), {{"method", method}}));
  for (const char* const name : {"grammar", "restoration", "temporal"})
    keep_sample(std::string{name} + "-fitted-published",
                fitted(named(name), {{"as-published", true}}));
  const sg::graph plain = test::social_graph(real_vertices, 1);
  for (const std::string law : {"uniform", "integer", "lognormal"})
    keep("weights-" + law,
         sg::with_weights({plain}, sg::edge_weight_law::from_text(law), from).graphs[0]);
}

}  // namespace

void sample_models() {
  for (const sg::model_entry& entry : sg::catalogue()) sample(entry);
  sample_choices();
  sample_imitations();
}

}  // namespace platforms
