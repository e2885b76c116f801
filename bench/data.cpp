#include "data.hpp"

#include <cstdlib>

#include "synthgraph/io/read.hpp"

namespace bench {

std::filesystem::path data_path(const std::string& relative) {
  const char* const folder = std::getenv("SYNTHGRAPH_DATA");
  if (folder == nullptr) throw missing_data{"skipped: SYNTHGRAPH_DATA is not set"};
  for (const std::string& name : {relative, relative + ".gz"})
    if (std::filesystem::path path = std::filesystem::path{folder} / name; exists(path))
      return path;
  throw missing_data{"skipped: SYNTHGRAPH_DATA has no " + relative};
}

sg::graph network(const std::string& name) {
  return sg::read_graph(data_path("networks/" + name + ".edges")).graph;
}

std::vector<sg::graph> collection(const std::string& name) {
  return sg::read_collection(data_path("collections/" + name)).graphs;
}

}  // namespace bench
