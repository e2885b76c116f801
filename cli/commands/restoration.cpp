#include "synthgraph/restoration.hpp"

#include <unordered_set>

#include "commands.hpp"
#include "generation.hpp"
#include "input.hpp"
#include "synthgraph/io/walk_file.hpp"

namespace synthgraph::cli {
namespace {

std::string describe(crawl_end end) {
  switch (end) {
    case crawl_end::budget_spent: return "budget spent";
    case crawl_end::component_exhausted: return "the start's whole component has been queried";
    case crawl_end::stalled: return "the walk stopped finding new vertices";
    case crawl_end::cancelled: break;
  }
  return "cancelled";
}

struct crawl_command {
  std::string path;
  std::string output = "-";
  std::optional<double> fraction;
  std::optional<std::uint64_t> queries;
  std::optional<std::string> start;
  std::string method = "random-walk";
  crawl_options options;
  input_flags input;
  common_flags common;

  void declare(command& to) {
    to.value("GRAPH", path, "The graph to crawl").required();
    const option share = to.value("--fraction F", fraction, "The share of the vertices to query");
    to.value("--queries N", queries, "The number of vertices to query").excludes(share);
    to.value("--start ID", start, "Where to start (default: at random)");
    to.value("--method NAME", method, "How to crawl (default: random-walk)")
        .one_of(detail::crawl_method_names);
    to.value("--snowball-width K", options.snowball_width,
             "The most neighbours that snowball follows (default: 50)");
    to.value("--burn-probability P", options.burn_probability,
             "Forest fire's chance of one more neighbour (default: 0.7)");
    to.value("-o,--output WALK", output, "Where to write the walk (default: standard output)");
    input.declare(to, false);
    common.declare(to);
  }

  void run() {
    require_usage(fraction || queries, "give --fraction or --queries");
    detail::require(fraction.value_or(1) > 0 && fraction.value_or(1) <= 1, "fraction is ",
                    fraction.value_or(1), ", but must be above 0 and at most 1");
    const input_graph file = input.read(path, direction::undirected, common);
    const auto name = [&](vertex v) { return file.labels.empty() ? std::to_string(v) : file.labels[v]; };
    options.queries =
        queries.value_or(std::max(std::llround(fraction.value_or(0) * file.graph.vertex_count()), 1LL));
    options.method = choice<crawl_method>(detail::crawl_method_names, method);
    vertex first = 0;
    while (start && first < file.graph.vertex_count() && name(first) != *start) ++first;
    detail::require(!start || first < file.graph.vertex_count(), "the graph has no vertex '",
                    start.value_or(""), "'");
    const auto [crawled, end] = start ? crawl([&](vertex v) { return file.graph.neighbours(v); }, first,
                                              common.seed(), options, common.run())
                                      : crawl(file.graph, common.seed(), options, common.run());

    walk<std::string> named{options.method};
    for (const vertex v : crawled.steps())
      if (!named.revisit(name(crawled.ids()[v])))
        named.visit(name(crawled.ids()[v]), crawled.neighbours(v) | std::views::transform([&](vertex w) {
                                              return name(crawled.ids()[w]);
                                            }));
    write_walk(output, named);
    if (end != crawl_end::budget_spent)
      common.say(detail::concat("stopped after ", crawled.query_count(), " of ", options.queries,
                                " queries: ", describe(end)));
    results found;
    found.set("seed", common.seed().value);
    found.set("steps", std::uint64_t{crawled.steps().size()});
    found.set("queried", crawled.query_count());
    found.set("seen", std::uint64_t{crawled.ids().size()});
    found.set("end", describe(end));
    common.summarise(
        found, output,
        detail::concat("wrote ", crawled.steps().size(), " steps over ", crawled.query_count(), " vertices"));
  }
};

/// Gives sampled vertices their own ids, and new ones the lowest numbers that are free. If the ids are then
/// just the numbers from 0, the edges are renumbered and no labels are needed.
std::vector<std::string> keep_ids(edge_list& restored, std::vector<std::string> labels) {
  const std::unordered_set<std::string> taken(labels.begin(), labels.end());
  for (std::uint64_t number = 0; labels.size() < restored.vertices; ++number)
    if (!taken.contains(std::to_string(number))) labels.push_back(std::to_string(number));
  std::vector<vertex> numbers;
  for (const std::string& label : labels) {
    numbers.push_back(detail::parse_number<vertex>(label).value_or(detail::no_vertex));
    if (numbers.back() >= restored.vertices || std::to_string(numbers.back()) != label) return labels;
  }
  for (edge& e : restored.edges) e = {numbers[e.source], numbers[e.target]};
  return {};
}

struct restore_command {
  std::string path;
  std::string method = "around-sample";
  restoration_options options;
  generation out;

