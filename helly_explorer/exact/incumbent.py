"""The best vertices found so far, and what a candidate must beat."""

from functools import cached_property

import numpy as np

from ..core.graph import Graph, Ints

NO_CUTOFF = 2**62


class Incumbent:
    """One best vertex for the centre, all of them for the medians. `value` is in `Weights`' scaled units.

    Bounds are computed in int64 from `coarse`, the weights shifted right until they fit. That rounds
    down, so a lower bound stays one. `value` is always exact.
    """

    def __init__(self, graph: Graph, central: bool) -> None:
        self.central, self.weights = central, graph.weights
        self.coarse, self.shift = self.weights.values, 0
        if self.weights.wide:
            self.shift = (int(self.coarse.sum()) * (graph.n + 1)).bit_length() - 62
            self.coarse = (self.coarse >> self.shift).astype(np.int64)
        self.value = 0
        self.vertices: set[int] = set()
        #: A vertex whose coarse value is above this is of no use.
        self.cutoff = NO_CUTOFF

    @cached_property
    def whole(self) -> int:
        return int(self.coarse.sum())

    def coarse_value(self, dist: Ints) -> int:
        if self.weights.unit:
            return int(dist.max() if self.central else dist.sum(dtype=np.int64))
        return int((self.coarse * dist).max() if self.central else self.coarse @ dist)

    def farthest(self, dist: Ints) -> int:
        """A vertex u of exactly the greatest c(u)·dist(u)."""
        if self.weights.unit:
            return int(dist.argmax())
        pull = self.coarse * dist
        if not self.shift:
            return int(pull.argmax())
        close = np.flatnonzero(pull + dist >= pull.max())
        return int(close[(self.weights.values[close] * dist[close]).argmax()])

    def exact_value(self, dist: Ints) -> int:
        if not self.central:
            return self.weights.total(dist)
        far = self.farthest(dist)
        return int(self.weights.values[far]) * int(dist[far])

    def offer(self, v: int, value: int) -> None:
        """Take note of v's exact value."""
        if not self.vertices or value < self.value:
            self.value, self.vertices = value, {v}
            self.cutoff = (value - 1 if self.central else value) >> self.shift
        elif value == self.value and not self.central:
            self.vertices.add(v)
