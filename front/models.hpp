#pragma once

#include <string>

#include "synthgraph/workflow/model_list.hpp"

namespace synthgraph::front {

/// The catalogue. The build compiles each folder of models alone, from model_unit.cpp.in,
/// and each adds its own here before `main` starts.
inline model_list& models() {
  static model_list all;
  return all;
}

// These are not inline, so that JSON and Spectra are compiled once.
any_model load_model(const std::string& path, const model_entry& entry,
                     const settings& given);
any_model load_model(const std::string& path);
void save_model(const std::string& path, const any_model& model);
spectral_methods spectra();
std::string json_of(const document& value);

}  // namespace synthgraph::front
