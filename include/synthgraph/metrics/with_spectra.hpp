#pragma once

#include "synthgraph/analysis/spectral_clustering.hpp"
#include "synthgraph/analysis/spectral_methods.hpp"
#include "synthgraph/metrics/lambda_distance.hpp"

// This header needs Spectra: link `synthgraph::spectral`.
namespace synthgraph {

/// All the spectral methods, with their default options.
inline spectral_methods with_spectra() {
  return {[](const graph& g, default_engine& engine) {
            return spectral_bipartition{}(g, engine);
          },
          [](const graph& g, default_engine& engine) {
            return spectral_k_means{}(g, engine);
          },
          [](const graph& real, const graph& generated) {
            return lambda_distance(real, generated);
          }};
}

}  // namespace synthgraph
