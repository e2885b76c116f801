#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common_flags.hpp"
#include "models.hpp"
#include "output.hpp"

namespace synthgraph::cli {

/// The flags that say where generated data goes, and the writing of it: whole or in
/// parts.
class generation {
 public:
  output_flags output;
  /// More for the top of the output, such as the file that the model came from.
  document origin;
  /// More for --json.
  document results;
  /// If set, the first vertices keep these names.
  std::vector<std::string> first_labels;

  explicit generation(common_flags& common) : common_(&common) {}

  void declare(field_list& fields, const model_summary& model);
  void write(const any_model& model);

 private:
  using part_writer = std::function<void(const std::string& path, shard part)>;
  using sink_opener = std::function<any_sink(const std::string& path)>;

  [[nodiscard]] shard requested_shard() const;
  void write_parts(const part_writer& write_one) const;
  graph_shape write_edges(const any_generator& model, bool binary,
                          const sink_opener& open);
  void write_graph(const any_model& model);
  void write_events(const any_model& model);
  void write_collection(const any_model& model);
  void write_table(const any_model& model);
  void report(const graph_shape& delivered, const std::string& before = "");

  common_flags* common_;
  document found_;
  std::string sequential_;  // What to blame if the graph cannot be made in parts.
  std::optional<std::uint64_t> count_;
  std::optional<std::string> shard_;
  bool parts_ = false;
  std::optional<std::string> attributes_;
  std::optional<std::string> roles_;
  std::optional<std::string> weights_;
  bool anomaly_column_ = false;
};

}  // namespace synthgraph::cli
