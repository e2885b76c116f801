#include "command.hpp"
#include "input.hpp"
#include "synthgraph/workflow/statistics.hpp"

namespace synthgraph::cli {
namespace {

struct stats_command : command {
  std::string path;
  power_law_options tail;
  input_flags input;

  void declare(field_list& fields) override {
    const auto for_graph = adder_if(fields, input.kind == data_kind::graph, "to a graph");
    fields.add("DATA", path, "A graph, collection, log or table; - is standard input")
        .required();
    for_graph("--x-min D", tail.x_min, "Where the power law starts")
        .usually("the best fit");
    for_graph("--bootstrap N", tail.bootstrap, "Samples behind the power law's p-value");
    input.declare_properties(fields);
    input.declare_all(fields, false);
  }

  void prepare() override {
    input.settle_kind({path});
    if (input.kind == data_kind::collection) input.kind = data_kind::graph;
  }

  [[nodiscard]] document of_graph() {
    const direction as = input.asked_direction().value_or(direction::undirected);
    const property_file file = input.read_properties(path, as, common);
    const read_report& report = file.report;
    document found;
    if (report.format == file_format::tu || report.graphs > 1)
      found["graphs"] = report.graphs;
    found.merge(statistics(file.graph, common.sampling_seed(), tail, common.run()));
    found["read"] = document::object{{"format", format_name(report.format)},
                                     {"direction_dropped", report.direction_dropped},
                                     {"loops_removed", report.loops_removed},
                                     {"repeats_removed", report.repeats_removed},
                                     {"lines_skipped", report.lines_skipped}};
    return found;
  }

  void run() override {
    if (input.kind == data_kind::graph) common.print(of_graph());
    if (input.kind == data_kind::events)
      common.print(statistics(std::get<event_log>(input.read(path, {}, common))));
    if (input.kind == data_kind::table)
      common.print(statistics(std::get<table>(input.read(path, {}, common))));
  }
};

}  // namespace

void add_stats(command_list& commands) {
  commands.push_back({"stats", "Count and describe what a file holds",
                      "graph.edges --json", std::make_shared<stats_command>()});
}

}  // namespace synthgraph::cli
