"""Adjacency matrices, and how to tell one from an edge list."""

import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

import numpy as np

from ...core.graph import Graph, said_if_complete
from ...core.headings import is_about_edges, named_ends
from ...core.matrices import no_edge_mark
from ...core.words import count
from ..builder import GraphBuilder
from ..choices import ReadOptions
from ..limits import broken, check_size, shown
from ..lines import Line
from ..values import MISSING, is_number, label_of, loosely, number_of
from .candidate import CERTAIN, LIKELY, Reading, doubt_by_rules, rule
from .grid import HEAD_CELLS, MOST_TITLES, Grid, counts_up, filled, is_count, is_text, unguarded
from .names import marks_given

_NO_EDGE = MISSING | {"-", "–", ".", "inf", "infinity", "∞", "false", "no"}
_EDGE = frozenset({"true", "yes", "x", "✓"})
_BITS = re.compile(r"[01]{3,}")


@dataclass(frozen=True)
class _Frame:
    """What surrounds the entries. They start at row `skip`, after a name if `side` is 1."""

    skip: int
    top: list[str] | None
    side: int
    width: int


def entry(cell: str) -> float | None:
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
    side = int(any(entry(name) is None for name in names or first[:1]))
    # Numbers serve as names too, if they stand in the same order along the top and the side.
    distinct = len(set(names)) == len(names)
    mirrored = bool(below) and distinct and first[:width][1 - width :][: len(names)] == names
    corner = not is_number(first[0]) or len(first) < width
    if header is None:
        header = any(entry(cell) is None for cell in first[1:]) or (mirrored and corner and width > 2)
        header = header or (not first[0] and side == 1 and _is_binary(below, 1))
        ids = counts_up(first) or (len(set(first)) == width and _is_hollow(below, 0))
        header = header or (not side and len(below) == width > 2 and ids)
        if not side and first[0] and entry(first[0]) is None and len(first) == width > 3:
            # A cross table has a word in its corner, and ids below it. Other matrices have names only on top.
            ids = (
                _is_binary(below, 1) if len(below) == width else counts_up(names) or not _is_hollow(below, 0)
            )
            header, side = True, int(distinct and ids)
    if not header:
        rows = [first, *below]
        tall = len(rows) + 1 == width > 3 or len(rows) * width > HEAD_CELLS
        ids = tall and distinct and first[0] not in names and (_is_hollow(rows, 1) or _is_binary(rows, 1))
        side = int(side or ids or entry(first[0]) is None)
        return _Frame(skip, None, side, width - side)
    side = int(side or mirrored or not first[0] or _reach(first) < width)
    top = first[:width][side if len(first) >= width else 0 :]
    return _Frame(skip + 1, top, side, len(top))


def _is_hollow(rows: list[list[str]], side: int) -> bool:
    """Is there no edge on the diagonal, if `side` cells come before the entries?"""
    return all(entry(row[k]) == 0 for k, row in enumerate(rows, side) if k < len(row))


def _is_binary(rows: list[list[str]], side: int) -> bool:
    return all(entry(cell) in (0, 1) for row in rows for cell in row[side:])


def _reach(cells: list[str]) -> int:
    return next((c + 1 for c in reversed(range(len(cells))) if cells[c]), 0)


def _is_title(cells: list[str], following: list[str], width: int) -> bool:
    if len(cells) == 2 < width and cells[0] in (str(width), str(width - 1)) and cells[1].isdigit():
        return len(following) == width  # the numbers of vertices and edges
    if len(filled(cells)) == 1 and width > 2:
        return len(cells) == 1 or (is_text(cells[0]) and any(map(is_text, following[1:])))
    above_names = all(entry(cell) is None for cell in (following if following[0] else following[1:]))
    return any(map(is_text, cells[1:])) and (len(cells) not in (width, width - 1) or above_names)


def readings(grid: Grid, choices: ReadOptions) -> Iterator[Reading]:
    frame = _frame(grid, choices.header)
    doubt = 0 if choices.format else _doubt(grid, frame)
    if doubt is None:
        return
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
        build = partial(_read, grid, frame, mark, bool(choices.format))
        yield Reading(doubt, options, labels, build, frame.skip, frame.skip - 1 if frame.top else None)


