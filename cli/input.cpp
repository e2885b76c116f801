#include "input.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "synthgraph/io/read.hpp"
#include "synthgraph/io/recognise.hpp"
#include "synthgraph/io/table_file.hpp"

namespace synthgraph::cli {
namespace {

constexpr std::array<std::string_view, 2> date_orders{"day-first", "month-first"};
constexpr std::array<std::string_view, 2> decimal_marks{"point", "comma"};

std::pair<std::string, column_type> parse_type(const std::string& text) {
  const std::size_t sign = text.rfind('=');
  const auto* const name = std::ranges::find(column_type_names, text.substr(sign + 1));
  require_usage(sign != std::string::npos && name != column_type_names.end(),
                "--type is '" + text +
                    "', but must be NAME=numeric, NAME=integer or NAME=categorical");
  return {text.substr(0, sign),
          static_cast<column_type>(name - column_type_names.begin())};
}

}  // namespace

void input_flags::declare(field_list& fields, bool writes_data) {
  declare_kinds(fields, writes_data, false);
}

void input_flags::declare_all(field_list& fields, bool writes_data) {
  fields.add("--kind KIND", kind_name_, "What the data is")
      .one_of(data_kind_names)
      .usually("recognised");
  declare_kinds(fields, writes_data, true);
}

void input_flags::declare_kinds(field_list& fields, bool writes_data, bool all) {
  const bool from_graph = reads && kind == data_kind::graph;
  const bool from_log = reads && kind == data_kind::events;
  const bool from_table = reads && kind == data_kind::table;
  fields.add("--header yes|no", shared_.header, "Whether the first row names the columns")
      .only(from_graph || from_log || from_table, "to read a file");
  if (all || kind == data_kind::graph || kind == data_kind::collection) {
    const std::string when = "to read a graph";
    fields
        .add(writes_data ? "--input-format NAME" : "--format,--input-format NAME",
             format_, "The input's format")
        .one_of(format_names)
        .usually("recognised")
        .only(from_graph, when);
    fields
        .add("--max-vertices N", shared_.max_vertices,
             "Allow a small file's header to claim this many vertices")
        .only(from_graph, when);
  }
  if (all || kind != data_kind::table) {
    const std::string when = "to read edges or events";
    fields
        .add("--source-column NAME", shared_.source_column,
             "Where edges start, by name or by number from 1")
        .only(from_graph || from_log, when);
    fields.add("--target-column NAME", shared_.target_column, "Where they end")
        .only(from_graph || from_log, when);
  }
  if (all || kind == data_kind::events) {
    const std::string when = "to read an event log";
    fields
        .add("--snapshot-length L", snapshot_length_,
             "In seconds, or the times' own unit")
        .usually("3600")
        .only(from_log, when);
    fields.add("--time-column NAME", time_column_, "The column with the times")
        .only(from_log, when);
    fields
        .add("--label-column NAME", label_column_,
             "The column that marks anomalous events")
        .only(from_log, when);
    fields.add("--date-order ORDER", date_order_, "How to read 01/02/2024")
        .one_of(date_orders)
        .only(from_log, when);
  }
  if (all || kind == data_kind::table) {
    const std::string when = "to read a table";
    fields.add("--ignore A,B", ignore_, "Columns to leave out").only(from_table, when);
    fields
        .add("--type NAME=TYPE", types_, "Make a column numeric, integer or categorical")
        .only(from_table, when);
    fields.add("--decimal-mark MARK", decimal_mark_, "The decimal mark")
        .one_of(decimal_marks)
        .only(from_table, when);
  }
}

void input_flags::settle_kind(const std::vector<std::string>& paths,
                              bool times_make_events) {
  const timed_edges timed =
      times_make_events ? timed_edges::as_events : timed_edges::as_graph;
  std::set<data_kind> shown;
  for (const std::string& path : paths) shown.insert(recognise_data(path, timed));
  kind = shown.contains(data_kind::events) ? data_kind::events : *shown.rbegin();
  // Each of these overrules the ones before it.
  if (shared_.source_column || format_) kind = data_kind::graph;
  if (shown.contains(data_kind::collection)) kind = data_kind::collection;
  if (snapshot_length_ || time_column_) kind = data_kind::events;
  if (kind_name_)
    kind = static_cast<data_kind>(std::ranges::find(data_kind_names, *kind_name_) -
                                  data_kind_names.begin());
}

input_graph input_flags::read_graph(const std::string& path, std::optional<direction> as,
                                    const common_flags& common) const {
  read_options options = shared_;
  options.kind = as;
  if (format_) options.format = format_from_name(*format_);
  graph_file file = synthgraph::read_graph(path, options);
  common.say_all(file.report.notes, path);
  return {std::move(file.graph), std::move(file.labels), std::move(file.report)};
}

event_log input_flags::read_log(const std::string& path,
                                const common_flags& common) const {
  event_read_options options{.source_column = shared_.source_column,
                             .target_column = shared_.target_column,
                             .time_column = time_column_,
                             .label_column = label_column_,
                             .header = shared_.header};
  if (snapshot_length_) options.snapshot_length = *snapshot_length_;
  if (date_order_) options.day_first = date_order_ == "day-first";
  event_file file = read_events(path, options);
  common.say_all(file.notes, path);
  return std::move(file.log);
}

table input_flags::read_rows(const std::string& path, const common_flags& common,
                             const table* like) const {
  table_options options{.header = shared_.header};
  if (decimal_mark_) options.decimal_mark = decimal_mark_ == "comma" ? ',' : '.';
  if (like == nullptr) {
    options.ignore = ignore_;
    for (const std::string& text : types_) options.types.insert(parse_type(text));
  } else {
    for (const column& c : like->columns)
      if (c.type == column_type::categorical) options.categorical.push_back(c.name);
  }
  table_file file = read_table(path, options);
  common.say_all(file.notes, path);
  return std::move(file.table);
}

dataset input_flags::read(const std::string& path, std::optional<direction> as,
                          const common_flags& common, const table* like) const {
  if (kind == data_kind::collection) return read_graphs(path, common);
  if (kind == data_kind::events) return read_log(path, common);
  if (kind == data_kind::table) return read_rows(path, common, like);
  return read_graph(path, as, common).graph;
}

bool is_collection(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored);
}

collection read_graphs(const std::string& folder, const common_flags& common) {
  collection_file file = read_collection(folder);
  common.say_all(file.report.notes, folder);
  return std::move(file.graphs);
}

}  // namespace synthgraph::cli
