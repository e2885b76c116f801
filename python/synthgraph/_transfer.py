"""The package's own data, to the library and its files and back."""
from __future__ import annotations

from collections.abc import Mapping

from . import _native
from ._calls import Call, Path, path_of, settings_of
from ._data import Collection, Data, EventLog, Graph, data_of
from ._errors import note
from ._table import Table, rows_of


def _indexed(graphs: list[Graph]) -> list[_native.Graph]:
    indexed = [graph._indexed() for graph in graphs]
    dropped = sum(graph.edge_count for graph in graphs) - sum(graph.edge_count() for graph in indexed)
    if dropped:
        note(f"{dropped} of the edges are loops or repeats, and were left out")
    return indexed


def native_collection(graphs: Collection) -> _native.Collection:
    return _native.Collection(_indexed(graphs), rows_of(graphs.graph_data))


def native(data: Data) -> _native.Given:
    if isinstance(data, Graph):
        return _indexed([data])[0]
    if isinstance(data, Collection):
        return native_collection(data)
    return data._log if isinstance(data, EventLog) else data._rows


def read_file(path: Path, settings: Mapping[str, object], like: Data | None = None) -> Data:
    """A table's columns are read as those of `like` were."""
    with Call() as call:
        return data_of(_native.read(call, path_of(path), settings_of(settings), like._rows if isinstance(like, Table) else None))


def write_file(data: Data, path: Path, settings: Mapping[str, object]) -> None:
    labels = [str(label) for label in data.labels] if isinstance(data, Graph) else []
    with Call() as call:
        _native.write(call, native(data), path_of(path), labels, settings_of(settings))
