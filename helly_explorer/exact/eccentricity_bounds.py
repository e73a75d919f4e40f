"""A lower and an upper bound on every eccentricity, tightened by searches.

A search from s shows that e(v) ≥ c(s)·d(s, v). That accounts for s for good, so the upper bound need
only cover the *targets*, the vertices u not yet searched from: c(u)·d(u, v) ≤ c(u)·(d(u, s) + d(s, v)).
A vertex is *open* while its bounds differ and the question needs its value. With equal costs, u also
stops being a target once that sum is within the lower bound of every open v. On a map this soon leaves
only the outermost vertices as targets, and a search from each of those closes all the rest.
"""

from collections.abc import Iterator
from enum import Enum, auto
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Ints
from ..core.progress import Progress
from ..kernels.eccentricity_bounds import (
    drop_targets,
    find_middle,
    find_open,
    greatest_by_level,
    last_target,
    use_search,
)
from ..kernels.jit import interpreted
from ..kernels.length_search import LengthSearcher
from ..kernels.search import Searcher
from . import batches
from .farthest import FarthestSources

#: The most random targets that are searched from for each open vertex.
SCATTERED = 32


class Wanted(Enum):
    ALL = auto()
    CENTRE = auto()
    DIAMETER = auto()
    PERIPHERY = auto()


