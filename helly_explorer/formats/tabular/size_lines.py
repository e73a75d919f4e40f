"""The numbers of vertices and edges above an edge list, as textbooks and contests give them."""

import re
from collections.abc import Collection
from contextlib import suppress
from typing import Any

from ..choices import Objection
from ..limits import shown
from ..values import is_number
from .bulk import Irregular, ends_in_bulk
from .candidate import LIKELY, Top
from .grid import Grid, filled, is_count

#: What may close the edges below a line of sizes, as in programming contests.
END_MARKS = (["0", "0"], ["-1", "-1"], ["0"], ["-1"], ["EOF"], ["END"], ["end"])
#: A table of up to this many lines is always counted through. A longer one must first look as if it fits.
_SHORT = 1000
_N, _M = r"(?:[nv]|nodes|vertices)", r"(?:[me]|edges|links)"
_WORDED = re.compile(
    rf"(?ai){_N}[ :=]+(\d{{1,9}})[ ,;]+{_M}[ :=]+(\d{{1,9}})"
    rf"|(\d{{1,9}}) {_N}[ ,;]+(?:and )?(\d{{1,9}}) {_M}[.:]?"
)


class _Below:
    """What the rows below a declared `n` are like. Names that are plain numbers may be given as ints."""

    def __init__(self, n: int, listed: int, names: Collection[Any]) -> None:
        self.n, self.listed, self.exact = n, listed, len(names) == n
        numbers = [x for x in names if type(x) is int or is_number(x)]
        counts = [int(x) for x in numbers if type(x) is int or is_count(x)]
        self.named, self.largest = len(names), max(counts, default=None)
        #: Whether these could be the names of some of n vertices.
        self.within = len(names) <= n and len(counts) == len(numbers) and (self.largest or 0) <= n


def _tally(grid: Grid, skip: int) -> tuple[int, Collection[Any]]:
    """The number of rows with two cells or more, and the names in the first two."""
    with suppress(Irregular):
        found, ends = ends_in_bulk(grid, skip, (0, 1))
        if (ends[::2] != ends[1::2]).all():  # a loop may be an end mark
            return len(ends) // 2, found
    listed, names = 0, set()
    for _, cells in grid.rows(skip, watched=False):
        if cells[:2] not in END_MARKS:
            listed += len(cells) > 1
            names.update(cells[:2])
    return listed, names - {""}


def size_line(grid: Grid, k: int, certain: bool) -> Top | None:
    """The rows from `k` as `n`, `n m` or `n m p`, if those below bear that out or it is `certain`."""
    rows = [filled(cells) for _, cells in grid.head[k:]]
    # n and m may have a line each, and a contest may first say that there is 1 case.
    taken = 2 if len(rows) > 2 and len(rows[0]) == 1 and (len(rows[1]) == 1 or rows[0] == ["1"]) else 1
    cells = rows[1] if taken == 2 and len(rows[1]) > 1 else [cell for row in rows[:taken] for cell in row]
    body = rows[taken:]
    if not certain:
        _check_nothing_follows(grid, k, rows)
    if not body or len(cells) > 4 or not all(map(is_count, cells)) or any(len(row) == 1 for row in body[:-1]):
        return None
    numbers = list(map(int, cells))
    if len(numbers) == 3 and numbers[0] == numbers[1] and numbers[2] == _tally(grid, k + taken)[0]:
        numbers.pop(0)  # rows, columns and entries
    if len(numbers) == 1 and numbers[0] > 2 * grid.lines + 2 and certain:
        return Top(k + taken, header=True, notes=["title above the edges skipped"])
    if grid.lines > _SHORT and not _may_fit(numbers, body, grid.lines):
        return None
    below = _Below(numbers[0], *_tally(grid, k + taken))
    written, size = shown(" ".join(cells)), below.n if below.within or below.exact else None
    top = Top(k + taken, "that row gives the size of the graph", True, size=size)
    top.notes.append(f"read as {written} for the size, and then the edges")
    if len(numbers) == 1:
        return _weigh_one(top, below, certain)
    n, m = numbers[:2]
    unlike = below.largest is None or len(rows[taken - 1]) not in map(len, body)
    if below.listed == m or (below.listed == 2 * m and below.exact and (unlike or m > n)):
        top.doubt = LIKELY if unlike or _is_unlikely_edge(n, m, below, body) else 0
        return top if top.size is not None and (m > 1 or top.doubt or certain) else None
    apart = below.largest is not None and min(n, m) > below.largest + 1 and m > below.listed > 5
    miscounted = below.exact and below.listed > 2 and (m > n + 1 or (unlike and taken == 1))
    if below.within and (apart or miscounted):
        cause = f"{written} seems to declare {m:,} edges, but {below.listed:,} follow"
        if not certain:
            raise Objection(f"{cause}. Correct the line, or remove it", grid.head[k][0])
        top.notes.append(cause)
        return top
    return None


