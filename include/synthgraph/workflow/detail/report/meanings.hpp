#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "synthgraph/core/detail/strings.hpp"

namespace synthgraph::detail {

/// Empty if the key has none. Those without a full stop are parts of sentences.
inline std::string meaning_of(std::string_view key) {
  static constexpr auto meanings = std::to_array<
      std::pair<std::string_view, std::string_view>>(
      {{"l1.mean",
        "The mean error over twelve structural properties; 0.1 is about 10% off."},
       {"l1.spread", "The standard deviation of that over the samples."},
       {"l1.vertices", "The relative error in the number of vertices."},
       {"l1.mean_degree", "The relative error in the mean degree."},
       {"l1.degree_distribution",
        "How far the shares of vertices with each degree differ, from 0 to 2."},
       {"l1.neighbour_degree_by_degree",
        "Whether hubs link to hubs, and leaves to hubs, as much as they should."},
       {"l1.clustering", "The relative error in how often two neighbours are linked."},
       {"l1.clustering_by_degree", "The same, for each degree separately."},
       {"l1.shared_partners", "How far the numbers of triangles on the edges differ."},
       {"l1.mean_path", "The relative error in the mean distance between vertices."},
       {"l1.path_distribution",
        "How far the shares of pairs at each distance differ, from 0 to 2."},
       {"l1.diameter", "The relative error in the longest distance."},
       {"l1.betweenness_by_degree",
        "Whether vertices of each degree carry as many shortest paths as they should."},
       {"l1.largest_eigenvalue",
        "The relative error in the largest eigenvalue, which governs how fast things "
        "spread."},
       {"shape.mean", "The mean error over the properties that graph algorithms feel."},
       {"shape.spread", "The standard deviation of that over the samples."},
       {"shape.giant_share",
        "The error in the share of vertices in the largest component."},
       {"shape.degeneracy", "The error in how deep the densest core lies."},
       {"shape.assortativity", "The gap in how far linked vertices have like degrees."},
       {"shape.clustering", "The error in how often two neighbours are linked."},
       {"shape.triangles", "The error in the triangles through a vertex."},
       {"shape.cycles4", "The error in the chordless 4-cycles through a vertex."},
       {"shape.cliques4", "The error in the 4-cliques through a vertex."},
       {"shape.modularity", "The error in how clearly the graph falls into communities."},
       {"shape.mean_path", "The error in the mean distance between vertices."},
       {"shape.search_depth", "The error in the levels of a breadth-first search."},
       {"copied_neighbourhoods",
        "The share of busy vertices whose neighbours have the degrees of a real "
        "vertex's; here lower is newer, not closer."},
       {"arcs.in_degree_ks", "How far the numbers of edges that reach a vertex differ."},
       {"arcs.out_degree_ks", "How far the numbers of edges that leave a vertex differ."},
       {"arcs.reciprocity", "The gap in the share of edges that are returned."},
       {"arcs.strong_share",
        "The gap in the share of vertices that can all reach each other."},
       {"arcs.in_out_correlation",
        "The gap in how far those who send much also receive much."},
       {"arcs.worst", "The largest of the errors in direction."},
       {"weights.weight_ks", "How far the weights of the edges differ, from 0 to 1."},
       {"weights.strength_ks", "How far the sums of the weights at the vertices differ."},
       {"weights.by_degree", "The gap in how far edges between hubs are heavier."},
       {"weights.by_partners", "The gap in how far edges in many triangles are heavier."},
       {"weights.worst", "The largest of the errors in the weights."},
       {"classes.shares", "The share of vertices that would have to change their class."},
       {"classes.mixing", "The share of edges that would have to join other classes."},
       {"classes.propagation_accuracy",
        "The gap in how often a vertex's class can be told from its neighbours'."},
       {"classes.worst", "The largest of the errors in the classes."},
       {"distance.mean",
        "The mean of the two errors below, by which the models are ranked."},
       {"distance.spread", "The standard deviation of that over the samples."},
       {"paths", "Whether the path properties are exact, or come from sampled sources."},
       {"gcd",
        "Whether vertices play the same mix of local roles; below about 0.5 is close."},
       {"gcd_spread", "The standard deviation of that over the samples."},
       {"graphlet_error", "The relative error in how often this small pattern occurs."},
       {"lambda_distance",
        "The distance between the eigenvalues of the adjacency matrices."},
       {"deltacon_distance",
        "How differently influence flows between the same ids; it means little unless "
        "the ids correspond."},
       {"spectral_form",
        "Whether the two above are exact, or use the 20 largest eigenvalues and 32 "
        "groups of vertices."},
       {"mmd2.mean", "The mean of the three discrepancies between the sets of graphs."},
       {"mmd2.spread", "The standard deviation of that over the samples."},
       {"mmd2.degree", "How far the two sets' degree distributions differ, from 0 to 2."},
       {"mmd2.clustering", "How far their clustering coefficients differ, from 0 to 2."},
       {"mmd2.orbit", "How far their counts of small patterns differ, from 0 to 2."},
       {"gran.degree", "The degrees' discrepancy, under the total-variation kernel."},
       {"gran.clustering", "The same for the clustering coefficients."},
       {"gran.orbit", "The same for the counts of small patterns."},
       {"gran.spectrum", "The same for the eigenvalues of the normalised Laplacian."},
       {"gran.ratio",
        "The mean ratio of those four to the training graphs'; 1 is as close as they."},
       {"novelty.unique", "The share of graphs that repeat no other; 1 is best."},
       {"novelty.novel", "The share that are no training graph; 1 is best."},
       {"mean_ks",
        "The mean Kolmogorov-Smirnov distance over the eight distributions of the whole "
        "log."},
       {"behaviour.mean",
        "The mean of the errors that a detector or a link predictor would feel, from 0 "
        "to 1."},
       {"behaviour.source_events",
        "How far the numbers of events of the sources differ."},
       {"behaviour.target_events",
        "How far the numbers of events of the targets differ."},
       {"behaviour.gaps", "How far the pauses between a source's events differ."},
       {"behaviour.lifetimes",
        "How far the times from a source's first event to its last differ."},
       {"behaviour.arrivals", "How far the times of the sources' first events differ."},
       {"behaviour.same_target_again",
        "The error in how often a source's next event has the same target."},
       {"behaviour.late_pair_seen_early",
        "The error in how many of the last 15% of the events repeat an earlier pair."},
       {"behaviour.pairs", "The relative error in the number of distinct pairs."},
       {"behaviour.butterflies",
        "The relative error in how often two sources share two targets."},
       {"behaviour.reciprocity", "The error in the share of pairs that get a reply."},
       {"behaviour.triangles", "The relative error in the number of triangles."},
       {"copied_rhythms",
        "The share of sources whose first pauses are a real source's; here lower is "
        "newer, not closer."},
       {"worst_auc_gap",
        "The most by which a detector does better or worse than on the real log."},
       {"auc",
        "How well this simple detector finds the labelled events; 0.5 is chance, and the "
        "two logs should agree."},
       {"source_degree", "How many events each source has"},
       {"target_degree", "How many events each target has"},
       {"time", "When events happen"},
       {"source_time", "When sources are active"},
       {"target_time", "When targets are active"},
       {"cycle", "Where in the cycle events happen"},
       {"source_clustering", "How much sources share their targets"},
       {"target_clustering", "How much targets share their sources"},
       {"ks", ": the widest gap between the cumulative shares, from 0 to 1."},
       {"l1", ": the sum of the differences between the shares, from 0 to 2."},
       {"mmd2", ": a smoothed difference that forgives small shifts, from 0 to 2."},
       {"mean_distance", "The mean of the columns' distances, from 0 to 1."},
       {"mmd2.attributes",
        "The mean smoothed difference between the columns' histograms."},
       {"correlation_difference",
        "How far the correlation of two numeric columns is off, on average."},
       {"copied_rows",
        "The share of generated rows that equal a real row; here lower is newer, not "
        "closer."},
       {"detection",
        "How well a forest of trees tells generated rows from real ones; 0.5 is chance, "
        "and best."},
       {"trend", "How differently two columns go together, on average, from 0 to 1."},
       {"nearness",
        "The chance that a generated row is nearer to the real rows than a real row is "
        "to the others; 0.5 is best, and copies have 1."},
       {"nearer_train",
        "The share of generated rows that are nearer to the real rows than to the "
        "held-out ones; 0.5 is best, and copies have 1."},
       {"columns",
        "The largest share of rows by which this column's distribution is off."},
       {"sees", "What the model is told about the real graph."},
       {"fit_seconds", "The time to fit the model."},
       {"generate_seconds", "The time to generate one graph."}});
  for (const auto& [known, meaning] : meanings)
    if (known == key) return std::string{meaning};
  return {};
}

/// False for the figures that are best at 0.5 or 1, or where they agree with another.
inline bool lowest_is_best(std::string_view key) {
  return !is_one_of(key.substr(0, key.find('.')),
                    {"auc", "detection", "nearness", "nearer_train", "novelty"});
}

/// A plain sentence on what a figure means.
inline std::string explain(const std::string& key) {
  if (std::string whole = meaning_of(key); !whole.empty()) return whole;
  const std::string first = key.substr(0, key.find('.'));
  const std::string rest = key.substr(std::min(first.size() + 1, key.size()));
  if (first == "anomalies") return "Among the anomalous events only. " + explain(rest);
  std::string sentence = meaning_of(first);
  if (!sentence.empty() && !sentence.ends_with('.')) sentence += meaning_of(rest);
  return sentence;
}

}  // namespace synthgraph::detail
