#include <filesystem>

#include "command.hpp"
#include "synthgraph/io/parts.hpp"
#include "synthgraph/io/read_properties.hpp"
#include "synthgraph/io/write_properties.hpp"

namespace synthgraph::cli {
namespace {

struct join_command : command {
  std::vector<std::string> names;
  std::string output = "-";

  void declare(field_list& fields) override {
    fields.add("PARTS", names, "The shards in order, or one manifest")
        .required()
        .with_commas_inside();
    fields.add("-o,--output PATH", output,
               "Where to write the whole; - is standard output");
  }

  void run() override {
    std::vector<std::filesystem::path> parts{names.begin(), names.end()};
    if (names.size() == 1 && names[0].ends_with(".manifest"))
      parts = read_manifest(names[0]);
    if (is_directory(parts[0])) {
      property_collection all;
      for (const std::filesystem::path& part : parts) {
        const auto [own, report] = read_property_collection(part);
        common.say_all(report.notes, part);
        all.append(own);
      }
      write_property_collection(output, all);
    } else {
      join_files(parts, output);
    }
    common.summarise(document::object{{"parts", parts.size()}}, output,
                     "wrote " + counted(parts.size(), "part"));
  }
};

}  // namespace

void add_join(command_list& commands) {
  commands.push_back(
      {"join", "Put shards together into what one process would have written",
       "dag.0.bin dag.1.bin -o dag.bin", std::make_shared<join_command>()});
}

}  // namespace synthgraph::cli
