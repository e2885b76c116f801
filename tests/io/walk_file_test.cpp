#include "io/reading.hpp"

TEST_CASE("a walk is read back the same, from every released version", "[io]") {
  const test::scratch_folder folder;
  sg::walk<std::string> walk;
  walk.visit("ann", std::vector{"bo b", "#cy"});
  walk.visit("#cy", std::vector{"ann", "di"});
  walk.revisit("ann");
  sg::write_walk(folder / "w.gz", walk);
  CHECK(sg::read_walk(folder / "w.gz").walk == walk);
  CHECK(sg::read_walk(test::sample("v1.walk")).walk == walk);
}

TEST_CASE("a damaged walk names its line, and a cut one keeps its whole steps", "[io]") {
  test::scratch_folder folder;
  const auto read = [&](const std::string& steps) {
    return sg::read_walk(folder.write("w", "# synthgraph walk, format 1\n" + steps));
  };
  CHECK_FAILS_WITH(read("a b\nc a\n"),
                   "w:3: the step goes from 'a' to 'c', which is not its neighbour");
  CHECK_FAILS_WITH(read("a b\nb a\na b c\n"), "w:4: 'a' lists other neighbours");
  CHECK_FAILS_WITH(read("a b\nb c\n"), "'a' lists 'b', but 'b' does not list 'a'");
  CHECK_FAILS_WITH(read("# steps: 3\na b\nb a\n"), "claims 3 steps");
  CHECK_FAILS_WITH(sg::read_walk(test::sample("v1.edges")), "this is not a walk");
  const sg::walk_file cut = read("a b\nb a c\nc b d");
  CHECK(cut.walk.steps().size() == 2);
  CHECK(cut.notes.size() == 1);
}
