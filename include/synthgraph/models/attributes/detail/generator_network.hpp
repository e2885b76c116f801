#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

#include <Eigen/Core>

#include "synthgraph/models/attributes/detail/column_encoding.hpp"

// In all matrices here a column is one sample. The scalar type is a parameter so that the
// tests can check every gradient in double precision.
namespace synthgraph::detail {

template <std::floating_point Real>
using matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;

/// A network's weights, or their gradients, or the optimiser's moments.
template <std::floating_point Real>
using tensors = std::vector<matrix<Real>>;

/// Training is always in `float`. It takes the type as a parameter all the same, since
/// Eigen's expressions are then compiled only in the programs that train.
template <class Real>
concept single_precision = std::same_as<Real, float>;

/// Lower logits count as this, whose exponential is next to 0 but no slow denormal.
template <std::floating_point Real>
inline constexpr Real lowest_logit = -30;

/// Every product goes through these three, which keeps Eigen's kernels compiled once.
template <std::floating_point Real>
struct products {
  using in = Eigen::Ref<const matrix<Real>>;
  using out = Eigen::Ref<matrix<Real>>;

  static void forward(const in& weights, const in& inputs, out result) {
    result.noalias() = weights * inputs;
  }
  static void backward(const in& weights, const in& gradient, out result) {
    result.noalias() = weights.transpose() * gradient;
  }
  static void for_weights(const in& gradient, const in& inputs, out result) {
    result.noalias() = gradient * inputs.transpose();
  }
};

template <std::floating_point Real, std::uniform_random_bit_generator Engine>
matrix<Real> initial_weights(Eigen::Index outputs, Eigen::Index inputs, Engine& engine) {
  matrix<Real> weights(outputs, inputs);
  for (Real& weight : std::span{weights.data(), static_cast<std::size_t>(weights.size())})
    weight = static_cast<Real>((2 * uniform_unit(engine) - 1) / std::sqrt(inputs));
  return weights;
}

/// CTGAN's generator: two residual layers, each a product, batch normalisation and ReLU
/// appended to its input; then a product, and Gumbel-softmax or tanh on each part of the
/// row.
template <std::floating_point Real>
class generator_network {
 public:
  /// Tensors 3l to 3l + 2 are layer l's weights, gains and shifts.
  static constexpr std::size_t last_weights = 6;
  static constexpr std::size_t last_biases = 7;
  static constexpr Real temperature = Real(0.2);

  template <std::uniform_random_bit_generator Engine>
  static tensors<Real> initial(Eigen::Index inputs, Eigen::Index hidden,
                               Eigen::Index outputs, Engine& engine) {
    const matrix<Real> ones = matrix<Real>::Ones(hidden, 1);
    return {initial_weights<Real>(hidden, inputs, engine),
            ones,
            0 * ones,
            initial_weights<Real>(hidden, inputs + hidden, engine),
            ones,
            0 * ones,
            initial_weights<Real>(outputs, inputs + 2 * hidden, engine),
            matrix<Real>::Zero(outputs, 1)};
  }

  matrix<Real> stack;  // The input, and under it each layer's output.
  matrix<Real> logits;
  matrix<Real> rows;
  std::array<Eigen::Array<Real, Eigen::Dynamic, 1>, 2> means;
  std::array<Eigen::Array<Real, Eigen::Dynamic, 1>, 2> inverse_deviations;

  void forward(const tensors<Real>& w, const matrix<Real>& input) {
    const Eigen::Index hidden = w[0].rows();
    stack.resize(input.rows() + 2 * hidden, input.cols());
    stack.topRows(input.rows()) = input;
    for (std::size_t l = 0; l < 2; ++l) {
      const Eigen::Index width = w[3 * l].cols();
      matrix<Real>& z = normalised_[l];
      z.resize(hidden, input.cols());
      products<Real>::forward(w[3 * l], stack.topRows(width), z);
      means[l] = z.rowwise().mean();
      z.array().colwise() -= means[l];
      // PyTorch's, for a unit that does not vary.
      constexpr Real least_variance = Real(1e-5);
      inverse_deviations[l] =
          (z.array().square().rowwise().mean() + least_variance).rsqrt();
      z.array().colwise() *= inverse_deviations[l];
      stack.middleRows(width, hidden) =
          ((z.array().colwise() * w[3 * l + 1].col(0).array()).colwise() +
           w[3 * l + 2].col(0).array())
              .max(Real(0));
    }
    logits.resize(w[last_weights].rows(), input.cols());
    products<Real>::forward(w[last_weights], stack, logits);
    logits.colwise() += w[last_biases].col(0);
  }

