#include <filesystem>

#include "command.hpp"
#include "input.hpp"
#include "output.hpp"
#include "synthgraph/io/labels.hpp"
#include "synthgraph/io/write.hpp"

namespace synthgraph::cli {
namespace {

struct convert_command : command {
  std::string from;
  std::optional<std::string> label_map;
  input_flags input;
  output_flags output;

  void declare(field_list& fields) override {
    fields.add("IN", from, "A graph or a collection; - is standard input").required();
    fields.add("OUT", output.path, "- is standard output, and .gz compresses").required();
    output.declare_format(fields);
    output.declare_vertices(fields);
    input.declare_properties(fields);
    fields.add("--label-map FILE", label_map, "Also write each id and its label, as CSV")
        .only(input.kind == data_kind::graph, "to one graph");
    input.declare(fields, true);
  }

  void prepare() override {
    const bool names_a_folder = !output.format_name && output.path != "-" &&
                                !std::filesystem::path{output.path}.has_extension();
    if ((names_a_folder || holds_collections(output.format())) &&
        input.is_collection(from))
      input.kind = data_kind::collection;
  }

  void convert_graph() {
    output.require_room_for_one();
    const file_format format = output.format();
    std::optional<direction> as = input.asked_direction();
    if (!holds_direction(format)) as = direction::undirected;
    const auto [g, labels, report] = input.read_properties(from, as, common);
    if (!labels.empty() && !label_map && !holds_labels(format))
      common.say(text_of("the ", format_name(format),
                         " format cannot hold labels; --label-map FILE saves them"));
    const write_options options{format, labels, {}, properties_of(g), common.sayer()};
    copy_into(output.open_graph_sink(output.path, options), g.structure());
    if (output.vertices) write_vertex_table(*output.vertices, g.vertex_count(), options);
    if (label_map) {
      write_label_map(*label_map, g.vertex_count(), labels);
      common.say("wrote the labels to " + *label_map);
    }
    common.summarise(
        document::object{{"vertices", g.vertex_count()}, {"edges", g.edge_count()}},
        output.path,
        text_of("wrote ", g.vertex_count(), " vertices and ",
                counted(g.edge_count(), "edge")));
  }

  void run() override {
    if (input.kind == data_kind::graph) {
      convert_graph();
      return;
    }
    const property_collection all = input.read_graphs(from, common);
    output.write_graphs(output.path, all, common);
    common.summarise(document::object{{"graphs", all.graphs.size()}}, output.path,
                     "wrote " + counted(all.graphs.size(), "graph"));
  }
};

}  // namespace

void add_convert(command_list& commands) {
  commands.push_back({"convert", "Rewrite a graph in another format",
                      "friends.csv friends.graphml",
                      std::make_shared<convert_command>()});
}

}  // namespace synthgraph::cli
