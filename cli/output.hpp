#pragma once

#include <optional>
#include <string>

#include "common_flags.hpp"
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
  std::optional<std::string> vertices;

  void declare_format(field_list& fields);
  [[nodiscard]] file_format format() const;
  void declare_vertices(field_list& fields, bool of_graph = true);
  /// Throws if --gzip is given for one file, or the vertices cannot be written beside it.
  void require_room_for_one() const;
  [[nodiscard]] any_sink open_graph_sink(const std::string& to,
                                         write_options options) const;
  void write_graphs(const std::string& to, const property_collection& all,
                    const common_flags& common) const;
};

}  // namespace synthgraph::cli
