#include "io/reading.hpp"

namespace {

sg::event_log log_of(const std::string& text,
                     const sg::event_read_options& options = {}) {
  return sg::detail::parse_events({"g", {text.begin(), text.end()}}, options).log;
}

std::vector<std::string> names_in(const std::string& text) {
  return sg::detail::parse_table({"g", {text.begin(), text.end()}}, {}).names;
}

std::optional<double> seconds_of(const std::string& text) {
  const auto date = sg::detail::date_parser{text}.parse();
  return date ? date->time(false) : std::nullopt;
}

}  // namespace

TEST_CASE("the formats with marks are known without their names", "[io]") {
  test::check_all_read_as(
      "0-1 1-2 3",
      {"c x\np edge 4 2\ne 1 2\ne 2 3\n",
       "p sp 4 4\na 1 2 9\na 2 1 9\na 2 3 1\na 3 2 1\n", "Cg\n", ":Cd\n",
       "0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n", "4\n0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n",
       "0 1\n1 0 2\n2 1\n3\n", "# 1\n0\n2\n# 3\n",
       "/* a */ strict graph G { 0 -- 1 -- 2 [w=1]; 3 }",
       R"({"nodes": [{}, {}, {}, {}], "links": [{"source": 0, "target": 1}, [1, 2]]})",
       "<gexf><graph><nodes><node id='0'/><node id='1'/><node id='2'/><node "
       "id='3'/></nodes><edges><edge "
       "source='0' target='1'/><edge source='2' target='1'/></edges></graph></gexf>"});
  test::check_all_read_as(
      "a>b a>c b>d c>d",
      {"digraph { rankdir=LR; node [x=1]; a:p -> {b; c} -> \"d\" }",
       "Who knows whom\n,d,c,b,a\nA,,1,1,\nb,1,,,\nc,1,,,\nd,,,,\n",
       R"({"directed": true, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}],
                               "edges": [[0, 1], [0, 2], [1, 3], [2, 3]]})"});
  test::check_all_read_as("a b-c a b-d e", {"a b\tpp\tc\td\ne\n"}, "g.sif");
  test::check_all_read_as("a-b a-c b-c", {"a: b c\nb: c\nc:\n", "a: b, c\nb: c\n"});
  test::check_all_read_as("id0-id1 id2-id3", {"id0 id1\nid2 id3\n"});
  test::check_all_read_as("graph-theory", {"graph theory {}\ntheory graph {}\n"});
}

TEST_CASE("two plausible readings stop with both, and a flag settles it", "[io]") {
  const std::string numbered = "0,0,1\n1,0,3\n2,0,2\n3,1,2\n4,2,3\n5,3,4\n";
  CHECK_FAILS_WITH(test::read_text(numbered),
                   "--source-column 1 --target-column 2\n  as edges from column 2 to "
                   "column 3: --source-column 2");
  CHECK(test::read_text(numbered, "g", {.source_column = "2", .target_column = "3"})
            .graph.vertex_count() == 5);

  const std::string counts = "4 3\n1 2\n1 3\n2 4\n";
  CHECK_FAILS_WITH(test::read_text(counts), "(--header yes), or an edge (--header no)");
  CHECK(test::spelled(test::read_text(counts, "g", {.header = true})) == "1-2 1-3 2-4");
  CHECK(test::spelled(test::read_text(counts, "g", {.header = false})) ==
        "1-2 1-3 2-4 3-4");

  const std::string keys = "plant_id,bee_id\n1,2\n2,2\n";
  CHECK_FAILS_WITH(test::read_text(keys), "(--sides separate)");
  CHECK(test::spelled(test::read_text(keys, "g", {.sides = sg::vertex_sides::shared})) ==
        "1-2");
  CHECK(
      test::spelled(test::read_text(keys, "g", {.sides = sg::vertex_sides::separate})) ==
      "bee_2-plant_1 bee_2-plant_2");

  const std::string tags = "a b\n#c d\nb e\n";
  CHECK_FAILS_WITH(test::read_text(tags), "g:2: this line may be a comment");
  CHECK(test::spelled(test::read_text(tags, "g", {.comments = true})) == "a-b b-e");
  CHECK(test::spelled(test::read_text(tags, "g", {.comments = false})) == "#c-d a-b b-e");
  test::check_all_read_as("a-b b-e", {"a b\n#a e\nb e\n", "#source target\na b\nb e\n"});
}

