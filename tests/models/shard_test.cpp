#include <set>

#include "support/test.hpp"
#include "synthgraph/classic.hpp"
#include "synthgraph/dag.hpp"
#include "synthgraph/poisson.hpp"
#include "synthgraph/temporal.hpp"

namespace {

template <sg::shardable_generator Model>
void check_shards_make_the_whole(const Model& model) {
  using edge = sg::edge_type_of<Model>;
  std::vector<edge> whole;
  sg::generate_into(
      [&](std::span<const edge> block) {
        whole.insert(whole.end(), block.begin(), block.end());
      },
      model, sg::seed{1}, {.threads = 1});
  std::vector<edge> joined;
  for (std::uint64_t index = 0; index < 5; ++index)
    sg::generate_shard_into(
        [&](std::span<const edge> block) {
          joined.insert(joined.end(), block.begin(), block.end());
        },
        model, sg::seed{1}, {index, 5}, {.threads = 3});
  CHECK(!whole.empty());
  CHECK((whole == joined));
}

static_assert(!sg::shardable_generator<sg::hierarchical_poisson<>> &&
              !sg::shardable_generator<sg::barabasi_albert>);

}  // namespace

TEST_CASE("the shards in order are the whole graph", "[models][threads]") {
  check_shards_make_the_whole(
      sg::fast_dag{{.vertices = 20000, .exponent = 1, .edges = 100000}});
  check_shards_make_the_whole(
      sg::temporal_graph{sg::network_traffic_preset().scaled(0.05)});
  check_shards_make_the_whole(sg::gnp{{5000, 0.01}});
  check_shards_make_the_whole(sg::rmat{{12, 100000}});
  check_shards_make_the_whole(sg::rmat{{12, 100000}, {.shuffled = true}});
  check_shards_make_the_whole(sg::bter{{sg::power_law_weights(2000, 50000, 2.1), {0.3}}});
  check_shards_make_the_whole(sg::chung_lu{{sg::power_law_weights(20000, 100000, 2.5)}});
  check_shards_make_the_whole(
      sg::block_model{sg::planted_partition(20000, 100000, 10, 0.2)});
  check_shards_make_the_whole(sg::grid{{200, 300}});

  const sg::hierarchical_poisson model{{.vertices = 20, .edges = 40}};
  const std::vector<sg::graph> all = sg::generate_collection(model, 9, sg::seed{1});
  CHECK(sg::generate_collection(model, 9, sg::seed{1}, {}, {1, 3}) ==
        std::vector(all.begin() + 3, all.begin() + 6));
}

TEST_CASE("a seed that is drawn from an engine serves every shard, and the roles",
          "[models]") {
  static_assert(sg::repeatable_source<sg::seed&> &&
                !sg::repeatable_source<std::mt19937&>);
  std::mt19937 engine{7};
  std::mt19937 twin = engine;
  const sg::random_streams<std::mt19937> streams{sg::draw_seed(engine)};
  const sg::fast_dag dag{
      {.vertices = 2000, .exponent = 0.7, .edges = 20000, .shuffled = true}};
  std::vector<sg::edge> joined;
  const auto append = [&](std::span<const sg::edge> block) {
    joined.insert(joined.end(), block.begin(), block.end());
  };
  for (std::uint64_t index = 0; index < 4; ++index)
    sg::generate_shard_into(append, dag, streams, {index, 4});
  CHECK((joined == sg::generate<sg::edge_list>(dag, twin).edges));

  const sg::temporal_graph log{sg::articles_preset().scaled(0.1)};
  const sg::seed drawn = sg::draw_seed(engine);
  std::set<sg::vertex> seen;
  for (const sg::event& e : sg::generate<sg::event_log>(log, drawn).events)
    if (e.label()) seen.insert(e.source);
  std::set<sg::vertex> named;
  for (const sg::vertex_role& r : log.roles(drawn))
    if (r.role == sg::role::attacker) named.insert(r.id);
  CHECK(seen == named);
}

TEST_CASE("the shards of a skewed DAG are balanced", "[models]") {
  for (const double exponent : {0.7, 2.0}) {
    const sg::fast_dag model{
        {.vertices = 200000, .exponent = exponent, .edges = 2'000'000}};
    for (std::uint64_t index = 0; index < 7; ++index) {
      const sg::graph_shape shape =
          sg::generate_shard_into([](auto /*block*/) {}, model, sg::seed{1}, {index, 7});
      CHECK(static_cast<double>(shape.edges.value_or(0)) == Approx(2e6 / 7).epsilon(0.1));
    }
  }
}

TEST_CASE("a graph that cannot fit in memory is refused before it starts", "[models]") {
  const sg::fast_dag model{
      {.vertices = 4'000'000'000, .exponent = 0, .edges = 100'000'000'000'000}};
  CHECK_FAILS_WITH(sg::generate(model, sg::seed{1}), "generate_into() streams");
}
