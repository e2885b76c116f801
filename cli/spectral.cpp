#include "spectral.hpp"

#include "synthgraph/spectral.hpp"

namespace synthgraph::cli {

std::vector<vertex> split_in_two_spectrally(const graph& g, default_engine& engine) {
  return spectral_bipartition{}(g, engine);
}
std::vector<vertex> split_by_spectral_k_means(const graph& g, default_engine& engine) {
  return spectral_k_means{}(g, engine);
}
std::optional<double> spectral_distance(const graph& real, const graph& generated) {
  return lambda_distance(real, generated);
}

}  // namespace synthgraph::cli
