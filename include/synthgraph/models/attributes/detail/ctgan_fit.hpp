#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <deque>
#include <vector>

#include "synthgraph/core/detail/memory.hpp"
#include "synthgraph/models/attributes/detail/gan_training.hpp"

// From a table to the weights of a generator.
namespace synthgraph::detail {

/// A trained generator: three layers of weights and biases, with batch normalisation
/// folded into them.
template <single_precision Real>
struct trained_generator {
  std::vector<column_encoding> columns;
  tensors<Real> layers;
  std::uint64_t steps = 0;
  group_counts groups{};

  /// With categories as frequent as in the data.
  [[nodiscard]] input_sampler inputs() const {
    return {columns, groups, std::identity{}};
  }

  [[nodiscard]] matrix<Real> logits(const matrix<Real>& input) const {
    matrix<Real> stack(layers[4].cols(), input.cols());
    stack.topRows(input.rows()) = input;
    matrix<Real> output;
    for (std::size_t l = 0; l < 3; ++l) {
      output.resize(layers[2 * l].rows(), input.cols());
      products<Real>::forward(layers[2 * l], stack.topRows(layers[2 * l].cols()), output);
      output.colwise() += layers[2 * l + 1].col(0);
      if (l < 2)
        stack.middleRows(layers[2 * l].cols(), output.rows()) = output.cwiseMax(0.0F);
    }
    return output;
  }
};

using ctgan_state = trained_generator<float>;

/// Enough for a mean or a share to about 2%.
inline constexpr Eigen::Index rows_for_statistics = 2000;

/// The statistics of one large training batch stand in for those of each batch.
template <single_precision Real>
tensors<Real> fold_normalisation(const tensors<Real>& w, const input_sampler& inputs,
                                 default_engine& engine) {
  matrix<Real> input;
  inputs.draw(rows_for_statistics, input, engine);
  generator_network<Real> network;
  network.forward(w, input);
  tensors<Real> layers;
  for (std::size_t l = 0; l < 2; ++l) {
    const Eigen::ArrayX<Real> gain =
        w[3 * l + 1].col(0).array() * network.inverse_deviations[l];
    layers.emplace_back(w[3 * l].array().colwise() * gain);
    layers.emplace_back(w[3 * l + 2].col(0).array() - gain * network.means[l]);
  }
  layers.insert(layers.end(), w.end() - 2, w.end());
  return layers;
}

/// Shifts the last biases until each mode comes up as often as in the data. How columns
/// depend on one another stays as learned.
template <single_precision Real>
void match_frequencies(trained_generator<Real>& state, const row_layout& layout,
                       default_engine& engine) {
  // Each round changes a mode by a factor of 2 at most, so this reaches any that the
  // sample holds.
  constexpr int rounds = 30;
  matrix<Real> input;
  state.inputs().draw(rows_for_statistics, input, engine);
  const matrix<Real> logits = state.logits(input);
  for (std::size_t c = 0; c < state.columns.size(); ++c) {
    const row_layout::span& s = layout.spans[c];
    Eigen::ArrayXX<Real> odds = logits.middleRows(s.first, s.modes);
    odds = (odds.rowwise() -
            Eigen::Array<Real, 1, Eigen::Dynamic>{odds.colwise().maxCoeff()})
               .max(lowest_logit<Real>)
               .exp();
    for (int round = 0; round < rounds; ++round) {
      odds.rowwise() /= Eigen::Array<Real, 1, Eigen::Dynamic>{odds.colwise().sum()};
      for (Eigen::Index k = 0; k < s.modes; ++k) {
        const float factor =
            std::clamp(static_cast<Real>(
                           state.columns[c].modes[static_cast<std::size_t>(k)].weight) /
                           odds.row(k).mean(),
                       0.5F, 2.0F);
        odds.row(k) *= factor;
        state.layers[5](s.first + k, 0) += std::log(factor);
      }
    }
  }
}

template <compiled_on_use = void>
std::vector<column_encoding> encode_columns(const table& rows,
                                            const ctgan_options& options,
                                            const run_options& run) {
  rows.validate();
  require(rows.row_count() >= 1 && rows.row_count() < no_vertex, "the table has ",
          rows.row_count(), " rows, but training needs from 1 to 2^32 - 2");
  require(options.batch_size >= 20 && options.batch_size % 20 == 0 &&
              options.batch_size <= 100000,
          "batch_size is ", options.batch_size,
          ", but must be a multiple of 20 up to 100000");
  require(options.hidden_width >= 1 && options.hidden_width <= 4096, "hidden_width is ",
          options.hidden_width, ", but must be from 1 to 4096");
  require(options.learning_rate.value_or(1) > 0, "learning_rate is ",
          options.learning_rate.value_or(1), ", but must be above 0");
  std::vector<column_encoding> columns(rows.columns.size());
  parallel_for(columns.size(), {.threads = run.threads, .stop = run.stop}, "",
               [&](std::uint64_t c, unsigned /*worker*/) {
                 columns[c] = column_encoding::of(rows.columns[c]);
               });
  // For each entry of an encoded row: the critic's ten weights to a unit, with their
  // gradients and moments.
  constexpr std::uint64_t bytes_for_a_unit = 600;
  const std::uint64_t bytes_for_an_entry =
      sizeof(float) * rows.row_count() + bytes_for_a_unit * options.hidden_width;
  require_memory(static_cast<double>(row_layout{columns}.width) *
                     static_cast<double>(bytes_for_an_entry),
                 "training on this table",
                 "train on a sample of its rows, or use the copula");
  return columns;
}

inline std::uint64_t usual_steps(std::uint64_t rows, std::uint64_t batch_size) {
  constexpr std::uint64_t passes = 300;  // CTGAN's.
  // A small table still needs some training, and a large one should take minutes and not
  // hours.
  constexpr std::uint64_t least = 300;
  constexpr std::uint64_t most = 1000;
  return std::clamp(passes * rows / batch_size, least, most);
}

/// One table's training, a step at a time. The options must outlive it.
template <single_precision Real>
class ctgan_fit {
 public:
  ctgan_fit(const table& rows, default_engine engine, const ctgan_options& options,
            const run_options& run)
      : engine_(engine),
        as_published_(options.as_published),
        columns_(encode_columns(rows, options, run)),
        data_(rows, columns_, !options.as_published, engine_),
        trainer_(data_, options, default_engine{engine_()}),
        planned_steps_(
            options.steps.value_or(usual_steps(rows.row_count(), options.batch_size))) {}

