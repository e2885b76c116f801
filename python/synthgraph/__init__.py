"""Generates realistic graphs, and measures how realistic they are.

    stand_in = synthgraph.imitate(real, scale=10, seed=1)
    synthgraph.compare(real, stand_in)

Settings are the command line's flags, with underscores. What was done is logged to "synthgraph" at the level INFO, and
what could not be done as asked is a `Note`, which is a warning.
"""
from . import _native
from ._data import Collection, EventLog, Graph, Role
from ._errors import Error, InputError, Note, OutputError, ParameterError, SettingError
from ._files import read, write
from ._measuring import Comparison, Ranking, compare, evaluate, gran_metrics
from ._models import Model, choose_model, fit, generate, imitate, load_model, models
from ._table import Table

__version__ = _native.version
__all__ = [
    "Collection", "Comparison", "Error", "EventLog", "Graph", "InputError", "Model", "Note", "OutputError", "ParameterError",
    "Ranking", "Role", "SettingError", "Table", "choose_model", "compare", "evaluate", "fit", "generate", "gran_metrics",
    "imitate", "load_model", "models", "read", "write",
]
