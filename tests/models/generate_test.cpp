#include "support/test.hpp"
#include "synthgraph/poisson.hpp"

namespace {

struct random_rows {
  [[nodiscard]] static sg::graph_shape shape() {
    return {.vertices = 500, .directed = true};
  }
  [[nodiscard]] static std::uint64_t block_count() { return 500; }
  static void generate_block(std::uint64_t block, const auto& streams,
                             std::vector<sg::edge>& edges) {
    auto engine = streams.stream(block);
    for (std::uint64_t i = 0; i < block % 7; ++i)
      edges.push_back({static_cast<sg::vertex>(block), sg::uniform_below(engine, 500U)});
  }
};

struct miscounting_model {
  static void generate(auto& out, const auto& /*streams*/,
                       const sg::run_options& /*run*/) {
    out.begin({.vertices = 2, .edges = 2});
    out.add({0, 1});
  }
};

struct closing_sink {
  int calls = 0;

  void begin(sg::graph_shape& /*shape*/) { ++calls; }
  static void write(std::span<const sg::edge> /*block*/) {}
  [[nodiscard]] bool end() { return ++calls > 0; }
};

static_assert(sg::block_generator<random_rows> &&
              sg::sequential_generator<miscounting_model> && !sg::generator<sg::graph>);

}  // namespace

TEST_CASE("a seed gives the same edges at any thread count", "[models][threads]") {
  const auto one =
      sg::generate<sg::edge_list>(random_rows{}, sg::seed{1}, {.threads = 1});
  CHECK(one == sg::generate<sg::edge_list>(random_rows{}, sg::seed{1}, {.threads = 7}));
  CHECK(one != sg::generate<sg::edge_list>(random_rows{}, sg::seed{2}));

  const sg::hierarchical_poisson model{{.vertices = 30, .edges = 60}};
  const auto graphs = sg::generate_collection(model, 40, sg::seed{1}, {.threads = 1});
  CHECK(graphs ==
        sg::generate_collection(std::vector(40, model), sg::seed{1}, {.threads = 7}));
  CHECK(graphs[0] != graphs[1]);
}

TEST_CASE("any sink and any engine will do", "[models]") {
  std::mt19937_64 engine{5};
  std::mt19937_64 twin{5};
  std::vector<sg::edge> received;
  const sg::graph_shape shape = sg::generate_into(
      [&](std::span<const sg::edge> block) {
        received.insert(received.end(), block.begin(), block.end());
      },
      random_rows{}, engine);
  CHECK(shape.edges == received.size());
  CHECK(received == sg::generate<sg::edge_list>(random_rows{}, twin).edges);
  CHECK(received != sg::generate<sg::edge_list>(random_rows{}, engine).edges);
  CHECK_FAILS_WITH(sg::generate(miscounting_model{}, sg::seed{1}),
                   "announced 2 edges, but delivered 1");
}

TEST_CASE("a long generation can be cancelled", "[models]") {
  std::stop_source source;
  const auto stop_midway = [&](const sg::progress& state) {
    if (state.done > 20000) source.request_stop();
  };
  const sg::hierarchical_poisson model{{.vertices = 10000, .edges = 80000}};
  CHECK_THROWS_AS(sg::generate(model, sg::seed{1},
                               {.on_progress = stop_midway, .stop = source.get_token()}),
                  sg::cancelled);
}

TEST_CASE(
    "a sink's begin and end are called, whatever they return and however it is passed",
    "[models]") {
  closing_sink sink;
  sg::generate_into(sink, random_rows{}, sg::seed{1});
  CHECK(sink.calls == 2);
  sg::generate_into(std::ref(sink), random_rows{}, sg::seed{1});
  CHECK(sink.calls == 4);
}

TEST_CASE("a missed target reaches the caller, for one graph and for a collection",
          "[models][threads]") {
  const sg::hierarchical_poisson tree{{.vertices = 30, .edges = 29, .clustering = 0.5}};
  const sg::hierarchical_poisson plain{{.vertices = 30, .edges = 29}};
  std::vector<std::uint64_t> noted;
  const auto on_note = [&](const sg::model_note& note) {
    test::check_contains(std::string{note.text},
                         "the clustering of 0.5 could not be reached");
    noted.push_back(note.graph);
  };
  sg::generate(tree, sg::seed{1}, {.on_note = on_note});
  sg::generate(plain, sg::seed{1}, {.on_note = on_note});
  sg::generate_collection(std::vector{plain, tree, plain, tree}, sg::seed{1},
                          {.threads = 3, .on_note = on_note});
  CHECK(noted == std::vector<std::uint64_t>{0, 1, 3});
}
