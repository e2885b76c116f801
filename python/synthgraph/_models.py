"""Making, fitting and running the catalogue's models."""
from __future__ import annotations

import json
from typing import Any, TypeVar, overload

from . import _native
from ._calls import Call, Path, path_of, seed_of, settings_of, take
from ._data import Collection, Data, data_of
from ._errors import SettingError, note
from ._foreign import accept, accept_graphs, is_text, reading_settings, restore
from ._measuring import Comparison
from ._transfer import native

Real = TypeVar("Real")
# A model at the real size, how close it comes there, and the same at the wanted size.
_Choice = tuple[_native.Model, _native.Measurement, _native.Model]


class Model:
    """A model with all its parameters, which `generate` runs. `closeness` is set if `choose_model` made it."""

    def __init__(self, model: _native.Model, closeness: Comparison | None = None) -> None:
        self._model = model
        self.name = model.name()
        self.closeness = closeness

    @property
    def parameters(self) -> dict[str, Any]:
        return dict(json.loads(self._model.parameters()))

    def save(self, path: Path) -> None:
        """As a file for `load_model`, or for the command line's --model."""
        self._model.save(path_of(path))

    def __repr__(self) -> str:
        return f"<synthgraph.Model {self.name}: {', '.join(f'{key}={value}' for key, value in self.parameters.items())}>"


def models() -> dict[str, dict[str, Any]]:
    """What each model makes and sees, and its settings with their meanings and bounds, by its name."""
    return {one["name"]: one for one in json.loads(_native.catalogue())}


def load_model(path: Path) -> Model:
    with Call() as call:
        return Model(_native.load(call, path_of(path)))


def generate(model: str | Model, *, seed: int | None = None, threads: int | None = None, **settings: object) -> Any:
    """A `Graph`, `Collection`, `EventLog` or `Table`, from a model or its name: `generate("poisson", vertices=99, edges=400)`.

    Besides the model's own settings, `count` makes a collection, `weights` names a law for them, and `ground_truth` puts
    the vertices' communities or places into `vertex_data`.
    """
    if not isinstance(model, (str, Model)):
        raise SettingError(f"the model is a {type(model).__name__}, but must be a name or a Model; imitate() takes data")
    output = settings_of(take(settings, "count", "weights", "ground_truth"))
    with Call(threads) as call:
        if isinstance(model, str):
            ready = _native.make(call, model, settings_of(settings))
        else:
            ready = model._model.with_settings(settings_of(settings), call)
        return data_of(_native.generate(call, ready, seed_of(seed), output))


def fit(model: str, real: object, *, seed: int | None = None, threads: int | None = None, **settings: object) -> Model:
    """The model of that name, fitted to any data of its kind. Of a graph it learns the shape alone, as `synthgraph fit` does."""
    known = models()
    if not isinstance(model, str) or model not in known:
        raise SettingError(f"there is no model {model!r}; the models are {', '.join(known)}")
    reading = reading_settings(settings)
    makes = known[model]["makes"]
    if makes == "events":
        settings["snapshot_length"] = reading.get("snapshot_length")
    if known[model]["fits_direction"]:
        settings.update(take(reading, "undirected"))  # For such a model, that says how to generate.
        reading.setdefault("directed", True)
    data = accept_graphs(real, reading) if makes == "graph" else accept(real, {"kind": makes, **reading})
    with Call(threads) as call:
        return Model(_native.fit(call, model, native(data), seed_of(seed), settings_of(settings)))


def _choose(real: object, seed: _native.Seed, settings: dict[str, object], call: _native.Call) -> _Choice:
    reading = reading_settings(settings)
    settings["snapshot_length"] = reading.get("snapshot_length")
    is_graph = any(reading.get(name) is not None for name in ("directed", "undirected", "vertex_table"))
    if settings.get("label") is not None and is_text(real) and not is_graph:
        reading.setdefault("kind", "table")
    data: Data = accept(real, reading)
    if isinstance(data, Collection) and (data.graph_data or any(graph.vertex_data or graph.edge_data for graph in data)):
        note("a stand-in for a collection has no labels or attributes")
    return _native.choose(call, native(data), seed, settings_of(settings))


def choose_model(real: object, *, seed: int | None = None, threads: int | None = None, **settings: object) -> Model:
    """The model that `imitate` would use, at the real size, with any direction, weights and attributes."""
    if take(settings, "scale", "grow_hubs"):
        raise SettingError("the model is chosen at the real size; give scale and grow_hubs to generate()")
    with Call(threads) as call:
        model, closeness, _ = _choose(real, seed_of(seed), settings, call)
    return Model(model, Comparison(closeness))


@overload
def imitate(real: Path, *, scale: float = 1, seed: int | None = None, threads: int | None = None, **settings: object) -> Any:
    ...


@overload
def imitate(real: Real, *, scale: float = 1, seed: int | None = None, threads: int | None = None, **settings: object) -> Real:
    ...


def imitate(real: object, *, scale: float = 1, seed: int | None = None, threads: int | None = None, **settings: object) -> Any:
    """A stand-in of the same type: a networkx or igraph graph, a SciPy matrix, an array of edges, a list of graphs or a frame.

    For a path it is what `read` would give. The vertices are new, with ids from 0. `label` names a table's column of
    anomalies or the vertices' classes, `grow_hubs` lets the largest degrees grow with the scale, and the settings of `read`
    apply too.
    """
    start = seed_of(seed)
    with Call(threads) as call:
        _, _, scaled = _choose(real, start, {"scale": scale, **settings}, call)
        made = data_of(_native.generate(call, scaled, start, []))
    return restore(made, real)
