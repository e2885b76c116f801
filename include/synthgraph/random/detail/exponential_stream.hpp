#pragma once

#include <bit>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "synthgraph/random/detail/batch_math.hpp"
#include "synthgraph/random/uniform.hpp"

namespace synthgraph::detail {

/// Variates that `FromBits` makes of 64 random bits each, a batch at a time.
template <std::uniform_random_bit_generator Engine, std::invocable<double> FromBits>
class variate_stream {
 public:
  variate_stream(Engine& engine, FromBits from_bits,
                 instruction_set set = best_instruction_set())
      : engine_(&engine), from_bits_(from_bits), set_(set) {}

  double next() {
    if (used_ == batch_size) refill();
    return values_[used_++];
  }

 protected:
  void refill() {
    for (double& value : values_) value = std::bit_cast<double>(random_bits(*engine_));
    apply_to_batch(values_, from_bits_, set_);
    used_ = 0;
  }

  alignas(64) batch values_{};
  std::size_t used_ = batch_size;

 private:
  Engine* engine_;
  FromBits from_bits_;
  instruction_set set_;
};

/// Exponential variates with mean 1, and the geometric skips that rest on them.
template <std::uniform_random_bit_generator Engine>
class exponential_stream : public variate_stream<Engine, exponential_from_bits> {
 public:
  explicit exponential_stream(Engine& engine,
                              instruction_set set = best_instruction_set())
      : exponential_stream::variate_stream(engine, {}, set) {}

  /// Calls `hit(position)` for each position in [first, last) independently with
  /// probability p, in time that follows the hits. `mean_gap` is -1 / log(1 - p), and
  /// below 2^57.
  template <std::invocable<std::uint64_t> Hit>
  void skip_through(std::uint64_t first, std::uint64_t last, double mean_gap,
                    const Hit& hit) {
    while (true) {
      for (std::size_t i = this->used_; i < batch_size; ++i) {
        first += static_cast<std::uint64_t>(
            static_cast<std::int64_t>(this->values_[i] * mean_gap));
        if (first >= last) {
          this->used_ = i + 1;
          return;
        }
        hit(first++);
      }
      this->refill();
    }
  }
};

}  // namespace synthgraph::detail
