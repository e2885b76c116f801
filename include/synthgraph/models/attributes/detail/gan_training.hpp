#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/core/parallel.hpp"
#include "synthgraph/models/attributes/detail/gan_step.hpp"
#include "synthgraph/models/attributes/options.hpp"
#include "synthgraph/random/rng_traits.hpp"

namespace synthgraph::detail {

/// Adam with CTGAN's betas of 0.5 and 0.9, on the mean of two gradients plus `decay`
/// times the weights.
template <single_precision Real>
class adam {
 public:
  adam(tensors<Real> shapes, float decay) : first_(std::move(shapes)), decay_(decay) {
    for (matrix<Real>& m : first_) m.setZero();
    second_ = first_;
  }

  void update(tensors<Real>& weights, const tensors<Real>& a, const tensors<Real>& b,
              double rate, const run_options& run) {
    ++steps_;
    const double bias = std::sqrt(1 - std::pow(second_beta, steps_));
    const auto step = static_cast<Real>(rate * bias / (1 - std::pow(first_beta, steps_)));
    parallel_for(2, run, "", [&](std::uint64_t half, unsigned /*worker*/) {
      using values = Eigen::Map<Eigen::ArrayX<Real>>;
      using constants = Eigen::Map<const Eigen::ArrayX<Real>>;
      constexpr Eigen::Index stretch =
          1024;  // All three passes over it stay in the cache.
      for (std::size_t t = 0; t < weights.size(); ++t) {
        const Eigen::Index last = half == 0 ? weights[t].size() / 2 : weights[t].size();
        for (Eigen::Index at = half == 0 ? 0 : weights[t].size() / 2; at < last;
             at += stretch) {
          const Eigen::Index n = std::min(stretch, last - at);
          const constants x{a[t].data() + at, n};
          const constants y{b[t].data() + at, n};
          values first{first_[t].data() + at, n};
          values second{second_[t].data() + at, n};
          values own{weights[t].data() + at, n};
          const auto twice_gradient = x + y + 2 * decay_ * own;
          // The offsets keep unused weights out of denormals.
          first = 0.5F * first + (0.25F * twice_gradient + 1e-25F);
          second = 0.9F * second + 0.025F * (twice_gradient.abs() + 1e-9F).square();
          own -= step * first * second.rsqrt();
        }
      }
    });
  }

 private:
  static constexpr double first_beta = 0.5;
  static constexpr double second_beta = 0.9;

  tensors<Real> first_;
  tensors<Real> second_;
  float decay_;
  std::uint64_t steps_ = 0;
};

/// Trains in single precision. By default each batch is two halves that run side by side,
/// whatever the thread count, and each is normalised alone. As published it is normalised
/// whole, and so runs on one thread.
template <single_precision Real>
class gan_trainer {
 public:
  gan_trainer(const training_set<Real>& data, const ctgan_options& options,
              default_engine engine)
      : options_(&options),
        hidden_(static_cast<Eigen::Index>(options.hidden_width)),
        streams_(seed{engine()}),
        generator_(
            generator_network<Real>::initial(noise_width + data.layout.condition_width,
                                             hidden_, data.layout.width, engine)),
        critic_(critic_network<Real>::initial(data.pack_width(), hidden_, engine)),
        averaged_(generator_),
        generator_optimiser_(generator_,
                             options.as_published ? published_weight_decay : 0),
        critic_optimiser_(critic_, options.as_published ? published_weight_decay : 0) {
    const Eigen::Index shares = options.as_published ? 1 : 2;
    const Eigen::Index packs = static_cast<Eigen::Index>(options.batch_size) / pack_size;
    for (Eigen::Index share = 0; share < shares; ++share)
      shares_.emplace_back(data, packs / shares, generator_, critic_);
  }

  /// Trains the critic and then the generator on one batch each.
  training_losses step(unsigned threads) {
    const run_options run{.threads = threads};
    const double rate = options_->learning_rate.value_or(
        options_->as_published ? published_rate : usual_rate);
    const double critic = mean_loss(&gan_step<Real>::critic_loss, 0, "critic's", run);
    critic_optimiser_.update(critic_, shares_.front().critic_gradients,
                             shares_.back().critic_gradients, rate, run);
    const double generator =
        mean_loss(&gan_step<Real>::generator_loss, 2, "generator's", run);
    generator_optimiser_.update(generator_, shares_.front().generator_gradients,
                                shares_.back().generator_gradients, rate, run);
    // A GAN circles its goal, so an average of the recent generators is closer to it than
    // the last one.
    const float warming =
        static_cast<Real>(steps_) / static_cast<Real>(steps_ + warm_up_steps);
    const float kept = options_->as_published ? 0 : std::min(most_kept, warming);
    for (std::size_t t = 0; t < averaged_.size(); ++t)
      averaged_[t] = kept * averaged_[t] + (1 - kept) * generator_[t];
    ++steps_;
    return {steps_, critic, generator};
  }

  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] const tensors<Real>& generator() const { return averaged_; }

 private:
  /// CTGAN's, which needs far more steps than a CPU has time for.
  static constexpr double published_rate = 2e-4;
  static constexpr double usual_rate = 1e-3;
  /// The average reaches back about a hundred steps, but in the first ones much less far.
  static constexpr float most_kept = 0.99F;
  static constexpr std::uint64_t warm_up_steps = 10;
  /// CTGAN's, for both networks.
  static constexpr float published_weight_decay = 1e-6F;

  using loss_function = float (gan_step<Real>::*)(const tensors<Real>&,
                                                  const tensors<Real>&, default_engine);

  /// Each step has four streams, and this uses those from `first_stream` on.
  float mean_loss(loss_function loss, std::uint64_t first_stream, const char* name,
                  const run_options& run) {
    std::array<float, 2> losses{};
    parallel_for(shares_.size(), run, "", [&](std::uint64_t share, unsigned /*worker*/) {
      losses[share] = (shares_[share].*loss)(
          generator_, critic_, streams_.stream(4 * steps_ + first_stream + share));
    });
    if (!std::isfinite(losses[0] + losses[1]))
      throw error{concat("the ", name, " loss stopped being finite at step ", steps_ + 1,
                         "; try a lower learning rate, or the copula")};
    return (losses[0] + losses[1]) / static_cast<Real>(shares_.size());
  }

  const ctgan_options* options_;
  Eigen::Index hidden_;
  random_streams<> streams_;
  tensors<Real> generator_;
  tensors<Real> critic_;
  tensors<Real> averaged_;
  adam<Real> generator_optimiser_;
  adam<Real> critic_optimiser_;
  std::vector<gan_step<Real>> shares_;
  std::uint64_t steps_ = 0;
};

}  // namespace synthgraph::detail
