"""Counted breadth-first searches over reused buffers."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.costs import Weights
from ..core.errors import HellyExplorerError
from ..core.graph import Graph, Ints
from .bfs import bfs, bfs_from_many


class DisconnectedError(HellyExplorerError):
    """Some distance is infinite."""


class Searcher:
    """Runs BFS on one graph. A full search refuses a disconnected graph, so none is spent on checking."""

    by_length = False
    #: `dist` is the exact distance shifted right by so many bits. If by any, `slack` is 1: an entry may
    #: then be too low, by less than 1. Edges are counted exactly.
    shift = slack = 0

    def __init__(self, graph: Graph) -> None:
        if graph.n == 0:
            raise HellyExplorerError("The graph is empty: it has no vertices.")
        self.graph = graph
        self.searches = 0
        #: No entry of `dist` is greater.
        self.longest = graph.n
        self.dist = np.empty(graph.n, dtype=np.int32)
        self.order = np.empty(graph.n, dtype=np.int32)

    @cached_property
    def units(self) -> Weights:
        """Shows a cost times a distance in the user's units."""
        return self.graph.weights

    def twin(self) -> "Searcher":
        """A searcher with buffers of its own, for another thread."""
        return Searcher(self.graph)

    def run(self, source: int, limit: int | None = None) -> Ints:
        """Distances from `source`, -1 past `limit`. The next search overwrites the array."""
        graph = self.graph
        self.searches += 1
        reach = graph.n if limit is None else int(min(limit, graph.n))
        reached = bfs(graph.indptr, graph.indices, int(source), reach, self.dist, self.order)
        if limit is None and reached < graph.n:
            raise self._disconnected(source, int(self.dist.argmin()))
        return self.dist

    def _disconnected(self, source: int, lost: int) -> HellyExplorerError:
        graph = self.graph
        return DisconnectedError(
            f"The graph is disconnected ({graph.components.max() + 1:,} components): "
            f"no path joins {graph.labels[source]!r} and {graph.labels[lost]!r}. "
            "A Graph's largest_component() gives its largest connected part."
        )

    # These describe the last search, which must have been a full one.

    @property
    def farthest(self) -> int:
        return int(self.order[-1])

    @property
    def depth(self) -> int:
        """The greatest entry of `dist`."""
        return int(self.dist[self.order[-1]])

    @property
    def levels(self) -> int:
        """How many levels a bit-parallel search would pass through."""
        return self.depth

    def distance(self, v: int) -> int:
        """The exact distance to v."""
        return int(self.dist[v])

    def exact(self, vertices: NDArray[Any] | slice) -> NDArray[Any]:
        """The exact distances to `vertices`."""
        return self.dist[vertices]

    def eccentricity(self) -> int:
        """The source's, in scaled units, as is its `total` distance."""
        return self.graph.weights.eccentricity(self.dist)

    def total(self) -> int:
        return self.graph.weights.total(self.dist)

    def run_from_many(self, sources: Ints, delays: Ints | None = None) -> Ints:
        """The distance to the nearest of `sources`, each farther by its delay. Delays must be sorted."""
        self.searches += 1
        delays = np.zeros_like(sources) if delays is None else delays
        bfs_from_many(self.graph.indptr, self.graph.indices, sources, delays, self.dist, self.order)
        return self.dist


def distances(graph: Graph, source: int) -> Ints:
    """A fresh array of the distances from `source`."""
    return Searcher(graph).run(source)
