#include "synthgraph/workflow/compare.hpp"
#include "command.hpp"
#include "input.hpp"
#include "models.hpp"
#include "synthgraph/io/text_file.hpp"
#include "synthgraph/workflow/generate.hpp"
#include "synthgraph/workflow/report.hpp"
#include "synthgraph/workflow/text_report.hpp"

namespace synthgraph::cli {
namespace {

struct compare_command : command {
  std::string real_path;
  std::vector<std::string> paths;
  std::optional<std::string> report;
  std::optional<std::string> held_out;
  std::optional<std::string> training;
  bool unbiased = false;
  compare_options options;
  input_flags input;

  void declare(field_list& fields) override {
    const auto for_graphs = adder_if(fields, input.kind == data_kind::graph, "to graphs");
    fields.add("REAL", real_path, "The real graph, collection, event log or table")
        .required();
    fields.add("GENERATED", paths, "One or more of the same kind, to measure against it")
        .required()
        .with_commas_inside();
    fields.add("--report FILE", report,
               "Also write a page with plots and drawings, as HTML");
    for_graphs("--metrics A,B", options.metrics, "Only these").one_of(graph_metric_names);
    for_graphs("--exact-up-to N", options.paths.exact_up_to,
               "The most vertices for which paths are exact");
    for_graphs("--path-sources N", options.paths.sources,
               "The sources sampled above that");
    const auto for_collections =
        adder_if(fields, input.kind == data_kind::collection, "to collections");
    for_collections("--unbiased", unbiased, "Use the unbiased estimate of MMD^2");
    for_collections("--gran", options.gran, "Add the figures of GRAN, with the spectra");
    for_collections("--training PATH", training,
                    "The graphs that the model saw; adds those, their ratio and novelty");
    fields
        .add("--cycle-length N", options.events.cycle_length, "The snapshots in a cycle")
        .only(input.kind == data_kind::events, "to event logs");
    fields.add("--held-out FILE", held_out, "Real rows that the model did not see")
        .only(input.kind == data_kind::table, "to tables");
    input.declare_properties(fields);
    input.declare_all(fields, false);
  }

  void settle_kind(timed_edges timed) {
    std::vector<std::string> all = paths;
    all.push_back(real_path);
    input.settle_kind(all, timed);
  }

  void prepare() override {
    settle_kind(timed_edges::as_graph);
    options.paths.seed = common.sampling_seed();
    options.spectral = spectra();
    if (unbiased) options.estimate = mmd_estimate::unbiased;
  }

  template <generated_type Data>
  Data read(const std::string& path, const table* like = nullptr) {
    if constexpr (std::same_as<Data, property_graph>) {
      return input.read_properties(path, input.asked_direction(), common).graph;
    } else {
      return std::get<Data>(input.read(path, {}, common, like));
    }
  }

  template <generated_type Data>
  std::vector<measurement> measure_all() {
    const Data real = read<Data>(real_path);
    const table* like = nullptr;
    if constexpr (std::same_as<Data, table>) like = &real;
    const table unseen =
        held_out && like != nullptr ? read<table>(*held_out, like) : table{};
    options.held_out = held_out ? &unseen : nullptr;
    const bool has_training = training && std::same_as<Data, collection>;
    const collection seen = has_training ? read<collection>(*training) : collection{};
    options.training = has_training ? &seen : nullptr;
    const comparer<Data> against{real, options, common.run()};
    std::vector<measurement> all;
    for (const std::string& path : paths) {
      all.push_back(against(read<Data>(path, like)));
      all.back().name = path;
      common.say_all(all.back().notes, path);
    }
    return all;
  }

  /// Edge lists with times are graphs, and logs too.
  void add_log_figures(std::vector<measurement>& all) {
    settle_kind(timed_edges::as_events);
    if (input.kind != data_kind::events) return;
    try {
      const std::vector<measurement> as_logs = measure_all<event_log>();
      for (std::size_t i = 0; i < all.size(); ++i)
        all[i].figures.merge(as_logs[i].figures);
    } catch (const error& failure) {
      common.say(text_of("their times were not compared: ", failure.what()));
    }
  }

  void run() override {
    std::vector<measurement> all;
    if (input.kind == data_kind::graph) all = measure_all<property_graph>();
    if (input.kind == data_kind::collection) all = measure_all<collection>();
    if (input.kind == data_kind::events) all = measure_all<event_log>();
    if (input.kind == data_kind::table) all = measure_all<table>();
    if (input.kind == data_kind::graph && options.metrics.empty()) add_log_figures(all);
    if (report) write_text_file(*report, html_report(all, real_path));
    document found = mean_figures(all);
    for (const measurement& one : all) {
      document own = document::object{{"path", one.name}};
      own.merge(one.figures);
      found["inputs"].add(own);
    }
    common.print(found, text_report(all), "");
  }
};

}  // namespace

void add_compare(command_list& commands) {
  commands.push_back({"compare", "Measure how far generated data is from real data",
                      "real.edges generated.edges --json",
                      std::make_shared<compare_command>()});
}

}  // namespace synthgraph::cli
