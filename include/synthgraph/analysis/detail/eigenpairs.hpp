#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include <Spectra/SymEigsSolver.h>
#include <Eigen/Eigenvalues>

#include "synthgraph/analysis/components.hpp"
#include "synthgraph/core/graph.hpp"
#include "synthgraph/random/engine.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// The matrix S A S, for the adjacency matrix A and a diagonal S, in the form that
/// Spectra asks for.
struct scaled_adjacency {
  using Scalar = double;  // NOLINT(readability-identifier-naming)

  const graph* g;
  Eigen::VectorXd scale;

  [[nodiscard]] Eigen::Index rows() const { return scale.size(); }
  [[nodiscard]] Eigen::Index cols() const { return scale.size(); }

  void perform_op(const double* in, double* out) const {
    const Eigen::VectorXd scaled =
        scale.cwiseProduct(Eigen::Map<const Eigen::VectorXd>{in, rows()});
    for (vertex v = 0; v < g->vertex_count(); ++v) {
      double sum = 0;
      for (const vertex w : g->neighbours(v)) sum += scaled[w];
      out[v] = scale[v] * sum;
    }
  }

  [[nodiscard]] Eigen::MatrixXd dense() const {
    Eigen::MatrixXd a = Eigen::MatrixXd::Zero(rows(), rows());
    g->for_each_edge([&](vertex u, vertex v) {
      a(u, v) = scale[u] * scale[v];
      a(v, u) = a(u, v);
    });
    return a;
  }
};

/// Largest first.
struct eigenpairs {
  Eigen::VectorXd values;
  Eigen::MatrixXd vectors;
};

/// The same matrix with some eigenvalues moved out of the way, and then `lift` added to
/// them all.
struct deflated_adjacency {
  using Scalar = double;  // NOLINT(readability-identifier-naming)

  /// Spectra's tolerance is relative, so an eigenvalue of 0 would never meet it. Those
  /// wanted are -1 or more.
  static constexpr double lift = 2;

  const scaled_adjacency* a;
  const Eigen::MatrixXd* vectors;
  /// How far the eigenvalue of each vector sinks.
  Eigen::VectorXd drops;

  [[nodiscard]] Eigen::Index rows() const { return a->rows(); }
  [[nodiscard]] Eigen::Index cols() const { return a->rows(); }

  void perform_op(const double* in, double* out) const {
    a->perform_op(in, out);
    const Eigen::Map<const Eigen::VectorXd> x{in, rows()};
    Eigen::Map<Eigen::VectorXd> y{out, rows()};
    y += lift * x;
    for (Eigen::Index i = 0; i < drops.size(); ++i)
      y -= drops[i] * vectors->col(i).dot(x) * vectors->col(i);
  }
};

inline std::optional<eigenpairs> dense_eigenpairs(const scaled_adjacency& a,
                                                  Eigen::Index count, bool with_vectors) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver{
      a.dense(), with_vectors ? Eigen::ComputeEigenvectors : Eigen::EigenvaluesOnly};
  if (solver.info() != Eigen::Success) return std::nullopt;
  eigenpairs top{solver.eigenvalues().tail(count).reverse(), {}};
  if (with_vectors)
    top.vectors = solver.eigenvectors().rightCols(count).rowwise().reverse();
  return top;
}

/// Lanczos' method sees only one direction in each eigenspace, that of its starting
/// vector, so it misses the repeats of an eigenvalue. To find them, the pairs so far are
/// deflated and it starts afresh.
class eigenpair_search {
 public:
  eigenpair_search(const scaled_adjacency& a, Eigen::Index count, double tolerance)
      : a_(&a),
        count_(count),
        directions_(std::min(2 * count + spare_directions, a.rows())),
        tolerance_(tolerance) {}

  /// The largest eigenvalues, perhaps without their repeats.
  std::optional<eigenpairs> first_pass() {
    const Eigen::Index most_restarts =
        std::clamp(restart_budget / a_->rows(), least_restarts, usual_restarts);
    return largest_of({a_, nullptr, {}}, count_, most_restarts);
  }

  /// Takes in the largest eigenvalue that is left, for as long as it belongs among those
  /// found.
  void add_repeats(eigenpairs& found) {
    // A repeat stands out at least as clearly as its twin did, so a search that takes far
    // longer has none to find.
    const Eigen::Index most_restarts = 2 * restarts_ + 2;
    for (Eigen::Index round = 1; round < count_; ++round) {
      const double last = found.values[count_ - 1];
      const Eigen::VectorXd drops = found.values.array() - last + found.values[0];
      const std::optional<eigenpairs> next =
          largest_of({a_, &found.vectors, drops}, 1, most_restarts);
      if (!next || next->values[0] <=
                       last + tolerance_ * (std::abs(last) + deflated_adjacency::lift))
        return;
      replace_last(found, *next);
    }
  }

 private:
  /// Restarts times vertices: a search that does not converge then ends within seconds.
  static constexpr Eigen::Index restart_budget = 4'000'000;
  static constexpr Eigen::Index least_restarts = 8;
  static constexpr Eigen::Index usual_restarts = 300;
  /// Beyond the twice `count` that Spectra advises; crowded eigenvalues need them.
  static constexpr Eigen::Index spare_directions = 20;

  std::optional<eigenpairs> largest_of(deflated_adjacency a, Eigen::Index count,
                                       Eigen::Index most_restarts) {
    Eigen::VectorXd start(a.rows());
    for (double& entry : start) entry = uniform_unit(engine_) - 0.5;
    Spectra::SymEigsSolver<deflated_adjacency> solver{a, count, directions_};
    solver.init(start.data());
    solver.compute(Spectra::SortRule::LargestAlge, most_restarts, tolerance_);
    restarts_ = solver.num_iterations();
    if (solver.info() != Spectra::CompInfo::Successful) return std::nullopt;
    return eigenpairs{solver.eigenvalues().array() - deflated_adjacency::lift,
                      solver.eigenvectors()};
  }

  static void replace_last(eigenpairs& found, const eigenpairs& next) {
    Eigen::Index place = found.values.size() - 1;
    for (; place > 0 && found.values[place - 1] < next.values[0]; --place) {
      found.values[place] = found.values[place - 1];
      found.vectors.col(place) = found.vectors.col(place - 1);
    }
    found.values[place] = next.values[0];
    found.vectors.col(place) = next.vectors.col(0);
  }

  const scaled_adjacency* a_;
  Eigen::Index count_;
  Eigen::Index directions_;
  double tolerance_;
  Eigen::Index restarts_ = 0;  // Of the latest search.
  default_engine engine_;
};

/// The largest eigenvalues, each as often as it is repeated. Nothing if the iteration
/// does not converge, as on long chains, whose eigenvalues crowd together.
inline std::optional<eigenpairs> top_eigenpairs(const scaled_adjacency& a,
                                                Eigen::Index count, bool with_vectors,
                                                double tolerance) {
  // Up to here, or where a quarter of all are wanted, Lanczos' method saves nothing.
  constexpr Eigen::Index small = 100;
  if (a.rows() <= std::max(small, 4 * count))
    return dense_eigenpairs(a, count, with_vectors);
  eigenpair_search search{a, count, tolerance};
  std::optional<eigenpairs> found = search.first_pass();
  // In a connected graph the largest is simple, and a repeat of the last one wanted
  // changes nothing.
  const bool settled = count == 2 && connected_components(*a.g).sizes.size() == 1;
  if (found && !settled) search.add_repeats(*found);
  return found;
}

}  // namespace synthgraph::detail
