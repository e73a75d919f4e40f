"""Matrix Market: a banner, a line of sizes, and the entries."""

import re
from array import array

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

TITLES = {"mtx": "Matrix Market"}
SUFFIXES = ("mtx", "mm")

_NO_EDGE = re.compile(r"(?i)[+-]?(?:inf|infinity|nan)")


def recognises(text: str) -> bool:
    return starts_like(r"(?:\s*+[%#](?!%* *matrixmarket).*+)*+\s*+%+ *matrixmarket", text)


def _commented_sizes(text: str, first: list[str]) -> list[str] | None:
    """The sizes in the last comment, if the line below it is an entry. Some archives write them so."""
    found = re.search(r"^%+ *+(\d{1,18}) ++(\d{1,18}) ++(\d{1,18})\s++(?![%#])", text[:65536], re.MULTILINE)
    if not found:
        return None
    sizes = list(found.groups())
    if sizes[0] != sizes[1] == sizes[2]:
        sizes.reverse()
    entries = sum(1 for _ in re.finditer(r"^[ \t]*+\d", text, re.MULTILINE))
    return sizes if len(first) == 2 or (entries == int(sizes[2]) and first != sizes) else None


def read(text: str) -> Graph:
    banner = re.search(r"^\s*?%+ *MatrixMarket(.*)", text[:4096], re.IGNORECASE | re.MULTILINE)
    about = banner[1].lower().split() if banner else []
    dense = "array" in about
    mirrored = not {"symmetric", "skew-symmetric", "hermitian"}.isdisjoint(about)
    line, words = next(worded_lines(text, "%#"), (1, []))
    above = line
    builder = GraphBuilder()
    if not dense and (sizes := _commented_sizes(text, words)):
        above, words = line - 1, sizes
        builder.notes.append("sizes taken from a comment")
    if len(words) == 2 and not dense:
        cause = "the line of sizes is missing. If every row is an edge, use format='edgelist'"
        raise broken(cause, line)
    if len(words) != 3 - dense:
        raise broken(f"expected the numbers of rows, columns and entries, not {shown(' '.join(words))}", line)
    height, width, *given = [whole(word, "a size", line) for word in words]
    if mirrored and height != width:
        raise broken(f"a symmetric matrix cannot have {height:,} rows and {width:,} columns", line)
    offset = 0 if height == width else height
    check_size(offset + width, sum(given) // (2 - mirrored), line)
    # An array is listed by columns. If it is symmetric, each starts at the diagonal or just below.
    tops = (np.arange(width) + ("skew-symmetric" in about)) * mirrored
    stops = np.cumsum(height - tops)
    declared = given[0] if given else int(stops[-1:].sum())
    tails, heads, parts = array("i"), array("i"), []
    found = valued = 0
    for block in blocks(text, above, comments="%#"):
        places = np.arange(found, found := found + len(block.lines))
        widths = block.counts - (0 if dense else 2)
        for line, words in block.rows(
            (places >= declared) | (widths > 1 + ("complex" in about)) if dense else widths < 0
        ):
            entries = f"{declared:,} entries, one on each line"
            raise broken(
                f"expected {entries if dense else f'a row and a column, not {shown(words[0])}'}", line
            )
        if dense:
            columns = np.searchsorted(stops, places, side="right").astype(np.intc)
            rows = (height + places - stops[columns]).astype(np.intc)
        else:
            rows, columns = block.vertices(block.firsts, height), block.vertices(block.firsts + 1, width)
        for line, words in block.rows(np.diff(widths, prepend=valued) < 0):
            raise broken(f"the entry {shown(' '.join(words))} has no value, though those above have", line)
        line, valued = int(block.lines[-1]), int(widths[-1])
        values = [_values(block, k if dense else k + 2) for k in range(valued)]
        kept = np.any([x != 0 for x in values], axis=0) if values else widths == 0
        tails.frombytes(rows[kept].tobytes())
        heads.frombytes((columns[kept] + offset).tobytes())
        parts.append([x[kept] for x in values])
        check_size(0, len(tails) // (2 - mirrored), line)
    check_count(found, declared, "entries", line, builder.notes)
    if found > len(tails) and not dense:
        builder.notes.append(f"{count(found - len(tails), 'stored zero')} taken as no edge")
    if offset:
        builder.notes.append("the matrix is not square, so its rows and columns are different vertices")
        for name, size in (("row", height), ("column", width)):
            for k in range(1, size + 1):
                builder.vertex(f"{name} {k}")
    else:
        builder.index = GraphBuilder.numbered(width, line).index
    joined = map(np.concatenate, zip(*parts, strict=False))
    builder.join_entries(tails, heads, {column_name(k): x for k, x in enumerate(joined)})
    builder.directed &= not mirrored
    return said_if_complete(builder.finish())


def _values(block: Block, c: int) -> Values:
    """The entries' values in cell `c`, or 1 where it is left out. Infinity and NaN count as 0."""
    cells = block.column(c)
    values = numbers_of(cells) if isinstance(cells, list) else cells
    if values is None:
        numbers = [0 if _NO_EDGE.fullmatch(cell) else number_of(cell or "1") for cell in cells]
        for line, words in block.rows(np.array([x is None for x in numbers])):
            raise broken(f"the entry {shown(' '.join(words))} is not a number", line)
        values = np.array(numbers, dtype=object)
    return values
