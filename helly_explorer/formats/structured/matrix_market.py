"""Matrix Market: a banner, a line of sizes, and the entries."""

import re
from array import array
from itertools import chain

from ...core.graph import Graph
from ...core.words import count
from ..builder import GraphBuilder, vertex_number
from ..limits import MAX_EDGES, broken, check_count, check_size, shown
from ..lines import starts_like, worded_lines
from ..values import number_of, whole

TITLES = {"mtx": "Matrix Market"}
SUFFIXES = ("mtx", "mm")
write = None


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
    rows = worded_lines(text, "%#")
    line, words = next(rows, (1, []))
    builder = GraphBuilder()
    if not dense and (sizes := _commented_sizes(text, words)):
        rows, words = chain([(line, words)], rows), sizes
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
    skew = "skew-symmetric" in about
    declared = (
        given[0]
        if given
        else height * (height - 1 if skew else height + 1) // 2
        if mirrored
        else height * width
    )
    cells = ((r, c) for c in range(width) for r in range(c + skew if mirrored else 0, height))
    tails, heads = array("i"), array("i")
    found = zeros = valued = 0
    for line, words in rows:
        found += 1
        if dense:
            cell = next(cells, None)
            if cell is None or len(words) > 1 + ("complex" in about):
                raise broken(f"expected {declared:,} entries, one on each line", line)
        elif len(words) < 2:
            raise broken(f"expected a row and a column, not {shown(words[0])}", line)
        else:
            cell = (vertex_number(words[0], height, line), vertex_number(words[1], width, line))
        values = [number_of(word) for word in words[0 if dense else 2 :]]
        if len(values) < valued:
            raise broken(f"the entry {shown(' '.join(words))} has no value, though those above have", line)
        valued = len(values)
        if None in values:
            raise broken(f"the entry {shown(' '.join(words))} is not a number", line)
        if values and not any(values):
            zeros += not dense
        else:
            tails.append(cell[0])
            heads.append(cell[1] + offset)
            if len(tails) > MAX_EDGES:
                check_size(0, len(tails) if mirrored else len(tails) // 2, line)
            builder.weighted = builder.weighted or values not in ([], [1])
    check_count(found, declared, "entries", line, builder.notes)
    if zeros:
        builder.notes.append(f"{count(zeros, 'stored zero')} taken as no edge")
    if offset:
        builder.notes.append("the matrix is not square, so its rows and columns are different vertices")
        for name, size in (("row", height), ("column", width)):
            for k in range(1, size + 1):
                builder.vertex(f"{name} {k}")
    else:
        builder.index = GraphBuilder.numbered(width, line).index
    builder.join_entries(tails, heads)
    builder.directed &= not mirrored
    return builder.finish()
