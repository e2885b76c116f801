#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <vector>

#include <Eigen/SparseCore>

#include "synthgraph/core/graph_builder.hpp"

// Sparse adjacency matrices as input and output. Entry (u, v) is the edge from u to v.
namespace synthgraph {

/// Each entry other than zero is an edge. A matrix with a symmetric pattern is an undirected graph.
template <class Scalar, int Options, std::signed_integral Index>
struct graph_adapter<Eigen::SparseMatrix<Scalar, Options, Index>> {
  using matrix = Eigen::SparseMatrix<Scalar, Options, Index>;

  static std::uint64_t vertex_count(const matrix& a) {
    detail::require(a.rows() == a.cols(), "the matrix is ", a.rows(), " by ", a.cols(),
                    ", but an adjacency matrix is square");
    return static_cast<std::uint64_t>(a.rows());
  }

  static bool directed(const matrix& a) {
    vertex_count(a);
    bool symmetric = true;
    for_each_entry(
        a, [&](Eigen::Index u, Eigen::Index v) { symmetric = symmetric && a.coeff(v, u) != Scalar{0}; });
    return !symmetric;
  }

  template <std::invocable<std::uint64_t, std::uint64_t> Visit>
  static void for_each_edge(const matrix& a, const Visit& visit) {
    const bool every_entry = directed(a);
    for_each_entry(a, [&](Eigen::Index u, Eigen::Index v) {
      if (every_entry || u <= v) visit(static_cast<std::uint64_t>(u), static_cast<std::uint64_t>(v));
    });
  }

 private:
  template <std::invocable<Eigen::Index, Eigen::Index> Visit>
  static void for_each_entry(const matrix& a, const Visit& visit) {
    for (Eigen::Index outer = 0; outer < a.outerSize(); ++outer)
      for (typename matrix::InnerIterator entry{a, outer}; entry; ++entry)
        if (entry.value() != Scalar{0}) visit(entry.row(), entry.col());
  }
};

/// An entry is the number of edges from its row to its column; an undirected edge fills both.
template <class Scalar, int Options, std::signed_integral Index>
struct graph_builder<Eigen::SparseMatrix<Scalar, Options, Index>> : edge_list {
  Eigen::SparseMatrix<Scalar, Options, Index> build() {
    constexpr auto limit = static_cast<std::uint64_t>(std::numeric_limits<Index>::max());
    const std::uint64_t most_entries = edges.size() * (is_directed ? 1 : 2);
    detail::require(vertices <= limit && most_entries <= limit, "the matrix has ", vertices, " rows and ",
                    most_entries, " entries, but its index type allows at most ", limit);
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
