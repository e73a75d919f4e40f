"""Adjacency matrices: reading one, and how to tell one from an edge list."""

import re
from array import array
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from ...core.graph import Graph, said_if_complete
from ...core.headings import is_about_edges, named_ends
from ...core.matrices import no_edge_mark
from ...core.words import count
from ..builder import GraphBuilder, told_apart
from ..choices import ReadOptions
from ..limits import broken, check_size, shown
from ..lines import Line
from ..values import is_number, label_of, loosely, number_of
from .candidate import CERTAIN, LIKELY, Reading, doubt_by_rules, rule
from .frame import Frame, entry, is_hollow
from .grid import MOST_TITLES, Grid, counts_up, filled, is_count, is_text, unguarded
from .names import marks_given


def readings(grid: Grid, choices: ReadOptions) -> Iterator[Reading]:
    frame = Frame(grid, choices.header)
    if (doubt := 0 if choices.format else _doubt(grid, frame)) is None:
        return
    header = frame.skip - 1 if frame.top else None
    for mark, label in (_marks(frame) if choices.missing is None else {choices.missing: ""}).items():
        labels = {"format": "it is an adjacency matrix", "missing": label}
        build = partial(_read, grid, frame, mark, bool(choices.format))
        yield Reading(doubt, {"format": "matrix", "missing": mark}, labels, build, frame.skip, header)


def _marks(frame: Frame) -> dict[Any, str]:
    """Each value of `missing` that could be meant, and what it would mean."""
    if found := no_edge_mark(frame.entries()):
        weight = {} if found[1] else {"": f"{found[0]} is the weight of an edge"}
        return {found[0]: f"{found[0]} means that there is no edge", **weight}
    cells = {cell for k, row in enumerate(frame.rows) for c, cell in enumerate(row[frame.side :]) if c != k}
    if any(map(number_of, cells)) and (cross := min(cells & {"x", "X"}, default="")):
        return {cross: f"{cross} means that there is no edge", "": f"{cross} marks an edge"}
    return {None: ""}


def _doubt(grid: Grid, frame: Frame) -> int | None:
    if not frame.rows or frame.width < 2 or grid.doubt_of_lists is not None:
        return None
    (line, first), last = frame.head[0], {cell for _, row in frame.head[1:] for cell in filled(row)[-1:]}
    if len(last) > 2 and all(map(is_text, last)) and last <= set(first) and is_number(frame.rows[-1][0]):
        raise broken("this seems to be a matrix with its names last. Move them to the first column", line)
    return doubt_by_rules(Entries(frame), 0)


class Entries:
    """Whether the cells in a frame are a matrix. If no rule holds, they could as well be an edge list."""

    def __init__(self, frame: Frame) -> None:
        self.head, self.top, self.rows, self.n = frame.head, frame.top, frame.rows, frame.width
        self.side, rows = frame.names, frame.rows
        entries = [[entry(cell) for cell in row[frame.side :][: self.n]] for row in rows]
        values = [value for row in entries for value in row]
        self.words, self.zeros = (values.count(x) / max(1, len(values)) for x in (None, 0))
        self.binary, self.square = set(values) <= {0, 1, None}, len(rows) == self.n
        self.full = self.square and not self.words and all(len(row) == self.n for row in entries)
        self.hollow = is_hollow(rows, frame.side)
        self.symmetric = entries == [list(column) for column in zip(*entries, strict=False)]
        self.like_matrix = self.binary or self.hollow or self.symmetric
        # pandas and R number the rows and columns of any table, so such names say nothing.
        ids_at_side = bool(self.side) and all(map(is_count, self.side))
        self.numbered = counts_up(self.side) or (counts_up(self.top) and not self.square and ids_at_side)
        self.named = bool(self.side) and not self.numbered
        self.two_kinds = self.named and self.top and not self.words and len({*self.side}) == len(rows) > 1
        ends = [row[1:3] if self.numbered else row[:2] for row in rows]
        self.simple = _are_simple(ends)
        ids = all(re.fullmatch(r"\d+(?:\.0)?", x) for row in ends for x in row)
        self.like_edges = self.simple and (self.named or ids)

    @rule(CERTAIN, ",a,b\na,0,7\nb,7,0\n")
    def the_same_names_on_top_and_at_the_side(self) -> bool:
        both = set(map(loosely, self.side)).intersection(map(loosely, self.top))
        telling = not self.numbered or (self.square and (self.n > 3 or self.binary))
        wide = self.n > 2 or self.square or any(map(is_text, self.side[:1]))
        return 2 * len(both) > max(2, min(self.n, len(self.rows))) and telling and self.words < 0.5 and wide

    @rule(None, "from,to,w\n0,1,1\n1,0,1\n1,1,0\n")
    def words_as_entries_or_the_headings_of_edges(self) -> bool:
        described = not (self.square and self.hollow) and any(map(is_about_edges, filled(self.top)))
        return self.words > 0.1 or described or any(named_ends(x) for _, x in self.head[:MOST_TITLES])

    @rule(CERTAIN, ",chess,choir\nInes,1,0\nOmar,1,1\nPia,0,1\n")
    def people_by_groups(self) -> bool:
        return bool(self.two_kinds) and self.binary

    @rule(LIKELY, "who,chess,choir,golf\nInes,2,0,0\nOmar,0,0,3\n")
    def counts_of_people_by_groups(self) -> bool:
        sparse = self.zeros >= 0.25 and not _are_simple([row[1:3] for row in self.rows])
        return bool(self.two_kinds) and is_text(self.side[0]) and sparse

    @rule(None, "0 1\n1 0\n1 1\n")
    def two_columns(self) -> bool:
        return self.n < 3

    @rule(CERTAIN, "0 1 1\n1 0 1\n")
    def a_faulty_matrix_that_is_no_edge_list(self) -> bool:
        sparse = self.n > 4 and len(self.rows) < 2 * self.n and self.zeros >= 0.5
        no_edge_list = len(self.rows) > 1 and (self.named or not self.simple)
        return not self.full and (self.binary or sparse) and no_edge_list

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


