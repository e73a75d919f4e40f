"""Counted searches by length, which the bounds use just as they use breadth-first searches."""

from copy import copy
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.graph import Graph, Ints
from ..core.lengths import LIMB, Lengths
from .dijkstra import UNREACHED, dijkstra, dijkstra_in_buckets, spread_lengths
from .search import Searcher

#: The most bits in a rounded distance: without costs, and with costs, which need their share of a product.
BITS = (29, 24)
#: A bucket is about 2**FINER times shorter than a typical edge.
FINER = 3
#: Up to so many vertices the heap is quick enough, and it serves any lengths, so only it is compiled.
HEAP_UP_TO = 100


def _bucket_width(lengths: Lengths) -> int | None:
    """The bits of the first limb that one bucket spans, or None if there are too many limbs for buckets."""
    if lengths.limbs.shape[1] > 2:
        return None
    sample = np.sort(lengths.limbs[:: len(lengths.limbs) // 64 + 1, 0])
    return max(0, int(sample[len(sample) // 2]).bit_length() - FINER)


def searcher_for(graph: Graph, lengths: Lengths | None) -> Searcher:
    searcher = Searcher(graph) if lengths is None or lengths.common else LengthSearcher(graph, lengths)
    if lengths is not None:
        searcher.units = lengths.units(graph.weights)
    return searcher


class LengthSearcher(Searcher):
    """Runs Dijkstra's search, and keeps its exact distances in `limbs`.

    The bounds work on `dist`, which is those distances shifted right until they fit in 32 bits. The
    first search fixes the shift, since no distance is more than twice its greatest. There is no `order`.
    """

    by_length = True

    def __init__(self, graph: Graph, lengths: Lengths) -> None:
        super().__init__(graph)
        self.lengths, self._bits = lengths, BITS[not graph.weights.equal]
        self.longest = 2**self._bits
        self._arcs = np.empty((2 * graph.m, lengths.limbs.shape[1]), dtype=np.int64)
        spread_lengths(graph.indptr, graph.indices, lengths.limbs.copy(), self.order, self._arcs)
        self._measured, self._farthest = False, 0
        self._width = _bucket_width(lengths) if graph.n > HEAP_UP_TO else None
        self._allocate()

    def _allocate(self) -> None:
        n = self.graph.n
        self._exact = np.empty((n + 1, self._arcs.shape[1]), dtype=np.int64)
        self.limbs = self._exact[:n]
        self._waiting = np.empty(n, dtype=np.bool_)
        self._entries = np.empty((min(2 * (n + self.graph.m), 2**30) + 2, 2), dtype=np.int32)

    def twin(self) -> Searcher:
        other = copy(self)
        other.dist = np.empty_like(self.dist)
        other._allocate()
        return other

    def run(self, source: int, limit: int | None = None) -> Ints:
        graph, limbs = self.graph, self.limbs
        self.searches += 1
        if self._search(int(source)) < graph.n:
            raise self._disconnected(source, int((limbs[:, 0] == UNREACHED).argmax()))
        if not self._measured:
            greatest = self.distance(self._greatest(np.flatnonzero(limbs[:, 0] == limbs[:, 0].max())))
            self.shift, self._measured = max(0, (2 * greatest).bit_length() - self._bits), True
            self.slack = int(self.shift > 0)
        below, bits = divmod(self.shift + self.lengths.padding, LIMB)
        limb = limbs.shape[1] - 1 - below
        np.right_shift(limbs[:, limb], bits, out=self.dist, casting="unsafe")
        if limb and LIMB - bits < self._bits:
            self.dist |= (limbs[:, limb - 1] << LIMB - bits).astype(np.int32)
        self._farthest = int(self.dist.argmax())
        return self.dist

    def _search(self, source: int) -> int:
        """In buckets, until they have once been too slow for this graph's lengths."""
        n, given, width = (
            self.graph.n,
            (self.graph.indptr, self.graph.indices, self._arcs, source),
            self._width,
        )
        if width is not None:
            if (
                reached := dijkstra_in_buckets(*given, width, self._exact, self._waiting, self._entries)
            ) >= 0:
                return reached
            self._width = None
        heap = np.empty(n + 1, dtype=np.int64), np.empty(n + 1, dtype=np.int32), np.empty(n, dtype=np.int32)
        return dijkstra(*given, self._exact, *heap)

    def _greatest(self, vertices: NDArray[np.intp]) -> int:
        """The one of `vertices` that is exactly the farthest."""
        for limb in self.limbs.T:
            if len(vertices) > 1:
                values = limb[vertices]
                vertices = vertices[values == values.max()]
        return int(vertices[0])

    @property
    def farthest(self) -> int:
        return self._greatest(np.flatnonzero(self.dist == self.depth)) if self.slack else self._farthest

    @property
    def depth(self) -> int:
        return int(self.dist[self._farthest])

    @property
    def levels(self) -> int:
        """Too many: searches by length cannot share a word."""
        return 2**31

    def distance(self, v: int) -> int:
        found = 0
        for limb in self.limbs[v].tolist():
            found = (found << LIMB) + limb
        return found >> self.lengths.padding

    def exact(self, vertices: NDArray[Any] | slice) -> NDArray[Any]:
        return self.lengths.integers(self.limbs[vertices])

    def eccentricity(self) -> int:
        weights = self.graph.weights
        if weights.equal:
            return int(weights.values[0]) * self.distance(self.farthest)
        rough = weights.rough
        close = np.flatnonzero((rough + 1) * (self.dist + 1) > (rough * self.dist).max())
        return int((weights.values[close].astype(object) * self.exact(close)).max())

    def total(self) -> int:
        """Each limb is cut into pieces so short that the costs times a piece add up in an int64."""
        weights, found = self.graph.weights, 0
        if weights.wide:
            return int(weights.values @ self.exact(slice(None)))
        width = 63 - int(weights.values.sum()).bit_length()
        for limb in self.limbs.T:
            pieces = range(0, int(limb.max()).bit_length(), width)
            found = (found << LIMB) + sum(
                int(weights.values @ (limb >> i & 2**width - 1)) << i for i in pieces
            )
        return found >> self.lengths.padding
