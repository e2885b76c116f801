#include "models.hpp"

#include "synthgraph/metrics/with_spectra.hpp"
#include "synthgraph/workflow/model_files.hpp"

namespace synthgraph::front {

any_model load_model(const std::string& path, const model_entry& entry,
                     const settings& given) {
  return read_model(path, entry, given);
}

any_model load_model(const std::string& path) { return read_model(path, models()); }

void save_model(const std::string& path, const any_model& model) {
  write_model(path, model);
}

spectral_methods spectra() { return with_spectra(); }

std::string json_of(const document& value) { return to_json(value); }

}  // namespace synthgraph::front
