#include "synthgraph/grammar.hpp"

#include <cmath>
#include <filesystem>

#include "commands.hpp"
#include "generation.hpp"
#include "input.hpp"
#include "model_files.hpp"
#include "spectral.hpp"

namespace synthgraph::cli {
namespace {

using any_clustering = std::function<std::vector<vertex>(const graph&, default_engine&)>;

struct fit_grammar_command {
  std::string path;
  std::optional<std::string> output;
  std::optional<std::string> drawing;
  std::uint64_t drawn_rules = 12;
  std::string clustering = "leiden";
  std::string selection = "level-dl";
  grammar_fit_options options;
  input_flags input;
  common_flags common;

  static constexpr std::array<std::string_view, 5> methods{"leiden", "louvain", "bipartition", "k-means",
                                                           "random"};
  static constexpr std::array<std::string_view, 6> policies{"random",   "dl",        "level",
                                                            "level-dl", "local-mdl", "global-mdl"};

  void declare(command& to) {
    to.value("GRAPH", path, "The graph to learn from").required();
    to.value("-o,--output FILE", output, "Where to save the model, as JSON");
    to.value("--max-rule-size MU", options.max_rule_size, "The most vertices in a rule (default: 4)");
    to.value("--clustering NAME", clustering, "How to build the hierarchy (default: leiden)").one_of(methods);
    to.value("--selection NAME", selection, "How to choose the next rule (default: level-dl)")
        .one_of(policies);
    to.value("--draw FILE", drawing, "Draw the most frequent rules, as DOT");
    to.value("--draw-count N", drawn_rules, "How many rules to draw (default: 12)");
    to.flag("--as-published", options.as_published, "Extract rules as the paper's authors do");
    input.declare(to, false);
    common.declare(to);
  }

  grammar fit(const graph& g) {
    const std::array<any_clustering, 5> all{leiden{}, louvain{}, split_in_two_spectrally,
                                            split_by_spectral_k_means, random_halves{}};
    const any_clustering& method =
        all.at(static_cast<std::size_t>(std::ranges::find(methods, clustering) - methods.begin()));
    const auto with = [&](auto policy) {
      return fit_grammar(g, common.seed(), options, common.run(), method, policy);
    };
    if (selection == "random") return with(random_selection{});
    if (selection == "dl") return with(greedy_dl{});
    if (selection == "level") return with(greedy_level{});
    if (selection == "local-mdl") return with(local_mdl{});
    if (selection == "global-mdl") return with(global_mdl{});
    return with(greedy_level_dl{});
  }

  /// The paper's ratio is to a full adjacency matrix, beside which anything sparse looks small.
  void add_bits_per_edge(results& found, const grammar& model, const graph& g) const {
    if (g.edge_count() == 0) return;
    const auto edges = static_cast<double>(g.edge_count());
    found.set("bits_per_edge.description", description_length(model) / edges);
    if (output && *output != "-" && std::filesystem::is_regular_file(*output))
      found.set("bits_per_edge.model_file",
                8 * static_cast<double>(std::filesystem::file_size(*output)) / edges);
    found.set("bits_per_edge.pairs_of_ids", 2 * std::log2(g.vertex_count()));
  }

  void run() {
    const graph g = input.read(path, direction::undirected, common).graph;
    const grammar model = fit(g);
    if (output) save_model(*output, model);
    if (drawing) save_rule_drawing(*drawing, model, drawn_rules);
    results found;
    found.set("rules", std::uint64_t{model.rules().size()});
    found.set("description_length", description_length(model));
    found.set("description_ratio", description_length(model) / description_length(g));
    add_bits_per_edge(found, model, g);
    found.set("seed", common.seed().value);
    common.print(found, drawing == "-" ? "-" : output.value_or(""));
  }
};

struct generate_grammar_command {
  std::string model;
  grammar_options options;
  generation out;

  void declare(command& to) {
    to.value("--model FILE", model, "A model from 'fit grammar'").required();
    to.value("--scale S", options.scale, "The size, relative to the graph that was fitted (default: 1)");
    to.value("--rewiring R", options.rewiring,
             "Attempts for each edge end to restore triangles (default: up to 24)");
    out.declare(to);
  }

  void run() {
    options.as_published = out.as_published;
    provenance origin{"grammar"};
    origin.parameters.set("scale", options.scale);
    origin.parameters.set("as_published", options.as_published);
    out.emit(load_model<grammar>(model).with(options), origin);
  }
};

}  // namespace

void add_generate_grammar(command& generate) {
  generate.add<generate_grammar_command>(
      "grammar", "A graph like the one that a grammar was learned from",
      "synthgraph generate grammar --model grammar.json --scale 10 -o larger.edges");
}

void add_fit_grammar(command& fit) {
  fit.add<fit_grammar_command>("grammar", "Learn a graph grammar from one graph",
                               "synthgraph fit grammar graph.edges -o grammar.json --draw rules.dot");
}

}  // namespace synthgraph::cli
