#include "data.hpp"

#include <cstdlib>
#include <iostream>
#include <set>

#include "synthgraph/io/read.hpp"

namespace bench {
namespace {

std::set<std::string>& missed() {
  static std::set<std::string> paths;
  return paths;
}

}  // namespace

void advise_on_missing_data() {
  if (missed().empty()) return;
  std::cout << std::flush;
  std::cerr << "\nWhat needs real data was left out, for lack of";
  // More would fill the screen.
  constexpr std::size_t most_named = 5;
  if (missed().size() > most_named) {
    std::cerr << ' ' << missed().size() << " data sets";
  } else {
    for (const std::string& path : missed()) std::cerr << ' ' << path;
  }
  std::cerr << ". './dev data' downloads the public ones; see docs/data.md.\n";
}

std::filesystem::path data_path(const std::string& relative) {
  const char* const named = std::getenv("SYNTHGRAPH_DATA");
  const std::filesystem::path folder = named != nullptr ? named : "data";
  for (const std::string& name : {relative, relative + ".gz"})
    if (exists(folder / name)) return folder / name;
  missed().insert(relative);
  throw missing_data{relative};
}

sg::graph network(const std::string& name) {
  return sg::read_graph(data_path("networks/" + name + ".edges")).graph;
}

std::vector<sg::graph> collection(const std::string& name) {
  return sg::read_collection(data_path("collections/" + name)).graphs;
}

}  // namespace bench
