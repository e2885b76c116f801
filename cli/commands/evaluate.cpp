#include <chrono>
#include <iostream>

#include "commands.hpp"
#include "comparison/comparison.hpp"
#include "output.hpp"
#include "report/report.hpp"
#include "synthgraph/classic.hpp"
#include "synthgraph/dag.hpp"
#include "synthgraph/grammar.hpp"
#include "synthgraph/poisson.hpp"
#include "synthgraph/restoration.hpp"

namespace synthgraph::cli {
namespace {

using sampler = std::function<graph(seed)>;

struct candidate {
  std::string name;
  std::string sees;
  std::function<sampler()> fit;
};

/// Each takes the graph as undirected, except the DAG model, which applies only to a directed one.
std::vector<candidate> candidates_for(const graph& original, const graph& g, seed from,
                                      const run_options& run) {
  const auto sampling = [&run](auto model) -> sampler {
    return [&run, model = std::move(model)](seed sample) {
      return graph{generate<edge_list>(model, sample, run), direction::undirected};
    };
  };
  const auto clustered = [&] {
    poisson_parameters p = fit_poisson(g);
    p.clustering = mean_clustering(g, run);
    return p;
  };
  std::vector<candidate> all{
      {"grammar", "the whole graph", [&, sampling, from] { return sampling(fit_grammar(g, from, {}, run)); }},
      {"dk", "the whole graph",
       [&, sampling] {
         return sampling(
             dk_series{g, {.rewiring = std::min<std::uint64_t>(100, 1 + 5'000'000 / g.edge_count())}});
       }},
      {"restoration", "a 10% crawl",
       [&, sampling, from] {
         return sampling(restoration{crawl(g, from, {.queries = g.vertex_count() / 10 + 3}, run).walk});
       }},
      {"poisson", "three numbers", [&, sampling] { return sampling(hierarchical_poisson{fit_poisson(g)}); }},
      {"poisson-clustering", "four numbers", [=] { return sampling(hierarchical_poisson{clustered()}); }},
      {"gnp", "two numbers", [&, sampling] { return sampling(gnp{fit_gnp(g)}); }},
      {"gnm", "two numbers", [&, sampling] { return sampling(gnm{fit_gnm(g)}); }},
      {"barabasi-albert", "two numbers",
       [&, sampling] { return sampling(barabasi_albert{fit_barabasi_albert(g)}); }},
      {"holme-kim", "three numbers", [&, sampling] { return sampling(holme_kim{fit_holme_kim(g)}); }},
      {"watts-strogatz", "three numbers",
       [&, sampling] { return sampling(watts_strogatz{fit_watts_strogatz(g)}); }},
      {"rmat", "three numbers", [&, sampling] { return sampling(rmat{fit_rmat(g)}); }},
      {"kronecker", "three numbers", [&, sampling] { return sampling(kronecker{fit_kronecker(g)}); }},
      {"chung-lu", "the degrees", [&, sampling] { return sampling(chung_lu{fit_chung_lu(g)}); }},
      {"bter", "degrees and clustering", [&, sampling] { return sampling(bter{fit_bter(g)}); }},
      {"dcsbm", "degrees and communities",
       [&, sampling, from] { return sampling(block_model{fit_block_model(g, from)}); }},
      {"mmsb", "degrees and communities",
       [&, sampling, from] { return sampling(block_model{fit_mixed_membership(g, from)}); }}};
  if (original.directed())
    all.push_back({"dag", "three numbers", [&, sampling, from] {
                     return sampling(fast_dag{fit_dag(original, from, {}, run).parameters});
                   }});
  return all;
}

template <std::invocable Work>
auto timed(double& seconds, const Work& work) {
  const auto start = std::chrono::steady_clock::now();
  auto result = work();
  seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

double standard_deviation(const std::vector<results>& samples, const std::string& key, double mean) {
  double squares = 0;
  for (const results& sample : samples) squares += std::pow(sample.number(key) - mean, 2);
  return std::sqrt(squares / std::max(static_cast<double>(samples.size()) - 1, 1.0));
}

struct evaluate_command {
  std::string path;
  std::uint64_t samples = 3;
  std::vector<std::string> models;
  std::optional<std::string> report;
  bool directed = false;
  comparison_settings settings;

  void declare(command& to) {
    to.value("GRAPH", path, "The graph to imitate").required();
    to.value("--samples N", samples, "Graphs to generate from each model (default: 3)");
    to.value("--models A,B", models, "Only these models (default: all that apply)").with_commas();
    to.value("--report FILE", report, "Also write a page with plots and drawings, as HTML");
    to.flag("--directed", directed,
            "Read a file that does not say what it is as directed, so that the DAG model applies");
    settings.data.input.declare(to, false);
    settings.common.declare(to);
  }

  subject try_out(const candidate& model, const comparer<graph>& judge) {
    double fitting = 0;
    double generating = 0;
    const sampler sample = timed(fitting, model.fit);
    subject shown;
    std::vector<results> scores;
    for (std::uint64_t i = 0; i < samples; ++i) {
      shown = judge.measure(timed(
          generating, [&] { return sample(seed{detail::hash_pair(settings.common.seed().value, i)}); }));
      scores.push_back(shown.scores);
    }
    const results means = mean_of(scores);
    shown.name = model.name;
    shown.scores = {};
    shown.scores.set("sees", model.sees);
    for (const auto& [key, spread] : {std::pair{"l1.mean", "l1.spread"}, {"gcd", "gcd_spread"}}) {
      shown.scores.set(key, means.number(key));
      shown.scores.set(spread, standard_deviation(scores, key, means.number(key)));
    }
    shown.scores.set("fit_seconds", fitting);
    shown.scores.set("generate_seconds", generating / static_cast<double>(samples));
    return shown;
  }

  void print(const comparison& all) const {
    results found;
    std::vector<std::vector<std::string>> rows{{"model"}};
    for (const auto& [key, value] : all.generated[0].scores.entries()) rows[0].push_back(key);
    for (std::size_t i = 0; i < all.generated.size(); ++i) {
      found.set(detail::concat("models.", i, ".name"), all.generated[i].name);
      found.set_all(detail::concat("models.", i, "."), all.generated[i].scores);
      rows.push_back({all.generated[i].name});
      for (const auto& [key, value] : all.generated[i].scores.entries())
        rows.back().push_back(to_text(value, 3));
    }
    clear_progress_bar();
    settings.common.json() ? settings.common.print(found) : print_table(std::cout, rows);
  }

  void run() {
    require_usage(samples >= 1, "--samples must be at least 1");
    settings.metrics = {"l1", "gcd"};
    if (report) settings.metrics.emplace_back("graphlets");
    settings.paths = {.exact_up_to = 3000, .sources = 500};
    const graph original =
        settings.data.input
            .read(path, directed ? std::optional{direction::directed} : std::nullopt, settings.common)
            .graph;
    const graph g{original, direction::undirected};
    detail::require(g.edge_count() > 0, "the graph has 0 edges, but evaluating needs at least 1");
    std::string note;
    run_options options = settings.common.run();
    options.on_note = [&](const model_note& latest) { note = latest.text; };
    const std::vector<candidate> candidates = candidates_for(original, g, settings.common.seed(), options);
    for (const std::string& name : models)
      require_usage(std::ranges::count(candidates, name, &candidate::name) > 0,
                    "there is no model '" + name + "' for this graph");
    comparer<graph> judge = graph_comparer(g, settings);
    comparison& all = judge.start;
    for (const candidate& model : candidates) {
      if (!models.empty() && std::ranges::count(models, model.name) == 0) continue;
      try {
        note.clear();
        all.generated.push_back(try_out(model, judge));
        if (!note.empty()) settings.common.say(detail::concat(model.name, ": ", note));
      } catch (const parameter_error& failure) {
        settings.common.say(detail::concat(model.name, " does not apply: ", failure.what()));
      }
    }
    detail::require(!all.generated.empty(), "none of the models applies to this graph");
    all.real.name = path;
    all.rank();
    if (report) write_text(*report, render_report(all));
    print(all);
  }
};

}  // namespace

void add_evaluate(command& root) {
  root.add<evaluate_command>("evaluate", "Find the generator that imitates a graph best",
                             "synthgraph evaluate graph.edges --report evaluation.html");
}

}  // namespace synthgraph::cli
