"""A lower and an upper bound on every eccentricity, tightened by searches.

A search from s shows that e(v) ≥ c(s)·d(s, v). That accounts for s for good, so the upper bound need
only cover the *targets*, the vertices u not yet searched from: c(u)·d(u, v) ≤ c(u)·(d(u, s) + d(s, v)).
A vertex is *open* while its bounds differ and the question needs its value.
"""

from collections.abc import Iterator
from enum import Enum, auto
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Ints
from ..core.progress import Progress
from ..kernels.eccentricity_bounds import find_middle, find_open, greatest_by_level, use_search
from ..kernels.jit import interpreted
from ..kernels.search import Searcher
from . import batches


class Wanted(Enum):
    ALL = auto()
    CENTRE = auto()
    DIAMETER = auto()
    PERIPHERY = auto()


class UnitBounds:
    """Bounds in edges. Costs play no part."""

    def __init__(self, searcher: Searcher, question: Wanted, progress: Progress) -> None:
        n = searcher.graph.n
        self.searcher, self._question, self._progress = searcher, question, progress
        self.lower: NDArray[Any] = np.zeros(n, dtype=np.int32)
        self.upper: NDArray[Any] = np.full(n, n, dtype=np.int32)
        self._unsearched = np.ones(n, dtype=np.bool_)
        #: How many vertices are open, and one each of least lower and of greatest upper bound.
        self.left, self._lowest, self._highest = n, 0, 0
        #: The greatest lower bound, and two vertices so far apart if a single search has met them.
        self._longest = 0
        self.ends: tuple[int, int] | None = None
        #: Of the last source: its eccentricity, whether that beat its bound, and its farthest target.
        self._depth, self._surprise, self._far = 0, False, -1

    @property
    def _floor(self) -> int:
        """Eccentricities up to this do not matter, and so neither do distances from such vertices."""
        if self._question is Wanted.DIAMETER:
            return self._longest
        return self._longest - 1 if self._question is Wanted.PERIPHERY else -1

    @property
    def _ceiling(self) -> int:
        """Eccentricities above this do not matter."""
        return int(self.upper.min()) if self._question is Wanted.CENTRE else len(self.upper)

    def sources(self) -> Iterator[int]:
        """Where to search next, for as long as a vertex is open."""
        if self._question in (Wanted.DIAMETER, Wanted.PERIPHERY):
            return self._ends_and_middles()
        return self._lowest_first()

    def _lowest_first(self) -> Iterator[int]:
        while True:
            yield self._lowest
            if self._surprise and self._far >= 0:
                yield self._far

    def _ends_and_middles(self) -> Iterator[int]:
        """A likely end of a longest path, then a vertex half-way along, which caps all near that end."""
        if not self.searcher.searches:
            yield 0
        while True:
            yield self._far if self._surprise and self._far >= 0 else self._highest
            middle = find_middle(self.searcher.dist, self._depth, self.lower, self._unsearched)
            if middle >= 0:
                yield middle

    def search(self, source: int) -> None:
        dist, order = self.searcher.run(source), self.searcher.order
        self._unsearched[source] = False
        self._depth = depth = self.searcher.depth
        self._surprise = depth > int(self.lower[source])
        if depth >= self._longest:
            self._longest, self.ends = depth, (source, int(order[-1]))
        self._far = use_search(dist, order, self._unsearched, self._floor, self.lower, self.upper)
        self._review()
        self._progress.advance()

    def cap(self, upper: Ints, *, exact: bool) -> None:
        """Use upper bounds that were found another way."""
        np.minimum(self.upper, upper, out=self.upper)
        if exact:
            self.lower[:] = self.upper
            self._raised()
        self._far = -1
        self._review()

    def search_in_bulk(self, most: int) -> None:
        """Search from so many open vertices, half of low and half of high bounds, 64 at a time."""
        lower, upper, searcher = self.lower, self.upper, self.searcher
        live = np.flatnonzero((lower < upper) & (upper > self._floor) & (lower <= self._ceiling))
        live = np.random.default_rng(0).permutation(live)  # neighbours would tell much the same
        live = live[np.argsort(lower[live], kind="stable")]
        low, rest = live[: most // 2], live[most // 2 :]
        high = rest[np.argsort(-(upper[rest] + lower[rest]), kind="stable")[: most // 2]]
        sources = np.concatenate([low, high]).astype(np.int32)
        targets = (self._unsearched & (upper > self._floor)).astype(np.int64)
        reach, farthest = batches.eccentricities(searcher, targets, sources, self._progress)
        self._unsearched[sources] = False
        np.maximum(lower, farthest, out=lower)
        lower[sources] = np.maximum(lower[sources], reach)
        self._raised()
        ranks = np.argsort(reach)
        beyond = searcher.run_from_many(sources[ranks], reach[ranks].astype(np.int32))
        self.cap(np.maximum(np.maximum(beyond, lower), self._floor), exact=False)

    def _raised(self) -> None:
        if (longest := int(self.lower.max())) > self._longest:
            self._longest, self.ends = longest, None

    def _review(self) -> None:
        self.left, self._lowest, self._highest = find_open(self.lower, self.upper, self._floor, self._ceiling)


class CostBounds:
    """Bounds in `Weights`' scaled units, for all eccentricities or for the centre."""

    def __init__(self, searcher: Searcher, question: Wanted, progress: Progress) -> None:
        graph = searcher.graph
        self.searcher, self._question, self._progress = searcher, question, progress
        self._cost = graph.weights.values
        #: The costs of the targets, and 0 for the other vertices.
        self._unsearched = self._cost.copy()
        self.lower: NDArray[Any] = np.zeros_like(self._cost)
        self.upper: NDArray[Any] = self.lower + self._cost.max() * graph.n
        self._open, self._far = np.arange(graph.n, dtype=np.int32), -1

    @property
    def left(self) -> int:
        return len(self._open)

    def sources(self) -> Iterator[int]:
        """In turn, the open vertex of least lower bound and its farthest target."""
        while True:
            yield int(self._open[self.lower[self._open].argmin()])
            if self._far >= 0:
                yield self._far

    def search(self, source: int) -> None:
        dist, order, live = self.searcher.run(source), self.searcher.order, self._open
        self._unsearched[source] = 0
        levels = np.arange(self.searcher.depth + 1)
        starts, costs = np.searchsorted(dist[order], levels), self._unsearched[order]
        heaviest = np.maximum.reduceat(costs, starts)
        reach = np.empty_like(heaviest)
        (interpreted(greatest_by_level) if reach.dtype == object else greatest_by_level)(heaviest, reach)
        level = int((heaviest * levels).argmax())
        self._far = int(order[starts[level] + costs[starts[level] :].argmax()]) if reach[0] else -1
        self.lower[source] = max(self.lower[source], reach[0])
        pull = levels.astype(reach.dtype) * self._cost[source]
        self.lower[live] = lower = np.maximum(self.lower[live], pull[dist[live]])
        self.upper[live] = np.minimum(self.upper[live], np.maximum(lower, reach[dist[live]]))
        self._review()
        self._progress.advance()

    def search_in_bulk(self, most: int) -> None:
        """Search from so many open vertices of least lower bound, 64 at a time. Costs must not be wide."""
        sources = self._open[np.argsort(self.lower[self._open], kind="stable")[:most]]
        values = batches.eccentricities(self.searcher, self._cost, sources, self._progress)[0]
        self.lower[sources] = self.upper[sources] = values
        self._review()

    def _review(self) -> None:
        lower = self.lower[self._open]
        keep = lower < self.upper[self._open]
        if self._question is Wanted.CENTRE:
            keep &= lower <= self.upper.min()
        self._open = self._open[keep]
