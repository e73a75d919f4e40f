"""METIS: a line of sizes, then line k lists the neighbours of vertex k."""

import re
from contextlib import suppress

import numpy as np

from ...core.errors import HellyExplorerError
from ...core.graph import Graph
from ..blocks import blocks
from ..builder import GraphBuilder
from ..edge_columns import EdgeColumns
from ..limits import broken, check_size
from ..lines import line_ends

_SIZES = re.compile(
    r"(?am)(?:\s++|%.*+)*+(\d{1,18})[ \t]++(\d{1,18})(?:[ \t]++([01]{1,3})(?:[ \t]++(\d{1,3}))?)?[ \t]*+$"
)


def recognises(text: str) -> Graph | None:
    """A file with two numbers on every line is left to be weighed against the edge list that it may be."""
    graph = graph_if_any(text)
    return None if graph and re.fullmatch(r"(?:\s++|%.*+|\d++[ \t]++\d++[ \t]*+(?=\n|\Z))*+", text) else graph


def graph_if_any(text: str) -> Graph | None:
    """The graph, if the whole text is METIS: the sizes are right, and each edge is listed from both ends."""
    if (sizes := _SIZES.match(text)) and int(sizes[2]):
        lines = line_ends(text) - line_ends(sizes[0]) - ("%" in text and text.count("\n%", sizes.end()))
        with suppress(HellyExplorerError):
            return read(text) if abs(lines - int(sizes[1])) <= 10 else None
    return None


def read(text: str) -> Graph:
    if not (sizes := _SIZES.match(text)):
        raise broken("METIS starts with the numbers of vertices and of edges")
    n, m, first = int(sizes[1]), int(sizes[2]), line_ends(sizes[0]) + 1
    check_size(n, m, first)
    has_size, has_weights, has_lengths = (digit == "1" for digit in (sizes[3] or "").zfill(3))
    start, step = int(has_size) + (int(sizes[4] or 1) if has_weights else 0), 1 + has_lengths
    builder, lengths = GraphBuilder(range(1, n + 1)), EdgeColumns()
    builder.notes.append("read as METIS")
    parts, v, arcs, line = [np.zeros((2, 0), dtype=np.intc)], 0, 0, first
    for block in blocks(text, first, comments="%", blanks=True):
        line = int(block.lines[-1])
        block.keep((block.counts > 0) | (np.arange(v, v + len(block.lines)) < n))
        vertices = np.arange(v, v := v + len(block.lines), dtype=np.intc)
        degrees, odd = np.divmod(block.counts - start, step)
        wrong = (vertices >= n) | (degrees < 0) | (odd > 0)
        block.refuse(wrong, f"{{}} is not the line of one of the {n:,} vertices")
        if has_weights:
            weights = zip(vertices.tolist(), block.cells(block.firsts + has_size), strict=True)
            builder.columns.setdefault("weight", {}).update(weights)
        places = step * np.arange(degrees.sum())
        places += np.repeat(block.firsts + start - step * (np.cumsum(degrees) - degrees), degrees)
        parts.append(part := np.stack([np.repeat(vertices, degrees), block.vertices(places, builder.ids)]))
        for u in part[0, part[0] == part[1]]:
            raise broken(f"vertex {u + 1} is listed as its own neighbour", int(block.lines[u - vertices[0]]))
        if has_lengths:
            lengths.extend(arcs, "weight", block.values(places + 1))
        check_size(n, (arcs := arcs + len(places)) // 2, line)
    if arcs < 2 * m and v < n:
        raise broken(f"the file is cut short: it declares {n:,} vertices and ends after {v:,}", line)
    tails, heads = np.concatenate(parts, axis=1)
    up, keys = tails < heads, np.minimum(tails, heads).astype(np.int64) << 32 | np.maximum(tails, heads)
    if not np.array_equal(np.sort(keys[up]), np.sort(keys[~up])):
        raise broken("METIS lists each edge from both of its ends, and this file does not")
    if arcs != 2 * m:
        raise broken(f"the file declares {m:,} edges, but lists {arcs // 2:,}", first)
    up |= has_lengths  # the two lengths of an edge may differ
    builder.join_entries(tails[up], heads[up], lengths.arrays(arcs, builder.notes))
    return builder.finish()
