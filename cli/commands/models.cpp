#include "models.hpp"
#include "command.hpp"

namespace synthgraph::cli {
namespace {

document described(const std::vector<field>& fields) {
  document all = document::list{};
  for (const field& one : fields)
    all.add(document::object{{"flag", one.flag()},
                             {"value", one.value_name},
                             {"meaning", one.meaning},
                             {"bounds", one.bounds},
                             {"choices", document::of(one.choices)},
                             {"default", one.usual},
                             {"only", one.condition},
                             {"required", one.is_required}});
  return all;
}

struct models_command : command {
  void declare(field_list& /*fields*/) override {}

  void run() override {
    document found;
    text_rows rows{{"model", "makes", "a fit sees", "scales", "shards"}};
    for (const model_entry& entry : models()) {
      const model_summary& about = entry.summary();
      const std::string makes{data_kind_names.at(static_cast<std::size_t>(about.makes))};
      const std::string sees = entry.can_fit() ? about.contenders[0].sees : "";
      rows.push_back({about.name, makes, sees, about.scaling.empty() ? "no" : "yes",
                      about.shards ? "yes" : "no"});
      found["models"].add(
          document::object{{"name", about.name},
                           {"sentence", about.sentence},
                           {"makes", makes},
                           {"sees", sees},
                           {"scaling", about.scaling},
                           {"shards", about.shards},
                           {"fields", described(entry.fields())},
                           {"fit_fields", described(entry.fit_fields())}});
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
