#include "output.hpp"

#include "input.hpp"
#include "synthgraph/io/collection.hpp"
#include "synthgraph/io/write.hpp"
#include "synthgraph/io/write_events.hpp"

namespace synthgraph::cli {

void output_flags::declare_path(command& to) {
  to.value("-o,--output PATH", path, "Where to write (default: -, standard output); .gz compresses");
}

void output_flags::declare_format(command& to) {
  to.value("--format NAME", format_name, "The output's format (default: from the extension, else edges)")
      .one_of(format_names());
}

file_format output_flags::format() const {
  if (format_name) return format_from_name(*format_name);
  return path.ends_with('/') ? file_format::tu : format_from_path(path).value_or(file_format::edges);
}

any_sink open_graph_sink(const std::string& path, write_options options) {
  return any_sink::of(std::make_shared<graph_writer>(path, std::move(options)));
}

any_sink open_binary_event_sink(const std::string& path) {
  return any_sink::of(
      std::make_shared<event_writer>(path, event_write_options{.format = event_format::binary}));
}

void write_graphs(const std::string& folder, const std::vector<graph>& graphs, bool gzip) {
  write_collection(folder, graphs, {.gzip = gzip});
}

void write_text(const std::string& path, const std::string& text) {
  detail::output_file out{path};
  out.print(text);
  out.commit();
}

}  // namespace synthgraph::cli
