#include "synthgraph/workflow/evaluate.hpp"
#include "command.hpp"
#include "input.hpp"
#include "models.hpp"
#include "synthgraph/io/text_file.hpp"
#include "synthgraph/workflow/report.hpp"
#include "synthgraph/workflow/text_report.hpp"

namespace synthgraph::cli {
namespace {

struct evaluate_command : command {
  std::string path;
  std::optional<std::string> report;
  bool directed = false;
  evaluate_options options;
  input_flags input;

  void declare(field_list& fields) override {
    fields.add("REAL", path, "The graph, or the collection").required();
    fields.add("--samples N", options.samples, "Samples to generate from each model");
    fields.add("--models A,B", options.models, "Only these models")
        .usually("all that apply");
    fields.add("--report FILE", report,
               "Also write a page with plots and drawings, as HTML");
    fields.add("--directed", directed, "Read an unmarked file as directed, for FastDAG")
        .only(input.kind == data_kind::graph, "to a graph");
    input.declare(fields, false);
  }

  void prepare() override {
    require_usage(options.samples >= 1, "--samples must be at least 1");
    if (input.is_collection(path)) input.kind = data_kind::collection;
    options.graphlets = report.has_value();
  }

  template <dataset_type Data>
  evaluation rank() {
    const auto as = directed ? std::optional{direction::directed} : std::nullopt;
    const Data real = std::get<Data>(input.read(path, as, common));
    return evaluate(models(), real, common.seed(), options, common.run());
  }

  void run() override {
    const evaluation ranking =
        input.kind == data_kind::graph ? rank<graph>() : rank<collection>();
    common.say_all(ranking.notes);
    if (report) write_text_file(*report, html_report(ranking, path));
    document found;
    for (const model_score& score : ranking) {
      document own = document::object{{"name", score.name}};
      own.merge(score.figures);
      found["models"].add(own);
    }
    common.print(found, text_table(found["models"], "model"), "");
  }
};

}  // namespace

void add_evaluate(command_list& commands) {
  commands.push_back(
      {"evaluate", "Rank all models by how well they imitate a graph or a collection",
       "graph.edges --report evaluation.html", std::make_shared<evaluate_command>()});
}

}  // namespace synthgraph::cli