def _read(grid: Grid, frame: Frame, missing: str | float | None, chosen: bool) -> Graph:
    builder, marks = GraphBuilder(), marks_given(missing)
    builder.notes += ["read as an adjacency matrix", *grid.notes(), *frame.notes]
    builder.notes += [f"{missing} taken as no edge"] if marks else []
    known, numbers = dict.fromkeys(marks, 0.0), set(map(number_of, marks))
    heads, degrees, weights, side, line = array("i"), [], list[float](), list[Line](), 0
    for line, cells in islice(frame.tidied(grid.rows()), frame.skip, None):
        side.append((line, cells[: frame.side]))
        cells = cells[frame.side :]
        if len(cells) < frame.width or any(cells[frame.width :]):
            cause = f"this row has {len(cells):,} entries, but the matrix has {count(frame.width, 'column')}"
            raise broken(cause, line)
        for cell in sorted(set(cells).difference(known)):
            if (value := entry(cell)) is None:
                raise broken(f"the entry {shown(cell)} is not a number", line)
            known[cell] = 0 if value in numbers else value
        heads.extend(entries := [c for c, cell in enumerate(cells) if known[cell]])
        degrees.append(len(entries))
        weights += [known[cells[c]] for c in entries]
        check_size(len(side), len(heads) // 2, line)
    names, square = [name for _, cells in side for name in cells], len(side) == frame.width
    top = [] if frame.top == [f"V{name}" for name in names] else frame.top  # R's headings, for want of names
    spellings = {loosely(x) for name in names for x in (name, _as_r_names(name))}
    if top and names and spellings.isdisjoint(map(loosely, top)) and not (square and counts_up(names)):
        different = "the rows and the columns have different names"
        if not chosen and (counts_up(names) or (square and is_hollow(frame.rows, 1))):
            advice = "Give them the same names, or use format='matrix' if they are different vertices"
            raise broken(f"{different}. {advice}", line)
        builder.notes.append(f"{different}, so they are different vertices")
        top, order = top + names, list(range(frame.width, frame.width + len(names)))
    elif square:
        order = _row_order(top, side) if top and names else list(range(frame.width))
    else:
        shape = f"{count(len(side), 'row')} and {count(frame.width, 'column')}"
        raise broken(f"an adjacency matrix is square, but this has {shape}", line)
    builder.join_entries(np.repeat(np.array(order, dtype=np.int64), degrees), heads, {"weight": weights})
    labels = [label_of(unguarded(str(name))) if name else v for v, name in enumerate(top or names)]
    builder.ids = told_apart(labels, range(len(labels)), builder.notes) or range(frame.width)
    return said_if_complete(builder.finish())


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
        if (known := next((x for x in spellings if x in columns), None)) is None:
            cause = f"the row {shown(name)} has no column of its own: both must name the same vertices"
            raise broken(cause, line)
        order.append(columns.pop(known))
    return order


def _as_r_names(name: str) -> str:
    """R turns the heading "1" into "X1", and "New York" into "New.York"."""
    return re.sub(r"^(?=\d)", "X", re.sub(r"[^\w.]", ".", name))
