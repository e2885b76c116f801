"""numpy's arrays, with a row for each edge."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._data import Graph, edge_array


def _counts_from_zero(edges: NDArray[Any]) -> bool:
    """Whether the ids are 0, 1, 2 and so on without a gap."""
    if edges.min() != 0 or edges.max() >= edges.size:
        return False
    is_used = np.zeros(int(edges.max()) + 1, dtype=bool)
    is_used[edges] = True
    return bool(is_used.all())


def accept(given: NDArray[Any], directed: bool) -> Graph:
    """As in a file, the vertices are the ids that appear. Only if those have gaps is the array copied."""
    edges = edge_array(given)
    if len(edges) == 0 or _counts_from_zero(edges):
        return Graph(edges, directed=directed)
    ids, ranks = np.unique(edges, return_inverse=True)
    return Graph(ranks.reshape(edges.shape), directed=directed, labels=[str(one) for one in ids])


def restore(graph: Graph, like: NDArray[Any]) -> NDArray[Any]:
    """With the same type of integers, if the new ids fit it."""
    fits = graph.vertex_count - 1 <= np.iinfo(like.dtype).max
    return graph.edges.astype(like.dtype, copy=False) if fits else graph.edges
