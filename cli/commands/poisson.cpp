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
    to.value("--law NAME", law, "The degree law (default: poisson)")
        .one_of({"poisson", "uniform", "normal", "exponential", "gamma", "pareto"});
    to.flag("--truncate", truncate, "Avoid degrees that are rarer than degree 0");
    to.flag("--fixed-weights", fixed_weights, "Use the paper's fast variant");
    out.declare(to);
    input.declare(to, true);
  }

  [[nodiscard]] hierarchical_poisson<named_law> model(poisson_parameters parameters) const {
    parameters.truncate = truncate;
    parameters.fixed_weights = fixed_weights;
    return hierarchical_poisson{parameters, named_law::of(law)};
  }

  void run() {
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
      for (const graph& g : read_graphs(*like, out.common)) models.push_back(model(fit_poisson(g)));
      return out.emit_each(models, origin);
    }
    const poisson_parameters parameters =
        like ? fit_poisson(input.read(*like, direction::undirected, out.common).graph)
             : poisson_parameters{vertices.value_or(0), edges.value_or(0), max_degree};
    origin.parameters.set("vertices", parameters.vertices);
    origin.parameters.set("edges", parameters.edges);
    if (parameters.max_degree) origin.parameters.set("max_degree", *parameters.max_degree);
    out.emit(model(parameters), origin);
  }
};

}  // namespace

void add_poisson_commands(command& generate) {
  generate.add<generate_poisson_command>(
      "poisson", "A realistic graph from its vertex count, edge count and largest degree",
      "synthgraph generate poisson --vertices 1000 --edges 4000 --max-degree 40 -o graph.edges");
}

}  // namespace synthgraph::cli
