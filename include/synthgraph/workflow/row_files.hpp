#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>

#include "synthgraph/io/table_file.hpp"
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

}  // namespace synthgraph
