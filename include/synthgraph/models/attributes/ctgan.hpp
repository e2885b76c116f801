#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/models/attributes/detail/gan_training.hpp"

namespace synthgraph {
namespace detail {

/// A trained generator: three layers of weights and biases, with batch normalisation folded into them.
struct ctgan_state {
  std::vector<column_encoding> columns;
  tensors<float> layers;
  std::uint64_t steps = 0;
  group_counts groups{};

  /// With categories as frequent as in the data.
  [[nodiscard]] input_sampler inputs() const { return {columns, groups, std::identity{}}; }

  [[nodiscard]] matrix<float> logits(const matrix<float>& input) const {
    matrix<float> stack(layers[4].cols(), input.cols());
    stack.topRows(input.rows()) = input;
    matrix<float> output;
    for (std::size_t l = 0; l < 3; ++l) {
      output.resize(layers[2 * l].rows(), input.cols());
      products<float>::forward(layers[2 * l], stack.topRows(layers[2 * l].cols()), output);
      output.colwise() += layers[2 * l + 1].col(0);
      if (l < 2) stack.middleRows(layers[2 * l].cols(), output.rows()) = output.cwiseMax(0.0F);
    }
    return output;
  }
};

/// The statistics of one large training batch stand in for those of each batch.
inline tensors<float> fold_normalisation(const tensors<float>& w, const input_sampler& inputs,
                                         default_engine& engine) {
  matrix<float> input;
  inputs.draw(2000, input, engine);
  generator_network<float> network;
  network.forward(w, input);
  tensors<float> layers;
  for (std::size_t l = 0; l < 2; ++l) {
    const Eigen::ArrayXf gain = w[3 * l + 1].col(0).array() * network.inverse_deviations[l];
    layers.emplace_back(w[3 * l].array().colwise() * gain);
    layers.emplace_back(w[3 * l + 2].col(0).array() - gain * network.means[l]);
  }
  layers.insert(layers.end(), w.end() - 2, w.end());
  return layers;
}

/// Shifts the last biases until each mode comes up as often as in the data. How columns depend on one another
/// stays as learned.
inline void match_frequencies(ctgan_state& state, const row_layout& layout, default_engine& engine) {
  matrix<float> input;
  state.inputs().draw(2000, input, engine);
  const matrix<float> logits = state.logits(input);
  for (std::size_t c = 0; c < state.columns.size(); ++c) {
    const row_layout::span& s = layout.spans[c];
    Eigen::ArrayXXf odds = logits.middleRows(s.first, s.modes);
    odds = (odds.rowwise() - Eigen::Array<float, 1, Eigen::Dynamic>{odds.colwise().maxCoeff()})
               .max(-30.0F)
               .exp();
    for (int round = 0; round < 30; ++round) {
      odds.rowwise() /= Eigen::Array<float, 1, Eigen::Dynamic>{odds.colwise().sum()};
      for (Eigen::Index k = 0; k < s.modes; ++k) {
        const float factor =
            std::clamp(static_cast<float>(state.columns[c].modes[static_cast<std::size_t>(k)].weight) /
                           odds.row(k).mean(),
                       0.5F, 2.0F);
        odds.row(k) *= factor;
        state.layers[5](s.first + k, 0) += std::log(factor);
      }
    }
  }
}

}  // namespace detail

/// Xu and colleagues' conditional tabular GAN. It holds the generator's weights and each column's modes, and
/// no rows.
class ctgan {
 public:
  /// Trains. A stop request ends that early, and keeps what was learned until then.
  template <random_source Random>
  ctgan(const table& rows, Random&& random, const ctgan_options& options = {}, const run_options& run = {})
      : schema_(detail::schema_of(rows)) {
    auto engine = detail::streams_from(random).stream(0);
    train(rows, default_engine{random_bits(engine)}, options, run);
  }

  /// For model files.
  ctgan(table schema, detail::ctgan_state state) : schema_(std::move(schema)), state_(std::move(state)) {}
  [[nodiscard]] const detail::ctgan_state& state() const { return state_; }

  [[nodiscard]] std::uint64_t steps_trained() const { return state_.steps; }

  template <std::uniform_random_bit_generator Engine>
  [[nodiscard]] table sample(std::size_t count, Engine& engine) const {
    default_engine own{random_bits(engine)};
    const detail::row_layout layout{state_.columns};
    const detail::input_sampler inputs = state_.inputs();
    table rows = schema_;
    detail::matrix<float> input;
    while (rows.row_count() < count) {
      inputs.draw(static_cast<Eigen::Index>(std::min<std::size_t>(count - rows.row_count(), 500)), input,
                  own);
      decode(state_.logits(input), layout, rows, own);
    }
    return rows;
  }

 private:
  void train(const table& rows, default_engine engine, const ctgan_options& options, const run_options& run) {
    rows.validate();
    detail::require(rows.row_count() >= 1 && rows.row_count() < detail::no_vertex, "the table has ",
                    rows.row_count(), " rows, but training needs from 1 to 2^32 - 2");
    detail::require(options.batch_size >= 20 && options.batch_size % 20 == 0 && options.batch_size <= 100000,
                    "batch_size is ", options.batch_size, ", but must be a multiple of 20 up to 100000");
    detail::require(options.hidden_width >= 1 && options.hidden_width <= 4096, "hidden_width is ",
                    options.hidden_width, ", but must be from 1 to 4096");
    detail::require(options.learning_rate.value_or(1) > 0, "learning_rate is ",
                    options.learning_rate.value_or(1), ", but must be above 0");
    state_.columns.resize(rows.columns.size());
    parallel_for(rows.columns.size(), {.threads = run.threads}, "",
                 [&](std::uint64_t c, unsigned /*worker*/) {
                   state_.columns[c] = detail::column_encoding::of(rows.columns[c]);
                 });
    detail::require_memory(static_cast<double>(detail::row_layout{state_.columns}.width) *
                               static_cast<double>(4 * rows.row_count() + 600 * options.hidden_width),
                           "training on this table", "train on a sample of its rows, or use the copula");
    const detail::training_set<float> data{rows, state_.columns, !options.as_published, engine};
    state_.groups = data.groups;
    detail::gan_trainer trainer{data, options, default_engine{engine()}};
    state_.steps = trainer.train(options.steps.value_or(std::clamp<std::uint64_t>(
                                     300 * rows.row_count() / options.batch_size, 300, 1000)),
                                 run);
    state_.layers = detail::fold_normalisation(trainer.generator(), data.inputs, engine);
    if (!options.as_published) detail::match_frequencies(state_, data.layout, engine);
    for (const detail::matrix<float>& layer : state_.layers)
      if (!layer.allFinite())
        throw error{"the generator's weights stopped being finite; try a lower learning rate, or the copula"};
  }

  void decode(const detail::matrix<float>& logits, const detail::row_layout& layout, table& rows,
              default_engine& engine) const {
    std::vector<double> shares;
    for (Eigen::Index j = 0; j < logits.cols(); ++j) {
      for (std::size_t c = 0; c < rows.columns.size(); ++c) {
        const detail::row_layout::span& s = layout.spans[c];
        shares.assign(&logits(s.first, j), &logits(s.first, j) + s.modes);
        detail::softmax(shares);
        rows.columns[c].values.push_back(
            state_.columns[c].decode({detail::pick_by_share(shares, engine),
                                      s.has_scalar ? std::tanh(logits(s.first + s.modes, j)) : 0}));
      }
    }
  }

  table schema_;
  detail::ctgan_state state_;
};

}  // namespace synthgraph
