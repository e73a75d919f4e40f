"""Lower bounds on total distances.

For any source s and any set C of vertices, Σ c(u)·d(x, u) ≥ |Σ c(u)·(d(s, u) − d(s, x))| over u in C.
That is tight if x lies between s and all of C. So the graph is cut into compact cells, each
candidate x keeps the best source's bound for each cell, and their sum bounds TD(x).
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..graph import Ints
from ..kernels.cells import grow_cells, raise_bounds, sum_cells
from ..kernels.jit import Amounts
from ..progress import Progress
from .incumbent import Incumbent
from .search import Searcher

#: The first sources lie far from each other; later ones are the candidates of least bound.
FAR_SOURCES = 5
#: How many searches are kept, to be used again on finer cells.
KEPT = 24
FIRST_CELLS = 16
#: Cells become this many times more once there is room in the table for that.
GROWTH = 8
#: Entries of the table, for each vertex of the graph.
ROOM = 16

_SETTLED = np.iinfo(np.int64).max


def partition(searcher: Searcher, seeds: NDArray[Any]) -> Ints:
    """Each vertex's cell, numbered from 0: that of a nearest seed. The graph must be connected."""
    graph, seeds = searcher.graph, np.unique(seeds)
    cell, order = np.full(graph.n, -1, dtype=np.int32), np.empty(graph.n, dtype=np.int32)
    cell[seeds], order[: len(seeds)] = np.arange(len(seeds)), seeds
    grow_cells(graph.indptr, graph.indices, len(seeds), order, cell)
    searcher.searches += 1
    return cell


class Cells:
    """The candidates for a median, `live`, and their bounds. As they get fewer, the cells get finer."""

    def __init__(
        self, searcher: Searcher, best: Incumbent, rng: np.random.Generator, progress: Progress
    ) -> None:
        n = searcher.graph.n
        self.searcher, self.best, self._rng, self._progress = searcher, best, rng, progress
        self.live, self.lower = np.arange(n, dtype=np.int32), np.zeros(n, dtype=np.int64)
        self._kept: list[Ints] = []
        self._nearest = np.full(n, n, dtype=np.int32)
        self._size = 0
        self._rows: Ints = self.live[:0]

    @property
    def left(self) -> int:
        return len(self.live)

    def tighten(self) -> None:
        best, n = self.best, self.searcher.graph.n
        opening = len(self._kept) < FAR_SOURCES
        source = int(self._nearest.argmax() if opening else self.live[self.lower[self.live].argmin()])
        dist = self.searcher.run(source)
        if opening:
            np.minimum(self._nearest, dist, out=self._nearest)
        self.lower[source] = _SETTLED
        if not self._size:
            self._divide(FIRST_CELLS)
        sums = self._sums(dist)
        if (total := int(sums.sum())) <= best.cutoff:
            best.offer(source, best.exact_value(dist) if best.shift else total)
        self._raise(dist, sums)
        if len(self._kept) == KEPT:
            del self._kept[FAR_SOURCES]
        self._kept.append(dist.copy())
        finer = self._size * GROWTH
        if self.left > 4 and finer * self.left <= ROOM * n and finer <= n // 4:
            self._divide(finer)
            for earlier in reversed(self._kept):
                self._raise(earlier, self._sums(earlier))
                self._progress.advance(0)

    def take(self, most: int) -> Ints:
        ranks = np.argsort(self.lower[self.live], kind="stable")
        taken, others = self.live[ranks[:most]], np.sort(ranks[most:])
        self.live, self._rows = self.live[others], self._rows[others]
        return taken[self.lower[taken] <= self.best.cutoff]

    def _divide(self, size: int) -> None:
        """New cells around `size` random seeds: most drawn by cost, the rest among the candidates."""
        graph, weight, rng = self.searcher.graph, self.best.coarse, self._rng
        if self.best.weights.unit:
            drawn = rng.integers(graph.n, size=size)
        else:
            reach = np.cumsum(weight)
            drawn = np.searchsorted(reach, rng.integers(reach[-1], size=size), side="right")
        drawn[: size // 4] = self.live[rng.integers(self.left, size=size // 4)]
        self._size, self._cell = size, partition(self.searcher, drawn)
        self._mass = self._sums(np.ones_like(self._cell))
        self._rows = np.arange(self.left, dtype=np.int32)
        self._table = np.zeros((self.left, size), dtype=np.int64)

    def _sums(self, dist: Ints) -> Amounts:
        sums = np.zeros(self._size, dtype=np.int64)
        sum_cells(dist, self.best.coarse, self._cell, sums)
        return sums

    def _raise(self, dist: Ints, sums: Amounts) -> None:
        cutoff = self.best.cutoff
        kept = raise_bounds(dist, sums, self._mass, self.live, self._rows, self._table, self.lower, cutoff)
        self.live, self._rows = self.live[:kept], self._rows[:kept]
