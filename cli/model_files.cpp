#include "model_files.hpp"

#include "synthgraph/io/models/attributes.hpp"
#include "synthgraph/io/models/dag.hpp"
#include "synthgraph/io/models/grammar.hpp"
#include "synthgraph/io/models/temporal.hpp"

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

template temporal_parameters load_model(const std::string&);
template void save_model(const std::string&, const temporal_parameters&);
template attribute_model load_model(const std::string&);
template void save_model(const std::string&, const attribute_model&);
template grammar load_model(const std::string&);
template void save_model(const std::string&, const grammar&);

void save_rule_drawing(const std::string& path, const grammar& model, std::uint64_t count) {
  draw_rules(path, model, count);
}

}  // namespace synthgraph::cli
