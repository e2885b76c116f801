"""SciPy's sparse matrices, as adjacency matrices."""
from __future__ import annotations

from typing import Any

import numpy as np
import scipy.sparse

from .._data import Graph
from .._errors import InputError


def accept(given: Any, directed: bool) -> Graph:
    """A symmetric matrix is undirected unless `directed` is asked for, and one with only ones has no weights."""
    if len(given.shape) != 2 or given.shape[0] != given.shape[1]:
        raise InputError(f"an adjacency matrix must be square, but has the shape {given.shape}")
    if given.dtype.kind not in "biuf":
        raise InputError(f"an adjacency matrix must have real numbers, but has {given.dtype}")
    matrix = scipy.sparse.csr_array(given, copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    if np.isnan(matrix.data).any():
        raise InputError("the adjacency matrix has NaN, which is not a weight")
    directed = directed or (matrix != matrix.T).nnz > 0
    entries = matrix.tocoo() if directed else scipy.sparse.triu(matrix)
    weights = None if (entries.data == 1).all() else {"weight": entries.data}
    return Graph(np.column_stack([entries.row, entries.col]), given.shape[0], directed=directed, edge_data=weights)


def export(graph: Graph) -> Any:
    names = [name for name in graph.edge_data if name.lower() == "weight"]
    weights = graph.edge_data[names[0]] if names else np.ones(graph.edge_count, dtype=np.int64)
    sources, targets = graph.edges.T
    if not graph.directed:
        back = sources != targets
        sources, targets = np.append(sources, targets[back]), np.append(targets, sources[back])
        weights = np.append(weights, weights[back])
    return scipy.sparse.csr_array((weights, (sources, targets)), shape=(graph.vertex_count, graph.vertex_count))


def restore(graph: Graph, like: Any) -> Any:
    return type(like)(export(graph), dtype=like.dtype)