  /// From `logits` and Gumbel noise of the same shape, to `rows`.
  void activate(const row_layout& layout, const matrix<Real>& noise) {
    rows = (logits + noise) / temperature;
    for_each_span(layout,
                  [&](Real* part, const row_layout::span& s, Eigen::Index /*sample*/) {
                    const Real top = *std::max_element(part, part + s.modes);
                    for (Real& value : std::span{part, static_cast<std::size_t>(s.modes)})
                      value = std::max(value - top, lowest_logit<Real>);
                  });
    rows = rows.array().min(Real(0)).max(lowest_logit<Real>).exp();
    for_each_span(layout,
                  [&](Real* part, const row_layout::span& s, Eigen::Index /*sample*/) {
                    const Real scale = 1 / std::accumulate(part, part + s.modes, Real(0));
                    for (Real& value : std::span{part, static_cast<std::size_t>(s.modes)})
                      value *= scale;
                  });
    for (const row_layout::span& s : layout.spans)
      if (s.has_scalar)
        rows.row(s.first + s.modes) = logits.row(s.first + s.modes).array().tanh();
  }

  /// Turns the gradient by `rows` into the gradient by `logits`, in place.
  void back_through_activation(const row_layout& layout, matrix<Real>& gradient) {
    for_each_span(
        layout, [&](const Real* part, const row_layout::span& s, Eigen::Index sample) {
          Real* const slope = &gradient(s.first, sample);
          const Real mean = std::inner_product(part, part + s.modes, slope, Real(0));
          for (Eigen::Index k = 0; k < s.modes; ++k)
            slope[k] = part[k] * (slope[k] - mean) * (1 / temperature);
          if (s.has_scalar) slope[s.modes] *= 1 - part[s.modes] * part[s.modes];
        });
  }

  /// From the gradient by `logits`, to the gradients by all weights.
  void backward(const tensors<Real>& w, const matrix<Real>& by_logits,
                tensors<Real>& gradients) {
    const Eigen::Index hidden = w[0].rows();
    products<Real>::for_weights(by_logits, stack, gradients[last_weights]);
    gradients[last_biases] = by_logits.rowwise().sum();
    by_hidden_.resize(2 * hidden, stack.cols());
    through_.resize(hidden, stack.cols());
    products<Real>::backward(w[last_weights].rightCols(2 * hidden), by_logits,
                             by_hidden_);
    for (std::size_t l = 2; l-- > 0;) {
      const Eigen::Index width = w[3 * l].cols();
      slope_ =
          by_hidden_.middleRows(static_cast<Eigen::Index>(l) * hidden, hidden).array() *
          (stack.middleRows(width, hidden).array() > 0).template cast<Real>();
      gradients[3 * l + 1] = slope_.cwiseProduct(normalised_[l]).rowwise().sum();
      gradients[3 * l + 2] = slope_.rowwise().sum();
      const Real share = 1 / static_cast<Real>(stack.cols());
      const Eigen::Array<Real, Eigen::Dynamic, 1> gain =
          w[3 * l + 1].col(0).array() * inverse_deviations[l];
      for (Eigen::Index j = 0; j < stack.cols(); ++j)
        slope_.col(j) = gain * (slope_.col(j).array() -
                                share * (gradients[3 * l + 2].col(0).array() +
                                         normalised_[l].col(j).array() *
                                             gradients[3 * l + 1].col(0).array()));
      products<Real>::for_weights(slope_, stack.topRows(width), gradients[3 * l]);
      if (l == 0) break;
      products<Real>::backward(w[3].rightCols(hidden), slope_, through_);
      by_hidden_.topRows(hidden) += through_;
    }
  }

 private:
  template <std::invocable<Real*, const row_layout::span&, Eigen::Index> Visit>
  void for_each_span(const row_layout& layout, const Visit& visit) {
    for (Eigen::Index sample = 0; sample < rows.cols(); ++sample)
      for (const row_layout::span& s : layout.spans)
        visit(&rows(s.first, sample), s, sample);
  }

  std::array<matrix<Real>, 2> normalised_;
  matrix<Real> by_hidden_;
  matrix<Real> slope_;
  matrix<Real> through_;
};

}  // namespace synthgraph::detail
