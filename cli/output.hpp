#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "any_sink.hpp"
#include "arguments.hpp"
#include "synthgraph/io/write_options.hpp"

namespace synthgraph::cli {

/// Where a graph goes, and in which format.
struct output_flags {
  std::string path = "-";
  std::optional<std::string> format_name;

  void declare_path(command& to);
  void declare_format(command& to);
  [[nodiscard]] file_format format() const;
  [[nodiscard]] bool holds_labels() const {
    return format() != file_format::binary && format() != file_format::tu;
  }
};

any_sink open_graph_sink(const std::string& path, write_options options);
any_sink open_binary_event_sink(const std::string& path);
void write_graphs(const std::string& folder, const std::vector<graph>& graphs, bool gzip);
/// Writes a whole small file, or nothing.
void write_text(const std::string& path, const std::string& text);

/// The list of a job's parts: a line that names the format, then one file name for each part, in order.
inline constexpr std::string_view manifest_signature = "# synthgraph manifest, format 1";

}  // namespace synthgraph::cli
