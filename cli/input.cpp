#include "input.hpp"

#include <filesystem>

#include "synthgraph/io/read.hpp"

namespace synthgraph::cli {
void input_flags::declare(command& to, bool writes_a_graph) {
  to.value(writes_a_graph ? "--input-format NAME" : "--format,--input-format NAME", format_,
           "The input's format (default: recognised)")
      .one_of(format_names());
  to.value("--max-vertices N", options_.max_vertices,
           "Allow a small file's header to claim this many vertices");
  declare_columns(to);
}

void input_flags::declare_columns(command& to) {
  to.value("--header yes|no", options_.header,
           "Whether a table's first row names its columns (default: recognised)");
  to.value("--source-column NAME", options_.source_column,
           "The column where edges start, by name or by number from 1");
  to.value("--target-column NAME", options_.target_column, "The column where edges end");
}

input_graph input_flags::read(const std::string& path, std::optional<direction> kind,
                              const common_flags& common) const {
  read_options options = options_;
  options.kind = kind;
  if (format_) options.format = format_from_name(*format_);
  graph_file file = read_graph(path, options);
  common.say_about(path, file.report.notes);
  return {std::move(file.graph), std::move(file.labels), std::move(file.report)};
}

bool is_collection(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored);
}

std::vector<graph> read_graphs(const std::string& folder, const common_flags& common) {
  collection_file file = read_collection(folder);
  common.say_about(folder, file.report.notes);
  return std::move(file.graphs);
}

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(detail::format_spellings.size());
  for (const detail::format_spelling& format : detail::format_spellings) names.emplace_back(format.name);
  return names;
}

}  // namespace synthgraph::cli
