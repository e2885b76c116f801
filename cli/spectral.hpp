#pragma once

#include <optional>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/random/engine.hpp"

// The parts that need Spectra, compiled once.
namespace synthgraph::cli {

std::vector<vertex> split_in_two_spectrally(const graph& g, default_engine& engine);
std::vector<vertex> split_by_spectral_k_means(const graph& g, default_engine& engine);
std::optional<double> spectral_distance(const graph& real, const graph& generated);

}  // namespace synthgraph::cli
