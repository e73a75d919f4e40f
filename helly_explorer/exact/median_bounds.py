"""Lower bounds on total distances.

For any source s and any set C of vertices, Σ c(u)·d(x, u) ≥ |Σ c(u)·(d(s, u) − d(s, x))| over u in C.
That is tight if x lies between s and all of C. So the graph is cut into compact parts around seeds, each
candidate x keeps the best source's bound for each part, and their sum bounds TD(x).
If distances were rounded, each term may be wrong by less than c(u), and the cutoff allows for that.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph, Ints
from ..core.progress import Progress
from ..kernels.jit import Amounts
from ..kernels.median_bounds import grow_parts, lengthen_walks, raise_bounds, sum_parts
from ..kernels.search import Searcher
from .incumbent import Incumbent

#: The first sources lie far from each other; later ones are the candidates of least bound.
FAR_SOURCES = 5
#: How many searches are kept, to be used again on finer parts.
KEPT = 24
FIRST_PARTS = 16
#: Once there is room in the table, parts become at least and at most so many times more.
GROWTH = (8, 32)
#: So few candidates are not worth finer parts: in a deep graph, in a small world.
FEWEST = (8, 128)
#: Entries of the table, for each vertex of the graph.
ROOM = 16

_SETTLED = np.iinfo(np.int64).max


def partition(searcher: Searcher, seeds: NDArray[Any]) -> Ints:
    """Each vertex's part, numbered from 0: that of a nearest seed. The graph must be connected."""
    graph, seeds = searcher.graph, np.unique(seeds)
    if len(seeds) == 1:
        return np.zeros(graph.n, dtype=np.int32)
    part, order = np.full(graph.n, -1, dtype=np.int32), np.empty(graph.n, dtype=np.int32)
    part[seeds], order[: len(seeds)] = np.arange(len(seeds)), seeds
    grow_parts(graph.indptr, graph.indices, len(seeds), order, part)
    searcher.searches += 1
    return part


def walk_bounds(graph: Graph, best: Incumbent) -> Amounts:
    """Bounds from counting walks, which come close where the graph is tree-like, as it is around hubs."""
    lower, shorter, longer = best.whole - best.coarse, best.coarse.copy(), np.empty_like(best.coarse)
    for _ in range(graph.n.bit_length()):
        if lengthen_walks(graph.indptr, graph.indices, best.whole, shorter, longer, lower) <= graph.n // 8:
            break
        shorter, longer = longer, shorter
    return lower


class PartitionBounds:
    """The candidates for a median, `live`, and their bounds. As they get fewer, the parts get finer."""

    def __init__(
        self, searcher: Searcher, best: Incumbent, rng: np.random.Generator, progress: Progress
    ) -> None:
        n = searcher.graph.n
        self.searcher, self.best, self._rng, self._progress = searcher, best, rng, progress
        self.lower = np.zeros(n, dtype=np.int64)
        self._rows: Ints
        self._kept, self._sources = np.empty((KEPT, n), dtype=np.int32), 0
        #: In a small world, of depth about log n, few vertices lie between others and parts say little.
        self.small_world = bool(self._search(0).max() <= n.bit_length()) and not searcher.by_length
        self._search(self._guess())  # with a fair cutoff, most vertices never need a row in the table
        self.live = np.flatnonzero(self.lower <= self._cutoff).astype(np.int32)
        self._divide(FIRST_PARTS if self._crowded else 1)

    @property
    def left(self) -> int:
        return len(self.live)

    @property
    def _cutoff(self) -> int:
        return self.best.cutoff + self.searcher.slack * self.best.whole

    @property
    def _crowded(self) -> bool:
        return self.left > FEWEST[self.small_world]

    def tighten(self) -> None:
        n = self.searcher.graph.n
        self._raise(self._search(int(self.live[self.lower[self.live].argmin()]))[None])
        if self._crowded:
            finer = min(ROOM * n // self.left, n // 4, GROWTH[1] * self._size)
            if finer >= GROWTH[0] * self._size:
                self._divide(finer)

    def take(self, most: int) -> Ints:
        ranks = np.argsort(self.lower[self.live], kind="stable")
        taken, others = self.live[ranks[:most]], np.sort(ranks[most:])
        self.live, self._rows = self.live[others], self._rows[others]
        return taken[self.lower[taken] <= self._cutoff]

    def _guess(self) -> int:
        """A likely median: the best by its walks, or the vertex nearest to all of a few far-flung ones."""
        if self.small_world:
            np.maximum(self.lower, walk_bounds(self.searcher.graph, self.best), out=self.lower)
            return int(self.lower.argmin())
        nearest = self._kept[0].copy()
        for _ in range(1, FAR_SOURCES):
            np.minimum(nearest, self._search(int(nearest.argmax())), out=nearest)
        return int(self._kept[:FAR_SOURCES].max(axis=0).argmin())

    def _search(self, source: int) -> Ints:
        """Settle `source`, and keep its distances in place of the oldest but those of the first few."""
        best, dist = self.best, self.searcher.run(source)
        if (total := best.coarse_value(dist)) <= best.cutoff:
            best.offer(source, best.exact_value(dist) if best.rounded else total)
        self.lower[source] = _SETTLED
        turn = self._sources - FAR_SOURCES
        self._kept[self._sources if turn < 0 else FAR_SOURCES + turn % (KEPT - FAR_SOURCES)] = dist
        self._sources += 1
        self._progress.advance()
        return dist

    def _divide(self, size: int) -> None:
        """New parts around `size` random seeds: most drawn by cost, the rest among the candidates."""
        graph, weight, rng = self.searcher.graph, self.best.coarse, self._rng
        if self.best.weights.unit:
            drawn = rng.integers(graph.n, size=size)
        else:
            reach = np.cumsum(weight)
            drawn = np.searchsorted(reach, rng.integers(reach[-1], size=size), side="right")
        drawn[: size // 4] = rng.choice(self.live, size // 4)
        self._size, self._part = size, partition(self.searcher, drawn)
        self._mass = self._sums(np.ones((1, graph.n), dtype=np.int32))[0]
        self._rows = np.full(self.left, -1, dtype=np.int32)
        self._table = np.empty((self.left, size), dtype=np.int64)
        self._raise(self._kept[: self._sources])

    def _sums(self, dists: Ints) -> Amounts:
        sums = np.zeros((len(dists), self._size), dtype=np.int64)
        for dist, row in zip(dists, sums, strict=True):
            sum_parts(dist, self.best.coarse, self._part, row)
            self._progress.advance(0)
        return sums

    def _raise(self, dists: Ints) -> None:
        sums, cutoff = self._sums(dists), self._cutoff
        kept = raise_bounds(dists, sums, self._mass, self.live, self._rows, self._table, self.lower, cutoff)
        self.live, self._rows = self.live[:kept], self._rows[:kept]