  static constexpr std::array<std::string_view, 3> methods{"around-sample", "gjoka", "subgraph"};

  void declare(command& to) {
    to.value("WALK", path, "A walk from 'crawl', or from your own crawler").required();
    to.value("--vertices N", options.vertices, "The true number of vertices, if you know it");
    to.value("--method NAME", method, "The method or a baseline (default: around-sample)").one_of(methods);
    to.value("--rewiring R", options.rewiring,
             "Rewiring attempts for each added edge (default: 60; as published: 500)");
    out.declare(to);
  }

  void run() {
    const walk_file file = read_walk(path);
    out.common.say_about(path, file.notes);
    options.method = choice<restoration_method>(methods, method);
    options.as_published = out.as_published;
    const restoration model{file.walk, options};
    provenance origin{"restoration"};
    origin.parameters.set("method", method);
    origin.parameters.set("as_published", out.as_published);
    origin.parameters.set("queried", file.walk.query_count());
    origin.parameters.set("expected_vertices", model.expected_vertices());
    if (out.has_count() || options.method == restoration_method::gjoka) return out.emit(model, origin);
    auto restored = generate<edge_list>(model, out.common.seed(), out.common.run());
    std::vector<std::string> labels = keep_ids(restored, file.walk.ids());
    out.emit_source({[&](any_sink& sink, shard /*whole*/) { return copy_into(sink, restored); }}, origin,
                    std::move(labels));
  }
};

struct generate_dk_command {
  std::string like;
  std::string level = "2.5";
  dk_options options;
  input_flags input;
  generation out;

  static constexpr std::array<std::string_view, 4> levels{"0", "1", "2", "2.5"};

  void declare(command& to) {
    to.value("GRAPH,--like GRAPH", like, "The graph to imitate").required();
    to.value("--level D", level,
             "What to keep: the mean degree, the degrees, the joint degrees, or also the clustering "
             "(default: 2.5)")
        .one_of(levels);
    to.value("--rewiring R", options.rewiring,
             "Attempts at the clustering for each edge (default: 100; as published: 500)");
    out.declare(to);
    input.declare(to, true);
  }

  void run() {
    options.level = choice<dk_level>(levels, level);
    options.as_published = out.as_published;
    provenance origin{"dk"};
    origin.parameters.set("level", level);
    origin.parameters.set("as_published", out.as_published);
    out.emit(dk_series{input.read(like, direction::undirected, out.common).graph, options}, origin);
  }
};

}  // namespace

void add_crawl_and_restore(command& root) {
  root.add<crawl_command>("crawl", "Sample a graph by following its edges",
                          "synthgraph crawl graph.edges --fraction 0.1 -o sample.walk");
  root.add<restore_command>("restore", "Rebuild a whole graph from a random walk",
                            "synthgraph restore sample.walk -o restored.edges");
}

void add_generate_dk(command& generate) {
  generate.add<generate_dk_command>("dk",
                                    "A random graph with another's degrees, joint degrees and clustering",
                                    "synthgraph generate dk --like graph.edges --level 2.5 -o similar.edges");
}

}  // namespace synthgraph::cli
