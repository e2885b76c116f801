"""pandas' frames. They pass through CSV in a private folder, so that they are understood exactly as a file would be."""
from __future__ import annotations

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas
from pandas.api import types

from .._calls import log
from .._data import Data
from .._errors import InputError, note
from .._transfer import read_file, write_file


def _names(frame: Any) -> list[str]:
    """Columns without names of their own are called what the library calls them."""
    if list(frame.columns) == list(range(frame.shape[1])):
        return [f"column{number + 1}" for number in frame.columns]
    return [str(name).strip() for name in frame.columns]


def _writable(cells: Any) -> Any:
    if isinstance(cells.dtype, pandas.DatetimeTZDtype):
        return cells.dt.tz_convert(None)
    return cells.dt.total_seconds() if types.is_timedelta64_dtype(cells) else cells


def accept(frame: Any, settings: Mapping[str, object], like: Data | None) -> Data:
    """The index is no part of the data."""
    names = _names(frame)
    if frame.empty or len(set(names)) < len(names):
        raise InputError("a frame must have rows, and columns whose names differ")
    if any(name is not None for name in frame.index.names):
        note("the frame's index was left out; reset_index() makes it a column")
    plain = pandas.DataFrame({name: _writable(frame.iloc[:, place]).array for place, name in enumerate(names)})
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "frame.csv"
        plain.to_csv(path, index=False)
        log.info("reading a frame as %s", path)
        try:
            return read_file(path, {"header": True, "comments": False, **settings}, like)
        except InputError as failure:
            raise InputError(str(failure).replace(str(path), "the frame as CSV")) from None


def through_csv(data: Data, **reading: object) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "frame.csv"
        write_file(data, path, {})
        return pandas.read_csv(path, keep_default_na=False, na_values=[""], skip_blank_lines=False, **reading)


def _as_integers(texts: Any, dtype: Any) -> Any:
    """Of that type, unless a larger graph's ids outgrow it."""
    numbers = texts.map(int, na_action="ignore") if texts.notna().all() else pandas.array(texts, dtype="string").astype("Int64")
    limits = np.iinfo(getattr(dtype, "numpy_dtype", dtype))
    has_room = texts.notna().all() or types.is_extension_array_dtype(dtype)
    return numbers.astype(dtype) if has_room and limits.min <= numbers.min() and numbers.max() <= limits.max else numbers


def _as_in(real: Any, texts: Any) -> Any:
    """A column of texts, with the type of the real one."""
    dtype = real.dtype
    if isinstance(dtype, pandas.DatetimeTZDtype):
        return pandas.to_datetime(texts, utc=True).astype(dtype)
    if types.is_datetime64_dtype(dtype):
        return pandas.to_datetime(texts).astype(dtype)
    if types.is_timedelta64_dtype(dtype):
        return pandas.to_timedelta(texts.astype(float), unit="s").astype(dtype)
    if types.is_float_dtype(dtype):
        return texts.astype(float).astype(dtype)
    if types.is_integer_dtype(dtype):
        return _as_integers(texts, dtype)
    known = {str(value).strip(): value for value in real.dropna().unique()}
    if types.is_bool_dtype(dtype):
        known.update({"true": True, "false": False, "1": True, "0": False})
    values = pandas.Series([known.get(text, text) for text in texts], dtype=object)
    if isinstance(dtype, pandas.CategoricalDtype) and not values.dropna().isin(dtype.categories).all():
        return values.astype("category")
    return values.astype(dtype)


def restore(made: Data, like: Any) -> Any:
    """With those of the real frame's columns that were imitated, in their order and with their types."""
    texts = through_csv(made, dtype=str)
    columns = {}
    for place, name in enumerate(_names(like)):
        if name in texts:
            columns[like.columns[place]] = _as_in(like.iloc[:, place], texts[name])
        else:
            note(f"the column {name!r} was not imitated")
    return pandas.DataFrame(columns)
