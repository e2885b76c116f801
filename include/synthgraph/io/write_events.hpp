#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "synthgraph/core/generator.hpp"
#include "synthgraph/core/roles.hpp"
#include "synthgraph/io/detail/edge_lines.hpp"
#include "synthgraph/io/formats/binary.hpp"
#include "synthgraph/io/formats/own_columns.hpp"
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

/// The names of the layouts in flags, in their order.
inline constexpr std::array<std::string_view, 3> event_format_names{"csv", "jodie",
                                                                    "binary"};

/// Throws `setting_error` unless it is one of `event_format_names`.
inline event_format event_format_from_name(std::string_view name) {
  const auto* const found = std::ranges::find(event_format_names, name);
  if (found == event_format_names.end())
    throw setting_error{"an event log's --format must be csv, jodie or binary"};
  return static_cast<event_format>(found - event_format_names.begin());
}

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
  /// Of the model or the log. With a layout, CSV has its columns and needs timed events.
  /// Its separator gives way to that of a name that ends in ".csv" or ".tsv".
  log_style style{};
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
        cells_(format_ == event_format::jodie ? table{} : schema_),
        out_(path) {
    detail::require(format_ == event_format::csv || !options_.anomaly_column,
                    "only CSV has room for the anomaly numbers");
    detail::require(format_ != event_format::binary || !options_.attributes,
                    "the binary format has no room for attributes; use CSV");
    if (format_ != event_format::csv || !options_.style.layout) return;
    log_layout layout = *options_.style.layout;
    if (detail::extension_of(path) == ".csv") layout.separator = ',';
    if (detail::extension_of(path) == ".tsv") layout.separator = '\t';
    own_ = std::make_unique<detail::own_columns>(std::move(layout), schema_,
                                                 options_.anomaly_column);
  }

  /// Comes first. Only the first shard writes the header.
  void begin(const graph_shape& shape) {
    shape_ = shape;
    if (format_ == event_format::jodie) ids_.begin(shape);
    if (shape.part.count > 1) shape_.edges = shape.total_edges;
    const log_style& style = options_.style;
    if (style.shared || (own_ && style.layout && style.layout->ids_overlap))
      first_target_ = static_cast<vertex>(shape.first_side.value_or(0));
    if (shape.part.index > 0) return;
    if (own_) return own_->print_header(out_);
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

  /// The same for timed events.
  template <std::same_as<timed_event> Event>
  void catch_up(std::span<const Event> block) {
    catch_up(std::vector<event>{block.begin(), block.end()});
  }

  /// Appends the events, with their attributes if there are any.
  void write(std::span<const event> block) {
    detail::require(!own_, "a log's own columns need events with ticks");
    write_in_format(block, block);
  }

  /// The same with their ticks, which a layout's columns and JODIE's timestamps show.
  template <std::same_as<timed_event> Event>
  void write(std::span<const Event> block) {
    // Attributes are made for so many events at once, so that their memory stays small.
    constexpr std::size_t most_rows = 16384;
    std::vector<event> plain;
    for (std::size_t first = 0; first < block.size(); first += most_rows) {
      const auto some = block.subspan(first, std::min(most_rows, block.size() - first));
      if (!own_ || options_.attributes) plain.assign(some.begin(), some.end());
      if (own_) {
        own_->print(out_, some, rows_for(plain), first_target_);
      } else {
        write_in_format(some, plain);
      }
    }
  }

  /// Puts the file in its place.
  void end() { out_.commit(); }

 private:
  [[nodiscard]] table rows_for(std::span<const event> block) const {
    return options_.attributes ? options_.attributes(block) : table{};
  }

  /// `plain` has the same events as `block`.
  template <std::derived_from<event> Event>
  void write_in_format(std::span<const Event> block, std::span<const event> plain) {
    if (format_ == event_format::binary)
      return detail::write_binary_rows<detail::binary_columns<event>>(out_, shape_,
                                                                      plain);
    table rows = rows_for(plain);
    if (format_ == event_format::jodie) {
      ids_.write(plain);
      rows = as_features(rows, block.size());
    }
    for (std::size_t i = 0; i < block.size(); ++i) {
      print_event(block[i]);
      if (!rows.columns.empty()) cells_.print(out_, rows, i, false);
      out_.print("\n");
    }
  }

  [[nodiscard]] double timestamp(const event& e) const {
    return e.snapshot * options_.snapshot_length;
  }

  [[nodiscard]] double timestamp(const timed_event& e) const {
    // To the microsecond, which undoes the rounding of a tick's length.
    constexpr double steps = 1e6;
    const log_clock& clock = options_.style.clock;
    const double snapshots =
        (static_cast<double>(e.tick) + clock.phase) / clock.snapshot_ticks;
    return std::round(snapshots * options_.snapshot_length * steps) / steps;
  }

  template <std::derived_from<event> Event>
  void print_event(const Event& e) {
    const bool jodie = format_ == event_format::jodie;
    // The largest double has 309 digits, and the rest of the line is short.
    constexpr std::size_t longest_time = 400;
    char* at = out_.reserve(longest_time + 100);
    at = detail::put_decimal(at, jodie ? ids_.id_of(e.source) : e.source);
    *at++ = ',';
    at = detail::put_decimal(at, jodie ? ids_.id_of(e.target) : e.target - first_target_);
    *at++ = ',';
    if (jodie) {
      at = std::to_chars(at, at + longest_time, timestamp(e), std::chars_format::fixed)
               .ptr;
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
  std::unique_ptr<detail::own_columns> own_;
  /// Taken off the targets' ids in CSV, where both sides count from 0.
  vertex first_target_ = 0;
};

/// Writes a log that is held, such as a stand-in, in its own style and with its
/// attributes.
inline void write_events(const std::filesystem::path& path, const event_log& log) {
  log.validate();
  const log_clock& clock = log.style.clock;
  event_write_options options{.snapshot_length = clock.snapshot_ticks * clock.tick_length,
                              .style = log.style};
  std::size_t written = 0;
  const auto next_rows = [&](std::span<const event> block) {
    table rows;
    for (const column& c : log.attributes.columns) {
      detail::require(c.values.size() == log.events.size(), "the log has ",
                      log.events.size(), " events, but ", c.values.size(),
                      " values of the attribute '", c.name, "'");
      const auto values = std::span{c.values}.subspan(written, block.size());
      rows.columns.push_back(
          {c.name, c.type, {values.begin(), values.end()}, c.categories, c.spelling});
    }
    written += block.size();
    return rows;
  };
  if (!log.attributes.columns.empty()) options.attributes = next_rows;
  event_writer writer{path, std::move(options)};
  edge_output<timed_event, event_writer> out{writer};
  out.begin({.vertices = log.vertex_count(),
             .edges = log.events.size(),
             .first_side = log.sources});
  for (std::size_t i = 0; i < log.events.size(); ++i)
    out.add({log.events[i], log.tick_of(i)});
  out.finish();
}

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
