#pragma once

#include <cmath>
#include <concepts>
#include <type_traits>
#include <utility>

#include "synthgraph/core/property_graph.hpp"
#include "synthgraph/interop/eigen.hpp"

// Weights as the entries of an adjacency matrix.
namespace synthgraph {

/// Each entry other than zero is an edge with that weight, but for the diagonal. The
/// graph is undirected if the matrix equals its transpose. Throws `parameter_error`
/// unless it is square.
template <detail::adjacency_matrix Matrix>
property_graph weighted_graph_of(const Matrix& a) {
  using scalar = typename Matrix::Scalar;
  edge_list listed{detail::matrix_adapter<Matrix>::vertex_count(a)};
  detail::require_ids_fit<vertex>(listed.vertices);
  column weights{"weight",
                 std::integral<scalar> ? column_type::integer : column_type::numeric};
  detail::for_each_nonzero(a, [&](Eigen::Index u, Eigen::Index v) {
    if (a.coeff(u, v) != a.coeff(v, u)) listed.is_directed = true;
    listed.edges.push_back({static_cast<vertex>(u), static_cast<vertex>(v)});
    weights.values.push_back(static_cast<double>(a.coeff(u, v)));
  });
  return with_edge_rows(listed, {{std::move(weights)}});
}

/// Entry (u, v) is the weight of the edge from u to v, or 1 if it has none; an undirected
/// edge fills both. Throws `parameter_error` if the index type is too narrow.
template <class Scalar = double>
  requires std::is_arithmetic_v<Scalar>
Eigen::SparseMatrix<Scalar> weight_matrix(const property_graph& g) {
  g.validate();
  auto a = graph_cast<Eigen::SparseMatrix<Scalar>>(g.structure());
  const column* const weights = g.weights();
  for (Eigen::Index outer = 0; outer < a.outerSize() && weights != nullptr; ++outer) {
    for (typename Eigen::SparseMatrix<Scalar>::InnerIterator entry{a, outer}; entry;
         ++entry) {
      const double weight = weights->values[g.edge_index(
          static_cast<vertex>(entry.row()), static_cast<vertex>(entry.col()))];
      if (!std::isnan(weight)) entry.valueRef() = static_cast<Scalar>(weight);
    }
  }
  return a;
}

}  // namespace synthgraph
