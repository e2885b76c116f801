"""Graphs, collections and event logs."""
from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._errors import InputError
from ._table import Table, rows_of

Columns = Mapping[str, Iterable[object]]


def edge_array(edges: ArrayLike) -> NDArray[Any]:
    """The same array, unless its integers are too short for the library or in another machine's byte order."""
    array: NDArray[Any] = np.asarray(edges)
    if array.size == 0:
        return np.empty((0, 2), dtype=np.uint32)
    if array.ndim != 2 or array.shape[1] != 2:
        raise InputError(f"an array of edges must have the shape (edges, 2), but has {array.shape}; "
                         "give two rows as .T, an adjacency matrix as a SciPy matrix, and weights in a synthgraph.Graph")
    if array.dtype.kind not in "iu":
        raise InputError(f"an array of edges must have integers, but has {array.dtype}")
    if array.itemsize < np.dtype(np.uint32).itemsize or not array.dtype.isnative:
        return array.astype(np.int64)
    return array


class Graph:
    """Vertices with the ids from 0, and an array with a row for each edge, which is never copied.

    `vertex_data` and `edge_data` have a row for each vertex and edge. `labels` are the vertices' names in a file, if any.
    """

    def __init__(self, edges: ArrayLike, vertex_count: int | None = None, *, directed: bool = False,
                 vertex_data: Columns | None = None, edge_data: Columns | None = None, labels: Sequence[str] = ()) -> None:
        self.edges = edge_array(edges)
        if vertex_count is None:
            vertex_count = int(self.edges.max()) + 1 if len(self.edges) else 0
        self.vertex_count = vertex_count
        self.directed = directed
        self.vertex_data = Table(vertex_data)
        self.edge_data = Table(edge_data)
        self.labels = list(labels)
        self._layout: _native.Layout | None = None

    @classmethod
    def _of(cls, listed: _native.ListedGraph) -> Graph:
        graph = cls(listed.take_edges(), listed.vertex_count(), directed=listed.directed(), labels=listed.labels(),
                    vertex_data=Table._of(listed.vertex_rows), edge_data=Table._of(listed.edge_rows))
        graph._layout = listed.layout
        return graph

    def _parts(self) -> _native.GraphParts:
        edges = edge_array(self.edges)
        if edges.dtype.kind == "i" and edges.min(initial=0) < 0:
            raise InputError(f"an edge has the id {edges.min()}, but ids count from 0")
        if not (isinstance(self.vertex_count, (int, np.integer)) and 0 <= self.vertex_count < 2**32):
            raise InputError(f"vertex_count is {self.vertex_count!r}, but must be a whole number below 2**32")
        return edges, self.vertex_count, self.directed, rows_of(self.vertex_data), rows_of(self.edge_data), self._layout

    @property
    def edge_count(self) -> int:
        return len(self.edges)

    def __repr__(self) -> str:
        return f"<synthgraph.Graph of {self.vertex_count} vertices and {self.edge_count} {'arcs' if self.directed else 'edges'}>"

    def to_networkx(self) -> Any:
        """A `Graph` or a `DiGraph`, whose nodes are the labels if there are any."""
        from ._foreign import networkx_graphs
        return networkx_graphs.export(self)

    def to_igraph(self) -> Any:
        """The labels become the attribute "name"."""
        from ._foreign import igraph_graphs
        return igraph_graphs.export(self)

    def to_scipy(self) -> Any:
        """The adjacency matrix, with any weights, as a `csr_array`."""
        from ._foreign import matrices
        return matrices.export(self)

    def to_pandas(self) -> Any:
        """A row for each edge: "source", "target" and its data."""
        import pandas
        ends = np.array(self.labels, dtype=object)[self.edges] if self.labels else self.edges
        return pandas.concat([pandas.DataFrame(ends, columns=["source", "target"]), self.edge_data.to_pandas()], axis=1)


class Collection(list[Graph]):
    """Many undirected graphs. `graph_data` has a row for each, such as its class."""

    def __init__(self, graphs: Iterable[Graph] = (), graph_data: Columns | None = None) -> None:
        super().__init__(graphs)
        self.graph_data = Table(graph_data)

    def __repr__(self) -> str:
        return f"<synthgraph.Collection of {len(self)} graphs>"


class Role(NamedTuple):
    """What a vertex does in an anomaly, and since which snapshot."""
    anomaly: int
    vertex: int
    role: str
    since: int


class EventLog:
    """Timed events, as `read`, `generate` and `imitate` give them. The targets' ids follow the sources'.

    `events` has the columns source, target, snapshot and anomaly, which is 0 for a normal event. `ticks` are the times at
    the log's own resolution, if it has any. `roles` are the attackers and victims of a generated log.
    """

    def __init__(self, made: _native.LogWithRoles) -> None:
        self._log = made.log
        self.source_count = self._log.sources
        self.target_count = self._log.targets
        self.events = self._log.events()
        self.ticks = self._log.ticks()
        self.events.flags.writeable = False
        self.ticks.flags.writeable = False
        self.attributes = Table._of(self._log.attributes)
        names = ("attacker", "victim", "infected")
        self.roles = [Role(anomaly, vertex, names[role], since) for anomaly, vertex, role, since in made.roles()]

    def __len__(self) -> int:
        return len(self.events)

    def __repr__(self) -> str:
        return f"<synthgraph.EventLog of {len(self)} events>"

    def to_pandas(self) -> Any:
        """With the columns that its CSV file would have."""
        from ._foreign import frames
        return frames.through_csv(self, float_precision="round_trip")


Data = Graph | Collection | EventLog | Table


def data_of(made: _native.Made) -> Data:
    if isinstance(made, _native.ListedGraph):
        return Graph._of(made)
    if isinstance(made, _native.ListedCollection):
        return Collection(map(Graph._of, made.graphs), Table._of(made.graph_rows))
    if isinstance(made, _native.LogWithRoles):
        return EventLog(made)
    return Table._of(made)


def kind_of(data: Data) -> str:
    """As the setting `kind` names it."""
    kinds = ((Graph, "graph"), (Collection, "collection"), (EventLog, "events"), (Table, "table"))
    return next(name for kind, name in kinds if isinstance(data, kind))
