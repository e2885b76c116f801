#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <vector>

#include <Eigen/SparseCore>

#include "synthgraph/core/graph_builder.hpp"

// Adjacency matrices as input and output. Entry (u, v) is the edge from u to v.
namespace synthgraph {

namespace detail {

template <class Matrix>
concept dense_matrix = requires { typename Matrix::StorageKind; } &&
                       std::derived_from<Matrix, Eigen::DenseBase<Matrix>>;

template <class Scalar, int Options, std::signed_integral Index,
          std::invocable<Eigen::Index, Eigen::Index> Visit>
void for_each_nonzero(const Eigen::SparseMatrix<Scalar, Options, Index>& a,
                      const Visit& visit) {
  using iterator = typename Eigen::SparseMatrix<Scalar, Options, Index>::InnerIterator;
  for (Eigen::Index outer = 0; outer < a.outerSize(); ++outer)
    for (iterator entry{a, outer}; entry; ++entry)
      if (entry.value() != Scalar{0}) visit(entry.row(), entry.col());
}

template <dense_matrix Matrix, std::invocable<Eigen::Index, Eigen::Index> Visit>
void for_each_nonzero(const Matrix& a, const Visit& visit) {
  for (Eigen::Index column = 0; column < a.cols(); ++column)
    for (Eigen::Index row = 0; row < a.rows(); ++row)
      if (a.coeff(row, column) != typename Matrix::Scalar{0}) visit(row, column);
}

template <class Matrix>
concept adjacency_matrix =
    requires(const Matrix& a, void (*visit)(Eigen::Index, Eigen::Index)) {
      detail::for_each_nonzero(a, visit);
    };

template <adjacency_matrix Matrix>
struct matrix_adapter {
  static std::uint64_t vertex_count(const Matrix& a) {
    require(a.rows() == a.cols(), "the matrix is ", a.rows(), " by ", a.cols(),
            ", but an adjacency matrix is square");
    return static_cast<std::uint64_t>(a.rows());
  }

  static bool directed(const Matrix& a) {
    vertex_count(a);
    bool symmetric = true;
    for_each_nonzero(a, [&](Eigen::Index u, Eigen::Index v) {
      if (a.coeff(v, u) == typename Matrix::Scalar{0}) symmetric = false;
    });
    return !symmetric;
  }

  template <std::invocable<std::uint64_t, std::uint64_t> Visit>
  static void for_each_edge(const Matrix& a, const Visit& visit) {
    const bool every_entry = directed(a);
    for_each_nonzero(a, [&](Eigen::Index u, Eigen::Index v) {
      if (every_entry || u <= v)
        visit(static_cast<std::uint64_t>(u), static_cast<std::uint64_t>(v));
    });
  }
};

}  // namespace detail

/// Each entry other than zero is an edge. A matrix with a symmetric pattern is an
/// undirected graph.
template <class Scalar, int Options, std::signed_integral Index>
struct graph_adapter<Eigen::SparseMatrix<Scalar, Options, Index>>
    : detail::matrix_adapter<Eigen::SparseMatrix<Scalar, Options, Index>> {
  /// The type that is adapted.
  using matrix = Eigen::SparseMatrix<Scalar, Options, Index>;
};

/// The same for a dense matrix or array, which takes time in proportion to all its
/// entries.
template <detail::dense_matrix Matrix>
struct graph_adapter<Matrix> : detail::matrix_adapter<Matrix> {};

/// A dense matrix of the numbers of edges from each row to each column; an undirected
/// edge fills both.
template <class Scalar, int Options>
struct graph_builder<Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic, Options>>
    : edge_list {
  /// Throws `parameter_error` if the matrix would not fit in memory.
  Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic, Options> build() {
    const auto side = static_cast<double>(vertices);
    detail::require_memory(sizeof(Scalar) * side * side, "this dense matrix",
                           "a sparse one needs far less");
    Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic, Options> a;
    a.setZero(static_cast<Eigen::Index>(vertices), static_cast<Eigen::Index>(vertices));
    for (const auto& [u, v] : edges) {
      detail::require_edge_within(u, v, vertices);
      a(u, v) += Scalar{1};
      if (!is_directed && u != v) a(v, u) += Scalar{1};
    }
    return a;
  }
};

/// An entry is the number of edges from its row to its column; an undirected edge fills
/// both.
template <class Scalar, int Options, std::signed_integral Index>
struct graph_builder<Eigen::SparseMatrix<Scalar, Options, Index>> : edge_list {
  /// Throws `parameter_error` if the index type is too narrow.
  Eigen::SparseMatrix<Scalar, Options, Index> build() {
    constexpr auto limit = static_cast<std::uint64_t>(std::numeric_limits<Index>::max());
    const std::uint64_t most_entries = edges.size() * (is_directed ? 1 : 2);
    detail::require(vertices <= limit && most_entries <= limit, "the matrix has ",
                    vertices, " rows and ", most_entries,
                    " entries, but its index type allows at most ", limit);
    std::vector<Eigen::Triplet<Scalar, Index>> entries;
    entries.reserve(most_entries);
    for (const auto& [u, v] : edges) {
      detail::require_edge_within(u, v, vertices);
      entries.emplace_back(static_cast<Index>(u), static_cast<Index>(v), Scalar{1});
      if (!is_directed && u != v)
        entries.emplace_back(static_cast<Index>(v), static_cast<Index>(u), Scalar{1});
    }
    Eigen::SparseMatrix<Scalar, Options, Index> a(static_cast<Eigen::Index>(vertices),
                                                  static_cast<Eigen::Index>(vertices));
    a.setFromTriplets(entries.begin(), entries.end());
    return a;
  }
};

}  // namespace synthgraph
