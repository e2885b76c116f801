#pragma once

#include <concepts>
#include <string>

// Defined in model_files.cpp for each kind of model, so that the JSON library is compiled once.
namespace synthgraph::cli {

template <std::movable Model>
Model load_model(const std::string& path);

template <std::movable Model>
void save_model(const std::string& path, const Model& model);

}  // namespace synthgraph::cli
