#pragma once

#include <array>
#include <concepts>

#include "synthgraph/models/attributes/detail/generator_network.hpp"

namespace synthgraph::detail {

/// CTGAN's critic: two leaky-ReLU layers with dropout, and a linear score. A column is
/// one pack of rows. It has no last bias, which cancels out of every loss.
template <std::floating_point Real>
class critic_network {
 public:
  /// Tensors 2l and 2l + 1 are layer l's weights and biases.
  static constexpr std::size_t scoring = 4;
  /// CTGAN's: the gradient penalty, and the slope of the ReLU below 0.
  static constexpr Real penalty_weight = 10;
  static constexpr Real leak = Real(0.2);

  template <std::uniform_random_bit_generator Engine>
  static tensors<Real> initial(Eigen::Index inputs, Eigen::Index hidden, Engine& engine) {
    return {initial_weights<Real>(hidden, inputs, engine), matrix<Real>::Zero(hidden, 1),
            initial_weights<Real>(hidden, hidden, engine), matrix<Real>::Zero(hidden, 1),
            initial_weights<Real>(1, hidden, engine).transpose()};
  }

  /// The mean score of the packs, and its gradient by them. `dropout` is 0 or 2 for each
  /// unit of both layers.
  Real score(const tensors<Real>& w, const matrix<Real>& packs,
             const matrix<Real>& dropout, matrix<Real>& by_packs) {
    propagate(w, packs, dropout);
    by_packs.resize(packs.rows(), packs.cols());
    products<Real>::backward(w[0], deltas_[0], by_packs);
    by_packs /= static_cast<Real>(packs.cols());
    return scores(w).mean();
  }

  /// The WGAN-GP loss and its gradients. `packs` holds equally many real, generated and
  /// blended ones, in that order; the blended ones are overwritten.
  ///
  /// The critic is piecewise linear, so the gradient of the penalty is an ordinary
  /// backward pass, in which the penalty's gradient by the critic's slope takes the place
  /// of the input. All three share their products.
  Real loss(const tensors<Real>& w, matrix<Real>& packs, const matrix<Real>& dropout,
            tensors<Real>& gradients) {
    const Eigen::Index n = packs.cols() / 3;
    const Real share = 1 / static_cast<Real>(n);
    propagate(w, packs, dropout);
    const Eigen::Array<Real, 1, Eigen::Dynamic> all = scores(w);
    products<Real>::backward(w[0], deltas_[0].rightCols(n), packs.rightCols(n));
    Real penalty = 0;
    for (Eigen::Index j = 2 * n; j < 3 * n; ++j) {
      const Real length = packs.col(j).norm() + Real(1e-12);
      penalty += penalty_weight * share * (length - 1) * (length - 1);
      packs.col(j) *= 2 * penalty_weight * share * (length - 1) / length;
    }
    for (std::size_t l = 0; l < 2; ++l) {
      products<Real>::forward(w[2 * l], (l == 0 ? packs : outputs_[0]).rightCols(n),
                              outputs_[l].rightCols(n));
      outputs_[l].rightCols(n).array() *= slopes_[l].rightCols(n).array();
    }
    for (std::size_t l = 0; l < 2; ++l) {
      deltas_[l].leftCols(n) *= -share;
      deltas_[l].middleCols(n, n) *= share;
      products<Real>::for_weights(deltas_[l], l == 0 ? packs : outputs_[0],
                                  gradients[2 * l]);
      gradients[2 * l + 1] = deltas_[l].leftCols(2 * n).rowwise().sum();
    }
    gradients[scoring] =
        (share * (outputs_[1].middleCols(n, n) - outputs_[1].leftCols(n)) +
         outputs_[1].rightCols(n))
            .rowwise()
            .sum();
    return all.segment(n, n).mean() - all.head(n).mean() + penalty;
  }

 private:
  [[nodiscard]] Eigen::Array<Real, 1, Eigen::Dynamic> scores(
      const tensors<Real>& w) const {
    return (outputs_[1].array().colwise() * w[scoring].col(0).array()).colwise().sum();
  }

  /// Forward to the outputs, and back to the gradient of each pack's score by each
  /// layer's sums.
  void propagate(const tensors<Real>& w, const matrix<Real>& packs,
                 const matrix<Real>& dropout) {
    const Eigen::Index hidden = w[0].rows();
    for (std::size_t l = 0; l < 2; ++l) {
      outputs_[l].resize(hidden, packs.cols());
      products<Real>::forward(w[2 * l], l == 0 ? packs : outputs_[0], outputs_[l]);
      outputs_[l].colwise() += w[2 * l + 1].col(0);
      slopes_[l] =
          dropout.middleRows(static_cast<Eigen::Index>(l) * hidden, hidden).array() *
          (leak + (1 - leak) * (outputs_[l].array() > 0).template cast<Real>());
      outputs_[l].array() *= slopes_[l].array();
    }
    deltas_[1] = slopes_[1].array().colwise() * w[scoring].col(0).array();
    deltas_[0].resize(hidden, packs.cols());
    products<Real>::backward(w[2], deltas_[1], deltas_[0]);
    deltas_[0].array() *= slopes_[0].array();
  }

  std::array<matrix<Real>, 2> outputs_;
  std::array<matrix<Real>, 2> slopes_;
  std::array<matrix<Real>, 2> deltas_;
};

}  // namespace synthgraph::detail
