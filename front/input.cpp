#include "input.hpp"

#include <algorithm>

#include "synthgraph/io/archives.hpp"
#include "synthgraph/io/parts.hpp"
#include "synthgraph/io/read.hpp"
#include "synthgraph/io/read_properties.hpp"
#include "synthgraph/io/recognise.hpp"
#include "synthgraph/io/table_file.hpp"
#include "synthgraph/io/write_properties.hpp"
#include "synthgraph/workflow/setting_files.hpp"

namespace synthgraph::front {
namespace {

constexpr std::array<std::string_view, 2> date_orders{"day-first", "month-first"};
constexpr std::array<std::string_view, 2> decimal_marks{"point", "comma"};
constexpr std::array<std::string_view, 2> side_names{"shared", "separate"};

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
  const bool from_graph =
      reads && (kind == data_kind::graph || kind == data_kind::collection);
  const bool from_log = reads && kind == data_kind::events;
  const bool from_table = reads && kind == data_kind::table;
  const auto for_file = adder_if(fields, reads, "to read a file");
  const auto for_graph = adder_if(fields, from_graph, "to read a graph");
  const auto for_ends =
      adder_if(fields, from_graph || from_log, "to read edges or events");
  const auto for_log = adder_if(fields, from_log, "to read an event log");
  const auto for_dates =
      adder_if(fields, from_log || from_table, "to read an event log or a table");
  const auto for_table = adder_if(fields, from_table, "to read a table");
  for_file("--header yes|no", shared_.header, "Whether the first row names the columns");
  for_file("--comments yes|no", shared_.comments, "Whether '#cats' begins a comment");
  for_file("--member NAME", shared_.unpacking.member, "The file to read in an archive");
  for_file("--max-unpacked N", shared_.unpacking.max_unpacked, "The limit, in bytes");
  if (all || kind == data_kind::graph || kind == data_kind::collection) {
    const auto flag =
        writes_data ? "--input-format NAME" : "--format,--input-format NAME";
    for_graph(flag, format_, "The input's format")
        .one_of(format_names)
        .usually("recognised");
    for_graph("--max-vertices N", shared_.max_vertices,
              "Allow a small file's header to claim this many vertices");
  }
  if (all || kind != data_kind::table) {
    for_ends("--source-column NAME", shared_.source_column,
             "Where edges start, by name or by number from 1");
    for_ends("--target-column NAME", shared_.target_column, "Where they end");
    for_ends("--sides HOW", sides_, "Whether sources and targets are the same vertices")
        .one_of(side_names);
  }
  if (all || kind == data_kind::events) {
    for_log("--snapshot-length L", snapshot_length_, "In seconds, or the times' own unit")
        .usually("3600");
    for_log("--time-column NAME", time_column_, "The column with the times");
    for_log("--label-column NAME", label_column_, "The column that marks anomalies");
  }
  if (all || kind == data_kind::events || kind == data_kind::table)
    for_dates("--date-order ORDER", date_order_, "How to read 01/02/2024")
        .one_of(date_orders);
  if (all || kind == data_kind::table) {
    for_table("--ignore A,B", ignore_, "Columns to leave out");
    for_table("--type NAME=TYPE", types_, "numeric, integer, categorical, date or time");
    for_table("--decimal-mark MARK", decimal_mark_, "Of numbers").one_of(decimal_marks);
  }
}

void input_flags::declare_properties(field_list& fields) {
  const auto add = adder_if(fields, kind == data_kind::graph, "to a graph");
  add("--directed", directed_, "Read a file that does not say what it is as directed");
  add("--undirected", undirected_, "Drop the direction of the edges");
  add("--vertex-table FILE", vertex_tables_, "CSV with the id first; one for each graph")
      .with_commas_inside();
  add("--partial-table", partial_table_, "Let that lack vertices, or add isolated ones");
  fields.add("--no-properties", no_properties_, "Leave out weights and attributes")
      .only(kind == data_kind::graph || kind == data_kind::collection, "to graphs");
}

std::optional<direction> input_flags::asked_direction() const {
  require_usage(!directed_ || !undirected_, "--directed excludes --undirected");
  if (undirected_) return direction::undirected;
  return directed_ ? std::optional{direction::directed} : std::nullopt;
}

void input_flags::settle_kind(const std::vector<std::string>& paths, timed_edges timed) {
  if (kind_name_) {
    kind = static_cast<data_kind>(std::ranges::find(data_kind_names, *kind_name_) -
                                  data_kind_names.begin());
  } else if (snapshot_length_ || time_column_) {
    kind = data_kind::events;
  } else {
    kind = recognise_all({paths.begin(), paths.end()}, timed, options());
  }
}

read_options input_flags::options(std::optional<direction> as) const {
  read_options all = shared_;
  all.kind = as;
  all.unpacking.archives = with_archives();
  if (format_) all.format = format_from_name(*format_);
  if (sides_)
    all.sides = sides_ == "shared" ? vertex_sides::shared : vertex_sides::separate;
  return all;
}

bool input_flags::is_collection(const std::string& path) const {
  return synthgraph::is_collection(path, options());
}

graph_file input_flags::read_graph(const std::string& path, std::optional<direction> as,
                                   const listener& user) const {
  graph_file file = synthgraph::read_graph(path, options(as));
  user.say_all({file.report.summary}, path);
  return file;
}

property_file input_flags::read_properties(const std::string& path,
                                           std::optional<direction> as,
                                           const listener& user) {
  const read_options chosen = options(as);
  property_file file = no_properties_
                           ? property_file::of(synthgraph::read_graph(path, chosen))
                           : read_property_graph(path, chosen);
  user.say_all({file.report.summary}, path);
  if (vertex_tables_.empty()) return file;
  const std::string own = vertex_tables_[0];
  vertex_tables_.erase(vertex_tables_.begin());
  user.say_all({add_vertex_table(file, own, partial_table_, chosen.unpacking)}, own);
  return file;
}

property_collection input_flags::read_graphs(const std::string& path,
                                             const listener& user) const {
  if (no_properties_) {
    collection_file plain = read_collection_with(path, options());
    user.say_all({plain.report.summary}, path);
    property_collection all;
    for (graph& g : plain.graphs) all.graphs.push_back({std::move(g)});
    return all;
  }
  property_collection_file file = read_property_collection(path, options());
  user.say_all({file.report.summary}, path);
  return std::move(file.collection);
}

event_log input_flags::read_log(const std::string& path, const listener& user) const {
  event_read_options chosen{.source_column = shared_.source_column,
                            .target_column = shared_.target_column,
                            .time_column = time_column_,
                            .label_column = label_column_,
                            .header = shared_.header,
                            .comments = shared_.comments,
                            .unpacking = options().unpacking,
                            .shared_sides = sides_ == "shared",
                            .with_ticks = true,
                            .with_layout = keeps_layout};
  if (snapshot_length_) chosen.snapshot_length = *snapshot_length_;
  if (date_order_) chosen.day_first = date_order_ == "day-first";
  event_file file = read_events(path, chosen);
  user.say_all({file.summary}, path);
  return std::move(file.log);
}

table input_flags::read_rows(const std::string& path, const listener& user,
                             const table* like) {
  table_options chosen{.header = shared_.header,
                       .comments = shared_.comments,
                       .unpacking = options().unpacking,
                       .like = like};
  if (date_order_) chosen.day_first = date_order_ == "day-first";
  if (decimal_mark_) chosen.decimal_mark = decimal_mark_ == "comma" ? ',' : '.';
  if (like == nullptr) {
    chosen.ignore = ignore_;
    for (const std::string& text : types_) chosen.add_type(text);
  }
  table_file file = read_table(path, chosen);
  user.say_all({file.summary}, path);
  column_name = std::bind_front(&table_file::name_of, table_file{{}, {}, {}, file.names});
  return std::move(file.table);
}

dataset input_flags::read(const std::string& path, std::optional<direction> as,
                          const listener& user, const table* like) {
  if (kind == data_kind::events) return read_log(path, user);
  if (kind == data_kind::table) return read_rows(path, user, like);
  if (kind == data_kind::graph) return read_graph(path, as, user).graph;
  collection_file file = read_collection_with(path, options());
  user.say_all({file.report.summary}, path);
  return std::move(file.graphs);
}

std::vector<std::string> read_setting_files(settings& given, const model_entry& entry) {
  return read_files_in(given, entry);
}

std::size_t join_parts(const std::vector<std::string>& names, const std::string& output,
                       const listener& user) {
  std::vector<std::filesystem::path> parts{names.begin(), names.end()};
  if (names.size() == 1 && names[0].ends_with(".manifest"))
    parts = read_manifest(names[0]);
  if (is_directory(parts[0])) {
    property_collection all;
    for (const std::filesystem::path& part : parts) {
      const auto [own, report] = read_property_collection(part);
      user.say_all(report.notes, part);
      all.append(own);
    }
    write_property_collection(output, all);
  } else {
    join_files(parts, output);
  }
  return parts.size();
}

}  // namespace synthgraph::front
