#include <filesystem>

#include "interrupts.hpp"
#include "model_command.hpp"
#include "synthgraph/io/text_file.hpp"

namespace synthgraph::cli {
namespace {

struct fit_command : model_command {
  using model_command::model_command;

  std::string path;
  std::optional<std::string> output;
  std::optional<std::string> drawing;
  std::uint64_t drawn_parts = 12;

  void declare(field_list& fields) override {
    fields.add("REAL", path, "The data to learn from").required();
    fields.add("-o,--output FILE", output, "Where to save the model, as JSON");
    if (const std::string& what = entry->summary().drawing; !what.empty()) {
      fields.add("--draw FILE", drawing, "Draw " + what + ", as DOT");
      fields.add("--draw-count N", drawn_parts, "How many to draw")
          .only(drawing.has_value(), "with --draw");
    }
    input.declare(fields, false);
  }

  [[nodiscard]] std::vector<field> passed_on() const override {
    return entry->fit_fields();
  }
  void prepare() override { expect_input(path); }

  void run() override {
    const model_summary& about = entry->summary();
    const dataset real = read(path);
    if (output) require_writable(*output);
    run_options options = common.run();
    if (about.fit_survives_stop) options.stop = stop_at_next_interrupt();
    const any_model model = fit_to(
        real, about.fit_is_random ? common.seed() : common.sampling_seed(), options);
    common.say_all(model.notes());
    static_cast<void>(model.generator());  // A model that cannot generate is refused now.
    if (output) save_model(*output, model);
    if (drawing) write_text_file(*drawing, model.draw(drawn_parts));
    document found = model.findings();
    if (found.find("bits_per_edge") != nullptr && output &&
        std::filesystem::is_regular_file(*output)) {
      const auto bits = static_cast<double>(8 * std::filesystem::file_size(*output));
      found["bits_per_edge"]["model_file"] =
          bits / static_cast<double>(std::get<graph>(real).edge_count());
    }
    if (about.fit_is_random) found["seed"] = common.seed().value;
    common.print(found, drawing == "-" ? "-" : output.value_or(""));
  }
};

}  // namespace

void add_fit(command_list& commands) {
  commands.push_back(
      {"fit", "Learn a model from real data", "grammar graph.edges -o grammar.json"});
  for (const model_entry& entry : models()) {
    if (!entry.can_fit()) continue;
    const std::string real =
        entry.summary().makes == data_kind::graph ? "graph.edges" : "real.csv";
    commands.push_back({"fit " + entry.name(), entry.summary().sentence,
                        real + " -o model.json", std::make_shared<fit_command>(entry)});
  }
}

}  // namespace synthgraph::cli
