#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "synthgraph/workflow/comparison.hpp"
#include "synthgraph/workflow/generate.hpp"
#include "synthgraph/workflow/model_list.hpp"

// What `evaluate` and `imitate` share.
namespace synthgraph::detail {

struct candidate {
  const model_entry* entry;
  contender how;
};

/// The ways to fit any of the models to such data.
inline std::vector<candidate> candidates_for(const model_list& models, data_kind kind,
                                             bool directed) {
  const data_kind made = kind == data_kind::collection ? data_kind::graph : kind;
  std::vector<candidate> all;
  for (const model_entry& entry : models) {
    if (entry.summary().makes != made || (entry.summary().fits_direction && !directed))
      continue;
    for (const contender& how : entry.summary().contenders) all.push_back({&entry, how});
  }
  return all;
}

template <dataset_type Data>
bool has_direction_to_fit(const Data& real) {
  if constexpr (std::same_as<Data, graph>) return real.directed();
  return false;
}

template <dataset_type Data>
void require_edges(const Data& real, std::string_view activity) {
  if constexpr (std::same_as<Data, graph>)
    require(real.edge_count() > 0, "the graph has 0 edges, but ", activity,
            " needs at least 1");
}

/// Many samples are measured, so paths are sampled sooner than in `compare`.
inline compare_options quick_measures(std::vector<std::string> metrics) {
  constexpr path_options fewer_paths{.exact_up_to = 3000, .sources = 500};
  return {.metrics = std::move(metrics), .paths = fewer_paths};
}

}  // namespace synthgraph::detail
