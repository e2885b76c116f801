"""Downloads one file, going on from where an earlier attempt stopped."""
import http.client
import sys
import time
import urllib.error
import urllib.request
from http import HTTPStatus
from pathlib import Path

# A connection that breaks is tried again this often without gaining a byte.
ATTEMPTS = 3
TIMEOUT_SECONDS = 30
CHUNK_BYTES = 1 << 16


class Unavailable(Exception):
    """Its message says why a data set cannot be had."""


class Progress:
    """One line that is redrawn on a terminal. Elsewhere a line now and then, so that a log stays short."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.redraws = sys.stderr.isatty()
        self.pause_seconds = 0.2 if self.redraws else 10
        self.shown = -float("inf")

    def show(self, done: int, total: int | None) -> None:
        if time.monotonic() - self.shown < self.pause_seconds:
            return
        self.shown = time.monotonic()
        line = f"{self.name}: {done / 1e6:.1f} MB" + (f" of {total / 1e6:.1f} ({done / total:.0%})" if total else "")
        print(f"\r{line}\x1b[K" if self.redraws else f"{line}\n", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.redraws:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def size_of(path: Path) -> int:
    return path.stat().st_size if path.exists() else 0


def append_rest(url: str, part: Path, version: Path, progress: Progress) -> None:
    """`version` holds the server's name for what `part` is the start of, so that a file that has changed starts anew."""
    done = size_of(part)
    headers = {"User-Agent": "synthgraph-data"}
    if done:
        headers["Range"] = f"bytes={done}-"
    if done and size_of(version):
        headers["If-Range"] = version.read_text()
    with urllib.request.urlopen(urllib.request.Request(url, headers=headers), timeout=TIMEOUT_SECONDS) as response:
        if response.status != HTTPStatus.PARTIAL_CONTENT:
            done = 0
        version.write_text(response.headers["ETag"] or response.headers["Last-Modified"] or "")
        length = response.headers["Content-Length"]
        total = done + int(length) if length else None
        with open(part, "ab" if done else "wb") as out:
            while chunk := response.read1(CHUNK_BYTES):
                done += out.write(chunk)
                progress.show(done, total)
    if total is not None and done < total:
        raise ConnectionError(f"the connection broke after {done} of {total} bytes")


def download(url: str, path: Path) -> None:
    """The file appears only when it is whole."""
    part = path.with_name(path.name + ".part")
    version = path.with_name(path.name + ".version")
    progress = Progress(path.name)
    attempts_left = ATTEMPTS
    furthest = size_of(part)
    while True:
        try:
            append_rest(url, part, version, progress)
            break
        except urllib.error.HTTPError as refusal:
            cause = f"{refusal.code} {refusal.reason}"
            if refusal.code == HTTPStatus.REQUESTED_RANGE_NOT_SATISFIABLE:
                part.unlink(missing_ok=True)
            elif refusal.code < HTTPStatus.INTERNAL_SERVER_ERROR:
                attempts_left = 0
        except (OSError, ValueError, http.client.HTTPException) as failure:
            cause = str(getattr(failure, "reason", failure))
        finally:
            progress.clear()
        if size_of(part) > furthest:
            furthest = size_of(part)
        else:
            attempts_left -= 1
        if attempts_left <= 0:
            raise Unavailable(f"{url}: {cause}")
    part.replace(path)
    version.unlink()
