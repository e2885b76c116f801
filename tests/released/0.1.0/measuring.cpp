// Facts about one graph, and distances between two.
#include <synthgraph/analysis.hpp>
#include <synthgraph/metrics.hpp>
#include <synthgraph/spectral.hpp>

#include "expect.hpp"

namespace released::measuring {

static_assert(sg::clustering_method<sg::leiden> && sg::graph_descriptor<sg::mean_orbits>);
static_assert(sg::descriptor_kernel<sg::rbf_kernel>);

void counts() {
  const sg::graph g = paw();
  EXPECT(sg::degrees(g)[2] == 3 && near(sg::degree_distribution(g)[2], 0.4));
  const sg::graph arcs{g, sg::direction::directed};
  EXPECT(sg::out_degrees(arcs)[0] == 2 && sg::in_degrees(arcs)[0] == 0);
  const sg::components parts = sg::connected_components(g);
  EXPECT(parts.sizes[parts.of_vertex[3]] == 4);
  EXPECT(sg::triangle_counts(g)[0] == 1 && near(sg::local_clustering(g)[2], 1.0 / 3));
  EXPECT(near(sg::mean_clustering(g, {.threads = 1}), 7.0 / 15));
  const sg::orbit_vector orbits = sg::orbit_counts(g)[2];
  EXPECT(orbits[11] == 1 && sg::graphlet_counts(g)[0] == 4 && sg::graphlet_names.size() == 9);
  EXPECT(near(sg::largest_eigenvalue(g), 2.170086));
  const sg::path_statistics paths = sg::shortest_paths(g, {.exact_up_to = 10, .sources = 2, .seed = {1}});
  EXPECT(paths.exact && paths.diameter == 2 && near(paths.mean_length, 4.0 / 3));
  EXPECT(near(paths.betweenness[2], 4) && near(paths.length_distribution[2], 1.0 / 3));
  const sg::graph_properties all = sg::measure_properties(g);
  EXPECT(all.exact_paths && all.vertices[0] == 5 && sg::graph_properties::members().size() == 12);
}

void communities() {
  const sg::graph g = cliques();
  EXPECT(sg::modularity(g, sg::find_communities(g, sg::seed{1}, sg::leiden{.passes = 1})) > 0.7);
  EXPECT(sg::modularity(g, sg::find_communities(g, sg::seed{1}, sg::louvain{})) > 0.7);
  EXPECT(sg::modularity(g, sg::find_communities(g, sg::seed{1}, sg::random_halves{})) < 0.3);
  EXPECT(sg::modularity(g, sg::find_communities(g, sg::seed{1}, sg::spectral_bipartition{})) > 0.4);
  EXPECT(sg::modularity(g, sg::find_communities(g, sg::seed{1}, sg::spectral_k_means{.most = 5})) > 0.5);
}

void power_laws() {
  std::vector<std::uint64_t> values;
  for (std::uint64_t rank = 1; rank <= 300; ++rank) values.push_back(3000 / rank);
  const sg::power_law_fit fit = sg::fit_power_law(values, sg::seed{1}, {.x_min = 10, .bootstrap = 2}).value();
  EXPECT(near(fit.exponent, 2, 0.1) && fit.x_min == 10 && fit.tail_size == 300 && fit.ks_distance < 0.1);
  const sg::likelihood_ratio ratio = fit.against_exponential;
  EXPECT(fit.p_value && ratio.log_ratio > 0 && ratio.p_value <= fit.against_lognormal.p_value);
  EXPECT(near(sg::ks_distance(std::vector{1, 2}, std::vector{2, 3}), 0.5));
}

void graph_distances() {
  const sg::graph g = paw();
  const sg::graph other = cliques();
  const sg::l1_scores scores = sg::l1_distances(g, other);
  EXPECT(near(scores.vertices, 11) && scores.mean() > 0);
  EXPECT(scores.mean_degree * scores.degree_distribution * scores.neighbour_degree_by_degree > 0);
  EXPECT(scores.clustering * scores.clustering_by_degree * scores.shared_partners * scores.mean_path > 0);
  EXPECT(scores.path_distribution * scores.diameter * scores.betweenness_by_degree *
             scores.largest_eigenvalue >
         0);
  EXPECT(sg::l1_distances(sg::measure_properties(g), sg::measure_properties(g)).mean() == 0);
  EXPECT(near(sg::l1_distance(std::vector{2.0}, std::vector{3.0}), 0.5));
  const sg::orbit_correlations own = sg::correlate_orbits(g);
  EXPECT(!own.values.empty() && near(sg::graphlet_correlation_distance(own, own), 0));
  EXPECT(sg::graphlet_correlation_distance(g, other) > 0);
  EXPECT(sg::deltacon_distance(g, other, {.exact_up_to = 10, .groups = 4}) > 0);
  EXPECT(near(sg::adjacency_spectrum(g, 1).value()[0], 2.170086));
  EXPECT(near(sg::lambda_distance(g, g, {.exact_up_to = 2, .eigenvalues = 2}).value(), 0));
}

void collection_distances() {
  const std::vector small(2, paw());
  const std::vector large(2, cliques());
  const auto [degree, clustering, orbit] = sg::graphrnn_mmd2(small, large);
  EXPECT(degree > 0 && clustering > 0 && orbit > 0);
  EXPECT(near(sg::mmd2(small, large, sg::degree_histogram{}, sg::earth_movers_kernel{1, 1}), degree));
  EXPECT(sg::mmd2(small, large, sg::clustering_histogram{.bins = 10}, sg::total_variation_kernel{1}) > 0);
  EXPECT(sg::mmd2(small, large, sg::mean_orbits{}, sg::laplacian_kernel{30}, sg::mmd_estimate::unbiased) > 0);
  EXPECT(
      near(sg::mmd2({{0.0}}, {{1.0}}, sg::rbf_kernel{1}, sg::mmd_estimate::biased), 2 - 2 * std::exp(-0.5)));
  const sg::distribution_distances found = sg::histogram_distances({1, 0}, {0, 1}, 1);
  EXPECT(near(found.ks, 1) && near(found.l1, 2) && found.mmd2 > 0);
}

void records() {
  const sg::event_log log{2, 2, {{0, 2, 0, 0}, {1, 2, 1, 0}, {1, 3, 1, 1}}};
  const sg::snapshot_activity activity = sg::activity_by_snapshot(log);
  EXPECT(activity.events[1] == 2 && activity.anomalous_events[1] == 1);
  EXPECT(activity.sources[1] == 1 && activity.targets[1] == 2);
  EXPECT(sg::event_counts(log)[2] == 2 && sg::anomaly_subgraph(log).events.size() == 1);
  EXPECT(near(sg::bipartite_clustering(log)[0], 0.5));
  const sg::event_scores s = sg::event_distances(log, log, {.cycle_length = 2, .clustering_vertices = 10});
  EXPECT(s.source_degree.ks + s.target_degree.ks + s.time.ks + s.source_time.ks + s.target_time.ks == 0);
  EXPECT(s.cycle.l1 + s.source_clustering.l1 + s.target_clustering.l1 == 0 &&
         sg::event_scores::members().size() == 8);

  const sg::table rows{{{"label", sg::column_type::integer, {0, 1, 0}}}};
  EXPECT(sg::anomalous_rows(rows.columns[0]) == std::vector{false, true, false});
  const sg::table_scores scores = sg::table_distances(rows, rows);
  const sg::column_score& column = scores.columns[0];
  EXPECT(column.name == "label" && near(column.distance + column.mmd2, 0) && scores.copied_rows == 1);
  EXPECT(near(scores.mean_distance + scores.mmd2 + scores.correlation_difference, 0));
}

}  // namespace released::measuring

int main() {
  released::measuring::counts();
  released::measuring::communities();
  released::measuring::power_laws();
  released::measuring::graph_distances();
  released::measuring::collection_distances();
  released::measuring::records();
  return 0;
}
