"""Tables, between the library's columns of numbers and Python's values."""
from __future__ import annotations

import numbers
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import InputError

# A double holds every whole number up to here.
LARGEST_EXACT = 2**53


class ColumnType(IntEnum):
    NUMERIC = 0
    INTEGER = 1
    CATEGORICAL = 2
    DATE = 3
    TIME = 4


def is_missing(value: object) -> bool:
    return value is None or (isinstance(value, (float, np.floating)) and bool(np.isnan(value)))


def is_plain(value: object) -> bool:
    """Whether a column can hold it."""
    return value is None or isinstance(value, (str, numbers.Real, np.bool_))


def _categorical(name: str, texts: Sequence[str | None], categories: list[str], is_truth: bool) -> _native.Column:
    places = {text: place for place, text in enumerate(categories)}
    values = np.array([np.nan if text is None else places[text] for text in texts], dtype=float)
    return _native.Column(name, ColumnType.CATEGORICAL, values, categories, is_truth)


def _column_of_objects(name: str, cells: list[Any]) -> _native.Column:
    cells = [None if is_missing(cell) else cell for cell in cells]
    present = [cell for cell in cells if cell is not None]
    for cell in present:
        if not is_plain(cell):
            raise InputError(f"the column {name!r} has the value {cell!r}, but must have numbers, texts or truth values")
    if present and all(isinstance(cell, (bool, np.bool_)) for cell in present):
        truths = [None if cell is None else str(bool(cell)).lower() for cell in cells]
        return _categorical(name, truths, ["false", "true"], True)
    whole = all(isinstance(cell, numbers.Integral) for cell in present)
    if any(isinstance(cell, str) for cell in present) or (whole and any(abs(int(cell)) > LARGEST_EXACT for cell in present)):
        texts = [None if cell is None else str(cell) for cell in cells]
        return _categorical(name, texts, sorted({str(cell) for cell in present}), False)
    return _native.Column(name, ColumnType.INTEGER if whole else ColumnType.NUMERIC, np.array(cells, dtype=float), [], False)


def _column(name: str, cells: Iterable[object]) -> _native.Column:
    if isinstance(cells, np.ndarray) and cells.ndim == 1:
        if cells.dtype.kind == "f":
            return _native.Column(name, ColumnType.NUMERIC, cells, [], False)
        if cells.dtype.kind in "iu" and -LARGEST_EXACT <= cells.min(initial=0) and cells.max(initial=0) <= LARGEST_EXACT:
            return _native.Column(name, ColumnType.INTEGER, cells, [], False)
    return _column_of_objects(name, list(cells))


def _present_values(column: _native.Column, values: NDArray[np.float64]) -> NDArray[Any]:
    """What values that are not missing stand for."""
    kind = column.type()
    origin, step, decimals = column.steps()
    if kind == ColumnType.CATEGORICAL:
        meanings = np.array([False, True]) if column.is_truth() else np.array(column.categories(), dtype=object)
        return np.asarray(meanings[values.astype(np.intp)])
    if not origin:
        whole = kind == ColumnType.INTEGER and np.abs(values).max(initial=0) <= LARGEST_EXACT
        return values.astype(np.int64) if whole else values.copy()
    counts = values.astype(np.int64).astype(object) * step + int(origin)
    if kind not in (ColumnType.DATE, ColumnType.TIME):
        return counts
    thousands = -(-decimals // 3)
    unit = ("s", "ms", "us", "ns")[thousands]
    counts *= 10**(3 * thousands - decimals)
    return counts.astype(np.int64).astype(f"{'datetime64' if kind == ColumnType.DATE else 'timedelta64'}[{unit}]")


class Table(Mapping[str, NDArray[Any]]):
    """Columns by their names, each as a new numpy array. A missing value is NaN, NaT or None."""

    def __init__(self, columns: Mapping[str, Iterable[object]] | None = None) -> None:
        """From equally long columns of numbers, texts or truth values."""
        self._rows: _native.Table = rows_of({} if columns is None else columns)

    @classmethod
    def _of(cls, rows: _native.Table) -> Table:
        table = cls.__new__(cls)
        table._rows = rows
        return table

    def _column(self, name: str) -> _native.Column:
        for column in self._rows.columns:
            if column.name() == name:
                return column
        raise KeyError(name)

    def __getitem__(self, name: str) -> NDArray[Any]:
        column = self._column(name)
        is_present = ~np.isnan(column.values())
        present = _present_values(column, column.values()[is_present])
        if is_present.all():
            return present
        holder = {"i": float, "b": object}.get(present.dtype.kind, present.dtype)
        whole = np.full(len(is_present), None).astype(holder)
        whole[is_present] = present
        return whole

    def __iter__(self) -> Iterator[str]:
        return (column.name() for column in self._rows.columns)

    def __len__(self) -> int:
        return len(self._rows.columns)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and list(self) == list(other) and all(self.cells(name) == other.cells(name) for name in self)

    def __repr__(self) -> str:
        return f"<synthgraph.Table of {self.row_count} rows: {', '.join(self)}>"

    @property
    def row_count(self) -> int:
        return len(self._rows.columns[0].values()) if self else 0

    def cells(self, name: str) -> list[Any]:
        """A column as Python's own values, with None for a missing one."""
        column = self._column(name)
        is_present = ~np.isnan(column.values())
        cells = np.full(len(is_present), None)
        cells[is_present] = _present_values(column, column.values()[is_present]).astype(object)
        return list(cells)

    def to_pandas(self) -> Any:
        import pandas
        return pandas.DataFrame(dict(self))


def rows_of(columns: Mapping[str, Iterable[object]]) -> _native.Table:
    if isinstance(columns, Table):
        return columns._rows
    return _native.Table([_column(str(name), cells) for name, cells in columns.items()])
