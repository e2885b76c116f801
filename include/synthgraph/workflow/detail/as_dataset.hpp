#pragma once

#include <concepts>
#include <type_traits>

#include "synthgraph/core/dataset.hpp"

namespace synthgraph::detail {

/// Data of one of the four kinds, in any type that the library can read.
template <class Data>
concept data_like =
    graph_like<Data> || graph_collection<Data> || std::derived_from<Data, table>;

template <data_like Data>
constexpr auto dataset_type_of() {
  if constexpr (std::derived_from<Data, event_log>) {
    return std::type_identity<event_log>{};
  } else if constexpr (std::derived_from<Data, table>) {
    return std::type_identity<table>{};
  } else if constexpr (graph_like<Data>) {
    return std::type_identity<graph>{};
  } else {
    return std::type_identity<collection>{};
  }
}

template <data_like Data>
using dataset_type_for = typename decltype(dataset_type_of<Data>())::type;

/// The data itself if it is of the library's own type, and otherwise a copy in that.
template <data_like Data>
decltype(auto) as_dataset(const Data& data) {
  if constexpr (std::derived_from<Data, dataset_type_for<Data>>) {
    return static_cast<const dataset_type_for<Data>&>(data);
  } else if constexpr (graph_like<Data>) {
    return graph{data};
  } else {
    collection graphs;
    for (const auto& g : data) graphs.emplace_back(g);
    return graphs;
  }
}

}  // namespace synthgraph::detail
