#include "synthgraph/dag.hpp"

#include "commands.hpp"
#include "generation.hpp"
#include "input.hpp"
#include "model_files.hpp"

namespace synthgraph::cli {
namespace {

results describe(const dag_parameters& p) {
  results found;
  found.set("vertices", p.vertices);
  if (p.edges) found.set("edges", *p.edges);
  found.set("exponent", p.exponent);
  for (std::size_t i = 0; i < p.regimes.size(); ++i) {
    found.set(detail::concat("regimes.", i, ".first_rank"), p.regimes[i].first_rank);
    found.set(detail::concat("regimes.", i, ".exponent"), p.regimes[i].exponent);
  }
  found.set("variant", std::string{detail::dag_variant_names.at(static_cast<std::size_t>(p.variant))});
  found.set("reversed", p.reversed);
  found.set("shuffled", p.shuffled);
  return found;
}

dag_regime parse_regime(const std::string& text) {
  const std::size_t colon = text.find(':');
  const auto rank = detail::parse_number<std::uint64_t>(text.substr(0, colon));
  const auto exponent = detail::parse_number<double>(text.substr(colon + 1));
  require_usage(colon != std::string::npos && rank && exponent,
                "--regime is '" + text + "', but must be RANK:EXPONENT, such as 1000:1.5");
  return {*rank, *exponent};
}

struct generate_dag_command {
  std::optional<std::string> model;
  std::optional<std::uint64_t> vertices;
  std::optional<std::uint64_t> edges;
  std::optional<double> exponent;
  std::vector<std::string> regimes;
  bool undirected = false;
  bool cyclic = false;
  bool reversed = false;
  bool shuffled = false;
  generation out;

  void declare(command& to) {
    to.value("--model FILE", model, "A model from 'fit dag'; the other flags override it");
    to.value("--vertices N", vertices, "The number of vertices");
    to.value("--exponent X", exponent, "The vertex of rank t links with a probability in proportion to t^-X");
    to.value("--edges M", edges, "The expected number of edges (default: as published, fewer than N)");
    to.value("--regime RANK:X", regimes, "From this rank on, use another exponent; may be repeated")
        .with_commas();
    to.flag("--undirected", undirected, "Drop the direction of the edges");
    to.flag("--cyclic", cyclic, "Link to earlier vertices too");
    to.flag("--reversed", reversed, "Point edges from later vertices to earlier ones, as citations do");
    to.flag("--shuffled", shuffled, "Hide the topological order");
    out.declare(to);
  }

  void run() {
    require_usage(model || (vertices && exponent), "give --vertices and --exponent, or --model");
    require_usage(!undirected || !cyclic, "--undirected excludes --cyclic");
    dag_parameters p = model ? load_model<dag_parameters>(*model) : dag_parameters{};
    if (vertices) p = model ? resized(p, *vertices) : dag_parameters{.vertices = *vertices};
    p.exponent = exponent.value_or(p.exponent);
    if (edges) p.edges = edges;
    if (!regimes.empty()) p.regimes.clear();
    for (const std::string& text : regimes) p.regimes.push_back(parse_regime(text));
    if (undirected || cyclic) p.variant = cyclic ? dag_variant::cyclic : dag_variant::undirected;
    p.reversed = p.reversed || reversed;
    p.shuffled = p.shuffled || shuffled;
    const provenance origin{"dag", describe(p)};
    p.vertices > detail::no_vertex ? out.emit(fast_dag64{p}, origin) : out.emit(fast_dag{p}, origin);
  }

  /// A fitted model at another size keeps its mean degree, and its regimes keep their shares of the ranks.
  static dag_parameters resized(dag_parameters p, std::uint64_t size) {
    const auto scaled = [&](std::uint64_t count) {
      return static_cast<std::uint64_t>(detail::uint128{count} * size /
                                        std::max<std::uint64_t>(p.vertices, 1));
    };
    if (p.edges) p.edges = scaled(*p.edges);
    for (dag_regime& regime : p.regimes) regime.first_rank = scaled(regime.first_rank);
    p.vertices = size;
    return p;
  }
};

struct fit_dag_command {
  std::string path;
  std::optional<std::string> output;
  dag_fit_options options;
  input_flags input;
  common_flags common;

  void declare(command& to) {
    to.value("GRAPH", path, "A directed graph").required();
    to.value("-o,--output FILE", output, "Where to save the model, as JSON");
    to.value("--regimes R", options.regimes, "The pieces of the broken power law (default: 1)");
    input.declare(to, false);
    common.declare(to);
  }

  void run() const {
    const dag_fit fit = fit_dag(input.read(path, direction::directed, common).graph, common.sampling_seed(),
                                options, common.run());
    if (fit.parameters.variant == dag_variant::cyclic)
      common.say("the graph has a cycle, so the cyclic variant was fitted");
    if (output) save_model(*output, fit.parameters);
    results found = describe(fit.parameters);
    found.set("ks.out_degree", fit.out_degree_ks);
    found.set("ks.in_degree", fit.in_degree_ks);
    common.print(found, output.value_or(""));
  }
};

}  // namespace

void add_generate_dag(command& generate) {
  generate.add<generate_dag_command>(
      "dag", "A directed acyclic graph with power-law degrees, streamed at any size",
      "synthgraph generate dag --vertices 100000 --exponent 0.7 --edges 1000000 -o dag.bin");
}

void add_fit_dag(command& fit) {
  fit.add<fit_dag_command>("dag", "Fit the DAG model to a directed graph",
                           "synthgraph fit dag citations.edges --regimes 3 -o dag.json");
}

}  // namespace synthgraph::cli
