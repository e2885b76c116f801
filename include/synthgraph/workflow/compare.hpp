#pragma once

#include <concepts>

#include "synthgraph/workflow/comparers/collections.hpp"
#include "synthgraph/workflow/comparers/event_logs.hpp"
#include "synthgraph/workflow/comparers/graphs.hpp"
#include "synthgraph/workflow/comparers/property_graphs.hpp"
#include "synthgraph/workflow/comparers/tables.hpp"
#include "synthgraph/workflow/detail/as_dataset.hpp"

namespace synthgraph {

/// How far generated data is from real data of the same kind: graphs of any type,
/// collections of them, event logs or tables. The result is a `comparison` of
/// `graph_scores`, `mmd_scores`, `log_scores` or `row_scores`, and for two property
/// graphs of `property_scores`.
template <detail::data_like Real, detail::data_like Generated>
  requires std::same_as<detail::dataset_type_for<Real>,
                        detail::dataset_type_for<Generated>>
auto compare(const Real& real, const Generated& generated,
             const compare_options& options = {}, const run_options& run = {}) {
  if constexpr (std::derived_from<Real, property_graph> &&
                std::derived_from<Generated, property_graph>) {
    return comparer<property_graph>{real, options, run}(generated);
  } else {
    const comparer<detail::dataset_type_for<Real>> against{detail::as_dataset(real),
                                                           options, run};
    return against(detail::as_dataset(generated));
  }
}

}  // namespace synthgraph
