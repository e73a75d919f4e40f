"""Counted breadth-first searches over reused buffers."""

import numpy as np

from ..core.errors import HellyExplorerError
from ..core.graph import Graph, Ints
from .bfs import bfs, bfs_from_many


class Searcher:
    """Runs BFS on one graph. A full search refuses a disconnected graph, so none is spent on checking."""

    def __init__(self, graph: Graph) -> None:
        if graph.n == 0:
            raise HellyExplorerError("The graph is empty: it has no vertices.")
        self.graph = graph
        self.searches = 0
        self.dist = np.empty(graph.n, dtype=np.int32)
        self.order = np.empty(graph.n, dtype=np.int32)

    def run(self, source: int, limit: int | None = None) -> Ints:
        """Distances from `source`, -1 past `limit`. The next search overwrites the array."""
        graph = self.graph
        self.searches += 1
        reach = graph.n if limit is None else int(min(limit, graph.n))
        reached = bfs(graph.indptr, graph.indices, int(source), reach, self.dist, self.order)
        if limit is None and reached < graph.n:
            lost = graph.labels[int(self.dist.argmin())]
            raise HellyExplorerError(
                f"The graph is disconnected ({graph.components.max() + 1:,} components): "
                f"no path joins {graph.labels[source]!r} and {lost!r}."
            )
        return self.dist

    @property
    def depth(self) -> int:
        """The greatest distance in the last search, which must have been a full one."""
        return int(self.dist[self.order[-1]])

    def run_from_many(self, sources: Ints, delays: Ints | None = None) -> Ints:
        """The distance to the nearest of `sources`, each farther by its delay. Delays must be sorted."""
        self.searches += 1
        delays = np.zeros_like(sources) if delays is None else delays
        bfs_from_many(self.graph.indptr, self.graph.indices, sources, delays, self.dist, self.order)
        return self.dist


def distances(graph: Graph, source: int) -> Ints:
    """A fresh array of the distances from `source`."""
    return Searcher(graph).run(source)
