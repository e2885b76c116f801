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

/// Adam with CTGAN's betas of 0.5 and 0.9, on the mean of two gradients plus `decay` times the weights.
class adam {
 public:
  adam(tensors<float> shapes, float decay) : first_(std::move(shapes)), decay_(decay) {
    for (matrix<float>& m : first_) m.setZero();
    second_ = first_;
  }

  void update(tensors<float>& weights, const tensors<float>& a, const tensors<float>& b, double rate,
              const run_options& run) {
    ++steps_;
    const auto step =
        static_cast<float>(rate * std::sqrt(1 - std::pow(0.9, steps_)) / (1 - std::pow(0.5, steps_)));
    parallel_for(2, run, "", [&](std::uint64_t half, unsigned /*worker*/) {
      using values = Eigen::Map<Eigen::ArrayXf>;
      using constants = Eigen::Map<const Eigen::ArrayXf>;
      constexpr Eigen::Index stretch = 1024;  // All three passes over it stay in the cache.
      for (std::size_t t = 0; t < weights.size(); ++t) {
        const Eigen::Index last = half == 0 ? weights[t].size() / 2 : weights[t].size();
        for (Eigen::Index at = half == 0 ? 0 : weights[t].size() / 2; at < last; at += stretch) {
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
  tensors<float> first_;
  tensors<float> second_;
  float decay_;
  std::uint64_t steps_ = 0;
};

/// Trains in single precision. By default each batch is two halves that run side by side, whatever the thread
/// count, and each is normalised alone. As published it is normalised whole, and so runs on one thread.
class gan_trainer {
 public:
  gan_trainer(const training_set<float>& data, const ctgan_options& options, default_engine engine)
      : options_(&options),
        hidden_(static_cast<Eigen::Index>(options.hidden_width)),
        streams_(seed{engine()}),
        generator_(generator_network<float>::initial(noise_width + data.layout.condition_width, hidden_,
                                                     data.layout.width, engine)),
        critic_(critic_network<float>::initial(data.pack_width(), hidden_, engine)),
        averaged_(generator_),
        generator_optimiser_(generator_, options.as_published ? published_weight_decay : 0),
        critic_optimiser_(critic_, options.as_published ? published_weight_decay : 0) {
    const Eigen::Index shares = options.as_published ? 1 : 2;
    const Eigen::Index packs = static_cast<Eigen::Index>(options.batch_size) / pack_size;
    for (Eigen::Index share = 0; share < shares; ++share)
      shares_.emplace_back(data, packs / shares, generator_, critic_);
  }

  /// Trains the critic and then the generator on one batch each.
  training_losses step(unsigned threads) {
    const run_options run{.threads = threads};
    const double rate = options_->learning_rate.value_or(options_->as_published ? 2e-4 : 1e-3);
    const double critic = mean_loss(&gan_step<float>::critic_loss, 0, "critic's", run);
    critic_optimiser_.update(critic_, shares_.front().critic_gradients, shares_.back().critic_gradients, rate,
                             run);
    const double generator = mean_loss(&gan_step<float>::generator_loss, 2, "generator's", run);
    generator_optimiser_.update(generator_, shares_.front().generator_gradients,
                                shares_.back().generator_gradients, rate, run);
    // A GAN circles its goal, so an average of the recent generators is closer to it than the last one.
    const float kept = options_->as_published
                           ? 0
                           : std::min(0.99F, static_cast<float>(steps_) / static_cast<float>(steps_ + 10));
    for (std::size_t t = 0; t < averaged_.size(); ++t)
      averaged_[t] = kept * averaged_[t] + (1 - kept) * generator_[t];
    return {++steps_, critic, generator};
  }

  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] const tensors<float>& generator() const { return averaged_; }

 private:
  /// CTGAN's, for both networks.
  static constexpr float published_weight_decay = 1e-6F;

  using loss_function = float (gan_step<float>::*)(const tensors<float>&, const tensors<float>&,
                                                   default_engine);

  /// Each step has four streams, and this uses those from `first_stream` on.
  float mean_loss(loss_function loss, std::uint64_t first_stream, const char* name, const run_options& run) {
    std::array<float, 2> losses{};
    parallel_for(shares_.size(), run, "", [&](std::uint64_t share, unsigned /*worker*/) {
      losses[share] =
          (shares_[share].*loss)(generator_, critic_, streams_.stream(4 * steps_ + first_stream + share));
    });
    if (!std::isfinite(losses[0] + losses[1]))
      throw error{concat("the ", name, " loss stopped being finite at step ", steps_ + 1,
                         "; try a lower learning rate, or the copula")};
    return (losses[0] + losses[1]) / static_cast<float>(shares_.size());
  }

  const ctgan_options* options_;
  Eigen::Index hidden_;
  random_streams<> streams_;
  tensors<float> generator_;
  tensors<float> critic_;
  tensors<float> averaged_;
  adam generator_optimiser_;
  adam critic_optimiser_;
  std::vector<gan_step<float>> shares_;
  std::uint64_t steps_ = 0;
};

}  // namespace synthgraph::detail
