#include "generation.hpp"
#include "model_command.hpp"

namespace synthgraph::cli {
namespace {

struct generate_command : model_command {
  using model_command::model_command;

  std::optional<std::string> like;
  std::optional<std::string> model_file;
  generation out{common};

  void declare(field_list& fields) override {
    if (entry->can_fit()) {
      fields.add(entry->summary().needs_data ? "REAL,--like PATH" : "--like PATH", like,
                 "Fit the model to this data first; other flags override the fit");
      fields.add("--model FILE", model_file,
                 "Start from a model that 'fit' or 'imitate' saved");
      input.declare(fields, true);
    }
    out.declare(fields, entry->summary());
  }

  [[nodiscard]] std::vector<field> passed_on() const override {
    std::vector<field> all = entry->fields();
    for (field one : entry->fit_fields()) {
      one.condition =
          one.condition.empty() ? "with --like" : "with --like, and " + one.condition;
      all.push_back(one);
    }
    return all;
  }

  void prepare() override {
    require_usage(!like || !model_file, "--like excludes --model");
    expect_input(like);
    if (!like)
      std::erase_if(given,
                    [](const setting& one) { return one.name == "snapshot-length"; });
  }

  void run() override {
    if (like) {
      out.origin["like"] = *like;
      out.write(fit_to(read(*like), common.seed(), common.run()));
    } else if (model_file) {
      out.origin["model_file"] = *model_file;
      out.write(load_model(*model_file, *entry, given));
    } else {
      common.say_all(read_setting_files(given, *entry));
      out.write(entry->make(given));
    }
  }
};

}  // namespace

void add_generate(command_list& commands) {
  commands.push_back(
      {"generate", "Generate data from a model", "poisson --vertices 1000 --edges 4000"});
  for (const model_entry& entry : models())
    commands.push_back({"generate " + entry.name(), entry.summary().sentence,
                        entry.summary().example,
                        std::make_shared<generate_command>(entry)});
}

}  // namespace synthgraph::cli
