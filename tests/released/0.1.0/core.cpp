// Graphs, sinks, engines, and a user's own types.
#include <atomic>
#include <random>

#include <synthgraph/core.hpp>
#include <synthgraph/models/generate.hpp>
#include <synthgraph/random.hpp>

#include "expect.hpp"

namespace released::core {

struct own_graph {
  std::uint64_t vertices = 0;
  std::vector<sg::edge> edges{};
};

struct own_engine : std::minstd_rand {
  explicit own_engine(std::uint32_t start) : std::minstd_rand{start} {}
};

struct path_model {
  template <sg::model_output Output, sg::stream_source Streams>
  void generate(Output& out, const Streams& /*streams*/, const sg::run_options& run) const {
    run.checkpoint({"growing", 0, 1});
    out.begin({.vertices = 4, .directed = false, .edges = 3, .note = "only a path"});
    for (sg::vertex v = 1; v < 4; ++v) out.add({v - 1, v});
  }
};

struct rows_model {
  using edge_type = sg::edge64;

  [[nodiscard]] static sg::graph_shape shape() { return {.vertices = 100, .directed = true}; }
  [[nodiscard]] static std::uint64_t block_count() { return 10; }
  static void generate_block(std::uint64_t block, const auto& streams, std::vector<sg::edge64>& edges) {
    auto engine = streams.family(1).stream(block);
    edges.push_back({block, 10 + sg::uniform_below(engine, 90U)});
  }
};

struct staged_model {
  using edge_type = sg::edge64;
  [[nodiscard]] static rows_model prepare(const auto& /*streams*/) { return {}; }
};

struct counting_sink {
  sg::graph_shape shape;
  std::size_t edges = 0;
  bool ended = false;

  void begin(const sg::graph_shape& given) { shape = given; }
  void write(std::span<const sg::edge> block) { edges += block.size(); }
  void end() { ended = true; }
};

}  // namespace released::core

template <>
struct synthgraph::graph_adapter<released::core::own_graph> {
  static std::uint64_t vertex_count(const released::core::own_graph& g) { return g.vertices; }
  static bool directed(const released::core::own_graph& /*g*/) { return false; }
  static void for_each_edge(const released::core::own_graph& g, const auto& visit) {
    for (const auto [u, v] : g.edges) visit(u, v);
  }
};

template <>
struct synthgraph::graph_builder<released::core::own_graph> : sg::edge_list {
  released::core::own_graph build() { return {vertices, edges}; }
};

template <>
struct synthgraph::rng_traits<released::core::own_engine> {
  static released::core::own_engine from_key(std::uint64_t key) {
    return released::core::own_engine{static_cast<std::uint32_t>(key)};
  }
};

