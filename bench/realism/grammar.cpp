#include "synthgraph/grammar.hpp"

#include "igraph_graph.hpp"
#include "synthgraph/classic.hpp"
#include "synthgraph/metrics/gcd.hpp"
#include "synthgraph/metrics/shape.hpp"
#include "tables.hpp"

namespace bench {
namespace {

template <std::invocable<sg::seed> Measure>
double mean_over_seeds(const Measure& measure) {
  double sum = 0;
  for (std::uint64_t seed = 0; seed < runs(5); ++seed) sum += measure(sg::seed{seed});
  return sum / static_cast<double>(runs(5));
}

void print_description_ratios() {
  const std::vector<std::pair<std::string, double>> table_ii{
      {"karate", .704}, {"dolphins", .43},  {"lesmis", .924},
      {"eucore", .182}, {"polblogs", .388}, {"openflights", .412},
      {"grqc", .133},   {"gnutella", .306}, {"wikivote", .525}};
  print_head(
      "CNRG: the grammar's description length over the graph's, and Leiden's modularity",
      {"Graph", "Default", "As published", "Table II (quoted)", "Bits an edge: default",
       "as published", "as pairs of ids", "Modularity", "igraph's"});
  for (const auto& [name, quoted] : table_ii) {
    unless_data_is_missing([&] {
      const sg::graph g = network(name);
      const auto bits = [&](bool as_published) {
        return mean_over_seeds([&](sg::seed seed) {
          return sg::description_length(
              sg::fit_grammar(g, seed, {.as_published = as_published}));
        });
      };
      const double ours = bits(false);
      const double published = bits(true);
      const auto edges = static_cast<double>(g.edge_count());
      const double modularity = mean_over_seeds([&](sg::seed seed) {
        return sg::modularity(g, sg::find_communities(g, seed));
      });
      std::vector<std::string> cells{name,
                                     fixed(ours / sg::description_length(g), 3),
                                     fixed(published / sg::description_length(g), 3),
                                     fixed(quoted, 3),
                                     fixed(ours / edges, 1),
                                     fixed(published / edges, 1),
                                     fixed(2 * std::log2(g.vertex_count()), 1),
                                     fixed(modularity, 4)};
#ifdef SYNTHGRAPH_WITH_IGRAPH
      cells.push_back(fixed(
          mean_over_seeds([&](sg::seed /*seed*/) { return peer_leiden(to_peer(g)); }),
          4));
#endif
      print_row(cells);
    });
  }
}

double share_of_edges_in(const sg::graph& g, const sg::graph& other) {
  double shared = 0;
  g.for_each_edge(
      [&](sg::vertex u, sg::vertex v) { shared += other.has_edge(u, v) ? 1 : 0; });
  return shared / static_cast<double>(g.edge_count());
}

/// Each grown vertex is laid onto the real one from which its rule was learned. The graph
/// must be connected.
std::pair<double, double> closest_overlap(const sg::graph& g) {
  const sg::grammar model = sg::fit_grammar(g, sg::seed{0});
  const std::vector<sg::vertex> arrivals = sg::detail::order_of_arrival(
      sg::detail::ranked_graph{g}, std::vector<bool>(g.vertex_count(), true));
  std::vector<sg::vertex> real_id(g.vertex_count());
  for (sg::vertex v = 0; v < g.vertex_count(); ++v)
    real_id[sg::detail::grammar_growth::of(model)->vertices[v].id] = arrivals[v];
  const auto grown = [&](std::uint64_t seed) {
    auto made = sg::generate<sg::edge_list>(model, sg::seed{seed});
    for (sg::edge& e : made.edges) e = {real_id[e.source], real_id[e.target]};
    return sg::graph{made};
  };
  const sg::graph first = grown(1);
  return {share_of_edges_in(first, g), share_of_edges_in(first, grown(2))};
}

void print_shapes() {
  constexpr double larger = 30;
  print_head(
      "The grammar's shape error, in-sample, and how much it copies",
      {"Graph", "All ten", "The seven size-free", "Those at 30 times the size",
       "Edges shared with the input", "with another sample", "Copied neighbourhoods"});
  for (const std::string name :
       {"grqc", "openflights", "gnutella", "internet_as", "astroph", "mesh_4elt2"}) {
    unless_data_is_missing([&] {
      const sg::graph g = network(name);
      const sg::grammar model = sg::fit_grammar(g, sg::seed{0});
      const sg::shape_properties real = sg::measure_shape(g);
      const sg::graph same = sg::generate(model, sg::seed{1});
      const sg::shape_scores scores = sg::shape_errors(real, sg::measure_shape(same));
      constexpr std::size_t size_free = 7;
      double local = 0;
      for (std::size_t i = 0; i < size_free; ++i)
        local += scores.errors.at(i).value_or(0) / size_free;
      const sg::graph scaled = sg::generate(model.with({.scale = larger}), sg::seed{1});
      const auto [with_input, with_sample] = closest_overlap(g);
      print_row({name, fixed(scores.mean, 3), fixed(local, 3),
                 fixed(sg::shape_errors(real, sg::measure_shape(scaled)).mean, 3),
                 fixed(100 * with_input, 0) + "%", fixed(100 * with_sample, 0) + "%",
                 fixed(sg::copied_neighbourhoods(g, same), 2)});
    });
  }
}

void print_graphlet_distances() {
  const std::vector<std::pair<std::string, double>> table_iii{{"eucore", .233},
                                                              {"polblogs", .212},
                                                              {"openflights", .283},
                                                              {"grqc", 1.067},
                                                              {"gnutella", .41}};
  print_head(
      "CNRG: graphlet correlation distance, and the most that a sample can be made to "
      "overlap",
      {"Graph", "Default", "As published", "Table III (quoted)", "Chung-Lu", "DC-SBM",
       "BTER", "Edges shared with the input", "with another sample"});
  std::vector<double> ratios;
  for (const auto& [name, quoted] : table_iii) {
    unless_data_is_missing([&] {
      const sg::graph g = network(name);
      const sg::orbit_correlations real = sg::correlate_orbits(g);
      const auto distance = [&](const auto& fit) {
        return mean_over_seeds([&](sg::seed seed) {
          return sg::graphlet_correlation_distance(
              real, sg::correlate_orbits(sg::generate(fit(seed), seed)));
        });
      };
      const double ours =
          distance([&](sg::seed seed) { return sg::fit_grammar(g, seed); });
      ratios.push_back(ours / quoted);
      const auto [with_input, with_sample] = closest_overlap(g);
      print_row(
          {name, fixed(ours, 3),
           fixed(distance([&](sg::seed seed) {
                   return sg::fit_grammar(g, seed, {.as_published = true})
                       .with({.as_published = true});
                 }),
                 3),
           fixed(quoted, 3),
           fixed(distance([&](sg::seed) { return sg::chung_lu{sg::fit_chung_lu(g)}; }),
                 3),
           fixed(distance([&](sg::seed seed) {
                   return sg::block_model{sg::fit_block_model(g, seed)};
                 }),
                 3),
           fixed(distance([&](sg::seed) { return sg::bter{sg::fit_bter(g)}; }), 3),
           fixed(100 * with_input, 0) + "%", fixed(100 * with_sample, 0) + "%"});
    });
  }
  if (!ratios.empty())
    print_row({"Over Table III, geometric mean", fixed(geometric_mean(ratios), 2)});
}

const bool grammar_tables = add_table("grammar/size", print_description_ratios) &&
                            add_table("grammar/shape", print_shapes) &&
                            add_table("grammar/gcd", print_graphlet_distances);

}  // namespace
}  // namespace bench
