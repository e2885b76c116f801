#include "generation.hpp"

#include <algorithm>
#include <filesystem>

#include "job.hpp"
#include "synthgraph/io/labels.hpp"
#include "synthgraph/io/parts.hpp"
#include "synthgraph/io/text_file.hpp"
#include "synthgraph/workflow/log_files.hpp"
#include "synthgraph/workflow/provenance.hpp"
#include "synthgraph/workflow/row_files.hpp"
#include "synthgraph/workflow/weights.hpp"

namespace synthgraph::cli {

void generation::declare(field_list& fields, const model_summary& model) {
  const data_kind kind = model.makes;
  fields.add("-o,--output PATH", output.path,
             "Where to write; - is standard output, and .gz compresses");
  if (kind == data_kind::table) return;
  if (kind == data_kind::events) {
    fields.add("--format NAME", output.format_name, "The output's format")
        .one_of(event_format_names)
        .usually("binary for .bin, else csv");
    fields.add("--attributes FILE", attributes_,
               "Give each event attributes, from a model of 'fit attributes'");
    fields.add("--roles FILE", roles_,
               "Also write each attacker, victim and infected vertex, as CSV");
    fields.add("--anomaly-column", anomaly_column_,
               "Add a column with each event's anomaly number");
  } else {
    output.declare_format(fields);
    fields.add("--count K", count_,
               "Make a collection of K graphs, as a TU folder, .g6 or .s6");
    fields.add("--weights LAW", weights_,
               "uniform[:LOW:HIGH], integer[:LOW:HIGH], lognormal[:MU:SD] or distance");
    output.declare_vertices(fields);
  }
  fields.add("--shard I/K", shard_,
             "Make only part I of K, from 0; 'join' puts the parts together");
  fields.add("--parts", parts_,
             "Under MPI, write a file for each rank even in the binary format");
}

void generation::write(const any_model& model) {
  common_->say_all(model.notes());
  found_["model"] = model.summary().name;
  sequential_ = text_of("the ", model.summary().name, " model");
  found_["parameters"] = origin;
  found_["parameters"].merge(model.parameters());
  // All ranks agree on the seed now, while they are still in step.
  found_["seed"] = common_->seed().value;
  if (weights_) found_["parameters"]["weights"] = *weights_;
  if (count_ || model.makes() == data_kind::collection) return write_collection(model);
  output.require_room_for_one();
  if (model.makes() == data_kind::graph) write_graph(model);
  if (model.makes() == data_kind::events) write_events(model);
  if (model.makes() == data_kind::table) write_table(model);
}

shard generation::requested_shard() const {
  if (!shard_) return job::own_shard();
  require_usage(job::own_shard().count == 1 && !parts_,
                "--shard is for single processes; under MPI each rank has its own");
  require_usage(common_->was_given_a_seed(),
                "--shard needs --seed, so that all parts belong to one graph");
  return shard_from_text(*shard_);
}

void generation::write_parts(const part_writer& write_one) const {
  require_usage(output.path != "-", "parts need a name: add -o PATH");
  write_own_part(output.path, job::own_shard(), write_one, job::all_or_none);
}

/// `open` makes the sink for a path, unless all ranks share one `binary` file.
graph_shape generation::write_edges(const any_generator& model, bool binary,
                                    const sink_opener& open) {
  const shard part = requested_shard();
  const run_options run = common_->run();
  job::all_or_none([&] {
    if (model.shardable || part.count == 1) return;
    throw parameter_error{text_of(sequential_, " is sequential by nature, so one graph ",
                                  "cannot be made in parts; a collection can")};
  });
  graph_shape shape;
  const auto write_one = [&](const std::string& path, shard own) {
    any_sink sink = open(path);
    shape = model.edges(sink, random_streams<>{common_->seed()}, own, run);
  };
  if (job::own_shard().count > 1 && (!binary || is_gzip_name(output.path))) parts_ = true;
  if (parts_) {
    write_parts(write_one);
    shape.edges = job::sum(shape.edges.value_or(0));
  } else if (job::own_shard().count > 1) {
    shape = job::write_together(output.path, model, common_->seed(), run);
  } else {
    write_one(output.path, part);
  }
  shape.vertices -= model.shared_vertices;  // The shape has both their sides.
  report(shape);
  return shape;
}

void generation::write_graph(const any_model& model) {
  const seed from = common_->seed();
  any_generator source = generator_with_properties(model, from, common_->run());
  if (model.attributes().has_value()) sequential_ = "laying properties over a graph";
  if (weights_)
    source = with_weights(source, edge_weight_law::from_text(*weights_), from);
  write_options options{
      output.format(), {}, provenance_lines(found_), source.properties, common_->sayer()};
  const bool has_columns =
      source.ground_truth || !source.properties.vertex_rows.columns.empty();
  if (!has_columns && output.format() != file_format::neo4j &&
      std::exchange(output.vertices, {}))
    common_->say("--vertex-output was not used: it applies only to models that have any");
  edge_list named;
  if (!first_labels.empty()) {
    generate_into(named, model, from, common_->run());
    options.labels = complete_labels(named, first_labels);
    source.edges = [&](any_sink& sink, const auto&... /*unused*/) {
      return copy_into(sink, named);
    };
  }
  if (!options.labels.empty() && !holds_labels(output.format()))
    common_->say("this format cannot hold labels, so the vertices are numbered from 0");
  const graph_shape shape = write_edges(
      source, output.format() == file_format::binary && !weights_,
      [&](const std::string& path) { return output.open_graph_sink(path, options); });
  if (output.vertices && job::own_shard().index == 0)
    write_vertices(*output.vertices, source, shape.vertices, options, from);
}

void generation::write_events(const any_model& model) {
  const event_format format = output.format_name
                                  ? event_format_from_name(*output.format_name)
                                  : event_format_from_path(output.path);
  const seed from = common_->seed();
  event_write_options options = write_options_for(model, models(), format, from);
  options.anomaly_column = anomaly_column_;
  if (attributes_)
    options.attributes = attributes_from(
        load_model(*attributes_, find_model(models(), "attributes"), {}), from);
  const bool plain_binary =
      format == event_format::binary && !attributes_ && !anomaly_column_;
  write_edges(model.generator(), plain_binary, [&](const std::string& path) {
    return any_sink::owning(std::make_shared<event_writer>(path, options));
  });
  if (roles_ && job::own_shard().index == 0)
    write_roles(*roles_, model, format, from, common_->run());
}

void generation::write_collection(const any_model& model) {
  const bool in_lines =
      holds_collections(output.format()) && output.format() != file_format::tu;
  require_usage(in_lines || output.path != "-",
                "a collection needs a folder: add -o FOLDER");
  require_usage(in_lines || output.format_name.value_or("tu") == "tu",
                "a collection's --format must be tu, graph6 or sparse6");
  const bool one_for_each = model.makes() == data_kind::collection;
  if (one_for_each && count_)
    common_->say(
        "--count was not used: it applies only to the model of one graph; --scale "
        "multiplies a collection");
  const std::uint64_t count = one_for_each ? model.graph_count() : *count_;
  require_usage(count >= requested_shard().count,
                "a collection needs at least 1 graph, and 1 for each shard");
  generated<collection> made;
  const auto write_one = [&](const std::string& folder, shard part) {
    const seed from = common_->seed();
    made = one_for_each ? generate_collection(model, from, common_->run(), part)
                        : generate_collection(model, count, from, common_->run(), part);
    common_->say_all(made.notes);
    if (std::ranges::any_of(made, &graph::directed))
      common_->say("a collection is undirected, so the direction was dropped");
    if (model.attributes().has_value())
      common_->say("a collection has no learned properties");
    const auto law =
        weights_ ? std::optional{edge_weight_law::from_text(*weights_)} : std::nullopt;
    output.write_graphs(folder, with_weights(made, law, from, part.range(count).first),
                        *common_);
  };
  if (job::own_shard().count > 1) parts_ = true;
  if (parts_) {
    write_parts(write_one);
  } else {
    write_one(output.path, requested_shard());
  }
  const auto [vertices, edges] = totals_of(made);
  const std::uint64_t graphs = job::sum(made.size());
  found_["graphs"] = graphs;
  report({.vertices = job::sum(vertices), .edges = job::sum(edges)},
         counted(graphs, "graph") + " with ");
}

void generation::write_table(const any_model& model) {
  require_usage(job::own_shard().count == 1,
                "a table is made by one process; ranks make attributes through 'generate "
                "temporal --attributes'");
  require_usage(output.format_name.value_or("csv") == "csv",
                "a table's --format can only be csv");
  const std::uint64_t rows =
      write_rows(output.path, model, common_->seed(), common_->run());
  found_["rows"] = rows;
  found_.merge(results);
  common_->summarise(found_, output.path, "wrote " + counted(rows, "row"));
}

void generation::report(const graph_shape& delivered, const std::string& before) {
  const std::uint64_t edges = delivered.edges.value_or(0);
  found_["vertices"] = delivered.vertices;
  found_["edges"] = edges;
  if (!delivered.note.empty()) {
    common_->say(delivered.note);
    found_["note"] = delivered.note;
  }
  found_.merge(results);
  const std::string path = parts_ ? manifest_path(output.path).string() : output.path;
  common_->summarise(found_, path,
                     text_of("wrote ", before, delivered.vertices, " vertices and ",
                             counted(edges, "edge")));
}

}  // namespace synthgraph::cli
