#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <span>
#include <vector>

#include "synthgraph/core/detail/sorted_indices.hpp"
#include "synthgraph/models/attributes/detail/critic_network.hpp"
#include "synthgraph/models/attributes/detail/training_set.hpp"

namespace synthgraph::detail {

template <std::floating_point Real>
std::span<Real> all_of(matrix<Real>& m) {
  return {m.data(), static_cast<std::size_t>(m.size())};
}

/// The two losses of CTGAN on one share of a batch, with their gradients. All chance
/// comes from the engine.
template <std::floating_point Real>
class gan_step {
 public:
  tensors<Real> critic_gradients;
  tensors<Real> generator_gradients;

  /// The tensors only give the shapes.
  gan_step(const training_set<Real>& data, Eigen::Index packs,
           const tensors<Real>& generator, const tensors<Real>& critic)
      : critic_gradients(critic),
        generator_gradients(generator),
        data_(&data),
        packs_(packs) {}

  Real critic_loss(const tensors<Real>& generator, const tensors<Real>& critic,
                   default_engine engine) {
    const std::vector<condition> conditions = make_rows(generator, engine);
    three_ways_.resize(data_->pack_width(), 3 * packs_);
    auto by_row = as_rows(three_ways_);
    const Eigen::Index samples = pack_size * packs_;
    pack_generated(by_row.middleCols(samples, samples));
    std::vector<std::size_t> order = indices(static_cast<std::size_t>(samples));
    synthgraph::shuffle(order, engine);
    for (Eigen::Index j = 0; j < samples;
         ++j) {  // Real rows get the same conditions, in another order.
      const std::size_t like = order[static_cast<std::size_t>(j)];
      by_row.col(j) = by_row.col(samples + static_cast<Eigen::Index>(like));
      by_row.col(j).head(data_->layout.width) =
          data_->rows.col(data_->row_for(conditions[like], engine));
    }
    for (Eigen::Index j = 0; j < packs_; ++j) {
      const auto blend = static_cast<Real>(uniform_unit(engine));
      three_ways_.col(2 * packs_ + j) =
          blend * three_ways_.col(j) + (1 - blend) * three_ways_.col(packs_ + j);
    }
    return critic_.loss(critic, three_ways_,
                        dropout(critic[0].rows(), 3 * packs_, engine), critic_gradients);
  }

  Real generator_loss(const tensors<Real>& generator, const tensors<Real>& critic,
                      default_engine engine) {
    const std::vector<condition> conditions = make_rows(generator, engine);
    generated_.resize(data_->pack_width(), packs_);
    pack_generated(as_rows(generated_));
    Real loss = -critic_.score(critic, generated_,
                               dropout(critic[0].rows(), packs_, engine), by_packs_);
    by_logits_ = -as_rows(by_packs_).topRows(data_->layout.width);
    generator_.back_through_activation(data_->layout, by_logits_);
    const Real share = 1 / static_cast<Real>(pack_size * packs_);
    for (Eigen::Index j = 0; j < std::ssize(conditions); ++j) {
      const condition& wanted = conditions[static_cast<std::size_t>(j)];
      const Eigen::Index example = data_->row_for(wanted, engine);
      if (!data_->groups.empty()) {
        for (const row_layout::span& s : data_->layout.spans)
          loss += cross_entropy(s, j, example, share);
      } else if (!data_->layout.conditioned.empty()) {
        loss += cross_entropy(data_->layout.spans[wanted.column], j, example, share);
      }
    }
    generator_.backward(generator, by_logits_, generator_gradients);
    return loss;
  }

 private:
  /// A pack is ten rows with their conditions, one after another, so the same memory can
  /// be read either way.
  static Eigen::Map<matrix<Real>> as_rows(matrix<Real>& packs) {
    return {packs.data(), packs.rows() / pack_size, packs.cols() * pack_size};
  }

  void pack_generated(Eigen::Ref<matrix<Real>> rows) const {
    rows.topRows(data_->layout.width) = generator_.rows;
    rows.bottomRows(data_->layout.condition_width) =
        input_.bottomRows(data_->layout.condition_width);
  }

  /// Between one column of a generated row and of a real one. Its gradient is added to
  /// that by the logits.
  Real cross_entropy(const row_layout::span& s, Eigen::Index sample, Eigen::Index example,
                     Real weight) {
    const Real* const logits = &generator_.logits(s.first, sample);
    const Real* const real = &data_->rows(s.first, example);
    const Real top = *std::max_element(logits, logits + s.modes);
    odds_.resize(static_cast<std::size_t>(s.modes));
    std::transform(logits, logits + s.modes, odds_.begin(), [&](Real logit) {
      return std::exp(std::max(logit - top, lowest_logit<Real>));
    });
    const Real total = std::accumulate(odds_.begin(), odds_.end(), Real(0));
    for (Eigen::Index k = 0; k < s.modes; ++k)
      by_logits_(s.first + k, sample) +=
          weight * (odds_[static_cast<std::size_t>(k)] / total - real[k]);
    return weight * (std::log(total) + top -
                     std::inner_product(real, real + s.modes, logits, Real(0)));
  }

  std::vector<condition> make_rows(const tensors<Real>& generator,
                                   default_engine& engine) {
    std::vector<condition> conditions =
        data_->inputs.draw(pack_size * packs_, input_, engine);
    generator_.forward(generator, input_);
    noise_.resize(data_->layout.width, input_.cols());
    for (Real& value : all_of(noise_))
      value =
          (static_cast<Real>(static_cast<std::int32_t>(engine() >> 42U)) + Real(0.5)) *
          Real(0x1p-22);
    noise_ = -(-noise_.array().log()).log();
    generator_.activate(data_->layout, noise_);
    return conditions;
  }

  const matrix<Real>& dropout(Eigen::Index hidden, Eigen::Index packs,
                              default_engine& engine) {
    dropout_.resize(2 * hidden, packs);
    for (Real& value : all_of(dropout_))
      value = static_cast<Real>(static_cast<int>(engine() >> 63U) * 2);
    return dropout_;
  }

  const training_set<Real>* data_;
  Eigen::Index packs_;
  generator_network<Real> generator_;
  critic_network<Real> critic_;
  std::vector<Real> odds_;
  matrix<Real> input_, noise_, dropout_, three_ways_, generated_, by_packs_, by_logits_;
};

}  // namespace synthgraph::detail