class UnitBounds:
    """Bounds on the searcher's distances. Costs play no part."""

    def __init__(self, searcher: Searcher, question: Wanted, progress: Progress) -> None:
        n = searcher.graph.n
        self.searcher, self._question, self._progress = searcher, question, progress
        self.lower: NDArray[Any] = np.zeros(n, dtype=np.int32)
        self.upper: NDArray[Any] = np.full(n, searcher.longest, dtype=np.int32)
        self._targets = np.ones(n, dtype=np.bool_)
        #: Whether targets are dropped. That is no help to the many graphs that a few searches close.
        self.dropping = False
        #: At least the number of targets.
        self._targets_left = n
        self._farthest: FarthestSources | None = None
        #: How many vertices are open, and one each of least lower and of greatest upper bound.
        self._open, self._lowest, self._highest = n, 0, 0
        #: The greatest lower bound, and two vertices so far apart if a single search has met them.
        self._longest = 0
        self.ends: tuple[int, int] | None = None
        #: Of the last source: its eccentricity, whether that beat its bound, and its farthest target.
        self._depth, self._surprise, self._far = 0, False, -1

    @property
    def left(self) -> int:
        """So many more searches would be enough: one from each open vertex, or one from each target."""
        return min(self._open, self._targets_left)

    @property
    def _floor(self) -> int:
        """Eccentricities up to this do not matter, and so neither do distances from such vertices."""
        if self._question is Wanted.DIAMETER:  # rounded distances that tie may yet differ
            return self._longest - self.searcher.slack
        return self._longest - 1 if self._question is Wanted.PERIPHERY else -1

    @property
    def _ceiling(self) -> int:
        """Eccentricities above this do not matter."""
        return int(self.upper.min()) if self._question is Wanted.CENTRE else self.searcher.longest

    @property
    def scattering(self) -> bool:
        """Whether most sources are now random targets, which need not wait for each other's searches."""
        return self.dropping and self._targets_left < 2 * self._open

    def sources(self) -> Iterator[int]:
        """Where to search next, for as long as a vertex is open."""
        if self._question in (Wanted.DIAMETER, Wanted.PERIPHERY):
            return self._ends_and_middles()
        return self._lowest_first()

    def _lowest_first(self) -> Iterator[int]:
        """The open vertex of least bound, and more and more random targets once those are few enough."""
        rng = None
        while True:
            yield self._lowest
            if self._surprise and self._far >= 0:
                yield self._far
            if not self.scattering:
                continue
            rng = rng or np.random.default_rng(0)
            targets, many = np.flatnonzero(self._targets), min(self.searcher.searches // 4, SCATTERED)
            for target in targets[rng.integers(len(targets), size=many)].tolist():
                if self._targets[target]:
                    yield target
                    if self._surprise and self._far >= 0:
                        yield self._far

    def _ends_and_middles(self) -> Iterator[int]:
        """A likely end of a longest path, then a vertex half-way along, which caps all near that end."""
        if not self.searcher.searches:
            yield 0
        while True:
            yield self._far if self._surprise and self._far >= 0 else self._highest
            middle = find_middle(
                self.searcher.dist, self._depth + self.searcher.slack, self.lower, self._targets
            )
            if middle >= 0:
                yield middle

    def search(self, source: int) -> None:
        self.searcher.run(source)
        self.use(source, self.searcher)

    def use(self, source: int, searcher: Searcher) -> int:
        """Tighten the bounds by the last search of `searcher`, ours or a twin, and return what is `left`."""
        dist, slack, lower, upper = searcher.dist, searcher.slack, self.lower, self.upper
        if isinstance(searcher, LengthSearcher) and slack:
            self._farthest = self._farthest or FarthestSources(searcher, None)
            self._farthest.note(source, searcher)
        self._targets[source] = False
        self._depth = depth = searcher.depth
        self._surprise = depth > int(lower[source])
        if depth >= self._longest:
            self._longest, self.ends = depth, None if slack else (source, searcher.farthest)
        self._far = self._farthest_target(searcher)
        reach = int(dist[self._far]) + 2 * slack if self._far >= 0 else -searcher.longest
        use_search(dist, depth - slack, reach, self._floor, lower, upper)
        lower[source] = upper[source] = max(depth, lower[source])
        if self.dropping and self._question in (Wanted.ALL, Wanted.CENTRE):
            self._targets_left = drop_targets(dist, slack, lower, upper, self._ceiling, self._targets)
            if not self._targets_left:
                upper[:] = lower
        self._review()
        self._progress.advance()
        return self.left

    def _farthest_target(self, searcher: Searcher) -> int:
        """The farthest from the last source that has an upper bound above the floor, or -1."""
        floor = self._floor
        if searcher.by_length:
            far = int(((searcher.dist + 1) * (self._targets & (self.upper > floor))).argmax())
        else:
            far = last_target(searcher.order, self._targets, self.upper, floor)
        return far if self._targets[far] and self.upper[far] > floor else -1

    def values(self) -> NDArray[Any]:
        """Once no vertex is open, what `Found.values` holds, but for the costs."""
        if self._farthest is None:
            return self.lower
        return _made_exact(self._farthest, self._question, self.lower, self._ceiling)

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
        targets = (self._targets & (upper > self._floor)).astype(np.int64)
        reach, farthest = batches.eccentricities(searcher, targets, sources, self._progress)
        self._targets[sources] = False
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
        self._open, self._lowest, self._highest = find_open(
            self.lower, self.upper, self._floor, self._ceiling
        )


class CostBounds:
    """Bounds on costs times the searcher's distances, for all eccentricities or for the centre."""

    def __init__(self, searcher: Searcher, question: Wanted, progress: Progress) -> None:
        graph = searcher.graph
        self.searcher, self._question, self._progress = searcher, question, progress
        # By length, a distance may be rounded up to a level that is twice as long as any.
        greatest = int(graph.weights.values.max()) * searcher.longest * (8 if searcher.by_length else 1)
        self._cost = graph.weights.values.astype(object if greatest >= 2**62 else graph.weights.values.dtype)
        #: The costs of the targets, and 0 for the other vertices.
        self._targets = self._cost.copy()
        self.lower: NDArray[Any] = np.zeros_like(self._cost)
        self.upper: NDArray[Any] = self.lower + greatest
        self._open, self._far = np.arange(graph.n, dtype=np.int32), -1
        self._farthest: FarthestSources | None = None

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
        searcher, live = self.searcher, self._open
        dist = searcher.run(source)
        if isinstance(searcher, LengthSearcher) and searcher.slack:
            self._farthest = self._farthest or FarthestSources(searcher, self._cost)
            self._farthest.note(source, searcher)
        self._targets[source] = 0
        width, heaviest, level = self._by_lengths() if searcher.by_length else self._by_levels()
        reach = np.empty_like(heaviest)
        (interpreted(greatest_by_level) if reach.dtype == object else greatest_by_level)(heaviest, reach)
        pull = dist[live].astype(reach.dtype) * self._cost[source]
        self.lower[live] = lower = np.maximum(self.lower[live], pull)
        self.upper[live] = np.minimum(self.upper[live], np.maximum(lower, (reach * width)[level[live]]))
        own = searcher.eccentricity() >> searcher.shift if searcher.by_length else reach[0]
        self.lower[source] = self.upper[source] = max(self.lower[source], own)
        self._review()
        self._progress.advance()

    def _by_levels(self) -> tuple[int, NDArray[Any], Ints]:
        """The width of a level, each level's greatest cost of a target, and each vertex's level.

        It also finds the farthest target.
        """
        dist, order, levels = self.searcher.dist, self.searcher.order, np.arange(self.searcher.depth + 1)
        starts, costs = np.searchsorted(dist[order], levels), self._targets[order]
        heaviest = np.maximum.reduceat(costs, starts)
        level = int((heaviest * levels).argmax())
        self._far = int(order[starts[level] + costs[starts[level] :].argmax()]) if heaviest[level] else -1
        return 1, heaviest, dist

    def _by_lengths(self) -> tuple[int, NDArray[Any], Ints]:
        """The same, with the distances rounded up to about n/4 levels."""
        searcher, dist = self.searcher, self.searcher.dist
        bits = (4 * searcher.depth // len(dist)).bit_length()
        level = (dist >> bits) + bool(bits or searcher.slack)
        heaviest = np.zeros(level.max() + 1, dtype=self._targets.dtype)
        np.maximum.at(heaviest, level, self._targets)
        far = int((self._targets * dist).argmax())
        self._far = far if self._targets[far] else -1
        return 2**bits, heaviest, level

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
            keep &= lower <= self._ceiling
        self._open = self._open[keep]

    @property
    def _ceiling(self) -> int:
        """A closed vertex may exceed its bound by less than the greatest cost, if distances are rounded."""
        return int(self.upper.min()) + (int(self._cost.max()) if self.searcher.slack else 0)

    def values(self) -> NDArray[Any]:
        """Once no vertex is open, what `Found.values` holds."""
        if self._farthest is None:
            return self.lower
        return _made_exact(self._farthest, self._question, self.lower, self._ceiling)


def _made_exact(
    farthest: FarthestSources, question: Wanted, lower: NDArray[Any], ceiling: int
) -> NDArray[Any]:
    """The exact eccentricities that the question needs, and in place of the others a value that loses."""
    if question is Wanted.ALL:
        return farthest.eccentricities(np.arange(len(lower)))
    needed = np.flatnonzero(lower <= ceiling if question is Wanted.CENTRE else lower == lower.max())
    exact = farthest.eccentricities(needed)
    values = np.full(len(lower), exact.max() + 1 if question is Wanted.CENTRE else -1, dtype=object)
    values[needed] = exact
    return values
