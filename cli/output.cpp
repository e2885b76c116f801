#include "output.hpp"

#include "common_flags.hpp"
#include "synthgraph/io/collection.hpp"
#include "synthgraph/io/text_file.hpp"
#include "synthgraph/io/write.hpp"
#include "synthgraph/io/write_properties.hpp"

namespace synthgraph::cli {

void output_flags::declare_format(field_list& fields) {
  fields.add("--format NAME", format_name, "The output's format")
      .one_of(format_names)
      .usually("from the extension, else edges");
  fields.add("--gzip", gzip, "Compress a collection's files");
}

file_format output_flags::format() const {
  if (format_name) return format_from_name(*format_name);
  if (path.ends_with('/')) return file_format::tu;
  return format_from_path(path).value_or(file_format::edges);
}

void output_flags::declare_vertices(field_list& fields, bool of_graph) {
  fields.add("--vertex-output FILE", vertices, "Also write what is known of each vertex")
      .only(of_graph, "to a graph");
}

void output_flags::require_room_for_one() const {
  require_usage(!gzip,
                "--gzip is for collections; to compress one file, end its name in .gz");
  if (vertices) require_writable_beside(*vertices, path);
}

any_sink output_flags::open_graph_sink(const std::string& to,
                                       write_options options) const {
  if (format() == file_format::neo4j && !vertices)
    options.on_note("Neo4j also needs the nodes; --vertex-output FILE writes them");
  if (vertices && !holds_vertex_rows(format())) options.properties.vertex_rows = {};
  if (!holds_labels(format())) options.labels.clear();
  return any_sink::owning(std::make_shared<graph_writer>(to, std::move(options)));
}

void output_flags::write_graphs(const std::string& to, const property_collection& all,
                                const common_flags& common) const {
  if (vertices) common.say("--vertex-output was not used: it applies only to one graph");
  const auto named = format_name ? std::optional{format()} : std::nullopt;
  write_property_collection(to, all, {gzip, named}, common.sayer());
}

}  // namespace synthgraph::cli
