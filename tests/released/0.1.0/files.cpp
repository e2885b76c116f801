// Events and attributes, and every kind of file. It writes into the folder that it is run in.
#include <fstream>

#include <synthgraph/attributes.hpp>
#include <synthgraph/io.hpp>
#include <synthgraph/temporal.hpp>

#include "expect.hpp"

namespace released::files {

void graphs() {
  using enum sg::file_format;
  for (const sg::file_format format : {edges, csv, matrix_market, metis, gml, graphml, pajek, tu, binary}) {
    const std::string name{sg::format_name(format)};
    sg::write_graph(name, paw(), {.format = sg::format_from_name(name), .labels = {}, .comments = {"a paw"}});
    const sg::graph_file file = sg::read_graph(name, {.format = format});
    EXPECT(file.graph == paw() && file.report.format == format && file.report.graphs == 1);
  }
  EXPECT(sg::format_from_path("g.dot.gz") == dot);
  sg::copy_into(sg::graph_writer{"named.gml.gz", {.labels = {"a", "b", "c", "d", "e"}}}, paw());
  EXPECT(sg::read_graph("named.gml.gz").labels[4] == "e");
  std::ofstream{"pairs.csv"} << "w,x,y\n9,1,2\n9,1,2\n9,3,3\n";
  const sg::read_options options{.kind = sg::direction::directed,
                                 .header = true,
                                 .source_column = "x",
                                 .target_column = "y",
                                 .max_vertices = 9};
  const sg::read_report report = sg::read_graph("pairs.csv", options).report;
  EXPECT(report.loops_removed == 1 && report.repeats_removed == 1 && report.lines_skipped == 0);
  EXPECT(!report.direction_dropped && !report.notes.empty());
  sg::write_collection("set", std::vector{paw(), cliques()}, sg::collection_options{.gzip = true});
  const sg::collection_file set = sg::read_collection("set");
  EXPECT(set.graphs[1] == cliques() && set.report.graphs == 2);
  EXPECT(throws<sg::input_error>([] { return sg::read_graph("absent"); }));
  EXPECT(throws<sg::output_error>([] { sg::write_graph("absent/g", paw()); }));
}

sg::attribute_model attributes() {
  std::ofstream{"rows.csv"} << "id;amount;shop;fraud\n1;1,5;7;0\n2;2,5;7;0\n3;90,5;8;1\n4;80,5;8;1\n";
  const sg::table_file file = sg::read_table("rows.csv", {.types = {{"shop", sg::column_type::categorical}},
                                                          .ignore = {"id"},
                                                          .header = true,
                                                          .decimal_mark = ','});
  EXPECT(file.table.find("amount")->values[0] == 1.5 && file.notes.size() < 9);
  std::uint64_t steps = 0;
  const auto count = [&](const sg::training_losses& losses) {
    steps = std::isfinite(losses.critic + losses.generator) ? losses.step : 0;
  };
  const sg::ctgan_options brief{.steps = 2,
                                .batch_size = 20,
                                .hidden_width = 4,
                                .learning_rate = 0.001,
                                .as_published = true,
                                .on_losses = count};
  static_assert(sg::row_generator<sg::ctgan>);
  sg::default_engine engine{1};
  const sg::ctgan network{file.table, sg::seed{1}, brief};
  EXPECT(steps == 2 && network.steps_trained() == 2 && network.sample(3, engine).row_count() == 3);
  EXPECT(sg::gaussian_copula{file.table}.sample(3, engine).row_count() == 3);
  const sg::attribute_model fitted = sg::fit_attributes(
      file.table, sg::seed{1},
      {.label = "fraud", .ignore = {"shop"}, .method = sg::attribute_method::copula, .ctgan = brief});
  sg::write_model(
      "attributes.json",
      sg::attribute_model{fitted.schema(), {fitted.model_for(false), fitted.model_for(true)}, 0.5});
  auto model = sg::read_model<sg::attribute_model>("attributes.json");
  EXPECT(model.anomalous_share() == 0.5 && model.sample({true}, engine).columns[0].values[0] > 80);
  sg::table_writer writer{"made.csv"};
  sg::generate_rows_into(writer, model, 10, sg::seed{1});
  writer.end();
  EXPECT(sg::read_table("made.csv").table.columns[0].values ==
         sg::generate_rows(model, 10, sg::seed{1}).columns[0].values);
  return model;
}

sg::temporal_parameters events(const sg::attribute_model& rows) {
  const sg::cauchy_cycle cycle{.peak = sg::interval{.low = 10, .high = 12}, .width = {4, 6}};
  const sg::temporal_side side{
      .vertices = 40, .weight_shape = 1, .weight_floor = 0.1, .activity = 0.5, .cycle = cycle};
  const sg::anomaly attack{.share = 0.1,
                           .source_attackers = 1,
                           .target_attackers = 1,
                           .burstiness = 2,
                           .start = 4,
                           .duration = 20,
                           .propagation = 0.5};
  const sg::temporal_graph model{{.sources = side,
                                  .targets = side,
                                  .edges = 500,
                                  .snapshots = 48,
                                  .cycle_length = 24,
                                  .cycle = cycle,
                                  .anomalies = {attack},
                                  .habits = {},
                                  .snapshot_length = 60,
                                  .as_published = false}};
  EXPECT(model.expected_edges() == 500 && model.parameters().scaled(2).edges == 1000);
  std::mt19937 engine{1};
  const std::vector<sg::vertex_role> roles = model.roles(engine);
  EXPECT(roles == model.roles(std::mt19937{1}) && roles[0].anomaly == 1 && roles[0].id < 80 &&
         roles[0].since >= 4);
  EXPECT(std::ranges::count(roles, sg::role::attacker, &sg::vertex_role::role) == 2);
  EXPECT(std::ranges::count(roles, sg::role::victim, &sg::vertex_role::role) >=
         std::ranges::count(roles, sg::role::infected, &sg::vertex_role::role));
  sg::write_roles("roles.csv", model.roles(sg::seed{1}));

  const auto with_rows = [&](std::span<const sg::event> block) { return rows.rows_for(block, sg::seed{1}); };
  sg::generate_into(
      sg::event_writer{"log.csv",
                       {.format = sg::event_format::csv, .anomaly_column = true, .attributes = with_rows}},
      model, sg::seed{1});
  sg::generate_into(sg::event_writer{"log.bin", {.format = sg::event_format::binary}}, model, sg::seed{1});
  sg::generate_into(sg::event_writer{"jodie.csv", {.format = sg::event_format::jodie, .snapshot_length = 60}},
                    model, sg::seed{1});
  const sg::event_file file = sg::read_events("jodie.csv", {.snapshot_length = 60,
                                                            .source_column = "user_id",
                                                            .target_column = "item_id",
                                                            .time_column = "timestamp",
                                                            .label_column = "state_label",
                                                            .header = true,
                                                            .day_first = true});
  EXPECT(file.log.events.size() == 500 && file.notes.size() < 9 &&
         sg::read_events("log.csv").log.events.size() == 500);
  return sg::fit_temporal(file.log, {.cycle_length = 24, .as_published = false});
}

void models(const sg::temporal_parameters& fitted) {
  const sg::observed_habits habits = fitted.habits.value();
  const sg::partner_profile profile = habits.sources[0];
  EXPECT(profile.vertices > 0 && !profile.events.empty() && !habits.targets.empty());
  EXPECT(!habits.timeline.empty() && habits.session_length >= 1);
  for (const auto& p :
       {fitted, sg::social_media_preset(), sg::articles_preset(), sg::network_traffic_preset()}) {
    sg::write_model("temporal.json", p);
    EXPECT(sg::read_model<sg::temporal_parameters>("temporal.json") == p);
  }
  sg::write_model("dag.json.gz", sg::dag_parameters{.vertices = 9, .exponent = 1});
  EXPECT(sg::read_model<sg::dag_parameters>("dag.json.gz").vertices == 9);
  const sg::grammar grammar{{{.vertices = {{}, {}}, .edges = {{0, 1}}}}};
  sg::write_model("grammar.json", grammar);
  EXPECT(sg::read_model<sg::grammar>("grammar.json").rules() == grammar.rules());
  sg::draw_rules("rules.dot", grammar, 1);
  EXPECT(std::filesystem::file_size("rules.dot") > 0);
  sg::walk<std::string> walk;
  walk.visit("ann", std::vector<std::string>{"bo"});
  sg::write_walk("sample.walk", walk);
  const sg::walk_file read = sg::read_walk("sample.walk");
  EXPECT(read.walk == walk && read.notes.empty());
}

}  // namespace released::files

int main() {
  released::files::graphs();
  released::files::models(released::files::events(released::files::attributes()));
  return 0;
}
