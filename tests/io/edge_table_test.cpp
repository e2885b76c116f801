#include "io/reading.hpp"

using namespace std::string_literals;

TEST_CASE("a numeric edge list reads the same however it was saved", "[io]") {
  const std::vector<std::string> texts{
      "0 1\n1 2\n2 1003\n",
      "0\t1\r\n1\t2\r\n2\t1003",
      "0,1\r1,2\r2,1003\r",
      "\xef\xbb\xbf"
      "0;1\n\n1;2\n  \n2;1003\n;\n",
      " 0   1 \n1\t2\n2 \t 1003\n",
      "0, 1,\n1, 2,\n2, 1003,\n",
      "\"0\",\"1\"\n\"1\",\"2\"\n\"2\",\"1003\"\n",
      "0 1 0,5\n1 2 1,5\n2 1003 7\n",
      "0;1;0,5\n1;2;1,5\n2;1003;7\n",
      "0 1 {'a': 1, 'b': 2}\n1 2 {}\n2 1003 {}\n",
      "0.0,1\n1.0,2\n2.0,1003\n",
      "0.0e+00 1.0e+00\n1.0e+00 2.0e+00\n2.0e+00 1.003e+03\n",
      "0,1\n1,2\n2,\"1,003\"\n",
      "0;1\n1;2\n2;1.003\n",
      "０,1\n1,2\n2,1003\n",
      "0E+00,1\n1E+00,2\n1.003E+03,2\n",
      "My little graph\n\n0 1\n1 2\n2 1003\n",
      "Report,\n,\na,b\n0,1\n1,2\n2,1003\n",
      "| from | to |\n|---:|---:|\n| 0 | 1 |\n| 1 | 2 |\n| 2 | 1003 |\n",
      "sep=;\n0;1\n1;2\n2;1003\n",
      "% one\n0 1 # why\n# two\n1 2\n2 1003\n",
      ",a,b\n0,0,1\n1,1,2\n2,2,1003\n",
      "Weight,TARGET,Source\n9,1,0\n9,2,1\n9,1003,2\n",
      "```\n0,1\n1,2\n2,1003\n```\n",
      "\xff\xfe"
      "0\0 \0001\0\n\0001\0 \0002\0\n\0002\0 \0001\0000\0000\0003\0"s};
  test::check_all_read_as("0-1 1-2 1003-2", texts);
  test::check_all_read_as("0-1 1-2 1003-2", texts, "g.CSV");
}

TEST_CASE("a CSV with names reads the same however it was saved", "[io]") {
  test::check_all_read_as("Al B-Zoë, \"Z\" Al B-c#",
                          {"SOURCE,target\n\"Zoë, \"\"Z\"\"\",Al B\nAl B,c#\n",
                           "From\tTo\nZoë, \"Z\"\tAl B\nAl B\tc#\n",
                           "Friends, 2024;;\n;;\nNames;;Data\nsource;target;w\nZo\xeb, "
                           "\"Z\";Al B;1,5\nAl B ; c#;2\n",
                           "person;friend;w\nZoë, \"Z\";Al B;1\nAl\xc2\xa0"
                           "B;c#;2\nZoe\xcc\x88, \"Z\";Al B;3\n",
                           "Zoë, \"Z\";Al B\nAl B;c#\n"},
                          "g.csv");
}

TEST_CASE("reading reports what it did", "[io]") {
  const sg::graph_file file =
      test::read_text("# Directed graph\n0 1\n1 0\n# aside\n2 2\n0 1\n", "g",
                      {.kind = sg::direction::undirected});
  CHECK(test::spelled(file) == "0-1 2");
  CHECK(file.report.direction_dropped);
  CHECK(file.report.loops_removed == 1);
  CHECK(file.report.repeats_removed == 2);
  CHECK(file.report.lines_skipped == 1);
  test::check_contains(test::notes_of(test::read_text("source,target\nBob,x\nbob,y\n")),
                       "'Bob' and 'bob' differ only in letter case");
  test::check_contains(test::notes_of(test::read_text("p,q\na,b\n", "g.csv")),
                       "was taken for a header");
  CHECK(test::spelled(test::read_text("p,q\na,b\n", "g.csv", {.header = false})) ==
        "a-b p-q");
  CHECK(test::spelled(test::read_text("t,p,q\n5,a,b\n", "g",
                                      {.source_column = "Q", .target_column = "2"})) ==
        "a-b");
}

TEST_CASE("ids may be sparse, huge or text, and headers add what they know", "[io]") {
  CHECK(test::read_text("5 1000000000000000000\n5 7\n").labels ==
        std::vector<std::string>{"5", "7", "1000000000000000000"});
  test::check_all_read_as("007-7 7-a%b", {"007 7\n7 a%b\n"});
  test::check_all_read_as("0-2 1 3", {"# Nodes: 4 Edges: 1\n0 2\n"});
  test::check_all_read_as("1>2 2>1",
                          {"% asym unweighted\n% 2 2 2\n1 2\n2 1\n",
                           "Source,Target,Type\n1,2,Directed\n2,1,Directed\n"});
  test::check_all_read_as("left_1-right_1 left_2-right_1",
                          {"% bip unweighted\n% 2 2 1\n1 1\n2 1\n"});
}

TEST_CASE("what is damaged or ambiguous names its line and cause", "[io]") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "g:1: the file is empty"},
      {"0 1\n1 2\n2", "g:3: the row '2' has nothing in column 2"},
      {"0,1\n,2\n3,4\n", "g:2: the row ',2' has nothing in column 1"},
      {"#N/A,1\n1,2\n3,4\n", "g:1: '#N/A' marks a missing value"},
      {"0,1\nNaN,2\n3,4\n", "g:2: 'NaN' marks a missing value"},
      {"# Nodes: 9 Edges: 5\n0 1\n1 2\n",
       "g:3: the header claims 5 edges, but the file has 2"},
      {"# Nodes: 2\n0 1\n1 2\n",
       "g:1: the header claims 2 vertices, but the edges name 3"},
      {"# vertices: 1000000000000\n0 1\n",
       "g:1: the header claims 1000000000000 vertices"},
      {"# vertices: 4000000000\n0 1\n", "raise max_vertices"},
      {"source,target\na,b\n\"c,d\n", "g:3: a quote opens here and never closes"},
      {"source,target\nDoe, J,b\n", "g:2: the row has 3 fields, but the header has 2"},
      {"target,weight\na,1\n", "no source column"},
      {"Al Bo\nAl Cy Young\nBo Di\n", "g:2: the rows differ in length"},
      {"1 2\n2 3 4\n3 4 5 6\n", "g:3: the rows differ in length"},
      {"1;2\n2;1.000\n", "g:2: the id '1.000' is ambiguous"},
      {"1,2\n2,1.23457E+11\n", "g:2: the id '1.23457E+11' has been rounded"},
      {"0 1\n1 \0002\n"s, "g:2: a NUL byte"},
      {"{\"nodes\": []}", "this is JSON"}};
  for (const auto& [text, cause] : cases) CHECK_FAILS_WITH(test::read_text(text), cause);
}
