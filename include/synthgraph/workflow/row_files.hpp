#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>

#include "synthgraph/io/table_file.hpp"
#include "synthgraph/io/write.hpp"
#include "synthgraph/workflow/generate.hpp"

// A catalogue model's tables in files. Link `synthgraph::io`.
namespace synthgraph {

/// Streams the table of a seed to a CSV file, and returns its number of rows. Throws
/// `parameter_error` unless the model makes a table.
inline std::uint64_t write_rows(const std::filesystem::path& path, const any_model& model,
                                seed from, const run_options& run = {}) {
  detail::require_makes(model, data_kind::table);
  table_writer writer{path};
  std::uint64_t rows = 0;
  const auto write_block = [&](const table& block) {
    writer(block);
    rows += block.row_count();
  };
  model.generator().rows(write_block, from, run);
  writer.end();
  return rows;
}

/// Streams the ground truth of the graph of a seed to a CSV file. Throws
/// `parameter_error` unless the model has any.
inline void write_ground_truth(const std::filesystem::path& path, const any_model& model,
                               seed from) {
  table_writer writer{path};
  detail::truth_of(model)(std::ref(writer), from);
  writer.end();
}

/// Writes the table of a generator's vertices, as `write_vertex_table` does: with the
/// properties that the options have, or else with any ground truth of that seed.
inline void write_vertices(const std::filesystem::path& path, const any_generator& model,
                           std::uint64_t vertices, write_options options, seed from) {
  table& rows = options.properties.vertex_rows;
  if (!rows.columns.empty() || !model.ground_truth)
    return write_vertex_table(path, vertices, options);
  if (options.format == file_format::neo4j) {
    model.ground_truth([&](const table& block) { detail::append_rows(rows, block); },
                       from);
    std::erase_if(rows.columns, [](const column& c) { return c.name == "id"; });
    return write_vertex_table(path, vertices, options);
  }
  table_writer writer{path};
  model.ground_truth(std::ref(writer), from);
  writer.end();
}

}  // namespace synthgraph
