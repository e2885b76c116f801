#include <algorithm>
#include <numeric>

#include "commands.hpp"
#include "records.hpp"
#include "synthgraph/analysis.hpp"

namespace synthgraph::cli {
namespace {

std::uint64_t largest(const std::vector<std::uint64_t>& values) {
  return values.empty() ? 0 : std::ranges::max(values);
}

void describe_structure(const graph& original, const run_options& run, results& found) {
  const detail::simple_graph g{original};
  const std::vector<std::uint64_t> degree = degrees(*g);
  const std::vector<std::uint64_t> triangles = triangle_counts(*g, run);

  const std::vector<vertex> parts = connected_components(*g).sizes;
  found.set("mean_degree", 2 * static_cast<double>(g->edge_count()) / std::max<vertex>(g->vertex_count(), 1));
  found.set("max_degree", largest(degree));
  if (original.directed()) {
    found.set("max_out_degree", largest(out_degrees(original)));
    found.set("max_in_degree", largest(in_degrees(original)));
  }
  found.set("isolated_vertices", static_cast<std::uint64_t>(std::ranges::count(degree, 0U)));
  found.set("components", std::uint64_t{parts.size()});
  found.set("largest_component", largest({parts.begin(), parts.end()}));
  found.set("triangles", std::accumulate(triangles.begin(), triangles.end(), std::uint64_t{0}) / 3);
  found.set("clustering", detail::mean(detail::clustering_from(*g, triangles)));
}

void describe_power_law(const std::string& key, const std::optional<power_law_fit>& fit, results& found) {
  if (!fit) return found.set(key, std::string{"too little data"});
  found.set(key + ".exponent", fit->exponent);
  found.set(key + ".x_min", fit->x_min);
  found.set(key + ".tail_size", fit->tail_size);
  found.set(key + ".ks_distance", fit->ks_distance);
  if (fit->p_value) found.set(key + ".p_value", *fit->p_value);
  for (const auto& [rival, test] : {std::pair{".against_lognormal", fit->against_lognormal},
                                    {".against_exponential", fit->against_exponential}}) {
    found.set(key + rival + ".log_ratio", test.log_ratio);
    found.set(key + rival + ".p_value", test.p_value);
  }
}

results describe_events(const event_log& log) {
  const snapshot_activity activity = activity_by_snapshot(log);
  results found;
  found.set("events", std::uint64_t{log.events.size()});
  found.set("anomalous_events", std::uint64_t{anomaly_subgraph(log).events.size()});
  found.set("snapshots", log.snapshot_count());
  found.set("sources", std::uint64_t{log.sources});
  found.set("targets", std::uint64_t{log.targets});
  found.set("vertices", log.vertex_count());
  found.set("edges", graph{log}.edge_count());
  found.set("mean_active_sources", detail::mean(activity.sources));
  found.set("mean_active_targets", detail::mean(activity.targets));
  return found;
}

results describe_table(const table& rows) {
  results found;
  found.set("rows", std::uint64_t{rows.row_count()});
  for (const column& c : rows.columns) {
    const std::string key = "columns." + results::escape(c.name);
    const std::vector<double> present = detail::present_values(c);
    found.set(key + ".type", std::string{detail::column_type_names.at(static_cast<std::size_t>(c.type))});
    found.set(key + ".missing", std::uint64_t{c.values.size() - present.size()});
    c.type == column_type::categorical ? found.set(key + ".categories", std::uint64_t{c.categories.size()})
                                       : found.set(key + ".mean", detail::mean(present));
  }
  return found;
}

struct stats_command {
  std::string path;
  bool directed = false;
  power_law_options tail;
  data_flags data;
  common_flags common;

  void declare(command& to) {
    to.value("GRAPH", path,
             "A graph, an event log or a table; - for standard input; or a collection's folder")
        .required();
    to.flag("--directed", directed, "Keep the direction of the edges");
    to.value("--x-min D", tail.x_min, "Fit the power law from this degree on (default: the best fit)");
    to.value("--bootstrap N", tail.bootstrap, "Samples behind the power law's p-value (default: 100)");
    data.declare(to);
    common.declare(to);
  }

  void run() const {
    const run_options options = common.run();
    const data_kind kind = data.kind_of({path});
    if (kind == data_kind::events)
      return common.print(describe_events(data.events.read(path, data.input, common)));
    // A wide table may well be an edge list with attributes, so it is a table only on request.
    if (kind == data_kind::table && data.kind)
      return common.print(describe_table(data.tables.read(path, data.input.options().header, common)));
    if (kind == data_kind::table)
      common.say("reading the table as a graph; --kind table describes its columns");
    results found;
    const input_graph file =
        data.input.read(path, directed ? direction::directed : direction::undirected, common);
    if (file.report.format == file_format::tu) found.set("graphs", file.report.graphs);
    found.set("vertices", std::uint64_t{file.graph.vertex_count()});
    found.set("edges", file.graph.edge_count());
    found.set("directed", file.graph.directed());
    describe_structure(file.graph, options, found);
    const auto fit = [&](const std::string& key, std::vector<std::uint64_t> values) {
      describe_power_law(key, fit_power_law(std::move(values), common.sampling_seed(), tail, options), found);
    };
    fit("power_law", degrees(file.graph));
    if (file.graph.directed()) {
      fit("out_power_law", out_degrees(file.graph));
      fit("in_power_law", in_degrees(file.graph));
    }
    found.set("read.format", std::string{format_name(file.report.format)});
    found.set("read.direction_dropped", file.report.direction_dropped);
    found.set("read.loops_removed", file.report.loops_removed);
    found.set("read.repeats_removed", file.report.repeats_removed);
    found.set("read.lines_skipped", file.report.lines_skipped);
    common.print(found);
  }
};

}  // namespace

void add_stats(command& root) {
  root.add<stats_command>("stats", "Count and describe what a graph holds",
                          "synthgraph stats graph.edges --json");
}

}  // namespace synthgraph::cli
