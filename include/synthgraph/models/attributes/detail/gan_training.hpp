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

/// Adam with CTGAN's betas of 0.5 and 0.9, on the mean of two gradients.
class adam {
 public:
  explicit adam(tensors<float> shapes) : first_(std::move(shapes)) {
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
          first =
              0.5F * first + (0.25F * (x + y) + 1e-25F);  // The offsets keep unused weights out of denormals.
          second = 0.9F * second + 0.025F * ((x + y).abs() + 1e-9F).square();
          values{weights[t].data() + at, n} -= step * first * second.rsqrt();
        }
      }
    });
  }

 private:
  tensors<float> first_;
  tensors<float> second_;
  std::uint64_t steps_ = 0;
};

/// Trains in single precision. Each batch is two halves that run side by side, whatever the thread count.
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
        generator_optimiser_(generator_),
        critic_optimiser_(critic_),
        halves_(2, gan_step<float>{data, static_cast<Eigen::Index>(options.batch_size) / (2 * pack_size),
                                   generator_, critic_}) {}

  /// A stop request ends the training, and is not an error. Returns the steps that were made.
  std::uint64_t train(std::uint64_t steps, const run_options& run) {
    const run_options inner{.threads = run.threads};
    const double rate = options_->learning_rate.value_or(options_->as_published ? 2e-4 : 1e-3);
    std::uint64_t step = 0;
    for (; step < steps && !run.stop.stop_requested(); ++step) {
      const auto on_both_halves = [&](auto loss, std::uint64_t salt, const char* name) {
        std::array<float, 2> losses{};
        parallel_for(2, inner, "", [&](std::uint64_t half, unsigned /*worker*/) {
          losses[half] = (halves_[half].*loss)(generator_, critic_, streams_.stream(4 * step + salt + half));
        });
        if (!std::isfinite(losses[0] + losses[1]))
          throw error{concat("the ", name, " loss stopped being finite at step ", step + 1,
                             "; try a lower learning rate, or the copula")};
        return (losses[0] + losses[1]) / 2;
      };
      const double critic = on_both_halves(&gan_step<float>::critic_loss, 0, "critic's");
      critic_optimiser_.update(critic_, halves_[0].critic_gradients, halves_[1].critic_gradients, rate,
                               inner);
      const double generator = on_both_halves(&gan_step<float>::generator_loss, 2, "generator's");
      generator_optimiser_.update(generator_, halves_[0].generator_gradients, halves_[1].generator_gradients,
                                  rate, inner);
      // A GAN circles its goal, so an average of the recent generators is closer to it than the last one.
      const float kept = options_->as_published
                             ? 0
                             : std::min(0.99F, static_cast<float>(step) / static_cast<float>(step + 10));
      for (std::size_t t = 0; t < averaged_.size(); ++t)
        averaged_[t] = kept * averaged_[t] + (1 - kept) * generator_[t];
      if (options_->on_losses) options_->on_losses({step + 1, critic, generator});
      if (run.on_progress)
        run.on_progress({concat("training, losses ", std::round(100 * critic) / 100, " and ",
                                std::round(100 * generator) / 100),
                         step + 1, steps});
    }
    return step;
  }

  [[nodiscard]] const tensors<float>& generator() const { return averaged_; }

 private:
  const ctgan_options* options_;
  Eigen::Index hidden_;
  random_streams<> streams_;
  tensors<float> generator_;
  tensors<float> critic_;
  tensors<float> averaged_;
  adam generator_optimiser_;
  adam critic_optimiser_;
  std::vector<gan_step<float>> halves_;
};

}  // namespace synthgraph::detail
