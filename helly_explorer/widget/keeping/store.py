"""The folder of kept graphs. An entry is one file, which is written once and never changed.

A newer state of a graph is a new file, and the older one is deleted only after that has reached the disk.
So kernels need no lock, and a failed write loses nothing.
"""

import hashlib
import json
import os
import re
import secrets
import tempfile
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, get_origin, get_type_hints

import platformdirs

from ...core.errors import HellyExplorerError

VARIABLE = "HELLY_EXPLORER_KEEP"
VERSION = 2
MOST_ENTRIES = 100
#: Of these entries, this many may be files that were only opened.
MOST_SPARE = 30
MOST_BYTES = 200_000_000
MOST_ENTRY_BYTES = 60_000_000
_OFF = ("off", "0", "no", "false")
_ENTRY = re.compile(r"[0-9a-f]{32}\.kept")
_UNFINISHED = "helly-explorer-unfinished-"
_UNFINISHED_SECONDS = 3600
_HEADER_BYTES = 2**16


@dataclass(frozen=True)
class Header:
    """The first line of an entry. The second line is the run, and the third is the graph."""

    #: Shared by all states of one graph.
    lineage: str
    #: The SHA-256 of the graph's line.
    digest: str
    #: What the document was called, and the name of the file that it came from.
    title: str
    source: str
    vertices: int
    #: When the graph was last changed, and when it was last in use, in seconds since 1970.
    edited: int
    used: float
    #: The name that the user gave it, or "".
    name: str = ""
    #: The explorers that offer it back.
    places: list[str] = field(default_factory=list)
    #: What the file could not hold.
    losses: list[str] = field(default_factory=list)
    #: False if it is just as it was read from a file. Version 1 did not record that.
    made: bool = True
    #: When it was given its name.
    named: float = 0.0


_TYPES = {name: get_origin(hint) or hint for name, hint in get_type_hints(Header).items()}


@dataclass(frozen=True)
class Entry:
    path: Path
    size: int
    #: None if it cannot be read.
    header: Header | None

    @property
    def spare(self) -> bool:
        """Whether the user can get it again from a file. Only such an entry is deleted to make room."""
        return self.header is not None and not (self.header.made or self.header.name)

    def has(self, lineage: str, digest: str) -> bool:
        return self.header is not None and (self.header.lineage, self.header.digest) == (lineage, digest)


class FullError(HellyExplorerError):
    """There is no room, and nothing that the store may delete."""


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def users_store() -> "Store | None":
    """None if the user has turned keeping off."""
    setting = os.environ.get(VARIABLE, "").strip()
    if setting.lower() in _OFF:
        return None
    if setting and setting.lower() not in ("on", "1", "yes", "true"):
        return Store(Path(os.path.expanduser(setting)).absolute())
    return Store(platformdirs.user_data_path("helly-explorer", appauthor=False) / "kept")


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def entries(self) -> list[Entry]:
        """The latest first, and damaged ones last. Those of a newer version are left alone."""
        found = []
        with suppress(OSError):
            for path in self.folder.iterdir():
                if _ENTRY.fullmatch(path.name) and (entry := _entry(path)):
                    found.append(entry)
        return sorted(found, key=lambda entry: entry.header.used if entry.header else 0, reverse=True)

    def read(self, entry: Entry) -> tuple[Header, dict[str, Any], bytes]:
        """The header, the run and the graph."""
        try:
            _, run, graph = entry.path.read_bytes().split(b"\n", 2)
            if entry.header and digest_of(graph) == entry.header.digest:
                return entry.header, json.loads(run), graph
        except OSError as error:
            raise HellyExplorerError(f"This kept graph cannot be read: {error.strerror}.") from None
        except (ValueError, RecursionError):
            pass
        raise HellyExplorerError("This kept graph is damaged. The others are not affected.")

    def write(self, header: Header, run: dict[str, Any], graph: bytes, replacing: Sequence[Entry]) -> None:
        """Add a new state. Then delete the entries that it replaces, and spare ones over the limits."""
        gone = {entry.path for entry in replacing}
        staying = [entry for entry in self.entries() if not (entry.spare or entry.path in gone)]
        if len(staying) >= MOST_ENTRIES and all(entry.spare for entry in replacing):
            raise FullError(f"the store is full, with {len(staying):,} graphs that you made or named")
        if sum(entry.size for entry in staying) + len(graph) > MOST_BYTES:
            raise FullError(f"the store's {MOST_BYTES // 10**6} MB are full of graphs that you made or named")
        path = self._add(header, run, graph)
        with suppress(OSError):  # what is left over now only takes room
            self.delete(replacing)
            self._prune(path)

    def rewrite(self, entry: Entry, header: Header, run: dict[str, Any], graph: bytes) -> bool:
        """Change an entry's header or run. False if another kernel replaced or deleted it first."""
        path = self._add(header, run, graph)
        try:
            entry.path.unlink()
        except FileNotFoundError:
            path.unlink(missing_ok=True)
            return False
        except OSError:  # on Windows another kernel may be reading it
            pass
        return True

    def _add(self, header: Header, run: dict[str, Any], graph: bytes) -> Path:
        head = json.dumps({"version": VERSION} | asdict(header))
        path = self.folder / f"{secrets.token_hex(16)}.kept"
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Only its owner can read a file that mkstemp makes.
        handle, unfinished = tempfile.mkstemp(prefix=_UNFINISHED, dir=self.folder)
        try:
            with open(handle, "wb") as file:
                file.write(f"{head}\n{json.dumps(run)}\n".encode())
                file.write(graph)
                file.flush()
                os.fsync(file.fileno())
            os.replace(unfinished, path)
        finally:
            Path(unfinished).unlink(missing_ok=True)
        return path

    def delete(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            entry.path.unlink(missing_ok=True)

    def _prune(self, newest: Path) -> None:
        """Delete the spare entries that do not fit, the least recently used first."""
        entries = self.entries()
        spare = [entry for entry in entries if entry.spare]
        count, size = len(entries), sum(entry.size for entry in entries)
        most = min(MOST_ENTRIES, count - len(spare) + MOST_SPARE)
        for entry in reversed(spare):
            if (count > most or size > MOST_BYTES) and entry.path != newest:
                self.delete([entry])
                count, size = count - 1, size - entry.size
        for path in self.folder.glob(f"{_UNFINISHED}*"):
            if time.time() - path.stat().st_mtime > _UNFINISHED_SECONDS:
                path.unlink(missing_ok=True)


def _entry(path: Path) -> Entry | None:
    """None if it has just been deleted, or is of a newer version."""
    try:
        with path.open("rb") as file:
            size, line = os.fstat(file.fileno()).st_size, file.readline(_HEADER_BYTES)
    except FileNotFoundError:
        return None
    except OSError:
        return Entry(path, 0, None)
    with suppress(ValueError, TypeError, KeyError, AttributeError, RecursionError, OverflowError, OSError):
        fields = json.loads(line)
        if fields.pop("version") > VERSION:
            return None
        header = Header(**fields)
        time.localtime(header.edited)  # raises if it is no date
        typed = all(type(getattr(header, name)) is kind for name, kind in _TYPES.items())
        if typed and all(type(text) is str for text in header.places + header.losses):
            return Entry(path, size, header)
    return Entry(path, size, None)
