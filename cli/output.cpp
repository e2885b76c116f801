#include "output.hpp"

#include "common_flags.hpp"
#include "synthgraph/io/collection.hpp"
#include "synthgraph/io/write.hpp"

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

void output_flags::require_no_gzip() const {
  require_usage(!gzip,
                "--gzip is for collections; to compress one file, end its name in .gz");
}

any_sink open_graph_sink(const std::string& path, write_options options) {
  return any_sink::owning(std::make_shared<graph_writer>(path, std::move(options)));
}

void output_flags::write_graphs(const std::string& to, const collection& graphs) const {
  write_collection(to, graphs,
                   {gzip, format_name ? std::optional{format()} : std::nullopt});
}

}  // namespace synthgraph::cli
