#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "synthgraph/core/graph.hpp"
#include "synthgraph/random/engine.hpp"

namespace synthgraph {

/// The methods that need Spectra, for code that must build without it. By default they
/// are missing, and whatever asks for one is refused. `with_spectra()` in
/// "synthgraph/spectral.hpp" supplies them.
struct spectral_methods {
  /// As `spectral_bipartition`.
  std::vector<vertex> (*bipartition)(const graph&, default_engine&) = nullptr;
  /// As `spectral_k_means`.
  std::vector<vertex> (*k_means)(const graph&, default_engine&) = nullptr;
  /// As `lambda_distance`.
  std::optional<double> (*distance)(const graph&, const graph&) = nullptr;
};

namespace detail {

inline void require_spectra(bool present, std::string_view what) {
  require(present, what,
          " needs Spectra: set the option 'spectral' to with_spectra(), from "
          "synthgraph/spectral.hpp");
}

}  // namespace detail

}  // namespace synthgraph
