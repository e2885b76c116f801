"""Downloads the public data sets from their publishers, checks each by its counts, and prepares them for the benchmarks."""
import argparse
import sys
import tarfile
import tempfile
import zipfile
import zlib
from pathlib import Path

from data_sets import DATA_SETS, DataSet
from download import Unavailable, download
from recipes import Counts

DAMAGE = (OSError, EOFError, ValueError, LookupError, zlib.error, zipfile.BadZipFile, tarfile.TarError)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def spelled(counts: Counts) -> str:
    return ", ".join(f"{count:,} {name}" for name, count in counts.items())


def prepare(wanted: DataSet, raw: Path, folder: Path) -> None:
    """Its files appear only once their counts are right."""
    with tempfile.TemporaryDirectory(dir=raw.parent) as scratch:
        made = [Path(scratch) / Path(output).name for output in wanted.outputs]
        try:
            counts = wanted.recipe(raw, made)
        except DAMAGE as failure:
            raise Unavailable(f"{raw.name} cannot be read: {failure}") from failure
        if counts != wanted.counts:
            raise Unavailable(f"{raw.name} has {spelled(counts)}, but should have {spelled(wanted.counts)}")
        for path, output in zip(made, wanted.outputs):
            (folder / output).parent.mkdir(parents=True, exist_ok=True)
            path.replace(folder / output)


def remove(paths: list[Path]) -> None:
    for path in paths:
        path.unlink()


def fetch(wanted: DataSet, folder: Path, mirror: str | None) -> None:
    """A download is removed after its use, also if it is wrong. A file that the user put in "own" is left there."""
    own = [folder / "own" / name for name in wanted.file_names]
    if all(path.exists() for path in own):
        prepare(wanted, own[0], folder)
        return
    site = mirror.rstrip("/") if mirror else wanted.site
    if not site:
        raise Unavailable(f"no lasting address is known for it; put your copy at {own[0]}")
    downloads = [folder / "downloads" / name for name in wanted.file_names]
    downloads[0].parent.mkdir(parents=True, exist_ok=True)
    for path in downloads:
        if not path.exists():
            download(f"{site}/{path.name}", path)
    try:
        prepare(wanted, downloads[0], folder)
    except Unavailable:
        remove(downloads)
        raise
    remove(downloads)


def main() -> int:
    known = {one.name: one for one in DATA_SETS}
    parser = argparse.ArgumentParser(prog="./dev data", description=__doc__, epilog=f"The data sets: {', '.join(known)}.")
    parser.add_argument("names", nargs="*", metavar="NAME", help="only these data sets")
    parser.add_argument("--folder", type=Path, required=True, help="where they go (default: SYNTHGRAPH_DATA, or else data)")
    parser.add_argument("--mirror", metavar="URL", help="fetch each published file, by its name, from under this address")
    given = parser.parse_args()
    for name in given.names:
        if name not in known:
            parser.error(f"there is no data set {name}; there are {', '.join(known)}")
    wanted = [known[name] for name in given.names or known]
    skipped = []
    for number, one in enumerate(wanted, 1):
        outcome = "already there"
        try:
            if not all((given.folder / output).exists() for output in one.outputs):
                fetch(one, given.folder, given.mirror)
                outcome = spelled(one.counts)
        except (Unavailable, OSError) as failure:
            skipped.append(one.name)
            outcome = f"skipped: {failure}"
        say(f"[{number}/{len(wanted)}] {one.name}: {outcome}")
    say(f"{len(wanted) - len(skipped)} of {len(wanted)} data sets are in {given.folder}")
    if skipped:
        say(f"skipped {', '.join(skipped)}; running this again tries only those")
    return 1 if len(skipped) == len(wanted) else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        say("interrupted; running this again goes on from here")
        sys.exit(130)
