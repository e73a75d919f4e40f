"""Adjacency matrices, and how to tell one from an edge list."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

import numpy as np

from ...core.graph import Graph
from ...core.headings import named_ends
from ...core.matrices import no_edge_mark
from ...core.words import count
from ..builder import GraphBuilder
from ..choices import TableOptions
from ..limits import broken, check_size, shown
from ..lines import Line
from ..values import MISSING, is_number, label_of, loosely, number_of
from .candidate import CERTAIN, Reading
from .grid import MOST_TITLES, Grid, counts_up, filled, is_count, is_text, unguarded
from .names import marks_given

_NO_EDGE = MISSING | {"-", "–", ".", "inf", "infinity", "∞", "false"}
_EDGE = frozenset({"true", "x"})
_BITS = re.compile(r"[01]{3,}")


@dataclass(frozen=True)
class _Frame:
    """What surrounds the entries. They start at row `skip`, after a name if `side` is 1."""

    skip: int
    top: list[str] | None
    side: int
    width: int


def _entry(cell: str) -> float | None:
    """The cell as a number, 0 for the marks that mean "no edge", and None if it is neither."""
    word = cell.lower()
    return 0 if word in _NO_EDGE else 1 if word in _EDGE else number_of(cell.replace("−", "-"))


def _spread(rows: Iterator[Line]) -> Iterator[Line]:
    """Rows like 0110 have no separator at all."""
    for line, cells in rows:
        yield line, list(cells[0]) if len(cells) == 1 and _BITS.fullmatch(cells[0]) else cells


def _head(grid: Grid) -> list[Line]:
    bits = all(len(cells) == 1 for _, cells in grid.head[-2:])
    return list(_spread(iter(grid.head))) if bits else grid.head


def _frame(grid: Grid, header: bool | None) -> _Frame:
    head = _head(grid)
    full = max(len(cells) for _, cells in head[len(head) // 2 :])
    skip = 0
    while skip < min(MOST_TITLES, len(head) - 1) and _is_title(head[skip][1], head[skip + 1][1], full):
        skip += 1
    first, below = head[skip][1], [cells for _, cells in head[skip + 1 :]]
    width = max(_reach(cells) for _, cells in head[skip:])
    names = [row[0] for row in below]
    side = int(any(_entry(name) is None for name in names or first[:1]))
    # Numbers serve as names too, if they stand in the same order along the top and the side.
    mirrored = (
        bool(below) and len(set(names)) == len(names) and first[:width][1 - width :][: len(names)] == names
    )
    corner = not is_number(first[0]) or len(first) < width
    if header is None:
        header = any(_entry(cell) is None for cell in first[1:]) or (mirrored and corner and width > 2)
        header = header or (not side and len(below) == width > 2 and counts_up(first))
        if not side and first[0] and _entry(first[0]) is None and len(first) == width > 3:
            header, side = True, 1  # a cross table has a word in its corner
    if not header:
        side = int(side or _entry(first[0]) is None)
        return _Frame(skip, None, side, width - side)
    side = int(side or mirrored or not first[0] or _reach(first) < width)
    top = first[:width][side if len(first) >= width else 0 :]
    return _Frame(skip + 1, top, side, len(top))


def _reach(cells: list[str]) -> int:
    return next((c + 1 for c in reversed(range(len(cells))) if cells[c]), 0)


def _is_title(cells: list[str], following: list[str], width: int) -> bool:
    if len(cells) == 2 < width and cells[0] == str(width) and cells[1].isdigit():
        return len(following) == width  # the numbers of vertices and edges
    if len(filled(cells)) == 1 and width > 2:
        return len(cells) == 1 or (is_text(cells[0]) and any(map(is_text, following[1:])))
    above_names = all(_entry(cell) is None for cell in (following if following[0] else following[1:]))
    return any(map(is_text, cells[1:])) and (len(cells) not in (width, width - 1) or above_names)


def readings(grid: Grid, choices: TableOptions) -> Iterator[Reading]:
    doubt = 0 if choices.format else None if grid.doubt_of_lists is not None else _doubt(grid, choices.header)
    if doubt is None:
        return
    frame = _frame(grid, choices.header)
    marks: list[tuple[str | float | None, str]] = [(choices.missing, "")]
    if choices.missing is None and (found := no_edge_mark(_entries(grid, frame))):
        marks = [(found[0], f"{found[0]} means that there is no edge")]
        if not found[1]:
            marks.append(("", f"{found[0]} is the weight of an edge"))
    elif choices.missing is None and (cross := _cross_beside_weights(grid, frame)):
        marks = [(cross, f"{cross} means that there is no edge"), ("", f"{cross} marks an edge")]
    for mark, label in marks:
        options, labels = (
            {"format": "matrix", "missing": mark},
            {"format": "it is an adjacency matrix", "missing": label},
        )
        build = partial(_read, grid, frame, mark)
        yield Reading(doubt, options, labels, build, frame.skip, frame.top is not None)


def _cross_beside_weights(grid: Grid, frame: _Frame) -> str | None:
    rows = [cells[frame.side :] for _, cells in _head(grid)[frame.skip :]]
    cells = {cell for k, row in enumerate(rows) for c, cell in enumerate(row) if c != k}
    return min(cells & {"x", "X"}, default=None) if any(map(number_of, cells)) else None


def _entries(grid: Grid, frame: _Frame) -> np.ndarray:
    rows = [cells[frame.side :][: frame.width] for _, cells in _head(grid)[frame.skip :]]
    values = {cell: _entry(cell) or 0 for row in rows for cell in row}
    entries = [
        [values[x] if abs(values[x]) < 1e300 else 0 for x in row] for row in rows if len(row) == frame.width
    ]
    return np.array(entries, dtype=np.float64).reshape(len(entries), frame.width)


def _doubt(grid: Grid, header: bool | None) -> int | None:
    """None if the table is no matrix, 0 if it could as well be an edge list, and less if it is one."""
    head = _head(grid)
    frame = _frame(grid, header)
    rows, n = [cells for _, cells in head[frame.skip :]], frame.width
    if not rows or n < 2:
        return None
    last = {filled(row)[-1] for _, row in head[1:]}
    if len(last) > 2 and all(map(is_text, last)) and last <= set(head[0][1]) and is_number(rows[-1][0]):
        raise broken(
            "this seems to be a matrix with its names last. Move them to the first column", head[0][0]
        )
    entries = [[_entry(cell) for cell in row[frame.side : frame.side + n]] for row in rows]
    values = [value for row in entries for value in row]
    binary, square = set(values) <= {0, 1, None}, len(rows) == n
    # pandas and R number the rows and columns of any table, so such names say nothing.
    side = [row[0] for row in rows] if frame.side else []
    numbered = counts_up(side) or (
        counts_up(frame.top or []) and not square and bool(side) and all(map(is_count, side))
    )
    shared = len(set(side) & set(frame.top or ()))
    if 2 * shared > max(2, min(n, len(rows))) and not (
        numbered and (n < 4 or not square) and not (binary and square)
    ):
        return (
            CERTAIN
            if 2 * values.count(None) < len(values) and (n > 2 or square or is_text(side[0]))
            else None
        )
    if n < 3 or 10 * values.count(None) > len(values) or any(named_ends(x) for _, x in head[:MOST_TITLES]):
        return None
    named = frame.side and not numbered
    ends = [row[1:3] if numbered else row[:2] for row in rows]
    pairs = set(map(frozenset, ends))
    simple = len(pairs) == len(rows) and all(len(pair) == 2 for pair in pairs)
    if not square or None in values or any(len(row) != n for row in entries):
        sparse = n > 4 and len(rows) < 2 * n and 2 * values.count(0) >= len(values)
        return CERTAIN if (binary or sparse) and (not simple or named) and len(rows) > 1 else None
    hollow = not any(entries[k][k] for k in range(n))
    symmetric = entries == [list(column) for column in zip(*entries, strict=True)]
    like_matrix = binary or hollow or symmetric
    like_edges = simple and (named or all(re.fullmatch(r"\d+(?:\.0)?", x) for row in ends for x in row))
    if frame.top and not frame.side and counts_up(frame.top) and symmetric and not (binary or hollow):
        return 0  # the top row may as well be the first edge
    if (like_matrix and (named or not like_edges)) or (n > 4 and not like_edges):
        return CERTAIN
    return None if like_edges and not like_matrix else 0


def _read(grid: Grid, frame: _Frame, missing: str | float | None) -> Graph:
    builder = GraphBuilder()
    builder.notes += ["read as an adjacency matrix", *grid.notes()]
    if frame.skip > (frame.top is not None):
        builder.notes.append(f"line {grid.head[0][0]} skipped as a title")
    marks = set() if missing is None else marks_given(missing)
    if marks:
        builder.notes.append(f"{missing} taken as no edge")
    numbers = set(map(number_of, marks)) - {None}
    rows = _spread(grid.rows()) if _head(grid) is not grid.head else grid.rows()
    known: dict[str, float] = dict.fromkeys(marks, 0)
    side: list[Line] = []
    heads, degrees = array("i"), []
    line = 0
    for line, cells in islice(rows, frame.skip, None):
        side.append((line, cells[: frame.side]))
        cells = cells[frame.side :]
        if len(cells) < frame.width or any(cells[frame.width :]):
            cause = f"this row has {len(cells):,} entries, but the matrix has {count(frame.width, 'column')}"
            raise broken(cause, line)
        for cell in set(cells).difference(known):
            if (value := _entry(cell)) is None:
                raise broken(f"the entry {shown(cell)} is not a number", line)
            known[cell] = 0 if value in numbers else value
        heads.extend(entries := [c for c, cell in enumerate(cells) if known[cell]])
        degrees.append(len(entries))
        check_size(len(side), len(heads) // 2, line)
    if len(side) != frame.width:
        shape = f"{count(len(side), 'row')} and {count(frame.width, 'column')}"
        raise broken(f"an adjacency matrix is square, but this has {shape}", line)
    if (
        frame.top
        and frame.side
        and all(x == f"V{cells[0]}" for x, (_, cells) in zip(frame.top, side, strict=True))
    ):
        frame = replace(frame, top=None)  # R's headings for columns without names
    names = frame.top or [name for _, cells in side for name in cells]
    for v in range(frame.width):
        builder.vertex(v)
    order = _row_order(frame.top, side) if frame.top and frame.side else range(frame.width)
    builder.join_entries(np.repeat(np.array(order, dtype=np.int64), degrees), heads)
    builder.weighted = not set(known.values()) <= {0, 1}
    return builder.finish_as([label_of(unguarded(str(name))) if name else v for v, name in enumerate(names)])


def _row_order(top: list[str], side: list[Line]) -> list[int]:
    """The column that each row stands for."""
    names = [name for _, (name,) in side]
    if names == top or (counts_up(names) and set(top).isdisjoint([*names, *map(_as_r_names, names)])):
        return list(range(len(top)))
    columns = {name: c for c, name in enumerate(top)}
    loose = {loosely(name): name for name in top}
    order = []
    for line, (name,) in side:
        spellings = (name, _as_r_names(name), loose.get(loosely(name), name))
        c = columns.pop(next((known for known in spellings if known in columns), name), None)
        if c is None:
            raise broken(
                f"the row {shown(name)} has no column of its own: both must name the same vertices",
                line,
            )
        order.append(c)
    return order


def _as_r_names(name: str) -> str:
    """R turns the heading "1" into "X1", and "New York" into "New.York"."""
    return re.sub(r"^(?=\d)", "X", re.sub(r"[^\w.]", ".", name))
