"""The package's own data, to the library and its files and back."""
from __future__ import annotations

from collections.abc import Mapping

from . import _native
from ._calls import Call, Path, path_of, settings_of
from ._data import Collection, Data, EventLog, Graph, data_of
from ._errors import note
from ._table import Table, rows_of


def _note_dropped(given: int, kept: int) -> None:
    if kept < given:
        note(f"{given - kept} of the edges are loops or repeats, and were left out")


def native_collection(graphs: Collection) -> _native.Collection:
    indexed = _native.Collection([graph._parts() for graph in graphs], rows_of(graphs.graph_data))
    _note_dropped(sum(graph.edge_count for graph in graphs), indexed.edge_count())
    return indexed


def native(data: Data) -> _native.Given:
    if isinstance(data, Graph):
        indexed = _native.Graph(data._parts())
        _note_dropped(data.edge_count, indexed.edge_count())
        return indexed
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
