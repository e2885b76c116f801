#include "models.hpp"
#include "command.hpp"

namespace synthgraph::cli {
namespace {

struct models_command : command {
  void declare(field_list& /*fields*/) override {}

  void run() override {
    document found;
    text_rows rows{{"model", "makes", "a fit sees", "scales", "shards"}};
    for (const model_entry& entry : models()) {
      const document facts = entry.described();
      const auto text = [&](std::string_view key) { return facts.find(key)->text(); };
      rows.push_back({text("name"), text("makes"), text("sees"),
                      text("scaling").empty() ? "no" : "yes",
                      entry.summary().shards ? "yes" : "no"});
      found["models"].add(facts);
    }
    common.print(found, rows, "");
  }
};

}  // namespace

void add_models(command_list& commands) {
  commands.push_back({"models", "List the models; with --json, also all their flags",
                      "--json", std::make_shared<models_command>()});
}

}  // namespace synthgraph::cli