def _cross_beside_weights(grid: Grid, frame: _Frame) -> str | None:
    rows = [cells[frame.side :] for _, cells in _head(grid)[frame.skip :]]
    cells = {cell for k, row in enumerate(rows) for c, cell in enumerate(row) if c != k}
    return min(cells & {"x", "X"}, default=None) if any(map(number_of, cells)) else None


def _entries(grid: Grid, frame: _Frame) -> np.ndarray:
    rows = [cells[frame.side :][: frame.width] for _, cells in _head(grid)[frame.skip :]]
    values = {cell: entry(cell) or 0 for row in rows for cell in row}
    entries = [
        [values[x] if abs(values[x]) < 1e300 else 0 for x in row] for row in rows if len(row) == frame.width
    ]
    return np.array(entries, dtype=np.float64).reshape(len(entries), frame.width)


def _doubt(grid: Grid, frame: _Frame) -> int | None:
    head = _head(grid)
    rows = [cells for _, cells in head[frame.skip :]]
    if not rows or frame.width < 2 or grid.doubt_of_lists is not None:
        return None
    last = {filled(row)[-1] for _, row in head[1:]}
    if len(last) > 2 and all(map(is_text, last)) and last <= set(head[0][1]) and is_number(rows[-1][0]):
        cause = "this seems to be a matrix with its names last. Move them to the first column"
        raise broken(cause, head[0][0])
    return doubt_by_rules(Entries(head, frame, rows), 0)


class Entries:
    """Whether the cells in a frame are a matrix. If no rule holds, they could as well be an edge list."""

    def __init__(self, head: list[Line], frame: _Frame, rows: list[list[str]]) -> None:
        self.head, self.top, self.rows, self.n = head, frame.top or [], rows, frame.width
        self.side = [row[0] for row in rows] if frame.side else []
        entries = [[entry(cell) for cell in row[frame.side :][: self.n]] for row in rows]
        values = [value for row in entries for value in row]
        self.words, self.zeros = (values.count(x) / max(1, len(values)) for x in (None, 0))
        self.binary, self.square = set(values) <= {0, 1, None}, len(rows) == self.n
        self.full = self.square and not self.words and all(len(row) == self.n for row in entries)
        self.hollow = _is_hollow(rows, frame.side)
        self.symmetric = entries == [list(column) for column in zip(*entries, strict=False)]
        self.like_matrix = self.binary or self.hollow or self.symmetric
        # pandas and R number the rows and columns of any table, so such names say nothing.
        self.numbered = counts_up(self.side) or (
            counts_up(self.top) and not self.square and bool(self.side) and all(map(is_count, self.side))
        )
        self.named = bool(self.side) and not self.numbered
        self.two_kinds = (
            self.named and bool(self.top) and not self.words and len({*self.side}) == len(rows) > 1
        )
        ends = [row[1:3] if self.numbered else row[:2] for row in rows]
        self.simple = _are_simple(ends)
        ids = all(re.fullmatch(r"\d+(?:\.0)?", x) for row in ends for x in row)
        self.like_edges = self.simple and (self.named or ids)

    @rule(CERTAIN, ",a,b\na,0,7\nb,7,0\n")
    def the_same_names_on_top_and_at_the_side(self) -> bool:
        shared = 2 * len(set(self.side) & set(self.top)) > max(2, min(self.n, len(self.rows)))
        telling = not self.numbered or (self.square and (self.n > 3 or self.binary))
        return (
            shared and telling and self.words < 0.5 and (self.n > 2 or self.square or is_text(self.side[0]))
        )

    @rule(None, "from,to,w\n0,1,1\n1,0,1\n1,1,0\n")
    def words_as_entries_or_the_headings_of_edges(self) -> bool:
        described = not (self.square and self.hollow) and any(map(is_about_edges, filled(self.top)))
        return self.words > 0.1 or described or any(named_ends(x) for _, x in self.head[:MOST_TITLES])

    @rule(CERTAIN, ",chess,choir\nInes,1,0\nOmar,1,1\nPia,0,1\n")
    def people_by_groups(self) -> bool:
        return self.two_kinds and self.binary

    @rule(LIKELY, "who,chess,choir,golf\nInes,2,0,0\nOmar,0,0,3\n")
    def counts_of_people_by_groups(self) -> bool:
        return (
            self.two_kinds
            and is_text(self.side[0])
            and self.zeros >= 0.25
            and not _are_simple([x[1:3] for x in self.rows])
        )

    @rule(None, "0 1\n1 0\n1 1\n")
    def two_columns(self) -> bool:
        return self.n < 3

    @rule(CERTAIN, "0 1 1\n1 0 1\n")
    def a_faulty_matrix_that_is_no_edge_list(self) -> bool:
        sparse = self.n > 4 and len(self.rows) < 2 * self.n and self.zeros >= 0.5
        return (
            not self.full
            and (self.binary or sparse)
            and (self.named or not self.simple)
            and len(self.rows) > 1
        )

    @rule(None, "0 1 5 5 5\n1 0 5 5 5\n")
    def not_a_square_of_numbers(self) -> bool:
        return not self.full

    @rule(0, "1 2 3\n2 4 5\n4 2 6\n5 6 7\n")
    def numbers_on_top_that_may_be_an_edge(self) -> bool:
        return not self.side and counts_up(self.top) and self.symmetric and not (self.binary or self.hollow)

    @rule(CERTAIN, "0 1 0\n1 0 1\n0 1 0\n")
    def like_a_matrix_and_unlike_edges(self) -> bool:
        return (self.like_matrix and self.named) or ((self.like_matrix or self.n > 4) and not self.like_edges)

    @rule(None, "1 2 5\n2 3 7\n3 1 9\n")
    def like_edges_and_unlike_a_matrix(self) -> bool:
        return self.like_edges and not self.like_matrix


