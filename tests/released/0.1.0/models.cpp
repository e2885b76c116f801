// Each model of graphs: its parameters, its fit, and what it guarantees.
#include <synthgraph/classic.hpp>
#include <synthgraph/dag.hpp>
#include <synthgraph/grammar.hpp>
#include <synthgraph/poisson.hpp>
#include <synthgraph/restoration.hpp>

#include "expect.hpp"

namespace released::models {

std::uint64_t edges_of(const auto& model) {
  return sg::generate<sg::edge_list>(model, sg::seed{1}).edges.size();
}

/// For a model whose edge count is a matter of chance.
bool has_about(const auto& model, double edges) {
  return near(static_cast<double>(edges_of(model)), edges, 0.5 * edges);
}

struct own_law {
  static double log_probability(std::uint32_t degree, const sg::degree_context& context) {
    return -std::abs(degree - context.mean_degree) * context.density / context.max_degree;
  }
};

static_assert(sg::degree_law<own_law> && sg::degree_law<sg::uniform_law> && sg::degree_law<sg::normal_law>);
static_assert(sg::degree_law<sg::exponential_law> && sg::degree_law<sg::gamma_law> &&
              sg::degree_law<sg::pareto_law>);

void poisson() {
  const sg::poisson_parameters p{.vertices = 50,
                                 .edges = 120,
                                 .max_degree = 9,
                                 .truncate = true,
                                 .fixed_weights = false,
                                 .clustering = 0.2};
  const sg::hierarchical_poisson<sg::poisson_law> model{p};
  EXPECT(edges_of(model) == 120 && model.parameters().vertices == 50 && sg::clustering_tolerance == 0.01);
  EXPECT(edges_of(sg::hierarchical_poisson{sg::fit_poisson(cliques()), own_law{}}) == 160);
  EXPECT(throws<sg::parameter_error>([] { return sg::hierarchical_poisson{{10, 46}}; }));
}

void dag() {
  const sg::dag_parameters p{.vertices = 300,
                             .exponent = 0.5,
                             .edges = 2000,
                             .regimes = {sg::dag_regime{.first_rank = 50, .exponent = 0.9}},
                             .variant = sg::dag_variant::acyclic,
                             .reversed = true,
                             .shuffled = true};
  const sg::fast_dag model{p};
  EXPECT(model.parameters() == p && near(model.expected_edges(), 2000, 1) &&
         has_about(sg::fast_dag64{p}, 2000));
  const sg::dag_fit fit = sg::fit_dag(sg::generate(model, sg::seed{1}), sg::seed{1}, {.regimes = 1});
  EXPECT(fit.parameters.variant != sg::dag_variant::cyclic &&
         fit.parameters.variant != sg::dag_variant::undirected);
  EXPECT(fit.parameters.reversed && fit.in_degree_ks < 0.5 && fit.out_degree_ks < 1);
}

void restoration() {
  const sg::graph g = cliques();
  const auto [walk, end] = sg::crawl(g, sg::seed{1}, {.queries = 30});
  EXPECT(end == sg::crawl_end::budget_spent && walk.query_count() == 30 && walk.queried(walk.steps()[0]));
  EXPECT(sg::estimate_vertex_count(walk) > 0 && near(sg::estimate_mean_degree(walk), 5.3, 0.5));
  const sg::by_degree shares = sg::estimate_degree_distribution(walk);
  const sg::by_degree_pair joint = sg::estimate_joint_degree_distribution(walk, 60);
  EXPECT(shares.at(5) > 0 && joint.at({5, 6}) > 0 && sg::estimate_clustering_by_degree(walk).at(5) > 0);
  const sg::restoration model{
      walk, {.vertices = 60, .method = sg::restoration_method::around_sample, .rewiring = 2}};
  EXPECT(model.expected_vertices() == 60 && sg::generate(model, sg::seed{1}).vertex_count() == 60);
  for (const auto method : {sg::restoration_method::gjoka, sg::restoration_method::subgraph})
    EXPECT(edges_of(sg::restoration{walk, {.method = method, .rewiring = 1, .as_published = true}}) > 0);
  using enum sg::dk_level;
  for (const sg::dk_level level : {mean_degree, degrees, joint_degrees, clustering})
    EXPECT(edges_of(sg::dk_series{g, {.level = level, .rewiring = 1, .as_published = false}}) == 160);
}

void crawling() {
  const auto around = [](int id) { return std::vector{(id + 1) % 5, (id + 4) % 5}; };
  static_assert(sg::external_id<int> && sg::neighbour_query<decltype(around), int>);
  using enum sg::crawl_method;
  for (const sg::crawl_method method : {breadth_first, snowball, forest_fire}) {
    const sg::crawl_result<int> found =
        sg::crawl(around, 0, sg::seed{1},
                  {.queries = 9, .method = method, .snowball_width = 2, .burn_probability = 0.9});
    EXPECT(found.end == sg::crawl_end::component_exhausted && found.walk.method() == method);
    EXPECT(found.end != sg::crawl_end::stalled && found.end != sg::crawl_end::cancelled);
  }
  sg::walk<int> own{random_walk};
  own.visit(0, around(0));
  own.visit(1, around(1));
  EXPECT(own.revisit(0) && own.ids()[own.find(4).value()] == 4 && own.neighbours(0).size() == 2);
  own.validate();
  bool kept = false;
  try {
    sg::crawl([&](int id) { return id == 0 ? around(id) : throw std::runtime_error{"offline"}; }, 0,
              sg::seed{1}, {.queries = 3});
  } catch (const sg::crawl_error<int>& failure) {
    kept = failure.walk_so_far().query_count() == 1 && failure.cause();
  }
  EXPECT(kept);
}

struct own_selection {
  static constexpr sg::selection_scope scope = sg::selection_scope::largest_rule;
  std::array<double, 2> operator()(const sg::rule_candidate& c) const {
    return {c.known ? 0 : c.rule_bits, 1.0 * c.depth};
  }
};

static_assert(sg::rule_selection<sg::random_selection> && sg::rule_selection<sg::greedy_dl>);
static_assert(sg::rule_selection<sg::greedy_level> && sg::rule_selection<sg::greedy_level_dl>);
static_assert(sg::local_mdl::scope == sg::selection_scope::one_subtree);
static_assert(sg::global_mdl::scope == sg::selection_scope::all_subtrees);

void grammar() {
  const sg::graph g = cliques();
  const sg::grammar model = sg::fit_grammar(g, sg::seed{1}, {.max_rule_size = 6, .as_published = false}, {},
                                            sg::louvain{}, own_selection{});
  EXPECT(edges_of(model.with({.scale = 2, .rewiring = 1, .as_published = false})) == 320);
  EXPECT(sg::description_length(model) < sg::description_length(g));
  const sg::derived_grammar fitted = sg::fit_grammar_with_derivation(g, sg::seed{1});
  const sg::derivation& steps = fitted.derivation;
  EXPECT(sg::replay(fitted.grammar, steps) == g && steps.ids.size() == 60 && !steps.rules.empty() &&
         !steps.wiring.empty());
  const sg::grammar_rule rule{
      .vertices = {sg::rule_vertex{.nonterminal = false, .boundary = 0, .terminals = 0, .triangles = 0}, {}},
      .edges = {sg::rule_edge{.first = 0, .second = 1, .multiplicity = 1}},
      .frequency = 1};
  EXPECT(rule.size() == 0 && rule.degrees()[0] == 1 && rule.terminal_count() == 2 && rule.edge_count() == 1);
  EXPECT(sg::grammar{{rule}}.rules()[0] == rule && sg::description_length(rule) > 0);
}

void classic() {
  EXPECT(has_about(sg::gnp{{.vertices = 100, .probability = 0.1}}, 495));
  EXPECT(edges_of(sg::gnm{{.vertices = 100, .edges = 50}}) == 50);
  EXPECT(edges_of(sg::barabasi_albert{{.vertices = 100, .links = 2}}) == 197);
  EXPECT(edges_of(sg::holme_kim{{.vertices = 100, .links = 2, .triangle_probability = 0.5}}) == 197);
  EXPECT(edges_of(sg::watts_strogatz{{.vertices = 100, .links = 2, .rewiring_probability = 0.1}}) == 200);
  EXPECT(has_about(sg::chung_lu{{.weights = sg::power_law_weights(200, 500, 3)}}, 500));
  EXPECT(has_about(sg::bter{{.degrees = std::vector(200, 5.0), .clustering_by_degree = {0.3}}}, 500));
  EXPECT(edges_of(sg::rmat{{.levels = 6, .edges = 99, .quadrants = {0.4, 0.3, 0.2, 0.1}}}) == 99);
  EXPECT(has_about(sg::kronecker{{.initiator = {0.9, 0.5, 0.5, 0.1}, .levels = 8}}, 256));
  EXPECT(has_about(sg::block_model{sg::planted_partition(200, 500, 4, 0.2, 0.1)}, 500));
  EXPECT(edges_of(
             sg::block_model{{.vertices = 2,
                              .memberships = {sg::block_membership{.id = 0, .block = 0, .weight = 1}, {1, 1}},
                              .links = {sg::block_link{.first = 0, .second = 1, .edges = 50}}}}) == 1);
  EXPECT(edges_of(sg::grid{{.rows = 3, .columns = 4, .periodic = true}}) == 24);
  EXPECT(edges_of(sg::random_tree{{.vertices = 9}}) == 8);
}

void classic_fits() {
  const sg::graph g = cliques();
  EXPECT(has_about(sg::gnp{sg::fit_gnp(g)}, 160) && has_about(sg::gnm{sg::fit_gnm(g)}, 160));
  EXPECT(sg::fit_barabasi_albert(g).links == 3 && sg::fit_holme_kim(g).links == 3 &&
         sg::fit_watts_strogatz(g).links == 3);
  EXPECT(has_about(sg::chung_lu{sg::fit_chung_lu(g)}, 160) && has_about(sg::bter{sg::fit_bter(g)}, 160));
  const auto [levels, edges, quadrants] = sg::fit_rmat(g);
  EXPECT(levels == 6 && edges == 160 && quadrants[0] > 0 &&
         has_about(sg::kronecker{sg::fit_kronecker(g)}, 160));
  EXPECT(has_about(sg::block_model{sg::fit_block_model(g, sg::seed{1})}, 160));
  EXPECT(has_about(sg::block_model{sg::fit_mixed_membership(g, sg::seed{1})}, 160));
}

}  // namespace released::models

int main() {
  released::models::poisson();
  released::models::dag();
  released::models::restoration();
  released::models::crawling();
  released::models::grammar();
  released::models::classic();
  released::models::classic_fits();
  return 0;
}
