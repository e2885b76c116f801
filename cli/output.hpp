#pragma once

#include <optional>
#include <string>

#include "synthgraph/core/any_sink.hpp"
#include "synthgraph/core/dataset.hpp"
#include "synthgraph/core/field_list.hpp"
#include "synthgraph/io/write_options.hpp"

namespace synthgraph::cli {

/// Where a graph goes, and in which format.
struct output_flags {
  std::string path = "-";
  std::optional<std::string> format_name;
  bool gzip = false;

  void declare_format(field_list& fields);
  [[nodiscard]] file_format format() const;
  /// Throws if --gzip is given for one graph.
  void require_no_gzip() const;
  void write_graphs(const std::string& to, const collection& graphs) const;
};

any_sink open_graph_sink(const std::string& path, write_options options);

}  // namespace synthgraph::cli
