#include <filesystem>

#include "command.hpp"
#include "input.hpp"
#include "output.hpp"
#include "synthgraph/io/labels.hpp"

namespace synthgraph::cli {
namespace {

struct convert_command : command {
  std::string from;
  std::optional<std::string> label_map;
  bool directed = false;
  bool undirected = false;
  input_flags input;
  output_flags output;

  void declare(field_list& fields) override {
    fields.add("IN", from, "A graph or a collection; - is standard input").required();
    fields
        .add("OUT", output.path,
             "Where to write, or - for standard output; .gz compresses")
        .required();
    output.declare_format(fields);
    fields.add("--directed", directed,
               "Read a file that does not say what it is as directed");
    fields.add("--undirected", undirected, "Drop the direction of the edges");
    fields
        .add("--label-map FILE", label_map,
             "Also write each vertex's id from 0 and its label, as CSV")
        .only(input.kind == data_kind::graph, "to one graph");
    input.declare(fields, true);
  }

  void prepare() override {
    require_usage(!directed || !undirected, "--directed excludes --undirected");
    const bool names_a_folder = !output.format_name && output.path != "-" &&
                                !std::filesystem::path{output.path}.has_extension();
    if ((names_a_folder || holds_collections(output.format())) &&
        input.is_collection(from))
      input.kind = data_kind::collection;
  }

  void convert_graph() const {
    output.require_no_gzip();
    const file_format format = output.format();
    std::optional<direction> as;
    if (directed) as = direction::directed;
    if (undirected || !holds_direction(format)) as = direction::undirected;
    const auto [g, labels, report] = input.read_graph(from, as, common);
    if (!labels.empty() && !label_map && !holds_labels(format))
      common.say(text_of("the ", format_name(format),
                         " format cannot hold labels; --label-map FILE saves them"));
    const std::vector<std::string> none;
    copy_into(
        open_graph_sink(output.path, {format, holds_labels(format) ? labels : none}), g);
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
    const collection graphs = std::get<collection>(input.read(from, {}, common));
    output.write_graphs(output.path, graphs);
    common.summarise(document::object{{"graphs", graphs.size()}}, output.path,
                     "wrote " + counted(graphs.size(), "graph"));
  }
};

}  // namespace

void add_convert(command_list& commands) {
  commands.push_back({"convert", "Rewrite a graph in another format",
                      "friends.csv friends.graphml",
                      std::make_shared<convert_command>()});
}

}  // namespace synthgraph::cli
