"""Other libraries' data. None of them is imported until the caller has imported it."""
from __future__ import annotations

import copy
import importlib
import os
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._calls import take
from .._data import Collection, Data, EventLog, Graph, kind_of
from .._errors import InputError, SettingError, note
from .._table import Table
from .._transfer import read_file

READING = ("kind", "format", "input_format", "directed", "undirected", "vertex_table", "partial_table", "no_properties", "header", "comments",
           "member", "max_unpacked", "max_vertices", "source_column", "target_column", "sides", "snapshot_length", "time_column",
           "label_column", "date_order", "ignore", "type", "decimal_mark")


def reading_settings(settings: dict[str, object], but: str = "") -> dict[str, object]:
    """Removes and returns those that say how to read."""
    return take(settings, *(name for name in READING if name != but))


def _adapter_for(value: object) -> Any:
    """The module here that has `accept` and `restore` for it, or None."""
    def is_a(library: str, name: str) -> bool:
        return library in sys.modules and isinstance(value, getattr(sys.modules[library], name))

    tests = {
        "arrays": isinstance(value, np.ndarray),
        "networkx_graphs": is_a("networkx", "Graph"),
        "igraph_graphs": is_a("igraph", "Graph"),
        "frames": is_a("pandas", "DataFrame"),
        "matrices": "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(value),
    }
    return next((importlib.import_module(f"{__name__}.{name}") for name, holds in tests.items() if holds), None)


def is_text(value: object) -> bool:
    """Whether the library's readers are to make sense of it: a path, or a frame."""
    return isinstance(value, (str, os.PathLike)) or ("pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame))


def _is_edge_list(value: object) -> bool:
    return isinstance(value, (list, tuple)) and len(value) > 0 and isinstance(value[0], (list, tuple))


def _undirected(graph: Graph) -> Graph:
    if not graph.directed:
        return graph
    plain = copy.copy(graph)
    plain.directed = False
    return plain


def _array_of(pairs: Any) -> NDArray[Any]:
    for pair in pairs:
        if not isinstance(pair, (list, tuple)) or len(pair) != 2:
            raise InputError(f"a list of edges must have pairs, but has {pair!r}")
    return np.array(pairs)


def _accept_graph(value: object, directed: object) -> Graph:
    if isinstance(value, Graph):
        graph = value
    else:
        held = _array_of(value) if _is_edge_list(value) else value
        adapter = _adapter_for(held)
        if adapter is None or is_text(held):
            raise InputError(f"{type(held).__name__} is not a graph of networkx, igraph or synthgraph, a SciPy matrix or an array of edges")
        graph = adapter.accept(held, bool(directed))
    if directed and not graph.directed:
        note("directed was not used: the graph says that it is undirected")
    return graph if directed is None or directed else _undirected(graph)


def _accept_held(value: object, directed: object) -> Data:
    if isinstance(value, (EventLog, Table)):
        return value
    if isinstance(value, (list, tuple)) and not _is_edge_list(value):
        graphs = [_accept_graph(one, directed) for one in value]
        if any(graph.directed for graph in graphs):
            note("a collection is undirected, so the direction was dropped")
        return Collection(map(_undirected, graphs), value.graph_data if isinstance(value, Collection) else None)
    return _accept_graph(value, directed)


def accept(value: object, settings: Mapping[str, object], like: Data | None = None) -> Data:
    """The package's own form of any data. Paths and frames are read with the settings, and a table's columns as those of `like`."""
    given = {name: setting for name, setting in settings.items() if setting is not None}
    if given.pop("undirected", False):
        given["directed"] = False
    if is_text(value):
        if "format" in given:
            given["input_format"] = given.pop("format")
        if not given.get("directed", True):
            given["undirected"] = True
        if isinstance(value, (str, os.PathLike)):
            return read_file(value, given, like)
        read: Data = _adapter_for(value).accept(value, given, like)
        return read
    data = _accept_held(value, given.pop("directed", None))
    if given.pop("kind", kind_of(data)) != kind_of(data):
        raise InputError(f"data of the kind {settings['kind']} is needed, but this {type(value).__name__} is of the kind {kind_of(data)}")
    if given:
        raise SettingError(f"there is no setting {next(iter(given))} for a {type(value).__name__}")
    return data


def accept_graphs(value: object, settings: Mapping[str, object]) -> Graph | Collection:
    """Edges with times or other columns count as a graph."""
    data = accept(value, settings)
    if is_text(value) and not isinstance(data, (Graph, Collection)):
        data = accept(value, {**settings, "kind": "graph"})
    if not isinstance(data, (Graph, Collection)):
        raise InputError(f"a graph or a collection is needed, but this is of the kind {kind_of(data)}")
    return data


def restore(made: Data, like: object) -> Any:
    """Generated data as the type of the real data that was accepted."""
    if isinstance(made, Collection) and isinstance(like, (list, tuple)) and not isinstance(like, Collection):
        graphs = [restore(graph, like[0]) for graph in made]
        return tuple(graphs) if isinstance(like, tuple) else graphs
    if isinstance(made, Graph) and _is_edge_list(like):
        pairs = [tuple(pair) for pair in made.edges.tolist()]
        return tuple(pairs) if isinstance(like, tuple) else pairs
    adapter = _adapter_for(like)
    return made if adapter is None else adapter.restore(made, like)
