#include "commands.hpp"
#include "input.hpp"
#include "output.hpp"
#include "synthgraph/core/sink.hpp"
#include "synthgraph/io/detail/record_reader.hpp"

namespace synthgraph::cli {
namespace {

struct convert_command {
  std::string from;
  std::optional<std::string> label_map;
  bool directed = false;
  bool undirected = false;
  bool gzip = false;
  input_flags input;
  output_flags output;
  common_flags common;

  void declare(command& to) {
    to.value("IN", from, "A graph file, - for standard input, or a collection's folder").required();
    to.value("OUT", output.path, "Where to write, or - for standard output; .gz compresses").required();
    output.declare_format(to);
    to.flag("--directed", directed, "Read a file that does not say what it is as directed");
    to.flag("--undirected", undirected, "Drop the direction of the edges");
    to.value("--label-map FILE", label_map, "Also write each vertex's id from 0 and its label, as CSV");
    to.flag("--gzip", gzip, "Compress a collection's files");
    input.declare(to, true);
    common.declare(to);
  }

  void write_label_map(const std::string& path, const input_graph& file) const {
    std::string text = "id,label\n";
    for (vertex v = 0; v < file.graph.vertex_count(); ++v)
      text += detail::concat(
          v, ",", file.labels.empty() ? std::to_string(v) : detail::quote_field(file.labels[v]), "\n");
    write_text(path, text);
    common.say("wrote the labels to " + path);
  }

  void run() const {
    require_usage(!directed || !undirected, "--directed excludes --undirected");
    results found;
    const file_format format = output.format();
    if (is_collection(from) &&
        (format == file_format::tu || (!output.format_name && output.path != "-" &&
                                       !std::filesystem::path{output.path}.has_extension()))) {
      const std::vector<graph> graphs = read_graphs(from, common);
      write_graphs(output.path, graphs, gzip);
      found.set("graphs", std::uint64_t{graphs.size()});
      return common.summarise(found, output.path, "wrote " + detail::counted(graphs.size(), "graph"));
    }
    require_usage(!gzip, "--gzip is for collections; to compress one graph, end its name in .gz");
    std::optional<direction> kind;
    if (directed) kind = direction::directed;
    if (undirected || format == file_format::metis || format == file_format::tu) kind = direction::undirected;
    const input_graph file = input.read(from, kind, common);
    if (!file.labels.empty() && !label_map && !output.holds_labels())
      common.say(detail::concat("the ", format_name(format),
                                " format cannot hold labels; --label-map FILE saves them"));
    copy_into(open_graph_sink(output.path, {format, file.labels}), file.graph);
    if (label_map) write_label_map(*label_map, file);
    found.set("vertices", std::uint64_t{file.graph.vertex_count()});
    found.set("edges", file.graph.edge_count());
    common.summarise(found, output.path,
                     detail::concat("wrote ", file.graph.vertex_count(), " vertices and ",
                                    detail::counted(file.graph.edge_count(), "edge")));
  }
};

}  // namespace

void add_convert(command& root) {
  root.add<convert_command>("convert", "Rewrite a graph in another format",
                            "synthgraph convert friends.csv friends.graphml");
}

}  // namespace synthgraph::cli
