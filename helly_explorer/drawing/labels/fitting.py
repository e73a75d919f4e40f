"""The texts of a small drawing. Each gets a place of its own, at the end of a leader if need be.

A text has a list of places, from the best down, and takes the cheapest that is free. Names choose before
tags, so that they stay where they are from step to step.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, reduce
from itertools import accumulate
from math import ceil
from operator import or_
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..camera import Drawing
from ..shapes import Point
from ..sizing import Sizing
from .boxes import BOXES, CENTRED, NEVER, SIDES, Lettering, Places, Tag, own_texts
from .packing import Applicant, Packing, Place
from .sheet import Sheet

#: In pixels: the lengths of leaders.
_LEADERS = (0, 7, 14, 24, 38, 58, 84, 120)
#: How far a text keeps from other vertices: always, unless it has a leader, and if it can.
_BERTHS = (0.2, 5.2, 14.0)
#: Room is kept round every vertex for half a ring of the usual width.
_USUAL_RING = 1.5
#: How far a text may slide along its edge, as parts of the edge's length.
_SLIDES = np.array([0, 0.07, -0.07, 0.13, -0.13, 0.19, -0.19, 0.25, -0.25])
#: The sizes that are tried until all texts fit: of the texts, and of vertices without and with text inside.
_SIZES = ((1, 1, 1), (1, 0.8, 1), (0.92, 0.7, 0.92), (0.84, 0.62, 0.85), (0.76, 0.55, 0.8), (0.68, 0.5, 0.72))
#: The sizes at which any that are left then wait for a closer view.
_ZOOMED_SIZES = (0.5, 0.28)
#: A size is not tried if the texts would cover more of the drawing than this.
_MOST_COVERED = 0.34
#: At each size, texts may push others out of their places so many times.
_TURNS = 25

# What a place costs. The unit is a pixel of edge that a tag hides.
_LEADER, _LEADER_PIXEL = 22.0, 0.7
#: In a thicket of edges, a few more do not matter.
_MOST_INK = 70.0
#: What a name gains by being on the side that suits most names, so that they read as a pattern.
_USUAL_SIDE = 12.0
#: The most of other edges that a text on an edge may hide. With more, it would not be clear whose it is.
_MOST_HIDDEN = 9.0
#: For each kind: the cost of each of `SIDES`, and of a pixel of edge. A name only blurs the edges under it.
_TASTES = {
    "name": ((0, 3, 4, 4, *[7] * 12, 3, 3, 6, 6), 0.55),
    "cost": ((4, 6, 3, 3, *(5, 5, 0, 2) * 3, 4, 4, 6, 6), 0.55),
    "note": ((6, 2, 4, 4, *(0, 2, 5, 5) * 3, 7, 7, 2, 3), 1.0),
    "region": ((6, 0, 4, 4, *(2, 2, 6, 6) * 3, 7, 7, 1, 1), 1.0),
}
_ORDER = {"name": 0, "region": 1, "note": 2, "cost": 3, "edge": 4}
_SIDE_OF, _LEADER_OF = np.tile(np.arange(CENTRED), len(_LEADERS)), np.repeat(_LEADERS, CENTRED)
_WAYS = np.array(SIDES)[_SIDE_OF]
_OUT = _WAYS[:, :2] @ (1, 1j)
#: The most lists of places that a drawing keeps.
_MOST_KEPT = 1000


class _Want(NamedTuple):
    """All that decides a text's list of places."""

    kind: str
    vertex: int
    reach: float
    width: float
    size: float
    other: int
    along: float


class _List:
    """A text's places, from the cheapest up. Most texts take one of the first few, which are kept ready."""

    def __init__(self, records: NDArray[Any]) -> None:
        self._first, self._rest = records[:16].tolist(), records[16:]

    def __iter__(self) -> Iterator[Place]:
        yield from self._first
        yield from self._rest.tolist()


