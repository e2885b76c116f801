#pragma once

#include <string>
#include <vector>

#include "synthgraph/core/document_reader.hpp"

namespace synthgraph {

/// The comments at the top of a generated file, from which it can be made again. `made`
/// holds "model", "parameters" and "seed"; throws `parameter_error` if it lacks one.
inline std::vector<std::string> provenance_lines(const document& made) {
  constexpr int digits = 12;
  const document_reader in{made};
  std::string parameters = "parameters:";
  for (const auto& [name, value] : in["parameters"].value().flat())
    parameters += detail::concat(" ", name, "=", value.text(digits));
  return {"model: " + in["model"].value().text(), parameters,
          "seed: " + in["seed"].value().text()};
}

}  // namespace synthgraph
