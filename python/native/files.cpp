#include "input.hpp"
#include "synthgraph/io/text_file.hpp"
#include "synthgraph/io/write_events.hpp"
#include "synthgraph/io/write_properties.hpp"
#include "work.hpp"

namespace synthgraph::python {
namespace {

field_list fields_of(front::input_flags& input) {
  field_list fields;
  input.declare_properties(fields);
  input.declare_all(fields, false);
  return fields;
}

struct write_settings {
  std::optional<std::string> format_name;
  std::optional<std::string> vertex_output;
  bool gzip = false;

  write_settings(const given_data& data, settings given, const call& now) {
    const bool of_graph = std::holds_alternative<const property_graph*>(data);
    const bool of_collection = std::holds_alternative<const property_collection*>(data);
    field_list fields;
    fields.add("--format NAME", format_name, "")
        .only(of_graph || of_collection, "to graphs");
    fields.add("--vertex-output FILE", vertex_output, "").only(of_graph, "to a graph");
    fields.add("--gzip", gzip, "").only(of_collection, "to a collection");
    call::assign(fields, given);
    fields.drop_unused(given, now.notes);
  }

  [[nodiscard]] std::optional<file_format> format() const {
    return format_name ? std::optional{format_from_name(*format_name)} : std::nullopt;
  }
};

void write_one(const property_graph& g, const std::string& path,
               const std::vector<std::string>& labels, const write_settings& how,
               const call& now) {
  const file_format format =
      how.format().value_or(format_from_path(path).value_or(file_format::edges));
  if (how.vertex_output) require_writable_beside(*how.vertex_output, path);
  write_options all{format, labels, {}, properties_of(g), now.noter()};
  all.properties.layout = g.layout;
  write_options own = all;
  if (how.vertex_output && !holds_vertex_rows(format)) own.properties.vertex_rows = {};
  if (!labels.empty() && !holds_labels(format)) {
    now.note("this format cannot hold labels, so the vertices are numbered from 0");
    own.labels.clear();
  }
  struct stoppable_writer : graph_writer {
    const run_options* run;

    void write(std::span<const edge> block) {
      run->checkpoint({"writing"});
      graph_writer::write(block);
    }
  };
  copy_into(stoppable_writer{graph_writer{path, std::move(own)}, &now.run},
            g.structure());
  if (how.vertex_output) write_vertex_table(*how.vertex_output, g.vertex_count(), all);
}

}  // namespace

made_data read(const std::string& path, settings given, const table* like,
               const call& now) {
  front::input_flags input;
  field_list fields = fields_of(input);
  call::assign(fields, given);
  input.keeps_layout = true;
  input.stop_at(now.run.stop);
  if (!input.has_graph_flags() || input.kind_is_given())
    input.settle_kind({path}, timed_edges::as_events);
  fields_of(input).drop_unused(given, now.notes);
  if (input.kind == data_kind::graph) {
    property_file file = input.read_properties(path, input.asked_direction(), now);
    return listed_graph::of(std::move(file.graph), std::move(file.labels));
  }
  if (input.kind == data_kind::collection) {
    property_collection all = input.read_graphs(path, now);
    listed_collection listed{{}, std::move(all.graph_rows)};
    for (property_graph& g : all.graphs)
      listed.graphs.push_back(listed_graph::of(std::move(g)));
    return listed;
  }
  dataset rows = input.read(path, {}, now, like);
  if (input.kind == data_kind::table) return std::get<table>(std::move(rows));
  return log_with_roles{std::get<event_log>(std::move(rows))};
}

void write(const given_data& data, const std::string& path,
           const std::vector<std::string>& labels, const settings& given,
           const call& now) {
  const write_settings how{data, given, now};
  if (const auto* const g = std::get_if<const property_graph*>(&data)) {
    write_one(**g, path, labels, how, now);
  } else if (const auto* const all = std::get_if<const property_collection*>(&data)) {
    write_property_collection(path, **all, {how.gzip, how.format()}, now.noter());
  } else if (const auto* const log = std::get_if<const event_log*>(&data)) {
    write_events(path, **log);
  } else {
    table_writer writer{path};
    writer(*std::get<const table*>(data));
    writer.end();
  }
}

}  // namespace synthgraph::python
