#pragma once

#include <optional>
#include <utility>

#include "synthgraph/core/dataset.hpp"
#include "synthgraph/core/document.hpp"
#include "synthgraph/metrics/gran.hpp"
#include "synthgraph/metrics/novelty.hpp"

namespace synthgraph {

/// All that papers report of a learned generator: `gran_mmd2`, `mmd_ratio` and `novelty`.
class gran_comparer {
 public:
  /// `training` is the graphs that the model saw, which must outlive this, or null.
  /// Throws `parameter_error` if a collection is empty.
  template <compiled_on_use = void>
  gran_comparer(const collection& real, const collection* training, run_options run = {})
      : run_(std::move(run)), real_(real, run_), training_(training) {
    if (training != nullptr)
      of_training_ = real_.mmd2_to(gran_descriptors{*training, run_}, run_);
  }

  /// The figures under "gran" and "novelty". The ratio and the share of novel graphs need
  /// the training graphs.
  template <compiled_on_use = void>
  document operator()(const collection& generated) const {
    const gran_scores own = real_.mmd2_to(gran_descriptors{generated, run_}, run_);
    document figures;
    figures["gran"] = document::object{{"degree", own.degree},
                                       {"clustering", own.clustering},
                                       {"orbit", own.orbit},
                                       {"spectrum", own.spectrum}};
    if (const std::optional<double> ratio = mmd_ratio(own, of_training_))
      figures["gran"]["ratio"] = *ratio;
    const collection none;
    const auto [unique, novel] =
        novelty(generated, training_ != nullptr ? *training_ : none, run_);
    figures["novelty"]["unique"] = unique;
    if (training_ != nullptr) figures["novelty"]["novel"] = novel;
    return figures;
  }

 private:
  run_options run_;
  gran_descriptors real_;
  const collection* training_;
  /// Zeros without training graphs, which then give no ratio.
  gran_scores of_training_;
};

}  // namespace synthgraph
