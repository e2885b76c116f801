#include "synthgraph/workflow/compare.hpp"
#include "command.hpp"
#include "input.hpp"
#include "models.hpp"
#include "synthgraph/io/text_file.hpp"
#include "synthgraph/workflow/report.hpp"

namespace synthgraph::cli {
namespace {

text_rows side_by_side(std::vector<measurement> inputs, const document& shared) {
  rank_by_distance(inputs);
  const document::object keys = shared.flat();
  text_rows rows{{""}};
  for (const auto& [key, mean] : keys) rows.push_back({key});
  for (const measurement& input : inputs) {
    const document own = input.figures.flat();
    rows[0].push_back(input.name);
    for (std::size_t i = 0; i < keys.size(); ++i)
      rows[i + 1].push_back(own.find(keys[i].key)->text());
  }
  return rows;
}

struct compare_command : command {
  std::string real_path;
  std::vector<std::string> paths;
  std::optional<std::string> report;
  std::optional<std::string> held_out;
  bool unbiased = false;
  compare_options options;
  input_flags input;

  void declare(field_list& fields) override {
    const bool of_graphs = input.kind == data_kind::graph;
    fields.add("REAL", real_path, "The real graph, collection, event log or table")
        .required();
    fields.add("GENERATED", paths, "One or more of the same kind, to measure against it")
        .required()
        .with_commas_inside();
    fields.add("--report FILE", report,
               "Also write a page with plots and drawings, as HTML");
    fields.add("--metrics A,B", options.metrics, "Only these")
        .one_of(graph_metric_names)
        .only(of_graphs, "to graphs");
    fields
        .add("--exact-up-to N", options.paths.exact_up_to,
             "The most vertices for which paths are exact")
        .only(of_graphs, "to graphs");
    fields
        .add("--path-sources N", options.paths.sources,
             "The sources that are sampled above that")
        .only(of_graphs, "to graphs");
    fields.add("--unbiased", unbiased, "Use the unbiased estimate of MMD^2")
        .only(input.kind == data_kind::collection, "to collections");
    fields
        .add("--cycle-length N", options.events.cycle_length, "The snapshots in a cycle")
        .only(input.kind == data_kind::events, "to event logs");
    fields.add("--held-out FILE", held_out, "Real rows that the model did not see")
        .only(input.kind == data_kind::table, "to tables");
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

  template <dataset_type Data>
  std::vector<measurement> measure_all(const Data& real, const table* like) {
    const comparer<Data> against{real, options, common.run()};
    std::vector<measurement> all;
    for (const std::string& path : paths) {
      all.push_back(
          against(std::get<Data>(input.read(path, direction::undirected, common, like))));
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
      const auto real = std::get<event_log>(input.read(real_path, std::nullopt, common));
      const std::vector<measurement> as_logs = measure_all(real, nullptr);
      for (std::size_t i = 0; i < all.size(); ++i)
        all[i].figures.merge(as_logs[i].figures);
    } catch (const error& failure) {
      common.say(text_of("their times were not compared: ", failure.what()));
    }
  }

  void run() override {
    const dataset real = input.read(real_path, direction::undirected, common);
    const table* const like = std::get_if<table>(&real);
    const dataset unseen = held_out ? input.read(*held_out, {}, common, like) : dataset{};
    options.held_out = std::get_if<table>(&unseen);
    std::vector<measurement> all =
        std::visit([&](const auto& data) { return measure_all(data, like); }, real);
    if (input.kind == data_kind::graph && options.metrics.empty()) add_log_figures(all);
    if (report) write_text_file(*report, html_report(all, real_path));
    document found = mean_figures(all);
    const text_rows rows = side_by_side(all, found);
    for (const measurement& one : all) {
      document own = document::object{{"path", one.name}};
      own.merge(one.figures);
      found["inputs"].add(own);
    }
    common.print(found, rows, "");
  }
};

}  // namespace

void add_compare(command_list& commands) {
  commands.push_back({"compare", "Measure how far generated data is from real data",
                      "real.edges generated.edges --json",
                      std::make_shared<compare_command>()});
}

}  // namespace synthgraph::cli
