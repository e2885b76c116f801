"""What every call into the library needs: settings, a seed, threads, and passing on what it says."""
from __future__ import annotations

import logging
import numbers
import os
import secrets
from collections.abc import Iterable, Mapping
from types import TracebackType

import numpy as np

from . import _native
from ._errors import ParameterError, SettingError, note, with_keywords

log = logging.getLogger("synthgraph")
Path = str | os.PathLike[str]
MOST_THREADS = 1024


class Call:
    """In a `with` block it gives the native call, and afterwards logs its remarks and warns of its notes."""

    def __init__(self, threads: int | None = None) -> None:
        if threads is not None and not (isinstance(threads, numbers.Integral) and 1 <= threads <= MOST_THREADS):
            raise ParameterError(f"threads is {threads!r}, but must be from 1 to {MOST_THREADS}")
        self._native = _native.Call(threads)

    def __enter__(self) -> _native.Call:
        return self._native

    def __exit__(self, kind: type[BaseException] | None, failure: BaseException | None, trace: TracebackType | None) -> None:
        for remark in self._native.remarks():
            log.info("%s", with_keywords(remark))
        if failure is None:
            for one in dict.fromkeys(self._native.notes()):
                note(with_keywords(one))


def seed_of(seed: int | None) -> _native.Seed:
    if seed is None:
        seed = secrets.randbits(32)
        log.info("using seed=%d", seed)
    if not (isinstance(seed, numbers.Integral) and 0 <= seed < 2**64):
        raise ParameterError(f"seed is {seed!r}, but must be a whole number from 0 to 2**64 - 1")
    return _native.Seed(int(seed))


def path_of(path: Path) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ParameterError(f"the path {path!r} has a null character")
    return encoded


def _spelled(name: str, value: object) -> str | bytes:
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, (str, numbers.Real)):
        return str(value)
    if isinstance(value, os.PathLike):
        return path_of(value)
    raise SettingError(f"{name} is {value!r}, but must be a number, a text or a truth value, or a list of those")


def settings_of(given: Mapping[str, object]) -> list[_native.Setting]:
    """None leaves a setting out, a list of texts gives it several times, and a mapping gives KEY=VALUE for each item."""
    found = []
    for name, value in given.items():
        values: list[object] = [] if value is None else [value]
        if isinstance(value, Mapping):
            values = [f"{key}={item}" for key, item in value.items()]
        elif isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
            values = list(value)
        if len(values) > 1 and all(isinstance(one, numbers.Real) for one in values):
            values = [",".join(map(str, values))]
        found += [_native.Setting(name, _spelled(name, one)) for one in values]
    return found


def take(given: dict[str, object], *names: str) -> dict[str, object]:
    """Removes and returns the settings of these names."""
    return {name: given.pop(name) for name in names if name in given}
