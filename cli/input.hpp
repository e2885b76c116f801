#pragma once

#include <string>
#include <vector>

#include "common_flags.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/io/read_options.hpp"

namespace synthgraph::cli {

struct input_graph {
  synthgraph::graph graph;
  std::vector<std::string> labels;
  read_report report;
};

/// The flags that say how to read graphs. Reading reports what it did on standard error.
class input_flags {
 public:
  /// `--format` names the input's format only in the commands that write no graph.
  void declare(command& to, bool writes_a_graph);

  void declare_columns(command& to);

  [[nodiscard]] const read_options& options() const { return options_; }
  [[nodiscard]] bool has_format() const { return format_.has_value(); }
  [[nodiscard]] input_graph read(const std::string& path, std::optional<direction> kind,
                                 const common_flags& common) const;

 private:
  std::optional<std::string> format_;
  read_options options_;
};

bool is_collection(const std::string& path);
std::vector<graph> read_graphs(const std::string& folder, const common_flags& common);
std::vector<std::string> format_names();

}  // namespace synthgraph::cli
