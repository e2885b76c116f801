#include "records.hpp"

#include <filesystem>

#include "synthgraph/io/read_events.hpp"
#include "synthgraph/io/table_file.hpp"

namespace synthgraph::cli {
namespace {

constexpr std::array<std::string_view, 4> kind_names{"graph", "collection", "events", "table"};

/// A pipe cannot be read twice, so only a regular file is looked at.
detail::source first_lines(const std::string& path) {
  detail::source in{path, std::vector<char>(std::size_t{1} << 16U)};
  std::error_code ignored;
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file{
      std::filesystem::is_regular_file(path, ignored) ? gzopen(path.c_str(), "rb") : nullptr, gzclose};
  in.content.resize(
      file ? static_cast<std::size_t>(
                 std::max(gzread(file.get(), in.content.data(), static_cast<unsigned>(in.content.size())), 0))
           : 0);
  return in;
}

/// Edges with a time are still a graph, unless the columns are named as in our own logs or in JODIE's.
data_kind recognise(const std::string& path) {
  if (is_collection(path)) return data_kind::collection;
  try {
    detail::source in = first_lines(path);
    if (in.text().starts_with(detail::binary_magic))
      return detail::read_binary_header(in).columns > 2 ? data_kind::events : data_kind::graph;
    detail::decode_text(in);
    const auto names_events = [](std::span<const std::string> names) {
      return detail::find_column(names, detail::actor_names) &&
             detail::find_column(names, detail::object_names) &&
             detail::find_column(names, detail::time_names);
    };
    const auto known = [&](std::span<const std::string> names) {
      return detail::names_both_ends(names) || names_events(names);
    };
    const detail::table_reader reader{in, {.recognise = known, .holds_ids = false}};
    const std::vector<std::string>& header = reader.header();
    const auto has = [&](std::string_view name) {
      return detail::find_column(header, std::array{name}).has_value();
    };
    if (detail::names_both_ends(header)) return has("snapshot") ? data_kind::events : data_kind::graph;
    if (names_events(header)) return data_kind::events;
    const bool delimited = reader.sample().separator != ' ' && !header.empty() && !header[0].starts_with('<');
    return delimited && (has("label") || (header.size() > 3 && format_from_path(path) == file_format::csv))
               ? data_kind::table
               : data_kind::graph;
  } catch (const input_error&) {
    return data_kind::graph;  // Reading it properly will say what is wrong.
  }
}

}  // namespace

void event_flags::declare(command& to) {
  to.value("--snapshot-length L", snapshot_length_,
           "For event logs: a snapshot's length, in seconds or the times' own unit (default: 3600)");
  to.value("--time-column NAME", time_column_, "The column with the times, by name or by number from 1");
  to.value("--label-column NAME", label_column_, "The column that marks anomalous events");
  to.value("--date-order ORDER", date_order_, "How to read 01/02/2024 (default: recognised)")
      .one_of({"day-first", "month-first"});
}

event_log event_flags::read(const std::string& path, const input_flags& input,
                            const common_flags& common) const {
  const read_options& shared = input.options();
  event_file file = read_events(
      path, {snapshot_length(), shared.source_column, shared.target_column, time_column_, label_column_,
             shared.header, date_order_ ? std::optional{date_order_ == "day-first"} : std::nullopt});
  common.say_about(path, file.notes);
  return std::move(file.log);
}

void table_flags::declare(command& to) {
  to.value("--ignore A,B", ignore_, "For tables: columns to leave out").with_commas();
  to.value("--type NAME=TYPE", types_, "Make a column numeric, integer or categorical (default: inferred)")
      .with_commas();
  to.value("--decimal-mark MARK", decimal_mark_, "The decimal mark (default: recognised)")
      .one_of({"point", "comma"});
}

table table_flags::read(const std::string& path, std::optional<bool> header, const common_flags& common,
                        const table* like) const {
  table_options options{.header = header};
  if (decimal_mark_) options.decimal_mark = decimal_mark_ == "comma" ? ',' : '.';
  if (like == nullptr) options.ignore = ignore_;
  for (const std::string& text : types_) {
    const std::size_t sign = text.rfind('=');
    require_usage(
        sign != std::string::npos && std::ranges::count(detail::column_type_names, text.substr(sign + 1)) > 0,
        "--type is '" + text + "', but must be NAME=numeric, NAME=integer or NAME=categorical");
    if (like == nullptr)
      options.types[text.substr(0, sign)] =
          choice<column_type>(detail::column_type_names, text.substr(sign + 1));
  }
  detail::source in = detail::load(path);
  detail::decode_text(in);
  if (like != nullptr) {
    detail::source start{path, in.content};
    const detail::table_reader reader{start, {.present = header}};
    for (const std::string& name : reader.header())
      if (const column* const known = like->find(name);
          known != nullptr && known->type == column_type::categorical)
        options.types[name] = known->type;
  }
  table_file file = detail::parse_table(std::move(in), options);
  common.say_about(path, file.notes);
  return std::move(file.table);
}

void data_flags::declare(command& to) {
  to.value("--kind KIND", kind, "What the data is (default: recognised)").one_of(kind_names);
  input.declare(to, false);
  events.declare(to);
  tables.declare(to);
}

data_kind data_flags::kind_of(const std::vector<std::string>& paths) const {
  if (kind) return choice<data_kind>(kind_names, *kind);
  if (events.any_given()) return data_kind::events;
  std::vector<data_kind> kinds(paths.size());
  std::ranges::transform(paths, kinds.begin(), recognise);
  const bool is_graph = input.options().source_column || input.has_format();
  if (std::ranges::count(kinds, data_kind::collection) > 0) return data_kind::collection;
  if (is_graph) return data_kind::graph;
  return std::ranges::count(kinds, data_kind::events) > 0 ? data_kind::events : std::ranges::max(kinds);
}

}  // namespace synthgraph::cli
