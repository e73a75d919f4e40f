"""Lower bounds on eccentricities: e(x) ≥ c(s)·d(s, x) for every source s searched so far."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Ints
from ..core.progress import Progress
from ..kernels.search import Searcher
from .incumbent import Incumbent


class Sweeps:
    """Searches in turn from the vertex of least bound and from the vertex farthest from that one."""

    def __init__(self, searcher: Searcher, best: Incumbent, progress: Progress) -> None:
        self.searcher, self.best, self._progress = searcher, best, progress
        self.lower: NDArray[Any] = np.zeros(searcher.graph.n, np.int32 if best.weights.unit else np.int64)
        self._settled = np.iinfo(self.lower.dtype).max
        self._far: int | None = None
        self.left = searcher.graph.n

    def tighten(self) -> None:
        best, lower, searcher = self.best, self.lower, self.searcher
        source = int(lower.argmin()) if self._far is None else self._far
        dist = searcher.run(source)
        far = best.farthest(dist)
        value = searcher.eccentricity() if searcher.slack else int(best.weights.values[far]) * int(dist[far])
        best.offer(source, value)
        self._far = far if self._far is None else None
        pull = dist if best.weights.unit else np.multiply(dist, best.coarse[source], dtype=np.int64)
        np.maximum(lower, pull, out=lower)
        if searcher.by_length and best.weights.unit:  # a search is dear enough to be worth one more bound
            np.maximum(lower, searcher.depth - searcher.slack - dist, out=lower)
        if best.rounded and (cost := int(best.weights.values[source])):
            self._settle_beyond(-(-best.value // cost))
        lower[source] = self._settled
        self.left = int(np.count_nonzero(lower <= best.cutoff))
        self._progress.advance()

    def _settle_beyond(self, distance: int) -> None:
        """Rule out all that are at least so far from the last source. Coarse bounds would leave ties open."""
        searcher, dist = self.searcher, self.searcher.dist
        level = min(distance >> searcher.shift, searcher.longest + 1)
        self.lower[dist >= level + searcher.slack] = self._settled
        if searcher.slack:
            close = np.flatnonzero(dist == level)
            self.lower[close[searcher.exact(close) >= distance]] = self._settled

    def take(self, most: int) -> Ints:
        live = np.flatnonzero(self.lower <= self.best.cutoff).astype(np.int32)
        taken = live[np.argsort(self.lower[live], kind="stable")[:most]]
        self.lower[taken] = self._settled
        self.left = len(live) - len(taken)
        return taken
