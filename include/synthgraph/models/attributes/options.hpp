#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace synthgraph {

struct training_losses {
  std::uint64_t step = 0;
  double critic = 0;
  double generator = 0;
};

struct ctgan_options {
  /// Batches to train on. Unset: 300 passes over the rows, but from 300 to 1,000 batches.
  std::optional<std::uint64_t> steps{};
  /// A multiple of 20.
  std::uint64_t batch_size = 500;
  std::uint64_t hidden_width = 256;
  /// Unset: 0.001, or CTGAN's own 0.0002 if `as_published`.
  std::optional<double> learning_rate{};
  /// Train without groups of similar rows, with weight decay and whole batches, and use the last generator
  /// without averaging or correcting it.
  bool as_published = false;
  /// Called after each step, on the calling thread. In `fit_attributes` the two classes take turns.
  std::function<void(const training_losses&)> on_losses{};
};

enum class attribute_method : std::uint8_t { ctgan, copula };

struct attribute_fit_options {
  /// The column that marks anomalous rows. Unset: the smaller of two clusters is anomalous.
  std::optional<std::string> label{};
  std::vector<std::string> ignore{};
  attribute_method method = attribute_method::ctgan;
  ctgan_options ctgan{};
};

}  // namespace synthgraph
