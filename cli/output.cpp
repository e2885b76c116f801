#include "output.hpp"

#include "input.hpp"
#include "synthgraph/io/collection.hpp"
#include "synthgraph/io/write.hpp"

namespace synthgraph::cli {

graph_sink::graph_sink(const std::string& path, write_options options)
    : writer_(std::make_shared<graph_writer>(path, std::move(options))) {}
void graph_sink::begin(const graph_shape& shape) { writer_->begin(shape); }
void graph_sink::write(std::span<const edge> block) { writer_->write(block); }
void graph_sink::write(std::span<const edge64> block) { writer_->write(block); }
void graph_sink::end() { writer_->end(); }

void output_flags::declare(command& to) {
  to.value("-o,--output PATH", path, "Where to write (default: -, standard output); .gz compresses");
  declare_format(to);
}

void output_flags::declare_format(command& to) {
  to.value("--format NAME", format_name, "The output's format (default: from the extension, else edges)")
      .one_of(format_names());
}

file_format output_flags::format() const {
  if (format_name) return format_from_name(*format_name);
  return path.ends_with('/') ? file_format::tu : format_from_path(path).value_or(file_format::edges);
}

graph_sink output_flags::open(std::vector<std::string> comments, std::vector<std::string> labels) const {
  return {path, {.format = format(), .labels = std::move(labels), .comments = std::move(comments)}};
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
