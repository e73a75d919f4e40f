"""Adjacency lists: each row is a vertex and then its neighbours."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

from ...core.graph import Graph, build
from ...core.headings import named_ends
from ...core.matrices import edges_of_entries, first_listed
from ..choices import ReadOptions
from ..edge_columns import EdgeColumns
from ..limits import check_size
from ..structured import metis
from ..values import is_number
from .candidate import CERTAIN, LIKELY, Reading
from .grid import Grid, TextGrid, filled, is_count
from .names import MARKS, blanked, check_names, labelled, marks_given, missing_marks
from .separators import SPACES
from .top_rows import count_titles


def readings(grid: Grid, choices: ReadOptions) -> Iterator[Reading]:
    chosen, options = choices.format == "adjlist", {"format": "adjlist"}
    text = grid.text if isinstance(grid, TextGrid) and not chosen and choices.header is not False else ""
    if graph := metis.graph_if_any(text):
        labels = {"format": "row k below it lists the neighbours of vertex k"}
        # It has two numbers on every line, or it would have been recognised: as edges they fit as well.
        simple = len({frozenset(row) for _, row in grid.head[1:]}) == len(grid.head) - 1 > 3
        yield Reading(LIKELY if simple else CERTAIN, {"format": "metis"}, labels, lambda: graph, 1)
    if not grid.typed and not choices.header and (numbered := _numbered(grid)):
        pairs = all(len(cells) == 2 for _, cells in grid.head)
        labels = {"format": "row k lists the neighbours of vertex k"}
        yield Reading(0 if pairs else CERTAIN, options, labels, partial(_read, numbered, 0, None, choices))
        return
    skip, size = _top(grid, choices.header, chosen)
    rows = [filled(cells) for _, cells in grid.head[skip:]]
    if any(len(row) > 2 for row in rows):  # shorter lists may be padded with NA
        rows = [filled(blanked(row, MARKS, False)) for row in rows]
    doubt = grid.doubt_of_lists
    if chosen or (doubt == 0 and is_symmetric(rows)):
        doubt = CERTAIN
    elif doubt is None and (max(map(len, rows), default=0) > 2 or grid.separator == SPACES):
        doubt = _doubt(rows)
    if doubt is not None:
        if not chosen:
            check_names(grid, skip)
        labels, header = {"format": "each row is a vertex and its neighbours"}, choices.header and skip
        read = partial(_read, grid, skip, size, choices)
        yield Reading(doubt, options, labels, read, skip, skip - 1 if header else None)


def _numbered(grid: Grid) -> Grid | None:
    """The rows with their vertices put before them, if row k lists only the neighbours of k."""
    rows = [filled(cells) for _, cells in grid.head]
    if len(rows) < 4 or not all(map(is_count, chain(*rows))) or (first := first_listed(rows)) is None:
        return None
    listed = [(line, [str(k), *cells]) for k, (line, cells) in enumerate(grid.rows(), first)]
    return Grid(listed, f"row k taken as the neighbours of k, counting from {first}", typed=True)


def _top(grid: Grid, header: bool | None, chosen: bool) -> tuple[int, int | None]:
    """The number of rows above the lists, and the number of vertices if one of them declares it."""
    if grid.typed or header is False:
        return 1 if header and grid.size is None else 0, grid.size
    skip = 0 if chosen else count_titles(grid)
    first, heads = filled(grid.head[skip][1]), [cells[0] for _, cells in grid.head[skip + 1 :]]
    if len(first) <= 2 and all(map(is_count, first)) and heads and int(first[0]) == len(heads):
        below = [filled(cells) for _, cells in grid.head[skip + 1 :]]
        entries = sum(len(row) - 1 for row in below)
        counted = len(first) == 1 or entries in (int(first[1]), 2 * int(first[1]))
        listed = any(first[0] in row for row in below)
        from_zero = not listed and "0" in heads and (len(first) == 1 or is_symmetric(below))
        if counted and (header or first[0] in heads or from_zero):
            return skip + 1, len(heads)
    words = not any(map(is_number, first)) and all(map(is_number, heads))
    headed = header or (words and heads and not grid.recurs(first[0], skip))
    return skip + 1 if headed else skip, None


def is_symmetric(rows: list[list[str]]) -> bool:
    """Is every edge listed from both of its ends, as far as both have a row here?"""
    heads = {row[0] for row in rows if row}
    arcs = [(row[0], name) for row in rows for name in row[1:] if name in heads or len(rows) < 1000]
    return bool(arcs) and len(set(arcs)) == len(arcs) and set(arcs) == {(v, u) for u, v in arcs if u != v}


def _doubt(rows: list[list[str]]) -> int | None:
    """None unless the cells past the second look like further neighbours."""
    if not rows or not all(rows) or named_ends(rows[0]):
        return None
    if max(map(len, rows)) < 3 and not len(rows[0]) > len(rows[-1]):
        return None
    heads, widths = {row[0] for row in rows}, {len(row) for row in rows}
    ends, further = {name for row in rows for name in row[:2]}, {name for row in rows for name in row[2:]}
    if len(heads) < len(rows) or len({is_number(name) for name in ends | further}) > 1:
        return None
    if is_symmetric(rows):
        return CERTAIN - 4
    if any(len(set(row)) < len(row) for row in rows) or (len(further) == 1 and min(widths) > 2):
        return None
    numbers = all(map(is_count, ends | further))
    if any(map(is_number, further)) and not numbers:
        return None
    closed = ends | further <= heads
    if closed and len(widths) > 1 and (1 in widths or len(widths) > 2):
        return LIKELY
    if not further:
        return None
    gapless = numbers and max(map(int, ends | further)) <= len(ends | further)
    if widths == {3} and numbers:
        children = {name for row in rows for name in row[1:]}
        tree = gapless and len(rows) > 1 and len(children) == 2 * len(rows) == len(ends | further) - 1
        return 0 if closed or tree else None
    if numbers:
        return 0 if gapless or 2 * len(further & ends) > len(further) else None
    seconds = {name for row in rows for name in row[1:2]}
    if all(len(name) == 1 and name.isalpha() for name in ends | further):
        return 0
    relations = widths == {3} and heads.isdisjoint(seconds)
    return None if relations or further.isdisjoint(ends) else 0


def _read(grid: Grid, skip: int, size: int | None, choices: ReadOptions) -> Graph:
    notes, given = ["read as an adjacency list", *grid.notes()], choices.missing is not None
    if skip and size is None and not choices.header:
        notes.append(f"line {grid.head[0][0]} skipped as a title")

    def gather(marks: set[str]) -> tuple[dict[str, int], list[int], EdgeColumns]:
        index, ends, values = dict[str, int](), list[int](), EdgeColumns()
        for line, cells in grid.rows(skip):
            names = filled(blanked(cells, marks, given))
            vertices = [index.setdefault(name, len(index)) for name in names]
            for name, v in zip(names[1:], vertices[1:], strict=True):
                values.describe(len(ends) // 2, getattr(name, "details", None) or {})
                ends += (vertices[0], v)
            check_size(len(index), len(ends) // 4, line)
        return index, ends, values

    index, ends, values = gather(marks_given(choices.missing))
    if not given and (marks := missing_marks(index, (x for _, row in grid.rows(skip) for x in row), notes)):
        index, ends, values = gather(marks)
    edges, _, lesser = edges_of_entries(ends[::2], ends[1::2], values.arrays(len(ends) // 2, notes))
    return build(*labelled(grid, list(index), edges, size, notes), notes=notes, edge_attributes=lesser)