TEST_CASE("what is not read is named, and what is damaged has its cause", "[io]") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"PAR1\x15\x04", "this is Parquet"},
      {"DL N=5\ndata:\n1 2\n", "this is UCINET's DL format"},
      {"<!DOCTYPE html>\n<html></html>", "this is HTML"},
      {"PK\x03\x04", "this is a zip archive"},
      {"1 a\n2 b\n#\n1 2\n", "Trivial Graph Format"},
      {"v 0 1\nv 1 1\ne 0 1 0\n", "tagged v and e"},
      {",0,1,2,3,4\n0,0,0,1,2,3\n1,1,2,2,3,4\n",
       "a row of sources above a row of targets"},
      {"p cnf 3 1\n1 -2 0\n", "holds a formula"},
      {"0.5 1.25\n0.75 3.5\n", "no two columns of ids or names"},
      {"p edge 3 3\ne 1 2\n", "g:2: the header claims 3 edges, but the file has 1"},
      {">>graph6<<D|\n", "g:1: the line's length does not suit"},
      {">>sparse6<<:~~~~~~~~\n", "g:1: the header claims 68719476735 vertices"},
      {",a,b,c\na,0,1,1\nb,1,0,0\n", "the matrix has 2 rows and 3 columns"},
      {"5 9\n0 1\n1 2\n3 4\n",
       "g:1: this looks like the counts of 5 vertices and 9 edges"},
      {"graph { a -> b }", "g:1: expected '--', but found '->'"},
      {"graph {" + std::string(100000, '{'), "nested more than 100 deep"},
      {R"({"nodes": [1], "links": [[1, 2]]})", "link 1 names the vertex '2'"},
      {"<?xml version='1.0' encoding='klingon'?><graphml>\xe9</graphml>",
       "the encoding 'klingon' is unknown"}};
  test::scratch_folder folder;
  for (const auto& [text, cause] : cases) {
    folder.write("g", text);
    CHECK_FAILS_WITH(sg::read_graph(folder / "g"), cause);
  }
  CHECK_FAILS_WITH(log_of("graph [ ]"),
                   "this is GML, but an event log is read only from CSV");
  CHECK_FAILS_WITH(sg::write_graph(folder / "g", test::path_graph(2),
                                   {.format = sg::file_format::sif}),
                   "not written");
}

TEST_CASE("a stream reads the same wherever its windows end", "[io]") {
  constexpr int rows = 30000;
  std::string body;
  for (int i = 0; i < rows; ++i)
    body += std::to_string(i) + ',' + std::to_string(i + 1) +
            (i % 2 == 0 ? ",\"\xe9\r\n\"\"\"\r\n" : ",\r\n");
  test::scratch_folder folder;
  for (std::size_t shift = 0; shift < 32; shift += 3) {
    const std::string text =
        "# " + std::string(shift, '-') + "\r\nfrom,to,note\r\n" + body;
    folder.write("g", text);
    CHECK(sg::read_graph(folder / "g").graph == test::path_graph(rows + 1));
    folder.write("g", text + "7");
    CHECK_FAILS_WITH(sg::read_graph(folder / "g"),
                     "g:45003: the row '7' has nothing in column 2");
  }
}

TEST_CASE("each spelling of ISO 8601 gives the same moment", "[io]") {
  for (const char* const text :
       {"2024-01-05T14:30:00Z", "20240105T1430", "2024-W01-5T14:30", "2024W015T143000",
        "2024-005T14,5", "2024005T14:30", "2024-01-05T15:30+01",
        "2024-01-05T09:00−05:30"}) {
    INFO(text);
    CHECK(seconds_of(text) == 1704465000);
  }
  CHECK(seconds_of("2020-W53-7") == seconds_of("2021-01-03"));
  CHECK(seconds_of("2024-02") == seconds_of("2024-01-31T24:00"));
  for (const char* const text :
       {"2024-01-05T14:30+25:00", "2024-01-05T14:30+01:75", "2021-W53-1", "2023-366",
        "2024-13", "2024-01-05T24:30", "2024-02-30"}) {
    INFO(text);
    CHECK_FALSE(seconds_of(text));
  }
}

TEST_CASE("a snapshot is an hour in any unit, unless its length is chosen", "[io]") {
  const auto with_zeros = [](const std::string& zeros) {
    return "a x 1699999200" + zeros + "\nb y 1700006400" + zeros + "\n";
  };
  for (const char* const zeros : {"", "000", "000000", "000000000"})
    CHECK(log_of(with_zeros(zeros)).snapshot_count() == 3);
  CHECK(log_of(with_zeros("000"), {.snapshot_length = 60000}).snapshot_count() == 121);
  CHECK(log_of("a x 45296.25\nb y 45296.5\n").snapshot_count() == 7);
  CHECK(log_of("a x 30000.123\nb y 37300.456\n").snapshot_count() == 3);
  CHECK(log_of("a x 01/02/2024\nb y 13/02/2024\n", {.snapshot_length = 86400})
            .snapshot_count() == 13);
  std::string ratings;
  for (int i = 0; i < 30; ++i)
    ratings += std::to_string(i) + " 7 " + std::to_string(1 + i % 5) + '\n';
  CHECK_FAILS_WITH(log_of(ratings), "column 3 looks like ratings");
}

TEST_CASE("a table's header may have two rows", "[io]") {
  using names = std::vector<std::string>;
  const std::string rows = "1.5,2,3\n2.5,3,4\n";
  CHECK(names_in("height,mass,age\ncm,kg,years\n" + rows) ==
        names{"height", "mass", "age"});
  CHECK(names_in("body,,life\nheight,mass,age\n" + rows) ==
        names{"height", "mass", "age"});
  CHECK(names_in("left,,right\nx,y,x\n" + rows) == names{"left x", "left y", "right x"});
}
