#include "models.hpp"
#include "command.hpp"
#include "synthgraph/workflow/text_report.hpp"

namespace synthgraph::cli {
namespace {

struct models_command : command {
  void declare(field_list& /*fields*/) override {}

  void run() override {
    document found;
    document brief;
    for (const model_entry& entry : models()) {
      document facts = entry.described();
      found["models"].add(facts);
      brief.add(
          document::object{{"name", entry.name()},
                           {"makes", facts["makes"]},
                           {"a fit sees", facts["sees"]},
                           {"scales", entry.summary().scaling.empty() ? "no" : "yes"},
                           {"shards", entry.summary().shards ? "yes" : "no"}});
    }
    common.print(found, text_table(brief, "model"), "");
  }
};

}  // namespace

void add_models(command_list& commands) {
  commands.push_back({"models", "List the models; with --json, also all their flags",
                      "--json", std::make_shared<models_command>()});
}

}  // namespace synthgraph::cli
