#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/roles.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/formats/binary.hpp"
#include "synthgraph/io/jodie_ids.hpp"
#include "synthgraph/io/table_file.hpp"

namespace synthgraph {

/// The layouts of an event log.
enum class event_format : std::uint8_t {
  csv,    ///< source,target,snapshot,label
  jodie,  ///< user_id,item_id,timestamp,state_label and numeric features, with the ids of
          ///< `jodie_ids`.
  binary,  ///< The four columns of `csv`.
};

/// Binary for ".bin", and otherwise CSV.
inline event_format event_format_from_path(const std::filesystem::path& path) {
  return format_from_path(path) == file_format::binary ? event_format::binary
                                                       : event_format::csv;
}

/// How `event_writer` lays its file out.
struct event_write_options {
  /// Unset: from the path.
  std::optional<event_format> format{};
  /// In CSV, add a column with each event's anomaly number.
  bool anomaly_column = false;
  /// A JODIE timestamp is the snapshot times this.
  double snapshot_length = 1;
  /// Gives one row of attributes for each event of a block; it is first asked for the
  /// rows of no events.
  std::function<table(std::span<const event>)> attributes{};
};

/// A sink that streams events to a file, or to standard output for "-". The file appears
/// when `end()` succeeds.
class event_writer {
 public:
  /// Throws `parameter_error` if the format has no room for what is asked, and
  /// `output_error` if the path cannot be written.
  explicit event_writer(const std::filesystem::path& path,
                        event_write_options options = {})
      : options_(std::move(options)),
        format_(options_.format.value_or(event_format_from_path(path))),
        schema_(options_.attributes ? options_.attributes({}) : table{}),
        cells_(schema_),
        out_(path) {
    detail::require(format_ == event_format::csv || !options_.anomaly_column,
                    "only CSV has room for the anomaly numbers");
    detail::require(format_ != event_format::binary || !options_.attributes,
                    "the binary format has no room for attributes; use CSV");
  }

  /// Comes first. Only the first shard writes the header.
  void begin(const graph_shape& shape) {
    shape_ = shape;
    if (format_ == event_format::jodie) ids_.begin(shape);
    if (shape.part.count > 1) shape_.edges = shape.total_edges;
    if (shape.part.index > 0) return;
    if (format_ == event_format::binary)
      return out_.print(detail::binary_head(shape_, detail::binary_columns<event>));
    if (format_ == event_format::jodie)
      return out_.print(
          "user_id,item_id,timestamp,state_label,comma_separated_list_of_features\n");
    out_.print("source,target,snapshot,label", options_.anomaly_column ? ",anomaly" : "");
    for (const column& c : schema_.columns)
      out_.print(",", detail::text_cell(detail::is_one_of(detail::skeleton(c.name),
                                                          {"source", "target", "snapshot",
                                                           "label", "anomaly"})
                                            ? "attribute_" + c.name
                                            : c.name));
    out_.print("\n");
  }

  /// A shard in the JODIE layout must know which vertices came before it.
  /// `generate_shard_into` sees to that.
  [[nodiscard]] bool needs_earlier_edges() const {
    return format_ == event_format::jodie;
  }
  /// Takes note of an earlier shard's events, without writing them.
  void catch_up(std::span<const event> block) { ids_.write(block); }

  /// Appends the events, with their attributes if there are any.
  void write(std::span<const event> block) {
    if (format_ == event_format::binary)
      return detail::write_binary_rows<detail::binary_columns<event>>(out_, shape_,
                                                                      block);
    table rows = options_.attributes ? options_.attributes(block) : table{};
    if (format_ == event_format::jodie) {
      ids_.write(block);
      rows = as_features(rows, block.size());
    }
    for (std::size_t i = 0; i < block.size(); ++i) {
      print_event(block[i]);
      if (!rows.columns.empty()) cells_.print(out_, rows, i, false);
      out_.print("\n");
    }
  }

  /// Puts the file in its place.
  void end() { out_.commit(); }

 private:
  void print_event(const event& e) {
    const bool jodie = format_ == event_format::jodie;
    // The largest double has 309 digits, and the rest of the line is short.
    constexpr std::size_t longest_time = 400;
    char* at = out_.reserve(longest_time + 100);
    at = detail::put_decimal(at, jodie ? ids_.id_of(e.source) : e.source);
    *at++ = ',';
    at = detail::put_decimal(at, jodie ? ids_.id_of(e.target) : e.target);
    *at++ = ',';
    if (jodie) {
      const double time = e.snapshot * options_.snapshot_length;
      at = std::to_chars(at, at + longest_time, time, std::chars_format::fixed).ptr;
    } else {
      at = detail::put_decimal(at, e.snapshot);
    }
    *at++ = ',';
    *at++ = e.label() ? '1' : '0';
    out_.advance(at);
    if (options_.anomaly_column) out_.print(",", e.anomaly);
  }

  /// JODIE's loaders want numbers, and at least one: categories become one-hot, and
  /// missing values 0.
  static table as_features(const table& rows, std::size_t count) {
    table features;
    const auto add = [&](const std::vector<double>& values, const auto& number) {
      std::ranges::transform(
          values, std::back_inserter(features.columns.emplace_back().values), number);
    };
    for (const column& c : rows.columns) {
      if (c.type != column_type::categorical)
        add(c.values, [](double value) { return std::isnan(value) ? 0 : value; });
      for (std::size_t k = 0; k < c.categories.size(); ++k)
        add(c.values,
            [&](double value) { return value == static_cast<double>(k) ? 1 : 0; });
    }
    if (features.columns.empty())
      features.columns.push_back({.values = std::vector<double>(count)});
    return features;
  }

  event_write_options options_;
  event_format format_;
  table schema_;
  detail::cell_printer cells_;
  detail::output_file out_;
  graph_shape shape_;
  jodie_ids ids_;
};

/// Writes CSV with the columns anomaly, vertex, role and since.
inline void write_roles(const std::filesystem::path& path,
                        const std::vector<vertex_role>& roles) {
  constexpr std::array<std::string_view, 3> names{"attacker", "victim", "infected"};
  detail::output_file out{path};
  out.print("anomaly,vertex,role,since\n");
  for (const vertex_role& r : roles)
    out.print(r.anomaly, ",", r.id, ",", names.at(static_cast<std::size_t>(r.role)), ",",
              r.since, "\n");
  out.commit();
}

}  // namespace synthgraph
