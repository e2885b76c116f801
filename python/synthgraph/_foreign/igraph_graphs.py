"""igraph's graphs."""
from __future__ import annotations

from typing import Any

import igraph
import numpy as np

from .._data import Graph
from .attributes import table_of


def accept(given: Any, directed: bool) -> Graph:
    of_vertices = {name: given.vs[name] for name in given.vs.attributes()}
    labels = [str(name) for name in of_vertices.pop("name", [])]
    return Graph(np.array(given.get_edgelist()), given.vcount(), directed=given.is_directed(), labels=labels,
                 vertex_data=table_of(of_vertices, "vertices"),
                 edge_data=table_of({name: given.es[name] for name in given.es.attributes()}, "edges"))


def export(graph: Graph, graph_type: Any = igraph.Graph) -> Any:
    of_vertices = {name: graph.vertex_data.cells(name) for name in graph.vertex_data}
    if graph.labels:
        of_vertices.setdefault("name", graph.labels)
    return graph_type(n=graph.vertex_count, edges=graph.edges.tolist(), directed=graph.directed, vertex_attrs=of_vertices,
                      edge_attrs={name: graph.edge_data.cells(name) for name in graph.edge_data})


def restore(graph: Graph, like: Any) -> Any:
    return export(graph, type(like))
