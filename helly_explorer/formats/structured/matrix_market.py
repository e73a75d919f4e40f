"""Matrix Market: a banner, a line of sizes, and the entries."""

import re

import numpy as np

from ...core.edge_values import Values
from ...core.graph import Graph, said_if_complete
from ...core.words import count
from ..blocks import Block, blocks
from ..builder import GraphBuilder
from ..edge_columns import column_name
from ..limits import broken, check_count, check_size, shown
from ..lines import starts_like, worded_lines
from ..values import number_of, numbers_of, whole

_NO_EDGE = re.compile(r"(?i)[+-]?(?:inf|infinity|nan)")
_COMMENTED = re.compile(r"^%+ *+(\d{1,18}) ++(\d{1,18}) ++(\d{1,18})\s++(?![%#])", re.MULTILINE)


def recognises(text: str) -> bool:
    return starts_like(r"(?:\s*+[%#](?!%* *matrixmarket).*+)*+\s*+%+ *matrixmarket", text)


def _sizes(text: str, dense: bool, notes: list[str]) -> tuple[int, list[int]]:
    """The line above the entries, and the sizes. Some archives put them in the last comment."""
    line, words = next(worded_lines(text, "%#"), (1, []))
    if not dense and (found := _COMMENTED.search(text, 0, 65536)):
        sizes = list(found.groups())[:: -1 if found[1] != found[2] == found[3] else 1]
        entries = sum(1 for _ in re.finditer(r"^[ \t]*+\d", text, re.MULTILINE))
        if len(words) == 2 or (entries == int(sizes[2]) and words != sizes):
            notes.append("sizes taken from a comment")
            line, words = line - 1, sizes
    if len(words) == 2 and not dense:
        raise broken("the line of sizes is missing. If every row is an edge, use format='edgelist'", line)
    if len(words) != 3 - dense:
        raise broken(f"expected the numbers of rows, columns and entries, not {shown(' '.join(words))}", line)
    return line, [whole(word, "a size", line) for word in words]


def read(text: str) -> Graph:
    banner = re.search(r"^\s*?%+ *MatrixMarket(.*)", text[:4096], re.IGNORECASE | re.MULTILINE)
    about, builder = banner[1].lower().split() if banner else [], GraphBuilder()
    dense, mirrored = "array" in about, not {"symmetric", "skew-symmetric", "hermitian"}.isdisjoint(about)
    line, (height, width, *given) = _sizes(text, dense, builder.notes)
    if mirrored and height != width:
        raise broken(f"a symmetric matrix cannot have {height:,} rows and {width:,} columns", line)
    offset, rows, columns = 0 if height == width else height, range(1, height + 1), range(1, width + 1)
    check_size(offset + width, sum(given) // (2 - mirrored), line)
    # An array is listed by columns. If it is symmetric, each starts at the diagonal or just below.
    stops = np.cumsum(height - (np.arange(width) + ("skew-symmetric" in about)) * mirrored)
    declared, parts = given[0] if given else int(stops[-1:].sum()), []
    found = valued = kept = 0
    for block in blocks(text, line, comments="%#"):
        places, widths = np.arange(found, found := found + len(block.lines)), block.counts - 2 * (not dense)
        if dense:
            surplus = (places >= declared) | (widths > 1 + ("complex" in about))
            block.refuse(surplus, f"expected {declared:,} entries, one on each line")
            heads: Values = np.searchsorted(stops, places, side="right")
            tails: Values = height + places - stops[heads]
        else:
            block.refuse(widths < 0, "expected a row and a column, not {}")
            tails, heads = block.vertices(block.firsts, rows), block.vertices(block.firsts + 1, columns)
        shorter = np.diff(widths, prepend=valued) < 0
        block.refuse(shorter, "the entry {} has no value, though those above have")
        line, valued = int(block.lines[-1]), int(widths[-1])
        values = [_values(block, k if dense else k + 2) for k in range(valued)]
        nonzero = np.any([x != 0 for x in values], axis=0) if values else slice(None)
        parts.append([x[nonzero] for x in (tails, heads + offset, *values)])
        check_size(0, (kept := kept + len(parts[-1][0])) // (2 - mirrored), line)
    check_count(found, declared, "entries", line, builder.notes)
    if found > kept and not dense:
        builder.notes.append(f"{count(found - kept, 'stored zero')} taken as no edge")
    builder.ids = [*map("row {}".format, rows), *map("column {}".format, columns)] if offset else columns
    if offset:
        builder.notes.append("the matrix is not square, so its rows and columns are different vertices")
    tails, heads, *values = map(np.concatenate, zip(*(parts or [[stops[:0]] * 2]), strict=False))
    builder.join_entries(tails, heads, {column_name(k): x for k, x in enumerate(values)})
    builder.directed &= not mirrored
    return said_if_complete(builder.finish())


def _values(block: Block, c: int) -> Values:
    """The entries' values in cell `c`, or 1 where it is left out. Infinity and NaN count as 0."""
    cells = block.column(c)
    if (values := numbers_of(cells) if isinstance(cells, list) else cells) is None:
        values = np.array([0 if _NO_EDGE.fullmatch(x) else number_of(x or "1") for x in cells], dtype=object)
        block.refuse(np.array([x is None for x in values]), "the entry {} is not a number")
    return values
