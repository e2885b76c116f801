"""networkx's graphs."""
from __future__ import annotations

import numbers
from collections.abc import Sequence
from typing import Any

import networkx
import numpy as np

from .._data import Graph
from .._table import Table
from .attributes import table_of


def _table(rows: list[dict[object, object]], owners: str) -> Table:
    names = dict.fromkeys(name for row in rows for name in row)
    return table_of({name: [row.get(name) for row in rows] for name in names}, owners)


def _rows(table: Table, count: int) -> list[dict[str, object]]:
    rows: list[dict[str, object]] = [{} for _ in range(count)]
    for name in table:
        for row, cell in zip(rows, table.cells(name)):
            if cell is not None:
                row[name] = cell
    return rows


def accept(given: Any, directed: bool) -> Graph:
    """Nodes that are all integers are numbered in their order, as in a file, and others as they come."""
    nodes = list(given)
    if all(isinstance(node, numbers.Integral) for node in nodes):
        nodes.sort()
    ids = {node: number for number, node in enumerate(nodes)}
    edges = list(given.edges(data=True))
    return Graph(np.array([(ids[u], ids[v]) for u, v, _ in edges]), len(nodes), directed=given.is_directed(),
                 vertex_data=_table([given.nodes[node] for node in nodes], "vertices"),
                 edge_data=_table([row for _, _, row in edges], "edges"),
                 labels=[] if nodes == list(range(len(nodes))) else [str(node) for node in nodes])


def _fill(empty: Any, graph: Graph) -> Any:
    nodes: Sequence[object] = graph.labels or range(graph.vertex_count)
    empty.add_nodes_from(zip(nodes, _rows(graph.vertex_data, graph.vertex_count)))
    rows = _rows(graph.edge_data, graph.edge_count)
    empty.add_edges_from((nodes[u], nodes[v], row) for (u, v), row in zip(graph.edges.tolist(), rows))
    return empty


def export(graph: Graph) -> Any:
    return _fill(networkx.DiGraph() if graph.directed else networkx.Graph(), graph)


def restore(graph: Graph, like: Any) -> Any:
    return _fill(type(like)(), graph) if like.is_directed() == graph.directed else export(graph)
