#include "generation.hpp"

#include <algorithm>

#include "synthgraph/io/detail/strings.hpp"

namespace synthgraph::cli {

void generation::declare(command& to) {
  output_.declare(to);
  to.value("--count K", count_, "Make a collection of K graphs, as a folder in TU format");
  to.flag("--gzip", gzip_, "Compress a collection's files");
  to.flag("--as-published", as_published, "Use the paper's algorithm where the default departs from it");
  common.declare(to);
}

void generation::require_folder() const {
  require_usage(output_.path != "-", "a collection needs a folder: add -o FOLDER");
  require_usage(output_.format_name.value_or("tu") == "tu", "a collection's --format can only be tu");
  require_usage(count_ != 0U, "--count must be at least 1");
}

std::vector<std::string> generation::comments(const provenance& origin) {
  std::string parameters = "parameters:";
  for (const auto& [name, value] : origin.parameters.entries()) {
    const double* const number = std::get_if<double>(&value);
    parameters +=
        detail::concat(" ", name, "=", number != nullptr ? detail::concat(*number) : to_text(value));
  }
  return {"model: " + origin.model, parameters, detail::concat("seed: ", common.seed().value)};
}

void generation::deliver(const std::vector<graph>& graphs, const provenance& origin) {
  if (std::ranges::any_of(graphs, &graph::directed))
    common.say("a TU collection is undirected, so the direction was dropped");
  write_graphs(output_.path, graphs, gzip_);
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  for (const graph& g : graphs) {
    vertices += g.vertex_count();
    edges += g.edge_count();
  }
  report({.vertices = vertices, .edges = edges}, origin, graphs.size());
}

void generation::report(const graph_shape& delivered, const provenance& origin,
                        std::optional<std::uint64_t> graphs) {
  results found;
  found.set("model", origin.model);
  found.set_all("parameters.", origin.parameters);
  found.set("seed", common.seed().value);
  if (graphs) found.set("graphs", *graphs);
  found.set("vertices", delivered.vertices);
  found.set("edges", delivered.edges.value_or(0));
  common.summarise(
      found, output_.path,
      detail::concat("wrote ", graphs ? detail::counted(*graphs, "graph") + " with " : "", delivered.vertices,
                     " vertices and ", detail::counted(delivered.edges.value_or(0), "edge")));
}

}  // namespace synthgraph::cli
