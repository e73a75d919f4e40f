"""METIS: a line of sizes, then line k lists the neighbours of vertex k."""

import re
from contextlib import suppress

import numpy as np

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ..builder import GraphBuilder, vertex_number
from ..limits import broken, check_size, shown
from ..lines import numbered_lines
from ..values import is_weight

TITLES = {"metis": "METIS"}
SUFFIXES = ("graph", "metis")
write = None

_SIZES = re.compile(
    r"(?:\s++|%.*+)*+([0-9]{1,18})[ \t]++([0-9]{1,18})"
    r"(?:[ \t]++([01]{1,3})(?:[ \t]++([0-9]{1,3}))?)?[ \t]*+$",
    re.MULTILINE,
)


def recognises(text: str) -> bool:
    """A file with two numbers on every line is left to be weighed against the edge list that it may be."""
    return fits(text) and not re.fullmatch(r"(?:\s++|%.*+|\d++[ \t]++\d++[ \t]*+(?=\n|\Z))*+", text)


def fits(text: str) -> bool:
    """Whether the whole text is METIS: the sizes are right, and each edge is listed from both ends."""
    sizes = _SIZES.match(text)
    if not sizes or not int(sizes[2]):
        return False
    lines = text.count("\n", sizes.end()) - text.count("\n%", sizes.end())
    if abs(lines - int(sizes[1])) <= 10:
        with suppress(HellyExplorerError):
            return bool(_read(text, watched=False))
    return False


def read(text: str) -> Graph:
    return _read(text, watched=True)


def _read(text: str, watched: bool) -> Graph:
    sizes = _SIZES.match(text)
    if not sizes:
        raise broken("METIS starts with the numbers of vertices and of edges")
    n, m, first = int(sizes[1]), int(sizes[2]), text.count("\n", 0, sizes.end()) + 1
    check_size(n, m, first)
    has_size, has_weights, has_lengths = (digit == "1" for digit in (sizes[3] or "").zfill(3))
    start = int(has_size) + (int(sizes[4] or 1) if has_weights else 0)
    builder = GraphBuilder.numbered(n, first)
    builder.notes.append("read as METIS")
    mirrored = GraphBuilder()
    v, line = 0, first
    for line, content in numbered_lines(text, watched=watched):
        words = content.split()
        if line <= first or content.lstrip().startswith("%") or (v == n and not words):
            continue
        if v == n or len(words) < start or (has_lengths and (len(words) - start) % 2):
            raise broken(f"{shown(content)} is not the line of one of the {n:,} vertices", line)
        if has_weights:
            builder.set(v, "weight", words[int(has_size)])
        for word in words[start :: 2 if has_lengths else 1]:
            u = vertex_number(word, n, line)
            if u == v:
                raise broken(f"vertex {word} is listed as its own neighbour", line)
            (builder if v < u else mirrored).join(min(u, v), max(u, v))
        builder.weighted = builder.weighted or (has_lengths and any(map(is_weight, words[start + 1 :: 2])))
        v += 1
    arcs = [np.sort(np.frombuffer(side.ends, dtype=np.int64)) for side in (builder, mirrored)]
    if len(arcs[0]) + len(arcs[1]) < 2 * m and v < n:
        raise broken(f"the file is cut short: it declares {n:,} vertices and ends after {v:,}", line)
    if not np.array_equal(arcs[0], arcs[1]):
        raise broken("METIS lists each edge from both of its ends, and this file does not")
    if len(arcs[0]) != m:
        raise broken(f"the file declares {m:,} edges, but lists {len(arcs[0]):,}", first)
    return builder.finish()