  // The trainer points to the data.
  ctgan_fit(const ctgan_fit&) = delete;
  ctgan_fit& operator=(const ctgan_fit&) = delete;

  [[nodiscard]] std::uint64_t planned_steps() const { return planned_steps_; }
  training_losses step(unsigned threads) { return trainer_.step(threads); }

  trained_generator<Real> finish() {
    trained_generator<Real> state{
        columns_, fold_normalisation(trainer_.generator(), data_.inputs, engine_),
        trainer_.steps(), data_.groups};
    if (!as_published_) match_frequencies(state, data_.layout, engine_);
    for (const matrix<Real>& layer : state.layers)
      if (!layer.allFinite())
        throw error{
            "the generator's weights stopped being finite; try a lower learning rate, or "
            "the copula"};
    return state;
  }

 private:
  default_engine engine_;
  bool as_published_;
  std::vector<column_encoding> columns_;
  training_set<Real> data_;
  gan_trainer<Real> trainer_;
  std::uint64_t planned_steps_;
};

/// Gives each fit a step in turn, so that a stop request leaves them equally trained.
/// Before the first step there is nothing to keep, so it then throws `cancelled`.
template <single_precision Real>
void train_together(std::deque<ctgan_fit<Real>>& fits, const ctgan_options& options,
                    const run_options& run) {
  if (run.stop.stop_requested()) throw cancelled{};
  std::uint64_t total = 0;
  for (const ctgan_fit<Real>& fit : fits) total += fit.planned_steps();
  std::uint64_t done = 0;
  for (std::uint64_t round = 0; done < total; ++round) {
    for (ctgan_fit<Real>& fit : fits) {
      if (round >= fit.planned_steps()) continue;
      const training_losses losses = fit.step(run.threads);
      ++done;
      if (options.on_losses) options.on_losses(losses);
      if (run.on_progress)
        run.on_progress(
            {concat("training, losses ", std::round(100 * losses.critic) / 100, " and ",
                    std::round(100 * losses.generator) / 100),
             done, total});
    }
    if (run.stop.stop_requested()) return;
  }
}

/// The engine that trains a generator, from a caller's source.
template <random_source Random>
default_engine training_engine(Random&& random) {
  auto engine = streams_from(random).stream(0);
  return default_engine{random_bits(engine)};
}

}  // namespace synthgraph::detail
