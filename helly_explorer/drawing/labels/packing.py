"""Giving each text one of its places, so that none lies on another or on a vertex."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from .boxes import CENTRED
from .sheet import Sheet, block

#: A place: its cost, the shift, columns and rows of its cells, its side, and its leader's length.
#: For a text on an edge, the last is how far along that edge it is.
Place = tuple[float, int, int, int, int, float]
#: What it costs to lie on a lit link, and near another vertex. The unit is a pixel of edge that a tag hides.
_ON_LINK, _BY_ANOTHER = 30.0, 14.0


class Applicant(NamedTuple):
    """A text that needs a place."""

    #: From the cheapest up.
    places: Iterable[Place]
    vertex: int
    reach: float
    #: The cells of the other vertices, those so near them that a text needs a leader, and those best avoided.
    others: tuple[int, ...]


class Packing:
    def __init__(self, sheet: Sheet, lit: int) -> None:
        self._sheet, self._lit = sheet, lit
        self.chosen: dict[int, Place] = {}
        self._cells: dict[int, int] = {}
        self._taken = 0

    def _options(self, text: Applicant, solid: int, least: list[float]) -> Iterator[tuple[float, Place, int]]:
        """The places clear of `solid`, with their whole cost and cells, while any may beat `least[0]`."""
        discs, near, around = text.others
        solid |= discs
        for place in text.places:
            cost, shift, columns, rows, side, leader = place
            if cost >= least[0]:
                return
            cells = block(columns, rows) << shift
            if cells & solid:
                continue
            if side != CENTRED:
                close = bool(cells & near)
                if close and not leader:
                    continue
                cost += _BY_ANOTHER * (close + bool(cells & around)) + _ON_LINK * bool(cells & self._lit)
                if leader:
                    line = self._leader(text, side, leader)
                    if line & solid:
                        continue
                    cells |= line
            yield cost, place, cells

    def _leader(self, text: Applicant, side: int, length: float) -> int:
        return self._sheet.leader(text.vertex, side, text.reach + 1, text.reach + length)

    def _take(self, i: int, place: Place, cells: int) -> None:
        self.chosen[i], self._cells[i] = place, cells
        self._taken |= cells

    def add(self, texts: Mapping[int, Applicant], order: Iterable[int]) -> list[int]:
        """Each takes its cheapest free place. Returns those that found none."""
        left = []
        for i in order:
            best, least = None, [float("inf")]
            for cost, place, cells in self._options(texts[i], self._taken, least):
                if cost < least[0]:
                    best, least[0] = (place, cells), cost
            if best:
                self._take(i, *best)
            else:
                left.append(i)
        return left

    def force(self, texts: Mapping[int, Applicant], left: list[int], turns: int) -> list[int]:
        """Each text that is `left` takes its least occupied place, and those there look for another."""
        tried: Counter[tuple[int, Place]] = Counter()
        left, hopeless = list(left), []
        while left and (turns := turns - 1) >= 0:
            i, best, least = left.pop(0), None, [float("inf")]
            for cost, place, cells in self._options(texts[i], 0, least):
                cost += 100 * tried[i, place] + 0.5 * (cells & self._taken).bit_count()
                if cost < least[0]:
                    best, least[0] = (place, cells), cost
            if best is None:
                hopeless.append(i)
                continue
            tried[i, best[0]] += 1
            ousted = [j for j, cells in self._cells.items() if cells & best[1]]
            for j in ousted:
                tried[j, self.chosen.pop(j)] += 1
                self._taken ^= self._cells.pop(j)
            self._take(i, *best)
            left += self.add(texts, ousted)
        return hopeless + left
