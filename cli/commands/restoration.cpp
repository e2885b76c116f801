#include <algorithm>
#include <cmath>

#include "command.hpp"
#include "generation.hpp"
#include "input.hpp"
#include "synthgraph/io/walk_file.hpp"
#include "synthgraph/models/restoration/crawl.hpp"
#include "synthgraph/models/restoration/stored_walk.hpp"

namespace synthgraph::cli {
namespace {

/// By `crawl_end`.
constexpr std::array<std::string_view, 4> crawl_ends{
    "budget spent", "the start's whole component has been queried",
    "the walk stopped finding new vertices", "cancelled"};

struct crawl_command : command {
  std::string path;
  std::string output = "-";
  std::optional<double> fraction;
  std::optional<std::uint64_t> queries;
  std::optional<std::string> start;
  crawl_options options;
  input_flags input;

  void declare(field_list& fields) override {
    fields.add("GRAPH", path, "The graph to crawl").required();
    fields.add("--fraction F", fraction, "The share of the vertices to query");
    fields.add("--queries N", queries, "The number of vertices to query");
    fields.add("--start ID", start, "Where to start").usually("at random");
    fields.add("--method NAME", options.method, crawl_method_names, "How to crawl");
    fields.add("--snowball-width K", options.snowball_width, "The most neighbours taken")
        .only(options.method == crawl_method::snowball, "to snowball");
    fields.add("--burn-probability P", options.burn_probability, "The chance of one more")
        .only(options.method == crawl_method::forest_fire, "to forest-fire");
    fields.add("-o,--output WALK", output, "Where to write; - is standard output");
    input.declare(fields, false);
  }

  crawl_result<vertex> crawl_graph(const graph& g,
                                   const std::vector<std::string>& names) {
    if (!start) return crawl(g, common.seed(), options, common.run());
    const auto first = std::ranges::find(names, *start);
    if (first == names.end())
      throw parameter_error{"the graph has no vertex '" + *start + "'"};
    const auto query = [&](vertex v) { return g.neighbours(v); };
    return crawl(query, static_cast<vertex>(first - names.begin()), common.seed(),
                 options, common.run());
  }

  void run() override {
    require_usage(fraction.has_value() != queries.has_value(),
                  "give either --fraction or --queries");
    const bool in_range = fraction > 0 && fraction <= 1;
    if (fraction && !in_range)
      throw parameter_error{
          text_of("fraction is ", *fraction, ", but must be above 0 and at most 1")};
    graph_file file = input.read_graph(path, direction::undirected, common);
    std::vector<std::string>& names = file.labels;
    while (names.size() < file.graph.vertex_count())
      names.push_back(std::to_string(names.size()));
    options.queries = queries.value_or(
        std::max(std::llround(fraction.value_or(0) * file.graph.vertex_count()), 1LL));
    const crawl_result<vertex> result = crawl_graph(file.graph, names);
    const walk<vertex>& crawled = result.walk;
    write_walk(output, with_names(crawled, names));

    const std::string_view end = crawl_ends.at(static_cast<std::size_t>(result.end));
    if (result.end != crawl_end::budget_spent)
      common.say(text_of("stopped after ", crawled.query_count(), " of ", options.queries,
                         " queries: ", end));
    const document found = document::object{{"seed", common.seed().value},
                                            {"steps", crawled.steps().size()},
                                            {"queried", crawled.query_count()},
                                            {"seen", crawled.ids().size()},
                                            {"end", end}};
    common.summarise(found, output,
                     text_of("wrote ", crawled.steps().size(), " steps over ",
                             crawled.query_count(), " vertices"));
  }
};

struct restore_command : command {
  const model_entry* entry = &find_model(models(), "restoration");
  std::string path;
  generation out{common};

  void declare(field_list& fields) override {
    fields.add("WALK", path, "A walk from 'crawl', or from your own crawler").required();
    out.declare(fields, {.makes = data_kind::graph});
  }

  [[nodiscard]] std::vector<field> passed_on() const override { return entry->fields(); }

  void run() override {
    const walk_file file = read_walk(path);
    common.say_all(file.notes, path);
    out.origin["walk"] = path;
    if (find_setting(given, "method") != "gjoka") out.first_labels = file.walk.ids();
    out.write(entry->load(as_stored_model(file.walk), given));
  }
};

}  // namespace

void add_crawl_and_restore(command_list& commands) {
  commands.push_back({"crawl", "Sample a graph by following its edges",
                      "graph.edges --fraction 0.1 -o sample.walk",
                      std::make_shared<crawl_command>()});
  commands.push_back({"restore", "Rebuild a whole graph from a random walk",
                      "sample.walk -o restored.edges",
                      std::make_shared<restore_command>()});
}

}  // namespace synthgraph::cli
