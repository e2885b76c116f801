#include <fstream>

// The reader uses this without including it.
#include <boost/throw_exception.hpp>

// Kept apart, so that it stays second.
#include <boost/graph/dimacs.hpp>

#include "io/reading.hpp"

TEST_CASE("what is written is read back the same", "[io]") {
  const test::scratch_folder folder;
  const std::vector<std::string> names{
      "say \"hi\"", "a,b;c",      "<x> &amp; y", "Zoë 名", "#tag",
      "007",        "two\nlines", "back\\slash", "1.0",    "lone one"};
  const std::vector<sg::edge> edges{{0, 1}, {2, 1}, {2, 3}, {4, 3},
                                    {4, 5}, {5, 6}, {7, 6}, {8, 0}};
  for (const std::string name :
       {"g.edges", "g.tsv", "g.csv", "g.mtx", "g.graph", "g.gml", "g.graphml", "g.net",
        "g.bin", "g.csv.gz", "g.bin.gz", "g.dot", "g.gexf", "g.json", "g.adjlist",
        "g.col", "g.g6", "g.s6"}) {
    for (const auto kind : {sg::direction::undirected, sg::direction::directed}) {
      for (const auto& labels : {std::vector<std::string>{}, names}) {
        const sg::file_format format = sg::format_from_path(name).value();
        if (!sg::holds_direction(format) && kind == sg::direction::directed) continue;
        if (!sg::holds_labels(format) && !labels.empty()) continue;
        INFO(name);
        const sg::graph_file written{{10, edges, kind}, labels, {}};
        sg::write_graph(folder / name, written.graph,
                        {.labels = labels, .comments = {"a\nremark"}});
        CHECK(test::spelled(sg::read_graph(folder / name)) == test::spelled(written));
        std::filesystem::rename(folder / name, folder / "nameless");
        CHECK(test::spelled(sg::read_graph(folder / "nameless")) ==
              test::spelled(written));
      }
    }
    for (const sg::vertex vertices : {0U, 3U}) {
      sg::write_graph(folder / name, sg::graph{vertices, {}});
      CHECK(sg::read_graph(folder / name).graph == sg::graph{vertices, {}});
    }
  }
}

TEST_CASE("Boost.Graph reads the arcs of a .gr file", "[io]") {
  const test::scratch_folder folder;
  const sg::graph written = test::coin_flip_graph(30, 0.1, 1);
  sg::write_graph(folder / "g.gr", written, {.comments = {"a remark"}});
  std::ifstream file{folder / "g.gr"};
  boost::graph::dimacs_basic_reader reader{file, false};
  std::vector<sg::edge> arcs;
  for (; !reader.done_edges(); reader.incr(boost::graph::dimacs_basic_reader::edge)) {
    const auto [from, to] = reader.edge_deref();
    arcs.push_back({static_cast<sg::vertex>(from), static_cast<sg::vertex>(to)});
  }
  CHECK(arcs.size() == 2 * written.edge_count());
  CHECK(sg::graph{static_cast<sg::vertex>(reader.n_vertices()), arcs} == written);
}

TEST_CASE("collections are read back the same, plain or gzipped", "[io]") {
  const test::scratch_folder folder;
  const std::vector<sg::graph> graphs{
      test::coin_flip_graph(30, 0.1, 1), {1, {}}, {4, {{0, 1}}}};
  sg::write_collection(folder / "plain", graphs);
  sg::write_collection(folder / "packed/", graphs, {.gzip = true});
  CHECK(sg::read_collection(folder / "plain").graphs == graphs);
  CHECK(sg::read_collection(folder / "packed").graphs == graphs);
  CHECK_FAILS_WITH(sg::write_collection(folder / "none", std::vector<sg::graph>(1)),
                   "has no vertices");
  CHECK(folder.file_count() == 2);
  for (const char* const name : {"all.g6", "all.s6.gz"}) {
    sg::write_collection(folder / name, graphs);
    CHECK(sg::is_collection(folder / name));
    CHECK(sg::read_collection(folder / name).graphs == graphs);
  }
}

TEST_CASE("ids of every length are spelled right", "[io]") {
  sg::default_engine engine{1};
  for (unsigned i = 0; i < 64000; ++i) {
    const std::uint64_t value = i < 10001 ? i : engine() >> i % 64;
    std::array<char, 20> text{};
    if (std::string(text.data(), sg::detail::put_decimal(text.data(), value)) !=
        std::to_string(value))
      FAIL(value);
  }
  std::array<char, 20> text{};
  CHECK(std::string(text.data(), sg::detail::put_decimal(text.data(), 99999999)) ==
        "99999999");
}

TEST_CASE("a truncated gzip stream or binary file is never taken for a whole one",
          "[io]") {
  test::scratch_folder folder;
  for (const std::string name : {"g.edges.gz", "g.bin", "g.edges"}) {
    sg::write_graph(folder / name, test::path_graph(12));
    const std::string whole = test::content_of(folder / name);
    for (std::size_t size = name == "g.edges" ? 26 : 4; size < whole.size(); ++size) {
      if (name == "g.edges" && whole.substr(0, size).ends_with("vertices: 12\n"))
        continue;  // That is a whole graph.
      INFO(name << " cut at " << size);
      CHECK_THROWS_AS(sg::read_graph(folder.write("cut", whole.substr(0, size))),
                      sg::input_error);
    }
  }
}

TEST_CASE("an unfinished write leaves the old file as it was", "[io]") {
  test::scratch_folder folder;
  const auto path = folder.write("g.edges", "old");
  {
    sg::graph_writer writer{path};
    writer.begin({.vertices = 2});
    writer.write<sg::edge>(std::vector<sg::edge>(200000, {0, 1}));
    CHECK_FAILS_WITH(writer.write<sg::edge>(std::vector<sg::edge>{{0, 2}}),
                     "below the vertex count 2");
  }
  CHECK(test::content_of(path) == "old");
  CHECK(folder.file_count() == 1);

  std::filesystem::create_symlink("g.edges", folder / "link");
  sg::write_graph(folder / "link", test::path_graph(3));
  CHECK(sg::read_graph(path).graph == test::path_graph(3));
  CHECK_FAILS_WITH(sg::write_graph(folder / "no/such.edges", sg::graph{}),
                   "No such file or directory");
  CHECK_FAILS_WITH(sg::write_graph(path, test::path_graph(2), {.labels = {"a", "a"}}),
                   "distinct");
}
