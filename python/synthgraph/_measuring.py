"""How far generated data is from real data."""
from __future__ import annotations

import html
import json
import os
from collections.abc import Iterable, Sequence
from typing import Any, overload

from . import _native
from ._calls import Call, seed_of, settings_of
from ._data import Collection, Data, kind_of
from ._errors import SettingError
from ._foreign import accept, accept_graphs, is_text, reading_settings
from ._table import Table
from ._transfer import native, native_collection


def _framed(page: str) -> str:
    """In a frame of its own, the report's styles do not reach the notebook's."""
    return f'<iframe sandbox srcdoc="{html.escape(page)}" style="width:100%;height:48em;border:0" title="synthgraph report"></iframe>'


class Comparison:
    """`distance` is the figure that `headline` names: lower is closer. `figures` has all, as `compare --json` prints them."""

    def __init__(self, measured: _native.Measurement) -> None:
        self._measured = measured
        self.name = measured.name
        self.headline = measured.headline
        self.distance = measured.distance
        self.figures: dict[str, Any] = json.loads(measured.figures())

    def html(self) -> str:
        """The report, as a page that needs nothing else."""
        return _native.html_report([self._measured])

    def _repr_html_(self) -> str:
        return _framed(self.html())

    def __str__(self) -> str:
        return _native.text_report([self._measured], False)

    def __repr__(self) -> str:
        return f"<synthgraph.Comparison of {self.name}: {self.headline} is {self.distance:.3g}>"


class Ranking(Sequence[Comparison]):
    """Comparisons with the same real data, the closest first."""

    def __init__(self, measured: Iterable[_native.Measurement], of_models: bool) -> None:
        self._measured = sorted(measured, key=lambda one: one.distance)
        self._items = [Comparison(one) for one in self._measured]
        self._of_models = of_models

    @overload
    def __getitem__(self, place: int) -> Comparison:
        ...

    @overload
    def __getitem__(self, place: slice) -> list[Comparison]:
        ...

    def __getitem__(self, place: int | slice) -> Comparison | list[Comparison]:
        return self._items[place]

    def __len__(self) -> int:
        return len(self._items)

    def html(self) -> str:
        """The report, as a page that needs nothing else."""
        return _native.html_report(self._measured)

    def _repr_html_(self) -> str:
        return _framed(self.html())

    def __repr__(self) -> str:
        return _native.text_report(self._measured, self._of_models)


def _accept_like(value: object, reading: dict[str, object], real: Data) -> Data:
    """What concerns only the real file is not asked of the others."""
    own = {name: setting for name, setting in reading.items() if name == "directed" or is_text(value)}
    own.pop("vertex_table", None)
    return accept(value, {**own, "kind": kind_of(real)}, real)


@overload
def compare(real: object, generated: object, /, *, threads: int | None = None, **settings: object) -> Comparison:
    ...


@overload
def compare(real: object, generated: object, other: object, /, *more: object, threads: int | None = None, **settings: object) -> Ranking:
    ...


def compare(real: object, /, *generated: object, threads: int | None = None, **settings: object) -> Comparison | Ranking:
    """Measures generated data against real data of the same kind, and ranks several. A notebook shows the report.

    Graphs take `metrics`, `exact_up_to`, `path_sources` and `seed`; collections `unbiased`, `gran` and `training`; event
    logs `cycle_length`; and tables `held_out`. The settings of `read` apply too.
    """
    if not generated:
        raise SettingError("compare needs generated data beside the real data")
    reading = reading_settings(settings)
    own = accept(real, reading if is_text(real) or not any(map(is_text, generated)) else {"directed": reading.get("directed")})
    others = [native(_accept_like(one, reading, own)) for one in generated]
    reference = None
    if isinstance(own, (Collection, Table)):
        reference = settings.pop("training" if isinstance(own, Collection) else "held_out", None)
    with Call(threads) as call:
        measured = _native.compare(call, native(own), others, None if reference is None else native(_accept_like(reference, reading, own)),
                                   settings_of(settings))
    for number, (one, source) in enumerate(zip(measured, generated), 1):
        if isinstance(source, (str, os.PathLike)):
            one.name = str(source)
        elif len(generated) > 1:
            one.name = f"generated {number}"
    return Comparison(measured[0]) if len(generated) == 1 else Ranking(measured, False)


def evaluate(real: object, *, seed: int | None = None, threads: int | None = None, **settings: object) -> Ranking:
    """Fits every model, or those in `models`, to a graph or a collection, and ranks them by the mean of `samples` samples."""
    data = accept_graphs(real, reading_settings(settings))
    with Call(threads) as call:
        return Ranking(_native.evaluate(call, native(data), seed_of(seed), settings_of(settings)), True)


def gran_metrics(real: object, generated: object, training: object = None, *, threads: int | None = None) -> dict[str, float]:
    """What papers report of a collection: the MMD² of "degree", "clustering", "orbit" and "spectrum", and the share of "unique" graphs.

    With the `training` graphs, also the mean "ratio" to their MMD² and the share of "novel" graphs.
    """
    def graphs(value: object) -> _native.Collection:
        data = accept(value, {"kind": "collection"})
        assert isinstance(data, Collection)
        return native_collection(data)

    with Call(threads) as call:
        figures = json.loads(_native.gran(call, graphs(real), graphs(generated), None if training is None else graphs(training)))
    return {**figures["gran"], **figures["novelty"]}
