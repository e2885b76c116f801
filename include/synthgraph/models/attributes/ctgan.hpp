#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <deque>
#include <vector>

#include "synthgraph/models/attributes/detail/ctgan_fit.hpp"

namespace synthgraph {

/// Xu and colleagues' conditional tabular GAN. It holds the generator's weights and each
/// column's modes, and no rows.
class ctgan {
 public:
  /// Trains. A stop request ends that early, and keeps what was learned until then;
  /// before the first step it throws `cancelled`.
  template <random_source Random>
  ctgan(const table& rows, Random&& random, const ctgan_options& options = {},
        const run_options& run = {})
      : schema_(detail::schema_of(rows)) {
    std::deque<detail::ctgan_fit<float>> fits;
    fits.emplace_back(rows, detail::training_engine(random), options, run);
    detail::train_together(fits, options, run);
    state_ = fits.front().finish();
  }

  /// For model files.
  ctgan(table schema, detail::ctgan_state state)
      : schema_(std::move(schema)), state_(std::move(state)) {}
  /// For model files.
  [[nodiscard]] const detail::ctgan_state& state() const { return state_; }

  /// The columns, without rows.
  [[nodiscard]] const table& schema() const { return schema_; }
  /// Fewer than were planned if the training was stopped.
  [[nodiscard]] std::uint64_t steps_trained() const { return state_.steps; }

  /// Independent rows, within each column's range.
  template <std::uniform_random_bit_generator Engine>
  [[nodiscard]] table sample(std::size_t count, Engine& engine) const {
    default_engine own{random_bits(engine)};
    const detail::row_layout layout{state_.columns};
    const detail::input_sampler inputs = state_.inputs();
    table rows = schema_;
    detail::matrix<float> input;
    while (rows.row_count() < count) {
      // Large enough for fast products, and small enough for the cache.
      constexpr std::size_t batch_size = 500;
      const std::size_t batch = std::min(count - rows.row_count(), batch_size);
      inputs.draw(static_cast<Eigen::Index>(batch), input, own);
      decode(state_.logits(input), layout, rows, own);
    }
    return rows;
  }

 private:
  template <compiled_on_use = void>
  void decode(const detail::matrix<float>& logits, const detail::row_layout& layout,
              table& rows, default_engine& engine) const {
    std::vector<double> shares;
    for (Eigen::Index j = 0; j < logits.cols(); ++j) {
      for (std::size_t c = 0; c < rows.columns.size(); ++c) {
        const detail::row_layout::span& s = layout.spans[c];
        shares.assign(&logits(s.first, j), &logits(s.first, j) + s.modes);
        detail::softmax(shares);
        rows.columns[c].values.push_back(state_.columns[c].decode(
            {detail::pick_by_share(shares, engine),
             s.has_scalar ? std::tanh(logits(s.first + s.modes, j)) : 0}));
      }
    }
  }

  table schema_;
  detail::ctgan_state state_;
};

}  // namespace synthgraph
