"""A small drawing on a fine grid, for finding free places.

A set of cells is a Python integer with a bit for each, so one `&` tells whether two shapes overlap, and
a shift moves a shape. Lengths are pixels of the screen, at the zoom for which the drawing was sized.
"""

from functools import cache, lru_cache
from math import ceil, sqrt
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..camera import Drawing
from ..shapes import on_arcs
from ..sizing import LAPTOP, Sizing
from .boxes import SIDES

_CELL = 2.0
#: The bits in a row. Those past the widest drawing keep a disc at one side from showing at the other.
_ROW = ceil(LAPTOP[0] / _CELL) + 20
_SAMPLES = (np.arange(64) + 0.5) / 64


@cache
def block(columns: int, rows: int) -> int:
    """A box in the top left corner."""
    return sum(((1 << columns) - 1) << row * _ROW for row in range(rows))


@lru_cache(256)
def _disc(radius: float) -> tuple[int, int]:
    """The cells within `radius` of some point of a cell, and which cell that is."""
    most, cells = ceil(radius / _CELL), 0
    for row in range(-most, most + 1):
        half = ceil(sqrt((radius / _CELL) ** 2 - max(0, abs(row) - 1) ** 2))
        cells |= ((1 << 2 * half + 1) - 1) << (row + most) * _ROW + most - half
    return cells, most * _ROW + most


@lru_cache(4096)
def _ray(side: int, near: int, far: int) -> tuple[int, int]:
    """The cells between two distances from a cell, towards one of `SIDES`, and which cell that is."""
    (x, y), most = SIDES[side][:2], ceil(far / _CELL)
    middle = most * _ROW + most
    cells = {middle + round(y * at / _CELL) * _ROW + round(x * at / _CELL) for at in range(near, far)}
    return sum(1 << cell for cell in cells), middle


class Sheet:
    def __init__(self, drawing: Drawing, sizing: Sizing) -> None:
        self._origin, self.size = np.reshape(sizing.box, (2, 2)) * sizing.zoom
        self.zoom, self._rows = sizing.zoom, ceil(self.size[1] / _CELL)
        #: The vertices, as complex numbers.
        self.spots = self.on_sheet(drawing.points)
        self._homes = self._cells(self.spots).tolist()
        self.link = lru_cache(256)(self._link)

        start, end = self.spots[drawing.edges.T, None]
        bends = np.array([drawing.bends.get(i, 0.0) for i in range(len(start))])[:, None] * self.zoom
        lengths = np.abs(end - start) / len(_SAMPLES) * np.ones_like(_SAMPLES)
        lengths[drawing.muted] /= 4
        cells = self._cells(on_arcs(start, end, bends, _SAMPLES))
        ink = np.bincount(cells, lengths.ravel(), self._rows * _ROW).reshape(-1, _ROW)
        #: The length of the edges above and to the left of each cell.
        self._ink = np.zeros((self._rows + 1, _ROW), dtype=np.float32)
        self._ink[1:, 1:] = ink[:, :-1].cumsum(axis=1, dtype=np.float32).cumsum(axis=0)

    def on_sheet(self, points: NDArray[Any]) -> NDArray[Any]:
        return (points * self.zoom - self._origin) @ (1, 1j)

    def _cells(self, spots: NDArray[Any]) -> NDArray[Any]:
        x, y = np.clip(spots.real / _CELL, 0, _ROW - 1), np.clip(spots.imag / _CELL, 0, self._rows - 1)
        return (y.astype(np.int64) * _ROW + x.astype(np.int64)).ravel()

    def _at(self, v: int, cells: int, middle: int) -> int:
        shift = self._homes[v] - middle
        return cells << shift if shift >= 0 else cells >> -shift

    def disc(self, v: int, radius: float) -> int:
        """Every cell that a disc round the vertex touches, and a few more."""
        return self._at(v, *_disc(ceil(2 * radius) / 2))

    def leader(self, v: int, side: int, near: float, far: float) -> int:
        return self._at(v, *_ray(side, int(near), ceil(far)))

    def _link(self, u: int, v: int, bend: float) -> int:
        marked = np.zeros(self._rows * _ROW, dtype=bool)
        marked[self._cells(on_arcs(self.spots[u], self.spots[v], bend * self.zoom, _SAMPLES))] = True
        cells = int.from_bytes(np.packbits(marked, bitorder="little").tobytes(), "little")
        return cells | cells << 1 | cells >> 1 | cells << _ROW | cells >> _ROW

    def survey(self, middles: NDArray[Any], halves: NDArray[Any]) -> tuple[list[NDArray[Any]], NDArray[Any]]:
        """For each box: its cells, and the length of the edges under it, which is infinite if it sticks out.

        Middles and half sizes are complex numbers. Cells are a shift, and the columns and rows of a block.
        """
        low, high = middles - halves, middles + halves
        within = (
            (np.minimum(low.real, low.imag) >= 0) & (high.real <= self.size[0]) & (high.imag <= self.size[1])
        )
        low, high = low * (within / _CELL), high * (within / _CELL)
        left, top = low.real.astype(np.int64), low.imag.astype(np.int64)
        columns, rows = np.ceil(high.real).astype(np.int64) - left, np.ceil(high.imag).astype(np.int64) - top
        shift, ink = top * _ROW + left, self._ink.take
        below = shift + rows * _ROW
        under = ink(below + columns) - ink(shift + columns) - ink(below) + ink(shift)
        return [shift, columns, rows], np.where(within, under, np.inf)
