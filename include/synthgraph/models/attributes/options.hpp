#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace synthgraph {

/// The state of CTGAN's training after one step.
struct training_losses {
  /// From 1, within its class.
  std::uint64_t step = 0;
  /// The Wasserstein loss, with the gradient penalty.
  double critic = 0;
  /// With its cross-entropy terms.
  double generator = 0;
};

/// How CTGAN is trained.
struct ctgan_options {
  /// Batches to train on. Unset: 300 passes over the rows, but from 300 to 1,000 batches.
  std::optional<std::uint64_t> steps{};
  /// A multiple of 20.
  std::uint64_t batch_size = 500;
  /// The units in each hidden layer of both networks, from 1 to 4096.
  std::uint64_t hidden_width = 256;
  /// Unset: 0.001, or CTGAN's own 0.0002 if `as_published`.
  std::optional<double> learning_rate{};
  /// Train without groups of similar rows, with weight decay and whole batches, and use
  /// the last generator without averaging or correcting it.
  bool as_published = false;
  /// Called after each step, on the calling thread. In `fit_attributes` the two classes
  /// take turns.
  std::function<void(const training_losses&)> on_losses{};
};

/// How `sequential_trees` are fitted.
struct tree_options {
  /// The fewest rows in a leaf, and in a run of rare numbers. More gives a coarser model,
  /// which is further from any real row.
  std::uint64_t least_leaf = 5;
  /// The columns that `complete` will be given. They are drawn first, in this order.
  std::vector<std::string> given{};
};

/// The generators of rows.
enum class attribute_method : std::uint8_t {
  ctgan,   ///< A `ctgan`, which trains for minutes.
  copula,  ///< A `gaussian_copula`, which fits in a second.
  trees,   ///< `sequential_trees`, which fit in a second and come closest.
};

namespace detail {
inline constexpr std::array<std::string_view, 3> attribute_method_names{"ctgan", "copula",
                                                                        "trees"};
}

/// How `fit_attributes` learns a table.
struct attribute_fit_options {
  /// The column that marks anomalous rows. Unset: the smaller of two clusters is
  /// anomalous.
  std::optional<std::string> label{};
  /// Columns to leave out, which must exist.
  std::vector<std::string> ignore{};
  /// For both classes.
  attribute_method method = attribute_method::ctgan;
  /// Used only by that method.
  ctgan_options ctgan{};
  /// Likewise.
  tree_options trees{};
};

}  // namespace synthgraph
