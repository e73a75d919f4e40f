"""Adjacency matrices, and how to tell one from an edge list."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ..core.graph import Graph
from ..core.words import count
from .draft import Draft, Options
from .headers import named_ends
from .limits import broken, check_size, shown
from .tables import MOST_TITLES, Row, Table, filled, is_text, unguarded
from .values import MISSING, is_number, label_of, loosely, number_of

_NO_EDGE = MISSING | {"-", "–", ".", "inf", "∞", "false"}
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
    return 0 if word in _NO_EDGE else 1 if word in _EDGE else number_of(cell)


def _spread(rows: Iterator[Row]) -> Iterator[Row]:
    """Rows like 0110 have no separator at all."""
    for line, cells in rows:
        yield line, list(cells[0]) if len(cells) == 1 and _BITS.fullmatch(cells[0]) else cells


def _head(table: Table) -> list[Row]:
    bits = all(len(cells) == 1 for _, cells in table.head[-2:])
    return list(_spread(iter(table.head))) if bits else table.head


def _frame(table: Table, header: bool | None) -> _Frame:
    head = _head(table)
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
        header = header or (not side and len(below) == width > 2 and _counts_up(first))
    if not header:
        side = int(side or _entry(first[0]) is None)
        return _Frame(skip, None, side, width - side)
    side = int(side or mirrored or not first[0] or _reach(first) < width)
    top = first[:width][side if len(first) >= width else 0 :]
    return _Frame(skip + 1, top, side, len(top))


def _reach(cells: list[str]) -> int:
    return next((c + 1 for c in reversed(range(len(cells))) if cells[c]), 0)


def _counts_up(cells: list[str]) -> bool:
    return any(cells == [str(k + start) for k in range(len(cells))] for start in (0, 1))


def _is_title(cells: list[str], following: list[str], width: int) -> bool:
    if len(filled(cells)) == 1 and width > 2:
        return len(cells) == 1 or (is_text(cells[0]) and any(map(is_text, following[1:])))
    return any(map(is_text, cells[1:])) and (
        len(cells) not in (width, width - 1) or all(map(is_text, following))
    )


def is_matrix(table: Table, header: bool | None) -> bool:
    """Is this table a matrix, whole or not? One that could equally be an edge list is refused."""
    head = _head(table)
    frame = _frame(table, header)
    rows, n = [cells for _, cells in head[frame.skip :]], frame.width
    if not rows or n < 2:
        return False
    last = {filled(row)[-1] for _, row in head[1:]}
    if len(last) > 2 and all(map(is_text, last)) and last <= set(head[0][1]) and is_number(rows[-1][0]):
        raise broken(
            "this seems to be a matrix with its names last. Move them to the first column", head[0][0]
        )
    entries = [[_entry(cell) for cell in row[frame.side : frame.side + n]] for row in rows]
    values = [value for row in entries for value in row]
    if (
        frame.top
        and frame.side
        and 2 * len({row[0] for row in rows} & set(frame.top)) > max(2, min(n, len(rows)))
    ):
        return 2 * values.count(None) < len(values) and (n > 2 or len(rows) == n)
    if (
        n < 3
        or 10 * values.count(None) > len(values)
        or any(named_ends(cells) for _, cells in head[:MOST_TITLES])
    ):
        return False
    whole = all(cell.isdigit() for row in rows for cell in row[:2])
    pairs = [frozenset(row[:2]) for row in rows]
    simple = len(set(pairs)) == len(rows) and all(len(pair) == 2 for pair in pairs)
    binary = set(values) <= {0, 1, None}
    if len(rows) != n or None in values or any(len(row) != n for row in entries):
        repetitive = 2 * len(set(pairs)) <= len(rows) or not simple
        sparse = n > 4 and len(rows) < 2 * n and 2 * values.count(0) >= len(values)
        return (binary or sparse) and (repetitive or bool(frame.side)) and len(rows) > 1
    hollow = not any(entries[k][k] for k in range(n))
    symmetric = entries == [list(column) for column in zip(*entries, strict=True)]
    like_matrix = binary or hollow or symmetric
    like_edges = simple and (whole or bool(frame.side))
    if (like_matrix and (frame.side or not like_edges)) or (n > 4 and not like_edges):
        return True
    if like_edges and not like_matrix:
        return False
    raise broken(
        f"these {n} rows of {n} numbers may be an adjacency matrix, or edges with weights. "
        "Use format='matrix' or format='edgelist'",
        head[frame.skip][0],
    )


def read_matrix(table: Table, options: Options) -> Graph:
    frame = _frame(table, options.header)
    draft = Draft()
    draft.notes += ["read as an adjacency matrix", *table.notes()]
    if frame.skip > (frame.top is not None):
        draft.notes.append(f"line {table.head[0][0]} skipped as a title")
    rows = _spread(table.rows()) if _head(table) is not table.head else table.rows()
    known: dict[str, float] = {}
    side: list[Row] = []
    heads: list[list[int]] = []
    arcs = line = 0
    for line, cells in islice(rows, frame.skip, None):
        side.append((line, cells[: frame.side]))
        cells = cells[frame.side :]
        if len(cells) < frame.width or any(cells[frame.width :]):
            cause = f"this row has {len(cells):,} entries, but the matrix has {count(frame.width, 'column')}"
            raise broken(cause, line)
        for cell in set(cells).difference(known):
            if (value := _entry(cell)) is None:
                raise broken(f"the entry {shown(cell)} is not a number", line)
            known[cell] = value
        heads.append([c for c, cell in enumerate(cells) if known[cell]])
        arcs += len(heads[-1])
        check_size(len(heads), arcs // 2, line)
    if len(heads) != frame.width:
        raise broken(
            f"an adjacency matrix is square, but this has {count(len(heads), 'row')} and "
            f"{count(frame.width, 'column')}. If it is a list of edges, use format='edgelist'",
            line,
        )
    names = frame.top or [name for _, cells in side for name in cells]
    for v in range(frame.width):
        draft.vertex(v)
    order = _row_order(frame.top, side) if frame.top and frame.side else range(frame.width)
    tails = np.repeat(np.array(order, dtype=np.int64), [len(row) for row in heads])
    add_arcs(draft, tails, np.array([c for row in heads for c in row], dtype=np.int64))
    draft.weighted = not set(known.values()) <= {0, 1}
    return draft.finish_as([label_of(unguarded(str(name))) if name else v for v, name in enumerate(names)])


def _row_order(top: list[str], side: list[Row]) -> list[int]:
    """The column that each row stands for."""
    if [name for _, (name,) in side] == top:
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
    return "X" * name[:1].isdigit() + re.sub(r"[^\w.]", ".", name)


def add_arcs(draft: Draft, tails: np.ndarray, heads: np.ndarray) -> None:
    """Add a matrix's entries. An entry and its mirror image are one edge, not a repeated one."""
    mirrored = np.isin(heads << 32 | tails, tails << 32 | heads)
    triangle = bool((tails <= heads).all() or (tails >= heads).all())
    draft.directed |= not (mirrored.all() or triangle)
    kept = ~mirrored | (tails <= heads)
    draft.ends += np.column_stack([tails[kept], heads[kept]]).ravel().tolist()
