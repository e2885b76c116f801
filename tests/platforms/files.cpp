// Writes the sample into the current folder, and checks that files come back whole.
#include <iostream>
#include <stdexcept>

#include "sample.hpp"
#include "support/social_graph.hpp"
#include "synthgraph/io.hpp"

namespace platforms {

void keep(const std::string& name, const sg::property_graph& g) {
  sg::write_graph(name + ".edges", g);
  if (!g.vertex_rows.columns.empty()) keep(name + "-vertices", g.vertex_rows);
}

void keep(const std::string& name, const sg::collection& graphs) {
  sg::write_collection(name + ".s6", graphs);
}

void keep(const std::string& name, const sg::event_log& log) {
  sg::write_events(name + ".csv", log);
  std::string ticks;
  for (const std::uint64_t tick : log.ticks) ticks += std::to_string(tick) + '\n';
  if (!ticks.empty()) sg::write_text_file(name + "-ticks.txt", ticks);
}

void keep(const std::string& name, const sg::table& rows) {
  sg::table_writer writer{name + ".csv"};
  writer(rows);
  writer.end();
}

namespace {

void expect(bool holds, const std::string& what) {
  if (!holds) throw std::runtime_error{what + " did not come back whole"};
}

/// The second write takes the place of the first, and does not know its length ahead.
void round_trip_formats() {
  const sg::graph g = test::social_graph(300, 1);
  for (const std::string ending :
       {"edges", "edges.gz", "bin", "csv", "mtx", "graph", "gml", "graphml", "gexf",
        "json", "net", "dot", "s6"}) {
    const auto name = std::filesystem::path{u8"gräph-図."} += ending;
    sg::write_graph(name, test::social_graph(10, 1));
    sg::write_graph(name, g);
    const sg::graph back = sg::read_graph(name).graph;
    expect(back.vertex_count() == g.vertex_count() && back.edge_count() == g.edge_count(),
           ending);
    sg::write_graph("from-" + ending + ".edges", back);
  }
  sg::write_collection(u8"sämling-図", sg::collection{g, g});
  expect(sg::read_collection(u8"sämling-図").graphs == sg::collection{g, g},
         "a collection");
}

void read_what_windows_saves() {
  std::string bytes = "\xff\xfe";
  for (const char16_t unit : std::u16string_view{u"é 𝔾 0.1\r\n𝔾 c 2.5e-3\r\n"})
    bytes.append({static_cast<char>(unit & 0xffU), static_cast<char>(unit >> 8U)});
  sg::write_text_file("utf16.edges", bytes);
  const sg::property_file file = sg::read_property_graph("utf16.edges");
  expect(file.labels == std::vector<std::string>{"é", "𝔾", "c"}, "UTF-16");
  expect(file.graph.weights() != nullptr &&
             file.graph.weights()->values == std::vector{0.1, 2.5e-3},
         "a weight");
}

}  // namespace
}  // namespace platforms

int main() {
  try {
    platforms::round_trip_formats();
    platforms::read_what_windows_saves();
    platforms::sample_models();
    sg::write_graph("-", test::social_graph(300, 1), {.format = sg::file_format::binary});
  } catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 1;
  }
  return 0;
}