namespace released::core {

static_assert(sg::vertex_id<sg::vertex> && sg::edge_like<sg::event> && sg::graph_like<own_graph>);
static_assert(sg::buildable_graph<own_graph> && sg::graph_collection<std::vector<sg::graph64>>);
static_assert(sg::sequential_generator<path_model> && sg::block_generator<rows_model>);
static_assert(sg::staged_generator<staged_model> && sg::shardable_generator<staged_model>);
static_assert(sg::generator<path_model> && std::same_as<sg::edge_type_of<rows_model>, sg::edge64>);
static_assert(sg::edge_sink<counting_sink> && sg::random_engine<own_engine> && sg::random_source<sg::seed>);
static_assert(std::derived_from<sg::input_error, sg::error> &&
              std::derived_from<sg::output_error, sg::error>);

void graphs() {
  const sg::graph g = paw();
  EXPECT(g.vertex_count() == 5 && g.edge_count() == 4 && !g.directed());
  EXPECT(g.degree(2) == 3 && g.neighbours(2)[2] == 3 && g.has_edge(3, 2));
  const sg::edge_list64 listed{3, true, {{0, 1}, {0, 1}, {2, 2}}};
  EXPECT(sg::graph64{listed}.edge_count() == 1 && sg::graph64{listed}.directed());
  EXPECT(sg::graph{listed, sg::direction::undirected}.has_edge(1, 0));
  EXPECT(sg::graph{sg::graph_cast<own_graph>(g)} == g);
  EXPECT(sg::basic_edge<std::uint32_t>{0, 1} < sg::edge{1, 0});
  EXPECT(throws<sg::parameter_error>([] { return sg::graph{2, {{0, 2}}}; }));
}

void records() {
  const sg::event_log log{1, 2, {{0, 1, 0, 0}, {.source = 0, .target = 2, .snapshot = 3, .anomaly = 1}}};
  log.validate();
  EXPECT(log.snapshot_count() == 4 && log.vertex_count() == 3 && log.events[1].label());
  const sg::table rows{{{"x", sg::column_type::numeric, {1.5, sg::missing_value}},
                        {"y", sg::column_type::categorical, {0, 1}, {"a", "b"}}}};
  rows.validate();
  EXPECT(rows.row_count() == 2 && rows.find("y")->categories[1] == "b" && rows.find("z") == nullptr);
}

void sinks() {
  counting_sink sink;
  const sg::graph_shape shape = sg::generate_into(sink, path_model{}, sg::seed{1});
  EXPECT(sink.edges == 3 && sink.ended && sink.shape == shape && shape.note == "only a path");
  EXPECT(sg::copy_into(sink, paw()) == sg::graph_shape{.vertices = 5, .edges = 4});
  sg::edge_output<sg::edge, counting_sink> out{sink};
  out.begin({.vertices = 2, .first_side = 1});
  out.add({0, 1});
  EXPECT(out.finish().edges == 1U);
  EXPECT(sg::generate<own_graph>(path_model{}, sg::seed{1}).edges.size() == 3);
}

void shards() {
  std::vector<sg::edge64> joined;
  const auto append = [&](std::span<const sg::edge64> block) {
    joined.insert(joined.end(), block.begin(), block.end());
  };
  for (std::uint64_t index = 0; index < 3; ++index) {
    std::mt19937 engine{1};
    EXPECT(sg::generate_shard_into(append, staged_model{}, engine, {index, 3}).part == sg::shard{index, 3});
  }
  EXPECT(joined == sg::generate<sg::edge_list64>(rows_model{}, std::mt19937{1}).edges);
  EXPECT(sg::shard{1, 2}.range(10).first == 5);
  const auto all = sg::generate_collection(rows_model{}, 4, sg::seed{1});
  EXPECT(sg::generate_collection(std::vector<rows_model>(4), sg::seed{1}, {}, {1, 2})[0] == all[2]);
  own_engine engine{1};
  EXPECT(sg::generate_collection(rows_model{}, 4, engine, {.threads = 1}, {0, 2}).size() == 2);
  EXPECT(sg::generate_collection<sg::edge_list>(std::vector<path_model>(2), engine).size() == 2);
}

void running() {
  std::atomic<std::uint64_t> sum{0};
  sg::parallel_for(5, {.threads = 2}, "adding",
                   [&](std::uint64_t block, unsigned /*worker*/) { sum += block; });
  EXPECT(sum == 10);
  std::string order;
  sg::parallel_in_order<std::string>(
      3, sg::run_options{}.nested(), "spelling",
      [](std::uint64_t block, std::string& text) { text = std::to_string(block); },
      [&](const std::string& text) { order += text; });
  EXPECT(order == "012");
  std::stop_source source;
  const auto stop = [&](const sg::progress& state) {
    if (state.stage == "growing" && state.done < state.total) source.request_stop();
  };
  const sg::run_options run{.threads = 1, .on_progress = stop, .stop = source.get_token()};
  sg::generate(path_model{}, sg::seed{1}, run);
  EXPECT(throws<sg::cancelled>([&] { return sg::generate(path_model{}, sg::seed{1}, run); }));
}

void chance() {
  sg::default_engine engine{7};
  sg::default_engine twin = engine;
  EXPECT(sg::random_bits(engine) == twin() && sg::uniform_unit(engine) < 1);
  std::vector items{1, 2, 3};
  sg::shuffle(items, engine);
  EXPECT(std::ranges::is_permutation(items, std::vector{1, 2, 3}));
  const sg::random_streams<std::mt19937_64> streams{sg::seed{.value = 1}};
  EXPECT(streams.stream(0) == streams.stream(0) && streams.stream(0) != streams.family(0).stream(0));
}

}  // namespace released::core

int main() {
  released::core::graphs();
  released::core::records();
  released::core::sinks();
  released::core::shards();
  released::core::running();
  released::core::chance();
  return 0;
}
