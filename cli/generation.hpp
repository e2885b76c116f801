#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common_flags.hpp"
#include "output.hpp"
#include "synthgraph/models/generate.hpp"

namespace synthgraph::cli {

/// A model's name and parameters, for the top of its output and for --json.
struct provenance {
  std::string model;
  results parameters{};
};

/// The flags and the output that all `generate` commands share.
class generation {
 public:
  common_flags common;
  bool as_published = false;

  void declare(command& to);
  [[nodiscard]] bool has_count() const { return count_.has_value(); }

  /// One graph, or with --count a collection.
  template <generator Model>
  void emit(const Model& model, const provenance& origin, std::vector<std::string> labels = {}) {
    if (count_) {
      require_folder();
      return deliver(generate_collection<graph>(model, *count_, common.seed(), common.run()), origin);
    }
    require_usage(!gzip_, "--gzip is for collections; to compress one graph, end its name in .gz");
    const run_options run = common.run();
    report(generate_into(output_.open(comments(origin), std::move(labels)), model, common.seed(), run),
           origin);
  }

  template <generator Model>
  void emit_each(const std::vector<Model>& models, const provenance& origin) {
    require_folder();
    deliver(generate_collection<graph>(models, common.seed(), common.run()), origin);
  }

 private:
  void require_folder() const;
  [[nodiscard]] std::vector<std::string> comments(const provenance& origin);
  void deliver(const std::vector<graph>& graphs, const provenance& origin);
  void report(const graph_shape& delivered, const provenance& origin,
              std::optional<std::uint64_t> graphs = {});

  output_flags output_;
  std::optional<std::uint64_t> count_;
  bool gzip_ = false;
};

}  // namespace synthgraph::cli
