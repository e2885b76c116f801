#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "arguments.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/io/write_options.hpp"

namespace synthgraph {
class graph_writer;
}

namespace synthgraph::cli {

/// A `graph_writer` behind a pointer, so that the writers are compiled once.
class graph_sink {
 public:
  graph_sink(const std::string& path, write_options options);
  void begin(const graph_shape& shape);
  void write(std::span<const edge> block);
  void write(std::span<const edge64> block);
  void end();

 private:
  std::shared_ptr<graph_writer> writer_;
};

/// Where a graph goes, and in which format.
struct output_flags {
  std::string path = "-";
  std::optional<std::string> format_name;

  void declare(command& to);
  void declare_format(command& to);
  [[nodiscard]] file_format format() const;
  [[nodiscard]] graph_sink open(std::vector<std::string> comments,
                                std::vector<std::string> labels = {}) const;
};

void write_graphs(const std::string& folder, const std::vector<graph>& graphs, bool gzip);
/// Writes a whole small file, or nothing.
void write_text(const std::string& path, const std::string& text);

}  // namespace synthgraph::cli
