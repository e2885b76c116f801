#include <filesystem>

#include "command.hpp"
#include "generation.hpp"
#include "input.hpp"
#include "synthgraph/io/text_file.hpp"
#include "synthgraph/workflow/imitate.hpp"

namespace synthgraph::cli {
namespace {

struct imitate_command : command {
  std::string path;
  imitate_options options;
  std::optional<std::string> model_file;
  input_flags input;
  generation out{common};

  void declare(field_list& fields) override {
    const bool of_graph = input.kind == data_kind::graph;
    fields.add("REAL", path, "A graph, a collection, an event log or a table").required();
    fields.add("-o,--output PATH", out.output.path, "Where to write it").required();
    fields.add("--scale S", options.scale, "Its size, relative to the real data's")
        .above(0);
    fields.add("--grow-hubs", options.grow_hubs, "Let the hubs grow with the scale")
        .only(of_graph, "to a graph");
    fields.add("--save-model FILE", model_file,
               "Also save the model, for 'generate --model'");
    fields.add("--label COLUMN", options.label, "That of anomalies, or of vertex classes")
        .only(of_graph || input.kind == data_kind::table, "to a table or a graph");
    fields.add("--format NAME", out.output.format_name, "The output's, as for 'generate'")
        .usually("from the extension");
    fields.add("--gzip", out.output.gzip, "Compress a collection's files");
    out.output.declare_vertices(fields, of_graph);
    input.declare_properties(fields);
    input.declare_all(fields, true);
  }

  void prepare() override {
    const bool of_graph = input.has_graph_flags();
    if (options.label && !of_graph) input.kind = data_kind::table;
    const auto timed = of_graph ? timed_edges::as_graph : timed_edges::as_events;
    if (input.kind == data_kind::graph || input.kind_is_given())
      input.settle_kind({path}, timed);
    input.keeps_layout = true;
    options.snapshot_length = input.snapshot_length();
  }

  void describe(const model_choice& choice) {
    constexpr int digits = 3;
    const measurement& closeness = choice.closeness;
    common.say(text_of("chose the model ", choice.chosen.name, ", which sees ",
                       choice.chosen.sees));
    common.say(text_of(options.scale == 1 ? "" : "at the real size, ", closeness.headline,
                       " is ", document{closeness.distance}.text(digits),
                       " (lower is closer, and 0 is identical)"));
    out.origin["like"] = path;
    out.results["chosen"] = choice.chosen.name;
    out.results["closeness"] = document::object{{"measure", closeness.headline},
                                                {"distance", closeness.distance}};
  }

  /// Fails before the fit, and not after it.
  void require_room() const {
    const std::string& output = out.output.path;
    std::error_code ignored;
    std::vector<std::string> inputs = input.vertex_tables();
    inputs.push_back(path);
    for (const auto& written : {{output}, model_file, out.output.vertices})
      for (const std::string& real : inputs)
        require_usage(!std::filesystem::equivalent(real, written.value_or(""), ignored),
                      "writing " + real + " would destroy the real data");
    const bool to_folder = input.kind == data_kind::collection ||
                           out.output.format_name == "tu" || output.ends_with('/');
    if (!to_folder) require_writable(output);
    if (model_file) require_writable(*model_file);
    if (out.output.vertices) require_writable(*out.output.vertices);
  }

  void run() override {
    require_room();
    const auto choose = [&](const auto& real) {
      if (options.label) options.label = input.column_name(*options.label);
      return choose_model(models(), real, common.seed(), options, common.run());
    };
    const model_choice choice =
        input.kind == data_kind::graph
            ? choose(input.read_properties(path, input.asked_direction(), common).graph)
            : std::visit(choose, input.read(path, {}, common));
    describe(choice);
    if (model_file) {
      save_model(*model_file, choice.model);
      common.say(text_of("for more: synthgraph generate ", choice.model.summary().name,
                         " --model ", *model_file));
    }
    common.say_all(choice.model.notes());
    out.write(choice.scaled(options));
  }
};

}  // namespace

void add_imitate(command_list& commands) {
  commands.push_back(
      {"imitate", "Make a stand-in for a graph, a collection, an event log or a table",
       "real.edges -o stand-in.edges --scale 10", std::make_shared<imitate_command>()});
}

}  // namespace synthgraph::cli
