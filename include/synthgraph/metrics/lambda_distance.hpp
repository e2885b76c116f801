#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "synthgraph/analysis/detail/eigenpairs.hpp"

// This header needs Spectra: link `synthgraph::spectral`.
namespace synthgraph {

/// How much of the spectra `lambda_distance` compares.
struct spectrum_options {
  /// If neither graph has more vertices than this, their whole spectra are compared.
  std::uint64_t exact_up_to = 1000;
  /// Otherwise, this many of the largest eigenvalues.
  std::uint64_t eigenvalues = 20;
};

/// The `count` largest eigenvalues of the adjacency matrix, largest first, as if isolated
/// vertices made up any shortfall. Nothing if they do not converge.
template <graph_like Graph>
std::optional<std::vector<double>> adjacency_spectrum(const Graph& g,
                                                      std::uint64_t count) {
  const detail::simple_graph simple{g};
  std::vector<double> values(count);
  if (simple->edge_count() == 0 || count == 0) return values;
  const auto found =
      static_cast<Eigen::Index>(std::min<std::uint64_t>(count, simple->vertex_count()));
  const auto top = detail::top_eigenpairs(
      {&*simple, Eigen::VectorXd::Ones(simple->vertex_count())}, found, false, 1e-6);
  if (!top) return std::nullopt;
  std::copy_n(top->values.data(), found, values.begin());
  std::ranges::sort(values, std::greater{});
  return values;
}

/// The Euclidean distance of two adjacency spectra. Nothing if one does not converge.
template <graph_like Real, graph_like Generated>
std::optional<double> lambda_distance(const Real& real, const Generated& generated,
                                      const spectrum_options& options = {}) {
  const std::uint64_t larger =
      std::max(graph_adapter<Real>::vertex_count(real),
               graph_adapter<Generated>::vertex_count(generated));
  const std::uint64_t count =
      larger <= options.exact_up_to ? larger : options.eigenvalues;
  const auto first = adjacency_spectrum(real, count);
  const auto second = first ? adjacency_spectrum(generated, count) : std::nullopt;
  if (!second) return std::nullopt;
  double sum = 0;
  for (std::size_t i = 0; i < count; ++i) sum += std::pow((*first)[i] - (*second)[i], 2);
  return std::sqrt(sum);
}

}  // namespace synthgraph
