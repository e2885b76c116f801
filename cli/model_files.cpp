#include "model_files.hpp"

#include "synthgraph/io/models/dag.hpp"

namespace synthgraph::cli {

template <std::movable Model>
Model load_model(const std::string& path) {
  return read_model<Model>(path);
}

template <std::movable Model>
void save_model(const std::string& path, const Model& model) {
  write_model(path, model);
}

template dag_parameters load_model(const std::string&);
template void save_model(const std::string&, const dag_parameters&);

}  // namespace synthgraph::cli