def worded_sizes(grid: Grid) -> Top | None:
    """The first rows as "N 5" and "M 4", or "5 vertices, 4 edges", above numbered edges."""
    for taken in range(1, min(3, len(grid.head))):
        words = " ".join(cell for _, cells in grid.head[:taken] for cell in filled(cells))
        if (found := _WORDED.fullmatch(words)) and all(map(is_count, grid.head[taken][1][:2])):
            n, m = map(int, filter(None, found.groups()))
            below = _Below(n, *_tally(grid, taken))
            notes = [f"read as {shown(words)} for the size, and then the edges"]
            if below.listed not in (m, 2 * m):
                notes.append(f"{m:,} edges declared, but {below.listed:,} follow")
            size = n if below.within else None
            return Top(taken, "those words give the size of the graph", True, LIKELY, size=size, notes=notes)
    return None


def _check_nothing_follows(grid: Grid, k: int, rows: list[list[str]]) -> None:
    """Refuse a contest's file in which further graphs, or queries, follow the declared edges."""

    def end_of(start: int) -> int | None:
        sizes = rows[start] if start < len(rows) else []
        if len(sizes) not in (2, 3) or not all(map(is_count, sizes)):
            return None
        n, m = map(int, sizes[:2])
        edges = rows[start + 1 : start + 1 + m]
        fits = all(len(row) > 1 and all(is_count(x) and int(x) <= n for x in row[:2]) for row in edges)
        return start + 1 + m if fits and len(edges) == m else None

    cases = int(rows[0][0]) if len(rows[0]) == 1 and is_count(rows[0][0]) else 0
    first = end = end_of(min(cases, 1))
    for _ in range(1, min(cases, len(rows))):
        end = end and end_of(end)
    if not first or not 2 < first < len(rows) - 1:
        return
    counts_the_rest = rows[first] == [str(len(rows) - first - 1)] and min(map(len, rows[first + 1 :])) > 1
    if end == len(rows) if cases > 1 else counts_the_rest:
        more, line = "another graph" if cases > 1 else "a list", grid.head[k + first][0]
        cause = f"the declared edges end above this line, and {more} follows"
        raise Objection(f"{cause}. Keep only one graph with its sizes", line, "every row is an edge")


def _may_fit(numbers: list[int], body: list[list[str]], lines: int) -> bool:
    n, *others = numbers
    if not _Below(n, len(body), {cell for row in body for cell in row[:2]}).within:
        counted = not others or any(0 <= lines - k * others[0] < _SHORT for k in (1, 2))
        return counted and lines <= _SHORT + 2 * max(numbers)
    return not others or others[0] > n + 1 or 0 <= lines - others[0] < _SHORT


def _weigh_one(top: Top, below: _Below, certain: bool) -> Top | None:
    """A lone number counts the vertices or the edges, or is a vertex without edges."""
    if below.exact or (below.within and below.largest in (below.n, below.n - 1)):
        top.doubt = LIKELY
    elif below.n == below.listed:
        top.doubt, top.size = LIKELY, None
    elif not certain and not (below.within and below.n <= 2 * below.named + 2):
        return None
    return top


def _is_unlikely_edge(n: int, m: int, below: _Below, body: list[list[str]]) -> bool:
    """As an edge, would n-m be a loop, a repeat, out of range, or the only one out of order?"""
    pairs = [[int(x) for x in row[:2]] for row in body if len(row) > 1 and all(map(is_count, row[:2]))]
    in_order = all(u < v for u, v in pairs) and len(pairs) > (2 if pairs == sorted(pairs) else 6)
    no_edge = n == m or (m > n and below.within) or [m, n] in pairs or [n, m] in pairs
    return (no_edge and m > 1) or (below.exact and in_order)
