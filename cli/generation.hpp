#pragma once

#include <cstdint>
#include <functional>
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

/// One graph, whatever its model.
struct graph_source {
  std::function<graph_shape(any_sink&, shard)> produce;
  bool shardable = false;
  /// Of its binary rows.
  std::uint64_t columns = 2;
};

/// The flags and the output that all `generate` commands share: one graph or a collection, whole or in parts.
class generation {
 public:
  common_flags common;
  output_flags output;
  bool as_published = false;

  /// Events have formats of their own, and no collections.
  void declare(command& to, bool events = false);
  [[nodiscard]] bool has_count() const { return count_.has_value(); }

  /// One graph, or with --count a collection.
  template <generator Model>
  void emit(const Model& model, const provenance& origin) {
    if (!count_) return emit_source(source_of(model), origin);
    emit_collection(
        *count_,
        [&](shard part, const run_options& run) {
          return generate_collection<graph>(model, *count_, common.seed(), run, part);
        },
        origin);
  }

  template <generator Model>
  void emit_each(const std::vector<Model>& models, const provenance& origin) {
    emit_collection(
        models.size(),
        [&](shard part, const run_options& run) {
          return generate_collection<graph>(models, common.seed(), run, part);
        },
        origin);
  }

  template <generator Model>
  graph_source source_of(const Model& model) {
    const auto produce = [&](any_sink& sink, shard part) {
      return detail::run_model(sink, model, random_streams<>{common.seed()}, part, common.run());
    };
    return {produce, shardable_generator<Model>, std::same_as<edge_type_of<Model>, event> ? 4U : 2U};
  }

  void emit_source(const graph_source& source, const provenance& origin,
                   std::vector<std::string> labels = {});
  /// `open` makes the sink for a path, unless the output is one `binary` file.
  void emit_through(const graph_source& source, const provenance& origin, bool binary,
                    const std::function<any_sink(const std::string&)>& open);

 private:
  using collection_source = std::function<std::vector<graph>(shard, const run_options&)>;

  [[nodiscard]] std::vector<graph> make_and_sum_up_notes(const collection_source& make, shard part) const;
  [[nodiscard]] shard requested_shard() const;
  [[nodiscard]] bool in_parts() const;
  void write_parts(const std::function<void(const std::string&, shard)>& write);
  void emit_collection(std::uint64_t count, const collection_source& make, const provenance& origin);
  void report(const graph_shape& delivered, const provenance& origin,
              std::optional<std::uint64_t> graphs = {});

  std::optional<std::uint64_t> count_;
  std::optional<std::string> shard_;
  bool parts_ = false;
  bool gzip_ = false;
};

}  // namespace synthgraph::cli
