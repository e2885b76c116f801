#include "command.hpp"
#include "input.hpp"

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
    const std::size_t parts = join_parts(names, output, common);
    common.summarise(document::object{{"parts", parts}}, output,
                     "wrote " + counted(parts, "part"));
  }
};

}  // namespace

void add_join(command_list& commands) {
  commands.push_back(
      {"join", "Put shards together into what one process would have written",
       "dag.0.bin dag.1.bin -o dag.bin", std::make_shared<join_command>()});
}

}  // namespace synthgraph::cli
