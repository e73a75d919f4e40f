"""Limits of size and nesting, and the wording of a refusal that points into a file."""

import re
from collections import Counter

from ..core.errors import HellyExplorerError

MAX_BYTES = 200_000_000
MAX_VERTICES = 5_000_000
MAX_EDGES = 10_000_000
MAX_LINES = 20_000_000
#: Vertices or edges times their attributes. Each attribute becomes a full column, however few have it.
MAX_VALUES = 50_000_000
MAX_DEPTH = 100


def broken(cause: str, line: int | None = None) -> HellyExplorerError:
    """
    >>> broken("the quote is never closed", 3)
    HellyExplorerError('Line 3: the quote is never closed.')
    """
    return HellyExplorerError(f"Line {line}: {cause}." if line else f"{cause[0].upper()}{cause[1:]}.")


def shown(value: object) -> str:
    """A piece of the user's file, short enough for a message."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:58]}…"


def check_bytes(size: int, what: str = "the file") -> None:
    if size > MAX_BYTES:
        raise broken(f"{what} is too large: the limit is {MAX_BYTES // 10**6} MB")


def check_size(vertices: int = 0, edges: int = 0, line: int | None = None) -> None:
    for size, most, noun in ((vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges")):
        if size > most:
            raise broken(f"the graph is too large: {size:,} {noun}, and the limit is {most:,}", line)


def check_listed(text: str, opener: str, pattern: str) -> None:
    """Refuse at once a text in which `pattern` captures "node" or "edge" too often. Each has an `opener`."""
    if text.count(opener) > min(MAX_VERTICES, MAX_EDGES):
        listed = Counter(found[1] for found in re.finditer(pattern, text))
        check_size(listed["node"], listed["edge"])


def check_count(found: int, declared: int, noun: str, line: int, notes: list[str]) -> None:
    """Refuse a file that lists fewer than it declares, and note one that lists more."""
    if found < declared:
        raise broken(f"the file is cut short: it declares {declared:,} {noun} and ends after {found:,}", line)
    if found > declared:
        notes.append(f"{found:,} {noun} listed, though the file declares {declared:,}")


def check_values(values: int) -> None:
    if values > MAX_VALUES:
        raise broken(f"there are too many attributes or cells: the limit is {MAX_VALUES:,} values")


def check_depth(depth: int, line: int | None = None) -> None:
    if depth > MAX_DEPTH:
        raise broken(f"the file is nested too deeply: the limit is {MAX_DEPTH} levels", line)
