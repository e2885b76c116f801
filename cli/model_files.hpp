#pragma once

#include <concepts>
#include <cstdint>
#include <string>

namespace synthgraph {
class grammar;
}

// Defined in model_files.cpp for each kind of model, so that the JSON library is compiled once.
namespace synthgraph::cli {

template <std::movable Model>
Model load_model(const std::string& path);

template <std::movable Model>
void save_model(const std::string& path, const Model& model);

void save_rule_drawing(const std::string& path, const grammar& model, std::uint64_t count);

}  // namespace synthgraph::cli
