"""Reading and writing, in every format of the command line."""
from __future__ import annotations

from typing import Any

from ._calls import Path
from ._foreign import accept, reading_settings
from ._transfer import write_file


def read(source: object, **settings: object) -> Any:
    """A `Graph`, a `Collection`, an `EventLog` or a `Table`, from a file, a folder, an archive or another library's data.

    What it is and how it is laid out are recognised. The settings overrule that, as the flags of `synthgraph stats` do:
    `kind`, `format`, `directed`, `vertex_table`, `source_column`, `sides`, `ignore` and so on.
    """
    return accept(source, settings)


def write(data: object, path: Path, **settings: object) -> None:
    """Writes a whole file or nothing, in the format that its name suggests, and warns of what that cannot hold.

    Graphs also take `format`, one graph `vertex_output`, and a collection `gzip`.
    """
    reading = reading_settings(settings, but="format")
    write_file(accept(data, reading), path, settings)
