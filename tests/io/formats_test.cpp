#include "io/reading.hpp"

TEST_CASE("each format is recognised by its content", "[io]") {
  test::check_all_read_as(
      "0-1 1-2 3",
      {"%%MatrixMarket matrix coordinate real symmetric\n% c\n4 4 2\n2 1 0.5\n3 2 1\n",
       "%MatrixMarket matrix array integer symmetric\n4 "
       "4\n0\n1\n0\n0\n0\n1\n0\n0\n0\n0\n",
       "4 2\n2\n1 3\n2\n\n", "% c\n4 2 011 2\n7 7 2 5\n7 7 1 5 3 5\n7 7 2 5\n7 7\n",
       "*Network x\n*Vertices 4\n*Edgeslist\n2 1 3\n",
       "*vertices 4\n*edges\n1 2 1.0\n2 3\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n",
       "Creator \"x\"\ngraph\n[ edge [ source 0 target 1 ] node [ id 0 graphics [ id 9 ] "
       "] "
       "node[id 1] node [ id 2 ] node [ id 3 ] edge [ target 1 source 2 ] ]",
       "<graphml><graph edgedefault='undirected'><node id='0'/><node id='1'/><node "
       "id='2'><graph><node id='3'/></graph></node><edge source='0' target='1'/><edge "
       "source='2' target='1'/></graph></graphml>"});
  test::check_all_read_as("0>1 1>2 2>1", {"*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n",
                                          "*Vertices 3\n*Matrix\n0 1 0\n0 0 1\n0 1 0\n"});
  test::check_all_read_as(
      "0-2 1-4 3",
      {"%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n"});
}

TEST_CASE("a damaged file of each format names its line and cause", "[io]") {
  const std::string banner = "%%MatrixMarket matrix coordinate pattern general\n";
  std::string deep_gml = "graph [ ";
  std::string deep_xml = "<graphml><graph>";
  for (int i = 0; i < 100000; ++i) deep_gml += "a [ ", deep_xml += "<a>";
  const std::vector<std::array<std::string, 3>> cases{
      {"g", banner + "3 3 2\n1 2\n",
       "g:3: the header claims 2 edges, but the file has 1"},
      {"g", banner + "3 3 1\n0 2\n", "g:3: id 0 is out of range"},
      {"g", banner + "1000000000000 1000000000000 0\n",
       "g:2: the header claims 1000000000000 vertices"},
      {"g.graph", "3 2\n2\n1 3\n",
       "g.graph:3: the header claims 3 vertices, but the file ends after 2"},
      {"g.graph", "3 2\n2\n3\n2\n", "g.graph:2: vertex 1 lists 2, but 2 does not list 1"},
      {"g.graph", "2 1\n2\n5\n", "g.graph:3: id 5 is out of range"},
      {"g", "*Vertices 2\n*Edges\n1 3\n", "g:3: id 3 is out of range"},
      {"g", "*Vertices 3\n1 \"a\"\n", "g:2: the file ends after 1 of 3 vertices"},
      {"g", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]",
       "g:3: an edge names the vertex '2'"},
      {"g", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]",
       "g:3: the vertex '1' is declared twice"},
      {"g", deep_gml, "g:1: the file ends inside a list"},
      {"g", deep_xml, "g:1: the XML is damaged or truncated"},
      {"g", "<graphml>\n<graph>\n<edge source='a' target='b'/></graph></graphml>",
       "g:3: an edge names the vertex 'a'"},
      {"g", "# synthgraph edges, format 1\n# vertices: 2\n0 2\n",
       "g:3: id '2' is out of range"},
      {"g", "# synthgraph edges, format 1\n# vertices: 20\n0 1",
       "g:3: the last line has no end"},
      {"g", "# synthgraph edges, format 2\n", "the format version is 2"},
      {"g", "digraph { a -> b", "g:1: expected a name, but the file ends"}};
  for (const auto& [name, text, cause] : cases)
    CHECK_FAILS_WITH(test::read_text(text, name), cause);
}

TEST_CASE("files of every released format version still open", "[io]") {
  CHECK(test::spelled(sg::read_graph(test::sample("v1.edges"))) == "0>1 1>2 2>0 3");
  CHECK(test::spelled(sg::read_graph(test::sample("v1.bin"))) == "0>1 1>2 2>0 3");
  CHECK(test::spelled(sg::read_graph(test::sample("v1-labels.edges"))) ==
        "Zoë-a, b a, b-c lone");
}

TEST_CASE("a TU collection is checked across its two files", "[io]") {
  test::scratch_folder folder;
  folder.write("x_graph_indicator.txt", "1\r\n1\r\n2\r\n2\r\n2\r\n");
  folder.write("x_A.txt", "1, 2\n2, 1\n3,4\n4,3\n");
  CHECK(sg::read_collection(folder / "").graphs ==
        std::vector<sg::graph>{{2, {{0, 1}}}, {3, {{0, 1}}}});
  folder.write("x_A.txt", "1, 2\n2, 3\n");
  CHECK_FAILS_WITH(sg::read_collection(folder / ""),
                   "x_A.txt:2: the edge '2, 3' joins two different graphs");
  folder.write("x_A.txt", "1, 6\n");
  CHECK_FAILS_WITH(sg::read_collection(folder / ""), "x_A.txt:1: id 6 is out of range");
  CHECK_FAILS_WITH(sg::write_collection(folder / "", std::vector{test::path_graph(2)}),
                   "already holds another collection");
}

TEST_CASE("declared ids are found whether or not they count up", "[io]") {
  const auto gml = [](const std::string& ids, const std::string& edge) {
    std::string text = "graph [ ";
    for (const char id : ids) text += std::string{"node [ id "} + id + " ] ";
    return text + "edge [ " + edge + " ] ]";
  };
  CHECK(test::spelled(test::read_text(gml("567", "source 5 target 7"))) == "5-7 6");
  CHECK(test::spelled(test::read_text(gml("562", "source 6 target 2"))) == "2-6 5");
  for (const std::string unknown : {"4", "8", "6.5"})
    CHECK_FAILS_WITH(test::read_text(gml("567", "source 5 target " + unknown)),
                     "not declared");
  CHECK_FAILS_WITH(test::read_text(gml("565", "source 5 target 6")), "declared twice");
}
