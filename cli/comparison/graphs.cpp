#include <memory>

#include "comparison/comparison.hpp"
#include "spectral.hpp"
#include "synthgraph/analysis/graphlets.hpp"
#include "synthgraph/metrics.hpp"

namespace synthgraph::cli {
namespace {

struct measured_graph {
  graph g;
  graph_properties properties{};
  orbit_correlations correlations{};
  std::array<double, 9> graphlets{};

  measured_graph(graph given, const comparison_settings& settings) : g(std::move(given)) {
    const run_options run = settings.common.run();
    if (settings.wants("l1")) properties = measure_properties(g, settings.paths, run);
    if (settings.wants("gcd")) correlations = correlate_orbits(g, run);
    if (settings.wants("graphlets")) graphlets = graphlet_counts(g, run);
  }

  [[nodiscard]] subject as_subject() const {
    return {
        .curves = {curve::of(degree_distribution(g)), curve::of(properties.clustering_by_degree),
                   curve::of(properties.path_distribution), curve::of({graphlets.begin(), graphlets.end()})},
        .picture = g};
  }
};

results score_graph(const measured_graph& real, const measured_graph& made,
                    const comparison_settings& settings) {
  results found;
  if (settings.wants("l1")) {
    const l1_scores scores = l1_distances(real.properties, made.properties);
    for (const auto& [name, member] : l1_scores::members())
      found.set(detail::concat("l1.", name), scores.*member);
    found.set("l1.mean", scores.mean());
    found.set("paths", std::string{scores.exact_paths ? "exact" : "sampled"});
  }
  if (settings.wants("gcd"))
    found.set("gcd", graphlet_correlation_distance(real.correlations, made.correlations));
  for (std::size_t i = 0; i < graphlet_names.size() && settings.wants("graphlets"); ++i)
    found.set(detail::concat("graphlet_error.", graphlet_names[i]),
              l1_distance(std::array{real.graphlets[i]}, std::array{made.graphlets[i]}));
  const std::uint64_t larger = std::max(real.g.vertex_count(), made.g.vertex_count());
  if (settings.wants("lambda")) {
    const std::optional<double> distance = spectral_distance(real.g, made.g);
    found.set("lambda_distance",
              distance ? results::value{*distance} : results::value{std::string{"no convergence"}});
  }
  if (settings.wants("deltacon"))
    found.set("deltacon_distance", deltacon_distance(real.g, made.g, {}, settings.common.run()));
  if (settings.wants("lambda") || settings.wants("deltacon"))
    found.set("spectral_form", std::string{larger <= deltacon_options{}.exact_up_to ? "exact" : "scalable"});
  return found;
}

/// The mean of the graphs' descriptors, and the graph of median size to draw.
subject describe_collection(const std::vector<graph>& graphs, const run_options& run) {
  const auto mean = [&](const auto& descriptor) {
    std::vector<double> sum;
    for (const std::vector<double>& one : detail::describe_all(graphs, descriptor, run)) {
      sum.resize(std::max(sum.size(), one.size()));
      for (std::size_t i = 0; i < one.size(); ++i) sum[i] += one[i] / static_cast<double>(graphs.size());
    }
    return sum;
  };
  const std::size_t median = detail::sorted_indices(
      graphs.size(), [&](std::size_t i) { return graphs[i].vertex_count(); })[graphs.size() / 2];
  return {.curves = {curve::of(mean(degree_histogram{})),
                     curve::of(mean(clustering_histogram{10}), 0.05, 0.1), curve::of(mean(mean_orbits{}))},
          .picture = graphs[median],
          .caption = detail::concat("Graph ", median + 1, " of ", graphs.size(), ", of median size. ")};
}

}  // namespace

comparer<graph> graph_comparer(graph real, const comparison_settings& settings) {
  const auto reference = std::make_shared<const measured_graph>(std::move(real), settings);
  const std::vector<chart> charts{
      {"Degrees", "degree", "share of vertices", true, true},
      {"Clustering by degree", "degree", "mean clustering", true},
      {"Shortest paths", "length", "share of pairs"},
      {"Graphlets", "", "count", false, true, {graphlet_names.begin(), graphlet_names.end()}}};
  std::string headline = "l1.mean";
  for (const auto& [metric, key] : {std::pair{"deltacon", "deltacon_distance"},
                                    {"lambda", "lambda_distance"},
                                    {"graphlets", "graphlet_error.triangle"},
                                    {"gcd", "gcd"},
                                    {"l1", "l1.mean"}})
    if (settings.wants(metric)) headline = key;
  return {{headline, charts, reference->as_subject()}, [=, &settings](const graph& g) {
            const measured_graph made{g, settings};
            subject result = made.as_subject();
            result.scores = score_graph(*reference, made, settings);
            return result;
          }};
}

comparison compare_graphs(const std::string& real, const std::vector<std::string>& generated,
                          const comparison_settings& settings) {
  const auto read = [&](const std::string& path) {
    return settings.data.input.read(path, direction::undirected, settings.common).graph;
  };
  auto [all, measure] = graph_comparer(read(real), settings);
  for (const std::string& path : generated) all.generated.push_back(measure(read(path)));
  return std::move(all);
}

comparison compare_collections(const std::string& real, const std::vector<std::string>& generated,
                               const comparison_settings& settings) {
  const run_options run = settings.common.run();
  const std::vector<graph> reference = read_graphs(real, settings.common);
  std::vector<std::string> orbits(std::tuple_size_v<orbit_vector>);
  for (std::size_t i = 0; i < orbits.size(); ++i) orbits[i] = std::to_string(i);
  comparison all{"mmd2.mean",
                 {{"Degrees", "degree", "share of vertices", true, true},
                  {"Clustering", "clustering coefficient", "share of vertices"},
                  {"Graphlet orbits", "orbit", "mean count for a vertex", false, true, orbits}},
                 describe_collection(reference, run)};
  for (const std::string& path : generated) {
    const std::vector<graph> graphs = read_graphs(path, settings.common);
    const mmd_scores scores = graphrnn_mmd2(
        reference, graphs, settings.unbiased ? mmd_estimate::unbiased : mmd_estimate::biased, run);
    results& found = all.generated.emplace_back(describe_collection(graphs, run)).scores;
    found.set("mmd2.degree", scores.degree);
    found.set("mmd2.clustering", scores.clustering);
    found.set("mmd2.orbit", scores.orbit);
    found.set("mmd2.mean", (scores.degree + scores.clustering + scores.orbit) / 3);
  }
  return all;
}

}  // namespace synthgraph::cli
