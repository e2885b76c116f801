"""The attributes of networkx and igraph, which may be anything."""
from __future__ import annotations

from collections.abc import Mapping

from .._errors import InputError, note
from .._table import Table, is_plain


def table_of(attributes: Mapping[object, list[object]], owners: str) -> Table:
    """Leaves out, with a note, what no column can hold."""
    columns = {}
    for name, cells in attributes.items():
        is_weight = owners == "edges" and str(name).lower() == "weight"
        for cell in cells if is_weight else []:
            if isinstance(cell, str) or not is_plain(cell):
                raise InputError(f"the weight {cell!r} is not a number")
        if isinstance(name, str) and all(map(is_plain, cells)):
            columns[name] = cells
        else:
            note(f"the {owners}' attribute {name!r} was left out: only numbers, texts and truth values under a text are kept")
    return Table(columns)
