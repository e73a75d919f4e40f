"""What surrounds a matrix's entries: titles, names on top and at the side, row numbers and totals."""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from ...core.matrices import totals
from ..lines import Line
from ..values import MISSING, is_number, number_of
from .grid import HEAD_CELLS, MOST_TITLES, Grid, cell_at, counts_up, filled, is_text

_NO_EDGE = MISSING | {"-", "–", ".", "inf", "infinity", "∞", "false", "no"}
_EDGE = {"true", "yes", "x", "✓"}


def entry(cell: str) -> float | None:
    """The cell as a number, 0 for the marks that mean "no edge", and None if it is neither."""
    word = cell.lower()
    return 0 if word in _NO_EDGE else 1 if word in _EDGE else number_of(cell.replace("−", "-"))


class Frame:
    """The entries are `width` across. They start at row `skip`, after a name if `side` is 1."""

    def __init__(self, grid: Grid, header: bool | None) -> None:
        first, *below = (cells for _, cells in grid.head)
        self._bits = all(len(cells) == 1 for _, cells in grid.head[-2:])
        named = all(len(row) == len(first) > 3 and entry(row[1]) is None for row in below)
        numbered = named and counts_up([row[0] for row in below]) and (not first[0] or below[0][1] in first)
        self._start, self._stop, self._sums = int(numbered), 0, ""
        self._measure(list(self.tidied(grid.head)), header)
        self.notes = [f"line {grid.head[0][0]} skipped as a title"] if self.skip > bool(self.top) else []
        row, column = totals(self.entries(), self.top, self.names)
        if row or column:  # a long matrix's last row is not in the head, but has the last column's name
            self._sums = self.rows[-1][0] if row else "".join(self.top[-1:])
            self._stop = self._start + self.side + self.width if column else 0
            self._measure(list(self.tidied(grid.head)), bool(self.top))
            self.notes.append("totals skipped")

    def tidied(self, rows: Iterable[Line]) -> Iterator[Line]:
        """The rows without numbers before their names, and without totals. Rows like 0110 are cut up."""
        for line, cells in rows:
            if self._bits and len(cells) == 1 and re.fullmatch(r"[01]{3,}", cells[0]):
                yield line, list(cells[0])
            elif not self._sums or cell_at(cells, self._start) != self._sums:
                yield line, (cells[: self._stop][:-1] if self._stop else cells)[self._start :] or cells

    def _measure(self, head: list[Line], header: bool | None) -> None:
        rows = [cells for _, cells in head]
        full, most = max(map(len, rows[len(rows) // 2 :])), min(MOST_TITLES, len(rows) - 1)
        titles = next((k for k in range(most) if not _is_title(rows[k], rows[k + 1], full)), most)
        first, *below = rows = rows[titles:]
        width, names = max(map(_reach, rows)), [row[0] for row in below]
        side, distinct = any(entry(name) is None for name in names or first[:1]), len({*names}) == len(names)
        # Numbers serve as names too, if they stand in the same order along the top and the side.
        mirrored = bool(below) and distinct and first[:width][1 - width :][: len(names)] == names
        if header is None and not side and entry(first[0]) is None and len(first) == width > 3:
            # A cross table has a word in its corner, and ids below it. Other matrices have names only on top.
            ids = _is_binary(below, 1) if len(below) == width else counts_up(names) or not is_hollow(below, 0)
            header, side = True, distinct and ids
        elif header is None:
            corner = not is_number(first[0]) or len(first) < width
            codes = not first[0] or all(re.fullmatch(r"\d{3,}", cell) for cell in first[1:])  # such as years
            ids = counts_up(first) or (len(set(first)) == width and is_hollow(below, 0))
            words = any(entry(cell) is None for cell in first[1:])
            above_square = ids and not side and len(below) == width > 2
            above_ticks = side and codes and _is_binary(below, 1)
            header = words or (mirrored and corner and width > 2) or above_ticks or above_square
        if header:
            side = side or mirrored or not first[0] or _reach(first) < width
        else:
            tall = len(rows) + 1 == width > 3 or len(rows) * width > HEAD_CELLS
            ids = tall and distinct and first[0] not in names and (is_hollow(rows, 1) or _is_binary(rows, 1))
            side = side or ids or entry(first[0]) is None
        self.top = first[:width][side and len(first) >= width :] if header else []
        self.head, self.rows, self.skip, self.side = head, rows[header:], titles + header, int(side)
        self.width = len(self.top) if header else width - side
        self.names = [row[0] for row in self.rows] if side else []

    def entries(self) -> np.ndarray:
        """Those of the rows in the head that are long enough. What is no number counts as 0."""
        rows = [row[self.side :][: self.width] for row in self.rows if len(row) >= self.side + self.width]
        values = {cell: x if abs(x := entry(cell) or 0) < 1e300 else 0 for cell in set().union(*rows)}
        return np.array([values[x] for row in rows for x in row], float).reshape(len(rows), self.width)


def is_hollow(rows: list[list[str]], side: int) -> bool:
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