class Fitter:
    """Places texts on one drawing, and keeps each text's list of places for later steps."""

    def __init__(self, drawing: Drawing, sizing: Sizing) -> None:
        self._drawing, self._sheet = drawing, Sheet(drawing, sizing)
        self._lists: dict[_Want, _List] = {}
        self._usual = cache(lambda radius: self._but_each(dict(enumerate([radius] * len(drawing.names)))))
        self._filled = sizing.costs_inside or any(sizing.inside)
        # The longest have the fewest places.
        self._own = sorted(own_texts(drawing, sizing.inside), key=lambda tag: -tag.size[0])
        self._by_side = {kind: np.array(by_side, dtype=float) for kind, (by_side, _) in _TASTES.items()}
        for kind in {tag.kind for tag in self._own}:
            vertex, *size = np.array([(t.vertex, *t.size) for t in self._own if t.kind == kind]).T[..., None]
            reach = np.full(vertex.shape, sizing.radius * sizing.zoom)
            halves = (size[0] + 1j * size[1]) / 2
            costs = self._beside(kind, vertex.astype(int), reach, halves)[0][:, :CENTRED]
            self._by_side[kind][np.minimum(costs, 40).sum(axis=0).argmin()] -= _USUAL_SIDE

    def place(
        self,
        reaches: Callable[[float], NDArray[Any]],
        tags: list[Tag],
        links: Sequence[tuple[int, int, float]],
    ) -> Lettering:
        """`reaches(shrink)` is how far each vertex extends. Texts avoid the `links` (from, to, bend)."""
        if len(self._lists) > _MOST_KEPT:
            self._lists.clear()
        sheet, whole = self._sheet, reaches(1).tolist()
        given = [Tag(v, kind, cells, whole[v]) for v, kind, cells, *_ in self._own] + tags
        if not given:
            return self._lettering([], {}, {}, sheet.zoom, 1)
        given.sort(key=lambda tag: _ORDER[tag.kind])
        lit, sizes = reduce(or_, (sheet.link(*link) for link in links), 0), [tag.size for tag in given]

        def applicants(size: float, chosen: Sequence[int] = range(len(given))) -> dict[int, Applicant]:
            wants = self._wants([texts[i] for i in chosen], [sizes[i] for i in chosen], size)
            return {
                i: Applicant(self._lists[w], w.vertex, w.reach, others[-1 if w.other >= 0 else w.vertex])
                for i, w in zip(chosen, wants, strict=True)
            }

        vital = range(sum(tag.kind != "edge" for tag in given))
        covered = sum(width * height for width, height in sizes[: len(vital)]) / sheet.size.prod()
        tried = [row for row in _SIZES[:-1] if covered * row[0] ** 2 <= _MOST_COVERED] + [_SIZES[-1]]
        for size, shrink in dict.fromkeys((row[0], row[1 + self._filled]) for row in tried):
            reach, texts = whole, given
            if shrink < 1:
                reach = reaches(shrink).tolist()
                texts = [
                    t._replace(reach=round(t.reach + reach[t.vertex] - whole[t.vertex], 1)) if t.reach else t
                    for t in given
                ]
            others = self._others(reach, shrink)
            packing, asking = Packing(sheet, lit), applicants(size)
            if not (left := packing.force(asking, packing.add(asking, vital), _TURNS)):
                break
        if left:  # names must not be the ones to wait
            packing, names = Packing(sheet, lit), sum(tag.kind == "name" for tag in texts)
            left = packing.force(asking, packing.add(asking, vital[:names]), _TURNS)
            left += packing.add(asking, vital[names:])
        left += packing.add(asking, range(len(vital), len(texts)))
        places, zooms = dict(packing.chosen), dict.fromkeys(left, NEVER)
        for smaller in _ZOOMED_SIZES:
            if not left:
                break
            if smaller == _ZOOMED_SIZES[-1]:  # so near, the other texts are close to their own vertices
                packing = Packing(sheet, lit)
            waiting, left = left, packing.add(applicants(smaller, left), left)
            for i in set(waiting).difference(left):
                places[i], zooms[i] = packing.chosen[i], sheet.zoom / smaller
        return self._lettering(texts, places, zooms, sheet.zoom / size, shrink)

    def _others(self, reach: list[float], shrink: float) -> list[tuple[int, ...]]:
        """`Applicant.others` for each vertex, and last for a text on an edge."""
        usual = float(self._drawing.radii[0]) * shrink + _USUAL_RING
        larger = self._but_each({v: r for v, r in enumerate(reach) if r > usual + 1e-6})
        return [
            (discs | more[0], near | more[1], around)
            for v, (discs, near, around) in self._usual(usual).items()
            for more in [larger.get(v, larger[-1])]
        ]

    def _but_each(self, radii: dict[int, float]) -> dict[int, tuple[int, ...]]:
        """For each of these vertices, the cells within `_BERTHS` of the rest. Under -1, of them all."""
        sheet = self._sheet
        berths = (
            _but_one([sheet.disc(v, r * sheet.zoom + more) for v, r in radii.items()]) for more in _BERTHS
        )
        return dict(zip([*radii, -1], zip(*berths, strict=True), strict=True))

    def _wants(self, texts: list[Tag], sizes: list[Point], size: float) -> list[_Want]:
        """Makes the lists that are new. Widths are rounded up, so that a list serves many texts."""
        zoom = self._sheet.zoom
        wants = [
            _Want(t.kind, t.vertex, round(t.reach * zoom, 1), 2 * ceil(width / 2), size, t.other, t.along)
            for t, (width, _) in zip(texts, sizes, strict=True)
        ]
        new = [want for want in wants if want not in self._lists]
        for kind in {want.kind for want in new}:
            alike = [want for want in new if want.kind == kind]
            vertex, reach, width, _, other, along = np.array([want[1:] for want in alike]).T[..., None]
            halves = (width + 1j * BOXES[kind][1]) * size / 2
            if kind == "edge":
                found = self._on_edges(vertex.astype(int), other.astype(int), along, halves)
            else:
                found = self._beside(kind, vertex.astype(int), reach, halves)
            records = np.empty(found[0].shape, "f8, i8, i8, i8, i8, f8")
            for i, column in enumerate(found):
                records[f"f{i}"] = column
            for want, row, order in zip(alike, records, found[0].argsort(axis=1, kind="stable"), strict=True):
                self._lists[want] = _List(row.take(order))
        return wants

    def _beside(
        self, kind: str, vertex: NDArray[Any], reach: NDArray[Any], halves: NDArray[Any]
    ) -> tuple[Any, ...]:
        sheet, by_side, by_ink = self._sheet, self._by_side[kind], _TASTES[kind][1]
        centres, inwards = sheet.spots[vertex], _WAYS[:, 2] * halves.real + 1j * _WAYS[:, 3] * halves.imag
        cells, ink = sheet.survey(centres + _OUT * (reach + _LEADER_OF) + inwards, halves)
        # A leader that ran along an edge could not be seen.
        along_edge = sheet.survey(centres + _OUT[:CENTRED] * (reach + 5), np.array(2 + 2j))[1][:, _SIDE_OF]
        leading = np.where(
            _LEADER_OF, _LEADER + _LEADER_PIXEL * _LEADER_OF + 2 * np.minimum(along_edge, 20), 0
        )
        costs = by_side[_SIDE_OF] + leading + by_ink * _MOST_INK * np.tanh(ink / _MOST_INK)
        return np.where(np.isinf(ink), ink, costs), *cells, _SIDE_OF, _LEADER_OF

    def _on_edges(
        self, u: NDArray[Any], v: NDArray[Any], along: NDArray[Any], halves: NDArray[Any]
    ) -> tuple[Any, ...]:
        u, v, t = np.broadcast_arrays(u, v, along + _SLIDES * np.where(along == 0.5, 1, 0.5))
        drawing, sheet = self._drawing, self._sheet
        middles = sheet.on_sheet(drawing.along(u.ravel(), v.ravel(), t.ravel())).reshape(t.shape)
        cells, ink = sheet.survey(middles, halves)
        way = sheet.spots[v] - sheet.spots[u] + 1e-9 * (1 + 1j)
        own = 2 * np.minimum((halves.real + 1) / np.abs(way.real), (halves.imag + 1) / np.abs(way.imag))
        others = ink - own * np.abs(way)
        costs = np.where(others < _MOST_HIDDEN, np.maximum(others, 0) + 30 * np.abs(_SLIDES), np.inf)
        return costs, *cells, CENTRED, t.round(3)

    def _lettering(
        self, texts: list[Tag], places: dict[int, Place], zooms: dict[int, float], full: float, shrink: float
    ) -> Lettering:
        n, m, tags = len(self._drawing.names), len(self._drawing.costs), []
        own = {"name": Places([0] * n, [NEVER] * n, [0] * n), "cost": Places([0] * m, [NEVER] * m, [0] * m)}
        for i, text in enumerate(texts):
            side, value = places[i][4:] if i in places else (CENTRED, text.along)
            zoom, leader = zooms.get(i, 0), round(value / self._sheet.zoom, 1)
            if text.kind == "edge":
                tags.append(Tag(*text[:5], value, side, zoom))
            elif one := own.get(text.kind):
                one.sides[text.vertex], one.zooms[text.vertex], one.leaders[text.vertex] = side, zoom, leader
            else:
                tags.append(Tag(*text[:6], side, zoom, leader))
        return Lettering(own["name"], own["cost"], tags, full, shrink)


def _but_one(sets: list[int]) -> list[int]:
    """For each set, the union of the others, and last the union of all."""
    before, after = list(accumulate(sets, or_, initial=0)), list(accumulate(sets[::-1], or_, initial=0))
    return [a | b for a, b in zip(before, after[-2::-1], strict=False)] + before[-1:]
