"""Reads files as their publishers pack and spell them."""
import bz2
import gzip
import io
import re
import tarfile
import zipfile
from collections.abc import Iterable, Iterator
from fnmatch import fnmatch
from pathlib import Path, PurePosixPath

Edges = Iterator[tuple[int, int]]


def only_match(names: Iterable[str], pattern: str) -> str:
    found = [name for name in names if fnmatch(PurePosixPath(name).name, pattern) and "__MACOSX" not in name]
    if len(found) != 1:
        raise ValueError(f"the archive should have one file {pattern}, but has {len(found)}")
    return found[0]


def lines_of(path: Path, member: str = "*") -> Iterator[str]:
    """The lines that are not blank, of a file or of the member of an archive that matches. Nothing is unpacked to disk."""
    if path.suffix == ".zip":
        with zipfile.ZipFile(path) as zipped:
            yield from filled(io.StringIO(zipped.read(only_match(zipped.namelist(), member)).decode("latin-1")))
    elif path.name.endswith((".tgz", ".tar.bz2")):
        with tarfile.open(path) as tar:
            content = tar.extractfile(only_match((one.name for one in tar if one.isfile()), member))
            yield from filled(line.decode("latin-1") for line in content or [])
    elif path.suffix == ".gz":
        with gzip.open(path, "rt", encoding="latin-1") as text:
            yield from filled(text)
    elif path.suffix == ".bz2":
        with bz2.open(path, "rt", encoding="latin-1") as text:
            yield from filled(text)
    else:
        with open(path, encoding="latin-1") as text:
            yield from filled(text)


def filled(lines: Iterable[str]) -> Iterator[str]:
    return filter(None, map(str.strip, lines))


def rows_of(lines: Iterable[str]) -> Iterator[list[str]]:
    """The cells of the lines that are no comments."""
    return (line.replace(",", " ").split() for line in lines if line[0] not in "#%")


def listed_edges(lines: Iterable[str]) -> Edges:
    return ((int(row[0]), int(row[1])) for row in rows_of(lines))


def gml_edges(lines: Iterable[str]) -> Edges:
    return ((int(u), int(v)) for u, v in re.findall(r"\bedge\s*\[\s*source\s+(\d+)\s+target\s+(\d+)", " ".join(lines)))


def metis_edges(lines: Iterable[str]) -> Edges:
    """Of a graph without weights or isolated vertices. Its first row has the counts."""
    return ((u, int(v)) for u, row in enumerate(rows_of(lines)) if u > 0 for v in row)