def _are_simple(ends: list[list[str]]) -> bool:
    """As edges, would these have no loop and no repeat?"""
    pairs = set(map(frozenset, ends))
    return len(pairs) == len(ends) and all(len(pair) == 2 for pair in pairs)


def _read(grid: Grid, frame: _Frame, missing: str | float | None, chosen: bool) -> Graph:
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
    heads, degrees, weights = array("i"), [], list[float]()
    line = 0
    for line, cells in islice(rows, frame.skip, None):
        side.append((line, cells[: frame.side]))
        cells = cells[frame.side :]
        if len(cells) < frame.width or any(cells[frame.width :]):
            cause = f"this row has {len(cells):,} entries, but the matrix has {count(frame.width, 'column')}"
            raise broken(cause, line)
        for cell in set(cells).difference(known):
            if (value := entry(cell)) is None:
                raise broken(f"the entry {shown(cell)} is not a number", line)
            known[cell] = 0 if value in numbers else value
        heads.extend(entries := [c for c, cell in enumerate(cells) if known[cell]])
        degrees.append(len(entries))
        weights += [known[cells[c]] for c in entries]
        check_size(len(side), len(heads) // 2, line)
    top, names = frame.top or [], [name for _, cells in side for name in cells]
    if top == [f"V{name}" for name in names]:
        top = []  # R's headings for columns without names
    square = len(side) == frame.width
    spellings = {loosely(x) for name in names for x in (name, _as_r_names(name))}
    apart = (
        bool(top and names) and spellings.isdisjoint(map(loosely, top)) and not (square and counts_up(names))
    )
    order: Sequence[int] = range(frame.width)
    one_kind = counts_up(names) or (square and _is_hollow([x for _, x in _head(grid)[frame.skip :]], 1))
    if apart and (chosen or not one_kind):
        builder.notes.append("the rows and the columns have different names, so they are different vertices")
        top, order = top + names, range(frame.width, frame.width + len(names))
    elif apart or not square:
        shape = f"{count(len(side), 'row')} and {count(frame.width, 'column')}"
        cause = (
            "the rows and the columns have different names"
            if apart
            else f"an adjacency matrix is square, but this has {shape}"
        )
        raise broken(cause + ". Use format='matrix' if they are different vertices" * apart, line)
    elif top and names:
        order = _row_order(top, side)
    builder.index = {v: v for v in range(len(top) or frame.width)}
    builder.join_entries(np.repeat(np.array(order, dtype=np.int64), degrees), heads, {"weight": weights})
    labels = [label_of(unguarded(str(name))) if name else v for v, name in enumerate(top or names)]
    return said_if_complete(builder.finish_as(labels))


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
