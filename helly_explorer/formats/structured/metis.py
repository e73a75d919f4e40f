"""METIS: a line of sizes, then line k lists the neighbours of vertex k."""

import re
from array import array
from contextlib import suppress

import numpy as np

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ..blocks import blocks
from ..builder import GraphBuilder
from ..edge_columns import EdgeColumns
from ..limits import broken, check_size, shown
from ..lines import line_ends

TITLES = {"metis": "METIS"}
SUFFIXES = ("graph", "metis")

_SIZES = re.compile(
    r"(?:\s++|%.*+)*+([0-9]{1,18})[ \t]++([0-9]{1,18})"
    r"(?:[ \t]++([01]{1,3})(?:[ \t]++([0-9]{1,3}))?)?[ \t]*+$",
    re.MULTILINE,
)


def recognises(text: str) -> Graph | None:
    """A file with two numbers on every line is left to be weighed against the edge list that it may be."""
    graph = graph_if_any(text)
    return None if graph and re.fullmatch(r"(?:\s++|%.*+|\d++[ \t]++\d++[ \t]*+(?=\n|\Z))*+", text) else graph


def graph_if_any(text: str) -> Graph | None:
    """The graph, if the whole text is METIS: the sizes are right, and each edge is listed from both ends."""
    sizes = _SIZES.match(text)
    if not sizes or not int(sizes[2]):
        return None
    lines = line_ends(text) - line_ends(sizes[0]) - ("%" in text and text.count("\n%", sizes.end()))
    with suppress(HellyExplorerError):
        return read(text) if abs(lines - int(sizes[1])) <= 10 else None
    return None


def read(text: str) -> Graph:
    sizes = _SIZES.match(text)
    if not sizes:
        raise broken("METIS starts with the numbers of vertices and of edges")
    n, m, first = int(sizes[1]), int(sizes[2]), text.count("\n", 0, sizes.end()) + 1
    check_size(n, m, first)
    has_size, has_weights, has_lengths = (digit == "1" for digit in (sizes[3] or "").zfill(3))
    start = int(has_size) + (int(sizes[4] or 1) if has_weights else 0)
    builder, lengths = GraphBuilder.numbered(n, first), EdgeColumns()
    builder.notes.append("read as METIS")
    tails, heads = array("i"), array("i")
    v, line, step = 0, first, 1 + has_lengths
    for block in blocks(text, first, comments="%", blanks=True):
        line = int(block.lines[-1])
        block.keep((block.counts > 0) | (np.arange(v, v + len(block.lines)) < n))
        vertices = np.arange(v, v := v + len(block.lines), dtype=np.intc)
        degrees, odd = np.divmod(block.counts - start, step)
        for at, words in block.rows((vertices >= n) | (degrees < 0) | (odd > 0)):
            raise broken(f"{shown(' '.join(words))} is not the line of one of the {n:,} vertices", at)
        if has_weights:
            weights = zip(vertices.tolist(), block.cells(block.firsts + has_size), strict=True)
            builder.columns.setdefault("weight", {}).update(weights)
        places = step * np.arange(degrees.sum())
        places += np.repeat(block.firsts + start - step * (np.cumsum(degrees) - degrees), degrees)
        listing, listed = np.repeat(vertices, degrees), block.vertices(places, n)
        for k in np.flatnonzero(listing == listed):
            at = int(block.lines[listing[k] - vertices[0]])
            raise broken(f"vertex {listed[k] + 1} is listed as its own neighbour", at)
        if has_lengths:
            lengths.extend(len(tails), "weight", block.values(places + 1))
        tails.frombytes(listing.tobytes())
        heads.frombytes(listed.tobytes())
        check_size(n, len(tails) // 2, line)
    if len(tails) < 2 * m and v < n:
        raise broken(f"the file is cut short: it declares {n:,} vertices and ends after {v:,}", line)
    arcs = [np.sort(np.array(a, dtype=np.int64) << 32 | b) for a, b in ((tails, heads), (heads, tails))]
    if not np.array_equal(arcs[0], arcs[1]):
        raise broken("METIS lists each edge from both of its ends, and this file does not")
    if len(tails) != 2 * m:
        raise broken(f"the file declares {m:,} edges, but lists {len(tails) // 2:,}", first)
    once = np.less(tails, heads) | has_lengths  # the two lengths of an edge may differ
    builder.join_entries(
        np.compress(once, tails), np.compress(once, heads), lengths.arrays(len(tails), builder.notes)
    )
    return builder.finish()
