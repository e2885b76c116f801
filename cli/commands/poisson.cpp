#include "synthgraph/poisson.hpp"
#include "commands.hpp"
#include "generation.hpp"
#include "input.hpp"

namespace synthgraph::cli {
namespace {

/// The law is a policy; choosing it at run time means that the generator is compiled once.
struct named_law {
  double (*log_probability)(std::uint32_t, const degree_context&);

  static named_law of(const std::string& name) {
    if (name == "uniform") return {uniform_law::log_probability};
    if (name == "normal") return {normal_law::log_probability};
    if (name == "exponential") return {exponential_law::log_probability};
    if (name == "gamma") return {gamma_law::log_probability};
    if (name == "pareto") return {pareto_law::log_probability};
    return {poisson_law::log_probability};
  }
};

struct generate_poisson_command {
  std::optional<std::uint64_t> vertices;
  std::optional<std::uint64_t> edges;
  std::optional<std::uint64_t> max_degree;
  std::optional<std::string> like;
  std::optional<double> clustering;
  bool match_clustering = false;
  std::string law = "poisson";
  bool truncate = false;
  bool fixed_weights = false;
  input_flags input;
  generation out;

  void declare(command& to) {
    const option copied = to.value("--like PATH", like,
                                   "Take the three numbers from a graph, or from each graph of a collection");
    to.value("--vertices N", vertices, "The number of vertices").excludes(copied);
    to.value("--edges M", edges, "The number of edges").excludes(copied);
    to.value("--max-degree D", max_degree, "The largest degree (default: no limit)").excludes(copied);
    to.value("--clustering C", clustering, "The mean clustering coefficient to aim at");
    to.flag("--match-clustering", match_clustering, "With --like, take the clustering from there too");
    to.value("--law NAME", law, "The degree law (default: poisson)")
        .one_of({"poisson", "uniform", "normal", "exponential", "gamma", "pareto"});
    to.flag("--truncate", truncate, "Avoid degrees that are rarer than degree 0");
    to.flag("--fixed-weights", fixed_weights, "Use the paper's fast variant");
    out.declare(to);
    input.declare(to, true);
  }

  [[nodiscard]] hierarchical_poisson<named_law> model(poisson_parameters parameters) const {
    if (clustering) parameters.clustering = clustering;
    parameters.truncate = truncate;
    parameters.fixed_weights = fixed_weights;
    return hierarchical_poisson{parameters, named_law::of(law)};
  }

  [[nodiscard]] poisson_parameters numbers_of(const graph& g) const {
    poisson_parameters parameters = fit_poisson(g);
    if (match_clustering) parameters.clustering = mean_clustering(g, {.threads = 1});
    return parameters;
  }

  void run() {
    require_usage(!match_clustering || (like && !clustering),
                  "--match-clustering needs --like, and excludes --clustering");
    require_usage(!out.as_published || (!clustering && !match_clustering),
                  "the paper has no clustering target, so --as-published excludes it");
    require_usage(like || (vertices && edges), "give --vertices and --edges, or --like");
    provenance origin{"poisson"};
    origin.parameters.set("law", law);
    origin.parameters.set("truncate", truncate);
    origin.parameters.set("fixed_weights", fixed_weights);
    if (like && is_collection(*like)) {
      require_usage(
          !out.has_count(),
          "--like with a collection makes one graph for each of its graphs, so --count does not apply");
      std::vector<hierarchical_poisson<named_law>> models;
      for (const graph& g : read_graphs(*like, out.common)) models.push_back(model(numbers_of(g)));
      return out.emit_each(models, origin);
    }
    const auto single = model(like ? numbers_of(input.read(*like, direction::undirected, out.common).graph)
                                   : poisson_parameters{vertices.value_or(0), edges.value_or(0), max_degree});
    const poisson_parameters& parameters = single.parameters();
    origin.parameters.set("vertices", parameters.vertices);
    origin.parameters.set("edges", parameters.edges);
    if (parameters.max_degree) origin.parameters.set("max_degree", *parameters.max_degree);
    if (parameters.clustering) origin.parameters.set("clustering", *parameters.clustering);
    out.emit(single, origin);
  }
};

}  // namespace

void add_generate_poisson(command& generate) {
  generate.add<generate_poisson_command>(
      "poisson", "A realistic graph from its vertex count, edge count and largest degree",
      "synthgraph generate poisson --vertices 1000 --edges 4000 --max-degree 40 -o graph.edges");
}

}  // namespace synthgraph::cli
