"""The best vertices found so far, and what a candidate must beat."""

from functools import cached_property

import numpy as np

from ..core.graph import Ints
from ..kernels.search import Searcher

NO_CUTOFF = 2**62


class Incumbent:
    """One best vertex for the centre, all of them for the medians. `value` is in `Weights`' scaled units.

    Bounds are computed in int64 from `coarse`, the weights shifted right until they fit. That rounds
    down, as the searcher does with long distances, so a lower bound stays one. `value` is always exact.
    """

    def __init__(self, searcher: Searcher, central: bool) -> None:
        self.central, self.weights, self._searcher = central, searcher.graph.weights, searcher
        self.coarse, self.shift = self.weights.values, 0
        if self.weights.wide or searcher.by_length:
            self.shift = max(0, (int(self.coarse.sum()) * (searcher.longest + 1)).bit_length() - 62)
            self.coarse = (self.coarse >> self.shift).astype(np.int64)
        self.value = 0
        self.vertices: set[int] = set()
        #: A vertex whose coarse value is above this is of no use.
        self.cutoff = NO_CUTOFF

    @cached_property
    def whole(self) -> int:
        return int(self.coarse.sum())

    @property
    def rounded(self) -> bool:
        """Whether a coarse value may differ from the exact one."""
        return bool(self.shift or self._searcher.slack)

    def coarse_value(self, dist: Ints) -> int:
        if self.weights.unit:
            return int(dist.max() if self.central else dist.sum(dtype=np.int64))
        return int((self.coarse * dist).max() if self.central else self.coarse @ dist)

    def farthest(self, dist: Ints) -> int:
        """A vertex u of exactly the greatest c(u)·dist[u]."""
        if self.weights.unit:
            return int(dist.argmax())
        pull = self.coarse * dist
        if not self.shift:
            return int(pull.argmax())
        close = np.flatnonzero(pull + dist >= pull.max())
        return int(close[(self.weights.values[close].astype(object) * dist[close]).argmax()])

    def exact_value(self, dist: Ints) -> int:
        """The value of the last search's source. `dist` is what that search gave."""
        if not self.central:
            return self._searcher.total()
        if self._searcher.by_length:
            return self._searcher.eccentricity()
        far = self.farthest(dist)
        return int(self.weights.values[far]) * int(dist[far])

    def offer(self, v: int, value: int) -> None:
        """Take note of v's exact value."""
        if not self.vertices or value < self.value:
            self.value, self.vertices = value, {v}
            self.cutoff = (value - 1 if self.central else value) >> self.shift + self._searcher.shift
        elif value == self.value and not self.central:
            self.vertices.add(v)
