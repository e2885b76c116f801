#pragma once

#include <algorithm>
#include <optional>

#include <Spectra/SymEigsSolver.h>
#include <Eigen/Eigenvalues>

#include "synthgraph/core/graph.hpp"

namespace synthgraph::detail {

/// The matrix S A S, for the adjacency matrix A and a diagonal S, in the form that Spectra asks for.
struct scaled_adjacency {
  using Scalar = double;  // NOLINT(readability-identifier-naming)

  const graph* g;
  Eigen::VectorXd scale;

  [[nodiscard]] Eigen::Index rows() const { return scale.size(); }
  [[nodiscard]] Eigen::Index cols() const { return scale.size(); }

  void perform_op(const double* in, double* out) const {
    const Eigen::VectorXd scaled = scale.cwiseProduct(Eigen::Map<const Eigen::VectorXd>{in, rows()});
    for (vertex v = 0; v < g->vertex_count(); ++v) {
      double sum = 0;
      for (const vertex w : g->neighbours(v)) sum += scaled[w];
      out[v] = scale[v] * sum;
    }
  }

  [[nodiscard]] Eigen::MatrixXd dense() const {
    Eigen::MatrixXd a = Eigen::MatrixXd::Zero(rows(), rows());
    g->for_each_edge([&](vertex u, vertex v) { a(u, v) = a(v, u) = scale[u] * scale[v]; });
    return a;
  }
};

/// Largest first.
struct eigenpairs {
  Eigen::VectorXd values;
  Eigen::MatrixXd vectors;
};

/// Nothing if the iteration does not converge, as on long chains, whose eigenvalues crowd together.
inline std::optional<eigenpairs> top_eigenpairs(scaled_adjacency a, Eigen::Index count, bool with_vectors,
                                                double tolerance) {
  if (a.rows() <= std::max<Eigen::Index>(100, 4 * count)) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver{
        a.dense(), with_vectors ? Eigen::ComputeEigenvectors : Eigen::EigenvaluesOnly};
    if (solver.info() != Eigen::Success) return std::nullopt;
    return eigenpairs{solver.eigenvalues().tail(count).reverse(),
                      with_vectors
                          ? Eigen::MatrixXd{solver.eigenvectors().rightCols(count).rowwise().reverse()}
                          : Eigen::MatrixXd{}};
  }
  Spectra::SymEigsSolver<scaled_adjacency> solver{a, count, std::min(2 * count + 20, a.rows())};
  solver.init();
  const Eigen::Index most_restarts = std::clamp<Eigen::Index>(4'000'000 / a.rows(), 8, 300);
  solver.compute(Spectra::SortRule::LargestAlge, most_restarts, tolerance);
  if (solver.info() != Spectra::CompInfo::Successful) return std::nullopt;
  return eigenpairs{solver.eigenvalues(), with_vectors ? solver.eigenvectors() : Eigen::MatrixXd{}};
}

}  // namespace synthgraph::detail
